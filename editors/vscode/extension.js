const { LanguageClient } = require("vscode-languageclient/node");

exports.activate = (context) => {
  const server = { command: "ajsc", args: ["lsp"] };
  const client = new LanguageClient("ajsc", server, { documentSelector: ["automatonjs"] });
  context.subscriptions.push(client);
  return client.start();
};
