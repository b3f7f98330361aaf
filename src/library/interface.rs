//! The C functions of a library, and their names.

use std::path::Path;

use ajs_abi::library::{Callee, Service, Signature};
use ajs_codegen::{CBody, CFunction};
use ajs_frontend::base::diagnostic::Diagnostic;
use ajs_frontend::ir::Export;

use super::names;
use super::runtime::Runtime;

/// What `header.h` declares besides the services, each without the prefix.
const FREEING_FUNCTIONS: [&str; 2] = ["string_free", "error_free"];
const TYPES_AND_MACROS: [&str; 4] = ["value", "error", "UNTIL_NUL", "H"];

fn name_of(service: Service) -> &'static str {
    match service {
        Service::Parse => "value_parse",
        Service::ParseAutomaton => "value_parse_automaton",
        Service::Print => "value_print",
        Service::PrintAutomaton => "value_print_automaton",
        Service::Free => "value_free",
    }
}

/// Each of its names is a C identifier that means nothing else.
pub struct Interface {
    pub prefix: String,
    pub exports: Vec<Export>,
}

impl Interface {
    pub fn new(
        file: &Path,
        exports: &[Export],
        runtime: &Runtime,
    ) -> Result<Self, Vec<Diagnostic>> {
        let interface = Self { prefix: names::prefix_for(file), exports: exports.to_vec() };
        let refusal = |export| interface.refusal(export, runtime);
        let errors: Vec<Diagnostic> = exports.iter().filter_map(refusal).collect();
        if errors.is_empty() { Ok(interface) } else { Err(errors) }
    }

    pub fn c_name(&self, name: &str) -> String {
        format!("{}_{name}", self.prefix)
    }

    pub fn c_functions(&self) -> Vec<CFunction> {
        let exports = self.exports.iter().enumerate().map(|(index, export)| {
            let signature = Signature {
                callee: Callee::Export(index),
                params: export.params.iter().map(|param| param.ty.crossing).collect(),
                result: Some(export.result.crossing),
            };
            (&*export.name, CBody::Call(signature))
        });
        let services = Service::ALL.map(|it| (name_of(it), CBody::Call(it.signature())));
        let all = exports.chain(services).chain(FREEING_FUNCTIONS.map(|name| (name, CBody::Free)));
        all.map(|(name, body)| CFunction { name: self.c_name(name), body }).collect()
    }

    fn refusal(&self, export: &Export, runtime: &Runtime) -> Option<Diagnostic> {
        let (name, c_name) = (&*export.name, self.c_name(&export.name));
        let mut own =
            Service::ALL.map(name_of).into_iter().chain(FREEING_FUNCTIONS).chain(TYPES_AND_MACROS);
        let fault = if !names::is_word(name) {
            "a name in C has only ASCII letters, digits and `_`".to_owned()
        } else if own.any(|own| own == name) {
            format!("the library needs `{c_name}` for itself")
        } else if names::is_reserved(&c_name) {
            format!("`{c_name}` is reserved in C or C++")
        } else if runtime.uses(&c_name) {
            format!("`{c_name}` belongs to the C library or the runtime")
        } else {
            return None;
        };
        let title = format!("a library cannot export `{}`: {fault}", name.escape_debug());
        let hint = "export it under another name, as in `export {f as otherName}`";
        Some(Diagnostic::error(export.span, title).with_hint(hint))
    }
}
