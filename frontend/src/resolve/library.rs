//! The functions that a library exports to its host.

use super::*;
use crate::base::diagnostic::has_errors;
use crate::syntax::ast::{Export, ExprKind, File, Function, StmtKind};

impl<'a> Resolver<'a> {
    pub(super) fn expose_exports(&mut self, entry: &'a File) {
        let mut exports = self.exports_of(entry);
        if exports.is_empty() && !has_errors(&self.diagnostics) {
            let error = Diagnostic::error(Span::new(entry.id, 0, 0), "this file exports nothing");
            let hint = "write `export` before each function that the library is to have";
            self.report(error.with_hint(hint));
        }
        self.note_default_values();
        exports.sort_by_key(|&(_, span, _)| span);
        for (name, span, variable) in exports {
            self.out.variables[variable].is_exposed = true;
            match fixed_function(&self.out.variables[variable], &name, span) {
                Ok(function) => {
                    self.out.exports.push(ExportedFunction { name, span, variable, function });
                }
                Err(error) => self.report(*error),
            }
        }
    }

    /// Shows the function in `export default () => …`, which only a library needs to know.
    fn note_default_values(&mut self) {
        for stmt in self.program.files.iter().flat_map(|file| &file.body) {
            if let StmtKind::Export(Export::DefaultValue { local, value }) = &stmt.kind
                && let Some(binding) = self.out.binding(local)
            {
                self.out.variables[binding.variable].initial_value = Some(value);
            }
        }
    }
}

/// The function that a variable always holds, if a C prototype can describe it.
fn fixed_function<'a>(
    variable: &Variable<'a>,
    name: &str,
    span: Span,
) -> Result<&'a Function, Box<Diagnostic>> {
    let refuse = |span, fault: &str, hint: &str| {
        let title = format!("a library cannot export `{name}`, which {fault}");
        Err(Box::new(Diagnostic::error(span, title).with_hint(hint)))
    };
    let written = variable.initial_value.and_then(|value| match &value.kind {
        ExprKind::Function(function) => Some(&**function),
        _ => None,
    });
    match variable.declared_function.or(written) {
        None => refuse(
            span,
            "is not written as a function",
            "export a function that calls it or returns it, or leave out `export`",
        ),
        Some(_) if variable.is_reassigned => {
            refuse(span, "is assigned to", "export a function that calls it")
        }
        Some(Function { rest: Some(rest), .. }) => {
            refuse(rest.target.span(), "has a rest parameter", "take a `List` instead")
        }
        Some(function) => Ok(function),
    }
}
