//! The language server. It keeps only the open texts, and reads a program afresh for each answer.

mod completion;
mod documents;
mod protocol;
mod queries;
mod types;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::documents::Documents;
use crate::crash;
use crate::failure::Failure;

/// The editor sends a document's whole text at each change.
const FULL_SYNC: u8 = 1;

pub fn serve(include_folders: &[PathBuf]) -> Result<ExitCode, Failure> {
    let (connection, threads) = Connection::stdio();
    let capabilities = json!({
        "textDocumentSync": {"openClose": true, "change": FULL_SYNC, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "completionProvider": {"triggerCharacters": ["."]},
    });
    connection.initialize(capabilities).map_err(broken)?;
    let documents = Documents::new(include_folders.to_vec());
    let status = Server { connection, documents, unchecked: BTreeSet::new() }.run()?;
    threads.join().map_err(broken)?;
    Ok(status)
}

fn broken(why: impl std::fmt::Display) -> Failure {
    Failure::new(format!("lost the editor: {why}"))
}

struct Server {
    connection: Connection,
    documents: Documents,
    /// The documents whose diagnostics are out of date.
    unchecked: BTreeSet<String>,
}

impl Server {
    fn run(mut self) -> Result<ExitCode, Failure> {
        while let Ok(message) = self.connection.receiver.recv() {
            match message {
                Message::Request(request) => {
                    if self.connection.handle_shutdown(&request).map_err(broken)? {
                        return Ok(ExitCode::SUCCESS);
                    }
                    self.send(self.answer(request))?;
                }
                Message::Notification(notification) => self.notice(&notification),
                Message::Response(_) => {}
            }
            // While the user types faster than we check, only the latest text matters.
            while self.connection.receiver.is_empty()
                && let Some(uri) = self.unchecked.pop_first()
            {
                let found = crash::catch(|| queries::diagnostics(&self.documents, &uri));
                let params =
                    json!({"uri": uri, "diagnostics": found.ok().flatten().unwrap_or_default()});
                self.send(Notification::new("textDocument/publishDiagnostics".to_owned(), params))?;
            }
        }
        Ok(ExitCode::FAILURE)
    }

    fn send(&self, message: impl Into<Message>) -> Result<(), Failure> {
        self.connection.sender.send(message.into()).map_err(broken)
    }

    fn notice(&mut self, Notification { method, params }: &Notification) {
        let Some(uri) = params["textDocument"]["uri"].as_str() else { return };
        let text = match method.as_str() {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str(),
            "textDocument/didChange" => {
                let last = params["contentChanges"].as_array().and_then(|changes| changes.last());
                last.and_then(|change| change["text"].as_str())
            }
            "textDocument/didClose" => {
                self.documents.close(uri);
                None
            }
            _ => None,
        };
        if let Some(text) = text {
            self.documents.set(uri, text);
        }
        // Any other open document may include this one.
        self.unchecked.extend(self.documents.uris().chain([uri]).map(str::to_owned));
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let query = match method.as_str() {
            "textDocument/hover" => queries::hover,
            "textDocument/definition" => queries::definition,
            "textDocument/completion" => completion::complete,
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, method),
        };
        let answer =
            |uri| query(&self.documents, uri, self.documents.offset(uri, &params["position"])?);
        match crash::catch(|| params["textDocument"]["uri"].as_str().and_then(answer)) {
            Ok(answer) => Response::new_ok(id, answer.unwrap_or(Value::Null)),
            Err(_) => Response::new_err(id, ErrorCode::InternalError as i32, "ajsc crashed".into()),
        }
    }
}
