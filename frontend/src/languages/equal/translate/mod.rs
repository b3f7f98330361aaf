//! Makes the shared tree of an Equal program.
//!
//! Values are JavaScript's numbers, Booleans and strings, and a variable is `undefined` until it
//! is assigned. The tests of types and of that are written out wherever they could matter, and the
//! optimizer drops those that cannot fail.

mod functions;
mod operators;
mod variables;

use ajs_abi::RuntimeCall;
use foldhash::HashMap;

use self::functions::Definitions;
use self::variables::{Names, Scope};
use super::literal::Literal;
use super::syntax::{Expr, ExprKind, Stmt, StmtKind};
use crate::base::diagnostic::{Diagnostic, closest};
use crate::base::source::Span;
use crate::syntax::ast::build::Builder;
use crate::syntax::ast::{self, BinaryOp, NodeIds};
use crate::syntax::parser::MAX_ERRORS;

/// It adds only warnings to `diagnostics`.
pub fn translate(
    program: &[Stmt],
    ids: &mut NodeIds,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<ast::Stmt> {
    let mut translator = Translator {
        build: &Builder::new(ids),
        names: Names::default(),
        functions: HashMap::default(),
        globals: Scope::default(),
        locals: Vec::new(),
        branching: 0,
        prologue: Vec::new(),
        diagnostics,
    };
    translator.declare_functions(program);
    translator.declare_globals(program);
    let mut body = translator.statements(program);
    translator.prologue.append(&mut body);
    translator.prologue
}

struct Translator<'a, 'ids> {
    build: &'a Builder<'ids>,
    names: Names<'a>,
    functions: HashMap<&'a str, Definitions>,
    globals: Scope<'a>,
    /// The scopes around the present statement, as far out as its function.
    locals: Vec<Scope<'a>>,
    /// How many conditionals and loops lie between the present statement and its scope.
    branching: u32,
    /// The declarations of the globals and the functions.
    prologue: Vec<ast::Stmt>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Translator<'a, '_> {
    fn statements(&mut self, body: &'a [Stmt]) -> Vec<ast::Stmt> {
        body.iter().map(|stmt| self.stmt(stmt)).collect()
    }

    fn branch(&mut self, body: &'a [Stmt]) -> Vec<ast::Stmt> {
        self.branching += 1;
        let body = self.statements(body);
        self.branching -= 1;
        body
    }

    fn stmt(&mut self, Stmt { kind, span }: &'a Stmt) -> ast::Stmt {
        let at = self.build.at(*span);
        match kind {
            StmtKind::Scope(body) => at.braces(self.scope(&[], body).1),
            StmtKind::Assign { name, is_global, value } => {
                let value = self.expr(value);
                at.run(at.assign(&self.target(name, *is_global), value))
            }
            StmtKind::Define(function) => self.define(function, *span),
            StmtKind::Return(value) => {
                at.give(value.as_ref().map_or_else(|| at.number(0), |value| self.expr(value)))
            }
            StmtKind::While(test, body) => at.repeat_while(self.condition(test), self.branch(body)),
            StmtKind::If { branches, otherwise } => {
                let branches =
                    branches.iter().map(|(test, body)| (self.condition(test), self.branch(body)));
                let branches: Vec<_> = branches.collect();
                branches
                    .into_iter()
                    .rfold(at.braces(self.branch(otherwise)), |rest, (test, body)| {
                        at.when(test, at.braces(body), Some(rest))
                    })
            }
            StmtKind::Print(values) => {
                let print = |value| at.primitive(RuntimeCall::PrintResult, vec![self.expr(value)]);
                at.run(at.sequence(values.iter().map(print).collect()))
            }
            StmtKind::Expr(expr) => at.run(self.expr(expr)),
        }
    }

    fn condition(&mut self, test: &'a Expr) -> ast::Expr {
        let at = self.build.at(test.span);
        match operators::kind_of(test) {
            Some(operators::Kind::Boolean) => self.expr(test),
            _ => at.binary(self.expr(test), BinaryOp::StrictEq, at.boolean(true)),
        }
    }

    fn expr(&mut self, Expr { kind, span }: &'a Expr) -> ast::Expr {
        let at = self.build.at(*span);
        match kind {
            ExprKind::Literal(Literal::Number(number)) => at.number(*number),
            ExprKind::Literal(Literal::Boolean(truth)) => at.boolean(*truth),
            ExprKind::Literal(Literal::String(text)) => at.string(text),
            ExprKind::Variable(name) => self.read(name, *span),
            ExprKind::Operation { op, symbol, operands } => {
                self.operation(at, *op, symbol, operands)
            }
            ExprKind::Call(name, args) => self.call(name, args, *span),
        }
    }

    /// A warning about a name that is sure to be missing, with the one that was probably meant.
    fn missing(
        &self,
        name: &str,
        span: Span,
        title: String,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Diagnostic {
        // Each search looks at every name, so it is left out for warnings that will not be shown.
        let meant =
            (self.diagnostics.len() < MAX_ERRORS).then(|| closest(name, candidates)).flatten();
        let hint = meant.map(|meant| format!("did you mean `{meant}`?"));
        Diagnostic { hint, ..Diagnostic::warning(span, title) }
            .with_label("this is an error if it is reached")
    }
}
