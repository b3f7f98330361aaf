//! Lints for idioms from Python and from mathematics. JavaScript gives each of them a meaning,
//! so they would run, and quietly give a wrong answer.

use ajs_abi::builtins::{self, Builtin, Callback, Effect};

use super::*;
use crate::syntax::ast::{
    BinaryOp, Expr, ExprKind, ForEach, ForEachKind, Ident, MemberKey, UnaryOp,
};

impl<'a> Linter<'a> {
    pub(super) fn lint_operator(&mut self, span: Span, op: BinaryOp, operands: [&'a Expr; 2]) {
        use BinaryOp::*;
        let [left, right] = operands.map(|operand| self.names.likely_type(operand));
        if left == Some(StaticType::Number) || right == Some(StaticType::Number) {
            operands.into_iter().for_each(|operand| self.lint_uncalled(operand));
        }
        if op == In && right == Some(StaticType::Set) && !self.names_a_member(operands[0]) {
            return self.report(
                Diagnostic::warning(span, "`in` looks for a property, not for a member of a set")
                    .with_hint("write `belongsTo`"),
            );
        }
        if left != right || !matches!(left, Some(StaticType::Set | StaticType::Automaton)) {
            return;
        }
        let meant = match op {
            Add | BitOr => "A union B",
            BitAnd => "A inter B",
            Sub => "A minus B",
            BitXor => "A symDiff B",
            Mul if left == Some(StaticType::Set) => "A cross B",
            Le | Lt => "A subsetOf B",
            Ge | Gt => "B subsetOf A",
            _ => return,
        };
        self.report(
            Diagnostic::warning(span, "this operator is for numbers and strings")
                .with_label("it works on the operands' printed forms")
                .with_hint(format!("set operators are words, as in `{meant}`")),
        );
    }

    fn names_a_member(&self, key: &Expr) -> bool {
        let ExprKind::String(text) = &key.kind else { return false };
        builtin_properties::names(StaticType::Set).any(|name| text == name)
    }

    pub(super) fn lint_index(&mut self, span: Span, object: &'a Expr, index: &'a Expr) {
        if self.names.likely_type(object) == Some(StaticType::Set)
            && self.names.likely_type(index) == Some(StaticType::Number)
        {
            self.report(
                Diagnostic::warning(span, "a set's members have no positions")
                    .with_label("this is `undefined`")
                    .with_hint("`getItem()` gives some member, and `getSortedList()` a list"),
            );
        }
    }

    pub(super) fn lint_loop(&mut self, ForEach { kind, source, .. }: &'a ForEach) {
        if *kind == ForEachKind::Keys
            && self.is_automatonjs(source)
            && self.names.likely_type(source) == Some(StaticType::Set)
        {
            self.report(
                Diagnostic::warning(source.span, "`for (… in …)` visits properties, not members")
                    .with_label("this is a set")
                    .with_hint("write `foreach (x in S)`"),
            );
        }
    }

    pub(super) fn lint_condition(&mut self, test: &'a Expr) {
        match &test.kind {
            ExprKind::Unary { op: UnaryOp::Not, operand } => self.lint_condition(operand),
            ExprKind::Logical { left, right, .. } => {
                self.lint_condition(left);
                self.lint_condition(right);
            }
            // Testing any other method is how a program asks whether it exists.
            _ if self
                .built_in_method(test)
                .is_some_and(|it| it.1.result == builtins::Type::Boolean) =>
            {
                self.lint_uncalled(test);
            }
            _ => {}
        }
    }

    fn lint_uncalled(&mut self, expr: &'a Expr) {
        if let Some((Ident { name, span, .. }, _)) = self.built_in_method(expr) {
            self.report(
                Diagnostic::warning(*span, format!("the method `{name}` is not called"))
                    .with_hint(format!("write `{name}(…)`")),
            );
        }
    }

    pub(super) fn lint_discarded(&mut self, expr: &'a Expr) {
        let hint = match &expr.kind {
            ExprKind::SetOperation { .. } => {
                "to change the left operand, add `=`, as in `A union= B`".to_owned()
            }
            ExprKind::Call { callee, .. } => match self.built_in_method(callee) {
                Some((Ident { name, .. }, method)) if only_makes_a_value(method) => {
                    format!("keep it, as in `A = A.{name}(…)`")
                }
                _ => return,
            },
            _ => return,
        };
        // In a `try` block it may be there for the error that it throws.
        if !self.in_try {
            self.report(
                Diagnostic::warning(expr.span, "this result is not used")
                    .with_label("this makes a new value, and changes nothing")
                    .with_hint(hint),
            );
        }
    }

    /// The name of the method that `expr` reads, and its row.
    fn built_in_method(&self, expr: &'a Expr) -> Option<(&'a Ident, &'static Builtin)> {
        let ExprKind::Member { object, key: MemberKey::Name(key), .. } = &expr.kind else {
            return None;
        };
        let member = builtin_properties::find(self.names.likely_type(object)?, &key.name)?;
        let is_built_in =
            self.is_automatonjs(expr) && !self.names.defined_properties.contains(&*key.name);
        member.callee().filter(|_| is_built_in).map(|method| (key, method))
    }
}

/// `map` is often called for what its callback does.
fn only_makes_a_value(method: &Builtin) -> bool {
    matches!(method.plain_result(), builtins::Type::Set | builtins::Type::Automaton)
        && method.effect <= Effect::Reads
        && method.callback != Some(Callback::Map)
}
