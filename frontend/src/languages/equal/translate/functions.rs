//! Functions. A definition takes effect when it is reached, and a later one replaces it.

use super::variables::Role;
use super::*;
use crate::languages::equal::syntax::{Function, visit_all};

/// What is known of the definitions of one name.
pub(super) struct Definitions {
    count: usize,
    translated: usize,
    /// Of the first.
    params: usize,
    span: Span,
    /// One has been reached on every path to the present statement.
    is_sure: bool,
}

/// Holds the function that a name has been given so far.
fn latest(name: &str) -> String {
    format!("%function {name}")
}

impl<'a> Translator<'a, '_> {
    pub(super) fn declare_functions(&mut self, program: &'a [Stmt]) {
        visit_all(program, &mut |&Stmt { ref kind, span }| {
            let StmtKind::Define(Function { name, params, .. }) = kind else { return };
            let definitions = self.functions.entry(name).or_insert_with(|| {
                let at = self.build.at(span);
                self.prologue.push(at.declare(&latest(name), at.undefined()));
                Definitions { count: 0, translated: 0, params: params.len(), span, is_sure: false }
            });
            // Functions are named first, so that a trace shows the names as they are written.
            self.names.get(name, Role::Function(definitions.count));
            definitions.count += 1;
        });
    }

    pub(super) fn define(&mut self, function: &'a Function, span: Span) -> ast::Stmt {
        let at = self.build.at(span);
        let is_on_main_path = self.is_on_main_path();
        let definitions = self.functions.get_mut(function.name).expect("each has been declared");
        let name = self.names.get(function.name, Role::Function(definitions.translated));
        definitions.translated += 1;
        definitions.is_sure |= is_on_main_path;

        let around = std::mem::take(&mut self.locals);
        let (params, mut body) = self.scope(&function.params, &function.body);
        self.locals = around;
        body.push(at.give(at.number(0)));
        self.prologue.push(at.declare_function(&name, params, body));
        at.run(at.assign(&latest(function.name), at.read(&name)))
    }

    pub(super) fn call(&mut self, name: &'a str, args: &'a [Expr], span: Span) -> ast::Expr {
        let at = self.build.at(span);
        let message = at.string(&format!("the function `{name}` has not been declared"));
        let failure = at.fail("ReferenceError", vec![message]);
        let callee = match self.functions.get(name) {
            None => {
                let title = format!("there is no function `{name}`");
                self.diagnostics.push(self.missing(
                    name,
                    span,
                    title,
                    self.functions.keys().copied(),
                ));
                failure
            }
            Some(Definitions { count: 1, is_sure: true, .. }) => {
                at.read(&self.names.get(name, Role::Function(0)))
            }
            Some(_) => at.logical(at.read(&latest(name)), ast::LogicalOp::Coalesce, failure),
        };
        self.diagnostics.extend(self.doubt_about_call(name, args.len(), span));
        at.call(callee, args.iter().map(|arg| self.expr(arg)).collect())
    }

    fn doubt_about_call(&self, name: &str, given: usize, span: Span) -> Option<Diagnostic> {
        let found = self.functions.get(name)?;
        let warning = if found.translated == 0 && self.is_on_main_path() {
            Diagnostic::warning(span, format!("`{name}` is used before it is declared"))
                .with_label("this is an error if it is reached")
        } else if found.count == 1 && found.params != given {
            let plural = if found.params == 1 { "" } else { "s" };
            let title =
                format!("`{name}` has {} parameter{plural}, but is given {given}", found.params);
            Diagnostic::warning(span, title)
        } else {
            return None;
        };
        Some(warning.with_secondary(found.span, "it is declared here"))
    }
}
