//! The writes that are sure to break a declared type.

use super::*;
use crate::resolve::certain_fault;
use crate::syntax::ast::{
    AssignOp, Element, Expr, ExprKind, ForEach, ForEachKind, ForTarget, Ident, Pattern, Type,
    TypeKind,
};

/// A value that a type does not take.
pub(super) struct Misfit<'a> {
    pub span: Span,
    pub found: &'static str,
    known: StaticType,
    wanted: &'a Type,
}

fn takes(ty: &Type, known: StaticType) -> bool {
    match ty.kind {
        TypeKind::State => true,
        TypeKind::Integer | TypeKind::Number => {
            matches!(known, StaticType::Number | StaticType::Numeric)
        }
        TypeKind::Set(_) => known.is_object() && known != StaticType::Function,
        TypeKind::Function => {
            matches!(known, StaticType::Function | StaticType::Mapping | StaticType::Null)
        }
        TypeKind::Object | TypeKind::Class(_) => known.is_object() || known == StaticType::Null,
        _ => StaticType::of_type(ty) == Some(known),
    }
}

fn misfit_of(wanted: &Type, known: Option<StaticType>, span: Span) -> Option<Misfit<'_>> {
    let known = known.filter(|&known| !takes(wanted, known))?;
    Some(Misfit { span, found: known.describe(), known, wanted })
}

/// The members that a list or set literal spells out.
fn listed(expr: &Expr) -> Vec<&Expr> {
    let elements: Vec<&Element> = match &expr.kind {
        ExprKind::Array(elements) => elements.iter().flatten().collect(),
        ExprKind::Set(elements) => elements.iter().collect(),
        _ => Vec::new(),
    };
    elements.into_iter().filter(|it| !it.spread).map(|it| &it.value).collect()
}

impl<'a> Linter<'a> {
    pub(super) fn check_return(&mut self, ty: &'a Type, value: Option<&'a Expr>, span: Span) {
        let misfit = match value {
            Some(value) => self.misfit(ty, value),
            None => misfit_of(ty, Some(StaticType::Undefined), span),
        };
        self.report_misfit("the result", ty, misfit);
    }

    fn misfit(&self, ty: &'a Type, value: &Expr) -> Option<Misfit<'a>> {
        misfit_of(ty, self.names.static_type(value), value.span).or_else(|| match &ty.kind {
            TypeKind::List(Some(member)) | TypeKind::Set(Some(member)) => {
                listed(value).into_iter().find_map(|it| self.member_misfit(member, it))
            }
            _ => None,
        })
    }

    /// Unlike a variable, a collection does not cut a number to an integer.
    pub(super) fn member_misfit(&self, wanted: &'a Type, value: &Expr) -> Option<Misfit<'a>> {
        if let (TypeKind::Integer, ExprKind::Number(number)) = (&wanted.kind, &value.kind)
            && number.fract() != 0.0
        {
            let found = "a number with a fraction";
            return Some(Misfit { span: value.span, found, known: StaticType::Number, wanted });
        }
        self.misfit(wanted, value)
    }

    pub(super) fn check_write(&mut self, target: &'a Pattern, value: &'a Expr) {
        match (target, &value.kind) {
            (Pattern::Ident(ident), _) => self.check_name(ident, |this, ty| this.misfit(ty, value)),
            (Pattern::Array { elements, .. }, ExprKind::Array(values)) => {
                let values = values.iter().map_while(|it| it.as_ref().filter(|it| !it.spread));
                for (element, Element { value, .. }) in elements.iter().zip(values) {
                    if let Some(element) = element.as_ref().filter(|it| it.default.is_none()) {
                        self.check_write(&element.target, value);
                    }
                }
            }
            _ => {}
        }
    }

    fn check_name(&mut self, ident: &Ident, find: impl Fn(&Self, &'a Type) -> Option<Misfit<'a>>) {
        if let Some(ty) = self.names.declared_type(ident) {
            self.report_misfit(&format!("`{}`", ident.name), ty, find(self, ty));
        }
    }

    pub(super) fn check_loop(&mut self, it: &'a ForEach) {
        let target = match &it.target {
            ForTarget::Declare(_, declarator) => &declarator.target,
            ForTarget::Assign(target) => target,
        };
        if it.kind != ForEachKind::Keys {
            listed(&it.source).into_iter().for_each(|value| self.check_write(target, value));
        } else if let (Pattern::Ident(ident), false) =
            (target, it.source.mode == ast::Mode::Overloading)
        {
            self.check_name(ident, |_, ty| misfit_of(ty, Some(StaticType::String), ident.span));
        }
    }

    pub(super) fn check_expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Update { target, .. } | ExprKind::CompoundAssign { target, .. } => {
                let ExprKind::Ident(ident) = &target.kind else { return };
                let stored = match &expr.kind {
                    ExprKind::CompoundAssign { op: AssignOp::Logical(_), value, .. } => value,
                    _ => expr,
                };
                self.check_name(ident, |this, ty| this.misfit(ty, stored));
            }
            ExprKind::Call { callee, args, .. } => {
                let Some(function) = self.names.called_function(callee) else { return };
                let args = args.iter().take_while(|arg| !arg.spread);
                for (param, Element { value, .. }) in function.params.iter().zip(args) {
                    if param.default.is_none()
                        || self.names.static_type(value) != Some(StaticType::Undefined)
                    {
                        self.check_write(&param.target, value);
                    }
                }
            }
            _ => {}
        }
    }

    fn report_misfit(&mut self, subject: &str, ty: &Type, misfit: Option<Misfit<'_>>) {
        let Some(Misfit { span, found, known, wanted }) = misfit else { return };
        let verb = if std::ptr::eq(wanted, ty) { "be" } else { "hold" };
        let title = format!("{subject} has the type `{}`, and cannot {verb} {found}", ty.name());
        let mut diagnostic = certain_fault(self.in_try, span, title)
            .with_label(format!("this is {found}"))
            .with_secondary(ty.span, "the type is declared here");
        let hint = match (&wanted.kind, known) {
            (_, StaticType::Undefined | StaticType::Null) => None,
            (TypeKind::Set(_), _) => Some("a set with one member is written `{x}`"),
            (TypeKind::List(_), StaticType::Set) => {
                Some("`getList()` gives a set's members as a list")
            }
            (TypeKind::List(_), _) => Some("a list with one element is written `[x]`"),
            (TypeKind::String, _) => Some("`String(x)` gives the text of a value"),
            (TypeKind::Boolean, _) => Some("a comparison such as `x != 0` gives a Boolean"),
            (TypeKind::Integer | TypeKind::Number, StaticType::String | StaticType::BigInt) => {
                Some("`Number(x)` converts it to a number")
            }
            (TypeKind::Integer | TypeKind::Number, StaticType::Set) => {
                Some("`card()` gives the number of a set's members")
            }
            _ => None,
        };
        diagnostic.hint = hint.map(String::from);
        self.report(diagnostic);
    }
}
