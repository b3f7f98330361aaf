//! Finds code that is legal, but is sure to throw or seldom what was meant.
//!
//! Lints read the resolved tree and change nothing. Only [`declared_types`] reports errors.

mod checked;
mod declared_types;
mod foreign_idioms;
mod sets;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::resolve::{LintTarget, Resolution, StaticType, builtin_properties, resolve};
use crate::syntax::ast::{self, AssignOp, Expr, ExprKind, MemberKey, SetRelation};

/// Resolves and lints a whole program. The diagnostics of both are in source order.
pub fn check(program: &ast::Program) -> (Resolution<'_>, Vec<Diagnostic>) {
    let (names, diagnostics) = resolve(program);
    let mut linter = Linter { program, names: &names, in_try: false, diagnostics };
    for &(target, in_try) in &names.lint_targets {
        linter.in_try = in_try;
        linter.lint(target);
    }
    let mut diagnostics = linter.diagnostics;
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
    diagnostics.dedup();
    (names, diagnostics)
}

struct Linter<'a> {
    program: &'a ast::Program,
    names: &'a Resolution<'a>,
    /// Whether the present target is in a `try` block.
    in_try: bool,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Linter<'a> {
    fn lint(&mut self, target: LintTarget<'a>) {
        match target {
            LintTarget::Write { target, value } => self.check_write(target, value),
            LintTarget::Return { ty, value, span } => self.check_return(ty, value, span),
            LintTarget::Loop(it) => {
                self.check_loop(it);
                self.lint_loop(it);
            }
            LintTarget::Condition(test) => self.lint_condition(test),
            LintTarget::Discarded(expr) => self.lint_discarded(expr),
            LintTarget::Expr(expr) => {
                self.check_expr(expr);
                self.lint_expr(expr);
            }
        }
    }

    fn is_automatonjs(&self, expr: &Expr) -> bool {
        let file = self.program.file(expr.span.file);
        file.is_some_and(|file| file.dialect == ast::Dialect::AutomatonJs)
    }

    fn lint_expr(&mut self, expr: &'a Expr) {
        if !self.is_automatonjs(expr) {
            return;
        }
        match &expr.kind {
            ExprKind::Binary { op, left, right }
            | ExprKind::CompoundAssign { op: AssignOp::Binary(op), target: left, value: right }
                if expr.mode == ast::Mode::Checked =>
            {
                self.lint_checked_operands(*op, [left, right]);
            }
            ExprKind::Binary { op, left, right } => {
                self.lint_equality(expr.span, *op, left, right);
                self.lint_operator(expr.span, *op, [left, right]);
            }
            ExprKind::Member { object, key: MemberKey::Computed(index), .. } => {
                self.lint_index(expr.span, object, index);
            }
            ExprKind::Member { object, key: MemberKey::Name(name), .. } => {
                self.lint_member(object, name);
            }
            ExprKind::Call { callee, args, .. } => {
                self.lint_added_member(callee, args);
                self.lint_called_property(callee);
            }
            ExprKind::SetOperation { left, right, .. }
            | ExprKind::SetTest { relation: SetRelation::SubsetOf, left, right, .. } => {
                self.lint_set_operand(left);
                self.lint_set_operand(right);
            }
            ExprKind::SetTest { relation: SetRelation::Contains, left: set, .. }
            | ExprKind::SetTest { relation: SetRelation::BelongsTo, right: set, .. } => {
                self.lint_set_operand(set);
            }
            ExprKind::Range(range) => self.lint_range(range),
            ExprKind::SetAssign { target, value, .. } => {
                self.lint_empty_object(target, "this cannot change it as a set");
                self.lint_set_operand(value);
            }
            _ => {}
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}
