//! Lints for the slips that sets invite. Such code is legal, but seldom what was meant.

use super::*;
use crate::base::diagnostic::closest;
use crate::syntax::ast::{BinaryOp, Element, Expr, ExprKind, Ident, MemberKey, TypeKind};

const EMPTY_SET_HINT: &str = "the empty set is written `emptySet`, or declared as `name : Set`";

impl<'a> Linter<'a> {
    pub(super) fn lint_equality(
        &mut self,
        span: Span,
        op: BinaryOp,
        left: &'a Expr,
        right: &'a Expr,
    ) {
        let is_set = |expr| self.names.likely_type(expr) == Some(StaticType::Set);
        let (left_is_set, right_is_set) = (is_set(left), is_set(right));
        let is_new = |expr: &Expr| !matches!(expr.kind, ExprKind::Ident(_) | ExprKind::Call { .. });
        let (written, meant) = match op {
            BinaryOp::StrictEq => ("===", "=="),
            BinaryOp::StrictNe => ("!==", "!="),
            _ if !matches!(op, BinaryOp::ValueEq | BinaryOp::ValueNe) => return,
            _ if left_is_set => return self.lint_empty_object(right, "no set equals it"),
            _ if right_is_set => return self.lint_empty_object(left, "no set equals it"),
            _ => return,
        };
        if (left_is_set && (right_is_set || is_new(left))) || (right_is_set && is_new(right)) {
            let title = format!("`{written}` compares sets by identity, not by their members");
            self.report(
                Diagnostic::warning(span, title)
                    .with_hint(format!("write `{meant}` to compare their members")),
            );
        }
    }

    pub(super) fn lint_empty_object(&mut self, expr: &'a Expr, consequence: &str) {
        let value = self.names.behind(expr);
        if !matches!(&value.kind, ExprKind::Object(properties) if properties.is_empty()) {
            return;
        }
        let warning = Diagnostic::warning(value.span, "`{}` is an empty object, not the empty set")
            .with_hint(EMPTY_SET_HINT);
        self.report(if value.span == expr.span {
            warning.with_label(consequence)
        } else {
            warning.with_secondary(expr.span, consequence)
        });
    }

    pub(super) fn lint_range(&mut self, range: &'a ast::Range) {
        let Some(known) = self.names.likely_type(&range.first).filter(|it| !it.is_numeric()) else {
            return;
        };
        let title = format!("a range counts numbers, and cannot start at {}", known.describe());
        let mut warning = Diagnostic::warning(range.first.span, title);
        if known == StaticType::String {
            warning = warning.with_hint("a string is a set of letters: `foreach (c in \"abc\")`");
        }
        self.report(warning);
    }

    pub(super) fn lint_set_operand(&mut self, operand: &'a Expr) {
        let Some(known) = self
            .names
            .likely_type(operand)
            .filter(|it| !it.is_object() && *it != StaticType::String)
        else {
            return;
        };
        let member = match &operand.kind {
            ExprKind::Ident(ident) => ident.name.to_string(),
            ExprKind::Number(number) => number.to_string(),
            _ => "x".to_owned(),
        };
        self.report(
            Diagnostic::warning(operand.span, format!("a set is needed, not {}", known.describe()))
                .with_label("this throws a `TypeError`")
                .with_hint(format!("the set with this one member is `{{{member}}}`")),
        );
    }

    pub(super) fn lint_member(&mut self, object: &'a Expr, Ident { name, span, .. }: &Ident) {
        let name = &**name;
        if self.names.defined_properties.contains(name) || builtin_properties::is_inherited(name) {
            return;
        }
        let Some(known) = self.names.likely_type(object) else { return };
        let is_of_sets = builtin_properties::find(StaticType::Set, name).is_some();
        if known == StaticType::Object && is_of_sets && !builtin_properties::is_common_word(name) {
            return self.lint_empty_object(object, &format!("an object has no `{name}`"));
        }
        if builtin_properties::find(known, name).is_some() {
            return;
        }
        let names = builtin_properties::names(known);
        let close = builtin_properties::usual_word(known, name).or_else(|| closest(name, names));
        if let Some(close) = close {
            let title = format!("{} has no `{name}`", known.describe());
            self.report(
                Diagnostic::warning(*span, title).with_hint(format!("did you mean `{close}`?")),
            );
        }
    }

    pub(super) fn lint_called_property(&mut self, callee: &'a Expr) {
        if let ExprKind::Member { object, key: MemberKey::Name(Ident { name, span, .. }), .. } =
            &callee.kind
            && !self.names.defined_properties.contains(&**name)
            && let Some(member) = self
                .names
                .likely_type(object)
                .and_then(|known| builtin_properties::find(known, name))
            && member.callee().is_none()
        {
            self.report(
                Diagnostic::warning(*span, format!("`{name}` is not a method"))
                    .with_label("calling it throws a `TypeError`")
                    .with_hint("drop the parentheses"),
            );
        }
    }

    pub(super) fn lint_added_member(&mut self, callee: &Expr, args: &[Element]) {
        if let ExprKind::Member { object, key: MemberKey::Name(method), .. } = &callee.kind
            && let ("add" | "push", [Element { value, spread: false }]) = (&*method.name, args)
            && let ExprKind::Ident(ident) = &object.kind
            && let Some(ty) = self.names.declared_type(ident)
            && let TypeKind::Set(Some(member)) | TypeKind::List(Some(member)) = &ty.kind
            && let Some(misfit) = self.member_misfit(member, value)
        {
            let (name, found) = (&ident.name, misfit.found);
            let title = format!("`{name}` has the type `{}`, and cannot hold {found}", ty.name());
            self.report(
                Diagnostic::warning(misfit.span, title)
                    .with_label("this throws a `TypeError`")
                    .with_secondary(ty.span, "the type is declared here"),
            );
        }
    }
}
