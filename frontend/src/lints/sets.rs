//! Warnings about the slips that sets invite. Such code is legal, but seldom what was meant.

use super::*;
use crate::ast::{
    AssignOp, BinaryOp, Element, Expr, ExprKind, Ident, MemberKey, SetRelation, TypeKind,
};
use crate::diagnostic::closest;

const EMPTY_SET_HINT: &str = "the empty set is written `emptySet`, or declared as `name : Set`";

impl<'a> Resolver<'a> {
    pub(super) fn takes_hints(&self, expr: &Expr) -> bool {
        let file = self.program.file(expr.span.file);
        file.is_some_and(|file| file.dialect == ast::Dialect::AutomatonJs)
    }

    pub(super) fn hint_at(&mut self, expr: &'a Expr) {
        if !self.takes_hints(expr) {
            return;
        }
        match &expr.kind {
            ExprKind::Binary { op, left, right }
            | ExprKind::CompoundAssign { op: AssignOp::Binary(op), target: left, value: right }
                if expr.mode == ast::Mode::Checked =>
            {
                self.hint_checked_operands(*op, [left, right]);
            }
            ExprKind::Binary { op, left, right } => {
                self.hint_equality(expr.span, *op, left, right);
                self.hint_operator(expr.span, *op, [left, right]);
            }
            ExprKind::Member { object, key: MemberKey::Computed(index), .. } => {
                self.hint_index(expr.span, object, index);
            }
            ExprKind::Member { object, key: MemberKey::Name(name), .. } => {
                self.out.member_reads.push((object, name));
                self.hint_member(object, name);
            }
            ExprKind::Call { callee, args, .. } => {
                self.hint_added_member(callee, args);
                self.hint_called_property(callee);
            }
            ExprKind::SetOperation { left, right, .. }
            | ExprKind::SetTest { relation: SetRelation::SubsetOf, left, right, .. } => {
                self.hint_set_operand(left);
                self.hint_set_operand(right);
            }
            ExprKind::SetTest { relation: SetRelation::Contains, left: set, .. }
            | ExprKind::SetTest { relation: SetRelation::BelongsTo, right: set, .. } => {
                self.hint_set_operand(set);
            }
            ExprKind::Range(range) => self.hint_range(range),
            ExprKind::SetAssign { target, value, .. } => {
                self.hint_empty_object(target, "this cannot change it as a set");
                self.hint_set_operand(value);
            }
            _ => {}
        }
    }

    fn likely(&self, expr: &'a Expr) -> Option<Known> {
        self.out.likely(expr)
    }

    fn hint_equality(&mut self, span: Span, op: BinaryOp, left: &'a Expr, right: &'a Expr) {
        let is_set = |expr| self.likely(expr) == Some(Known::Set);
        let (left_is_set, right_is_set) = (is_set(left), is_set(right));
        let is_new = |expr: &Expr| !matches!(expr.kind, ExprKind::Ident(_) | ExprKind::Call { .. });
        let (written, meant) = match op {
            BinaryOp::StrictEq => ("===", "=="),
            BinaryOp::StrictNe => ("!==", "!="),
            _ if !matches!(op, BinaryOp::ValueEq | BinaryOp::ValueNe) => return,
            _ if left_is_set => return self.hint_empty_object(right, "no set equals it"),
            _ if right_is_set => return self.hint_empty_object(left, "no set equals it"),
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

    fn hint_empty_object(&mut self, expr: &'a Expr, consequence: &str) {
        let value = self.out.behind(expr);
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

    fn hint_range(&mut self, range: &'a ast::Range) {
        let Some(known) = self.out.likely(&range.first).filter(|it| !it.is_numeric()) else {
            return;
        };
        let title = format!("a range counts numbers, and cannot start at {}", known.describe());
        let mut warning = Diagnostic::warning(range.first.span, title);
        if known == Known::String {
            warning = warning.with_hint("a string is a set of letters: `foreach (c in \"abc\")`");
        }
        self.report(warning);
    }

    fn hint_set_operand(&mut self, operand: &'a Expr) {
        let Some(known) = self.likely(operand).filter(|it| !it.is_object() && *it != Known::String)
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

    fn hint_member(&mut self, object: &'a Expr, Ident { name, span, .. }: &Ident) {
        let name = &**name;
        if self.defined_properties.contains(name) || members::OBJECT.contains(&name) {
            return;
        }
        let Some(known) = self.likely(object) else { return };
        let is_of_sets = members::find(Known::Set, name).is_some();
        if known == Known::Object && is_of_sets && !members::is_common_word(name) {
            return self.hint_empty_object(object, &format!("an object has no `{name}`"));
        }
        if members::find(known, name).is_some() {
            return;
        }
        let names = members::of(known).map(members::Member::name);
        let close = members::usual_word(known, name).or_else(|| closest(name, names));
        if let Some(close) = close {
            let title = format!("{} has no `{name}`", known.describe());
            self.report(
                Diagnostic::warning(*span, title).with_hint(format!("did you mean `{close}`?")),
            );
        }
    }

    fn hint_called_property(&mut self, callee: &'a Expr) {
        if let ExprKind::Member { object, key: MemberKey::Name(Ident { name, span, .. }), .. } =
            &callee.kind
            && !self.defined_properties.contains(&**name)
            && let Some(member) = self.likely(object).and_then(|known| members::find(known, name))
            && !member.is_method()
        {
            self.report(
                Diagnostic::warning(*span, format!("`{name}` is not a method"))
                    .with_label("calling it throws a `TypeError`")
                    .with_hint("drop the parentheses"),
            );
        }
    }

    fn hint_added_member(&mut self, callee: &Expr, args: &[Element]) {
        if let ExprKind::Member { object, key: MemberKey::Name(method), .. } = &callee.kind
            && let ("add" | "push", [Element { value, spread: false }]) = (&*method.name, args)
            && let ExprKind::Ident(ident) = &object.kind
            && let Some(ty) = self.out.declared_type(ident)
            && let TypeKind::Set(Some(member)) | TypeKind::List(Some(member)) = &ty.kind
            && let Some(misfit) = self.member_misfit(member, value)
        {
            let (name, found) = (&ident.name, misfit.found);
            let title =
                format!("`{name}` has the type `{}`, and cannot hold {found}", type_name(ty));
            self.report(
                Diagnostic::warning(misfit.span, title)
                    .with_label("this throws a `TypeError`")
                    .with_secondary(ty.span, "the type is declared here"),
            );
        }
    }
}
