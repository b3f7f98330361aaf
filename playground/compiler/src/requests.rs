//! What the page can ask. Each request has a `method`, its `files`, and which is the `entry`.

use std::error::Error;

use ajs_codegen::{Options, Output};
use ajs_frontend::base::diagnostic::has_errors;
use ajs_frontend::loader::Loaded;
use ajs_frontend::{ir, lower, passes};
use ajs_ide::Documents;
use ajs_ide::excerpts::{self, Renderer};
use serde_json::{Value, json};

use crate::files::GivenFiles;

/// Gives the reply, and the program's module if there is one.
pub fn answer(request: &Value, runtime: &[u8]) -> (Value, Vec<u8>) {
    let (files, entry) = (GivenFiles(&request["files"]), request["entry"].as_str().unwrap_or(""));
    let mut documents = Documents::new(&files, Vec::new());
    documents.set(entry, files.text(entry.as_ref()).unwrap_or(""));
    let offset = documents.offset(entry, &request["position"]);
    let diagnostics = || ajs_ide::diagnostics(&documents, entry).unwrap_or_default();
    let reply = match request["method"].as_str() {
        Some("hover") => {
            json!({"result": offset.and_then(|at| ajs_ide::hover(&documents, entry, at))})
        }
        Some("completion") => {
            json!({"result": offset.and_then(|at| ajs_ide::complete(&documents, entry, at))})
        }
        Some("compile") => {
            let optimizes = request["optimize"] != false;
            let (report, program) = compile(documents.load(entry), optimizes, runtime);
            let found = if report.is_empty() { Vec::new() } else { diagnostics() };
            return (json!({"diagnostics": found, "report": report}), program);
        }
        _ => json!({"diagnostics": diagnostics()}),
    };
    (reply, Vec::new())
}

/// Gives what the command would print, and the module unless there is an error.
fn compile(loaded: Option<Loaded>, optimizes: bool, runtime: &[u8]) -> (String, Vec<u8>) {
    let renderer = Renderer::plain();
    let Some(Loaded { program, sources, mut diagnostics }) = loaded else {
        return (excerpts::failure(&renderer, "cannot read the program", None), Vec::new());
    };
    let (ir, found) = if has_errors(&diagnostics) {
        (None, Vec::new())
    } else {
        lower::lower(&program, &sources)
    };
    diagnostics.extend(found);
    let report = excerpts::diagnostics(&renderer, &diagnostics, &sources, "");
    match ir.map(|ir| generate(ir, optimizes, runtime)).transpose() {
        Ok(module) => (report, module.unwrap_or_default()),
        Err(error) => {
            (report + &excerpts::failure(&renderer, &error.to_string(), None), Vec::new())
        }
    }
}

fn generate(
    mut ir: ir::Program,
    optimizes: bool,
    runtime: &[u8],
) -> Result<Vec<u8>, Box<dyn Error>> {
    let level = if optimizes { passes::Level::Full } else { passes::Level::None };
    passes::optimize(&mut ir, passes::Options { level, verify: false });
    let options = Options {
        triple: "wasm32-wasip1".parse().map_err(|_| "the target is unknown")?,
        native_cpu: false,
        fail_guards: false,
        debug_info: false,
        output: Output::Object,
        c_functions: Vec::new(),
    };
    let object = ajs_codegen::compile(&ir, &options)?;
    Ok(ajs_linker::wasm::link(&object, runtime, false).map_err(|error| error.to_string())?)
}
