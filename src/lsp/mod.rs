//! The language server. It keeps only the open texts, and reads a program afresh for each answer.

mod transport;

use std::collections::BTreeSet;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use ajs_ide::Documents;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::crash;
use crate::disk::Disk;
use crate::failure::Failure;

/// The editor sends a document's whole text at each change.
const FULL_SYNC: u8 = 1;

pub fn serve(include_folders: &[PathBuf]) -> Result<ExitCode, Failure> {
    let documents = Documents::new(&Disk, include_folders.to_vec());
    let server = Server { stage: Stage::Uninitialized, documents, unchecked: BTreeSet::new() };
    server.run().map_err(|why| Failure::new(format!("lost the editor: {why}")))
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": {"openClose": true, "change": FULL_SYNC, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "completionProvider": {"triggerCharacters": ["."]},
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Uninitialized,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    documents: Documents<'static>,
    /// The documents whose diagnostics are out of date.
    unchecked: BTreeSet<String>,
}

impl Server {
    fn run(mut self) -> io::Result<ExitCode> {
        let incoming = transport::listen();
        loop {
            // While the user types faster than we check, only the latest text matters.
            let waiting = incoming.try_recv().ok();
            if waiting.is_none()
                && let Some(uri) = self.unchecked.pop_first()
            {
                self.publish_diagnostics(&uri)?;
                continue;
            }
            match waiting.or_else(|| incoming.recv().ok()) {
                None => break,
                Some(Ok(Message::Notification(it))) if it.method == "exit" => break,
                Some(Ok(Message::Notification(it))) if self.stage == Stage::Serving => {
                    self.notice(&it)
                }
                Some(Ok(Message::Request(request))) => transport::send(self.respond(request))?,
                Some(Ok(_)) => {}
                Some(Err(cause)) => transport::refuse(&cause)?,
            }
        }
        Ok(if self.stage == Stage::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }

    fn publish_diagnostics(&self, uri: &str) -> io::Result<()> {
        let found = crash::catch(|| ajs_ide::diagnostics(&self.documents, uri));
        let params = json!({"uri": uri, "diagnostics": found.ok().flatten().unwrap_or_default()});
        transport::send(Notification::new("textDocument/publishDiagnostics".to_owned(), params))
    }

    fn respond(&mut self, request: Request) -> Response {
        let (code, cause) = match (self.stage, request.method.as_str()) {
            (Stage::Uninitialized, "initialize") => {
                self.stage = Stage::Serving;
                return Response::new_ok(request.id, json!({"capabilities": capabilities()}));
            }
            (Stage::Uninitialized, _) => {
                (ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Stage::Serving, "initialize") => {
                (ErrorCode::InvalidRequest, "it is initialized already")
            }
            (Stage::Serving, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.unchecked.clear();
                return Response::new_ok(request.id, Value::Null);
            }
            (Stage::Serving, _) => return self.answer(request),
            (Stage::ShutDown, _) => {
                (ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")
            }
        };
        Response::new_err(request.id, code as i32, cause.to_owned())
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
            "textDocument/hover" => ajs_ide::hover,
            "textDocument/definition" => ajs_ide::definition,
            "textDocument/completion" => ajs_ide::complete,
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
