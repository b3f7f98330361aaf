//! What a value is, if the program leaves the built-in methods alone. That is good enough for
//! lints and for editors, and never decides whether a program compiles or what it does.

use ajs_abi::builtins::{Builtin, Kind, Owner};

use super::*;
use crate::syntax::ast::{Expr, ExprKind, Ident, MemberKey};

/// Each step may look at two operands, so this also bounds the work on one expression.
const MAX_DEPTH: u32 = 10;

impl<'a> Resolution<'a> {
    pub fn likely_type(&self, expr: &'a Expr) -> Option<StaticType> {
        self.likely_type_within(expr, MAX_DEPTH)
    }

    pub fn likely_type_in(&self, variable: &Variable<'a>) -> Option<StaticType> {
        match variable.ty {
            Some(ty) => StaticType::of_type(ty),
            None => self.likely_type(variable.initial_value.filter(|_| !variable.is_reassigned)?),
        }
    }

    /// For editors: the object and the name of the `object.name` whose name a cursor touches.
    pub fn member_at(&self, file: FileId, offset: u32) -> Option<(&'a Expr, &'a Ident)> {
        let mut reads = self.member_reads.iter().copied();
        reads.find(|(_, name)| name.span.file == file && name.span.touches(offset))
    }

    /// For editors: the built-in global whose name a cursor touches.
    pub fn built_in_at(&self, file: FileId, offset: u32) -> Option<(&'a Ident, &'static Builtin)> {
        let mut mentions = self.built_in_mentions.iter().copied();
        mentions.find(|(name, _)| name.span.file == file && name.span.touches(offset))
    }

    fn likely_type_within(&self, expr: &'a Expr, depth: u32) -> Option<StaticType> {
        let depth = depth.checked_sub(1)?;
        let of = |expr| self.likely_type_within(expr, depth);
        self.static_type(expr).or_else(|| match &expr.kind {
            ExprKind::Ident(_) => {
                of(Some(self.behind(expr)).filter(|value| !std::ptr::eq(*value, expr))?)
            }
            ExprKind::New { callee, .. } => {
                builtin_properties::result(self.built_in_global(callee)?.callee()?)
                    .filter(|it| it.is_object())
            }
            ExprKind::Call { callee, .. } => {
                let row = match &callee.kind {
                    ExprKind::Member { object, key: MemberKey::Name(method), .. } => {
                        let owner = self
                            .statics_of(object)
                            .or_else(|| builtin_properties::prototype_of(of(object)?))?;
                        owner.find(&method.name)?
                    }
                    _ => self.built_in_global(callee)?,
                };
                builtin_properties::result(row.callee()?)
            }
            ExprKind::SetOperation { left, right, .. } => {
                match (of(left)? == StaticType::Automaton, of(right)? == StaticType::Automaton) {
                    (true, true) => Some(StaticType::Automaton),
                    (false, false) => Some(StaticType::Set),
                    _ => None,
                }
            }
            _ => None,
        })
    }

    /// The class or namespace that `expr` names.
    pub fn statics_of(&self, expr: &Expr) -> Option<Owner> {
        match self.built_in_global(expr)?.kind {
            Kind::Class(class) => Some(Owner::Statics(class)),
            _ => None,
        }
    }

    fn built_in_global(&self, expr: &Expr) -> Option<&'static Builtin> {
        match &expr.kind {
            ExprKind::Ident(ident) if self.binding(ident).is_none() => Owner::Global
                .find(builtin_properties::global_name(&ident.name, ast::Dialect::AutomatonJs)),
            _ => None,
        }
    }
}
