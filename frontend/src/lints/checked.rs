//! Lints for JavaScript's idioms where `"use checked"` has another operator for the job.

use super::*;
use crate::syntax::ast::{BinaryOp, Expr};

impl<'a> Linter<'a> {
    pub(super) fn lint_checked_operands(&mut self, op: BinaryOp, operands: [&'a Expr; 2]) {
        let slip = operands.into_iter().find_map(|operand| {
            let known = self.names.likely_type(operand)?;
            Some((operand.span, known, meant_operator(op, known)?))
        });
        // In a `try` block it may be there for the error that it throws.
        if let Some((span, known, hint)) = slip.filter(|_| !self.in_try) {
            let title = format!("a checked `{}` cannot take {}", op.spelling(), known.describe());
            let warning = Diagnostic::warning(span, title).with_label("this throws a `TypeError`");
            self.report(warning.with_hint(hint));
        }
    }
}

fn meant_operator(op: BinaryOp, operand: StaticType) -> Option<&'static str> {
    Some(match (op, operand) {
        (BinaryOp::Add, StaticType::String) => "`..` joins text",
        (BinaryOp::Add, StaticType::List) => "`++` joins lists",
        (BinaryOp::Add, StaticType::Object) => "`~` merges objects",
        (BinaryOp::ValueEq | BinaryOp::ValueNe, _) if operand.is_object() => {
            "`is` tells whether two values are the same object"
        }
        _ => return None,
    })
}
