//! What a value is, if the program leaves the built-in methods alone. That is good enough for
//! lints and for editors, and never decides whether a program compiles or what it does.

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

    fn likely_type_within(&self, expr: &'a Expr, depth: u32) -> Option<StaticType> {
        let depth = depth.checked_sub(1)?;
        let of = |expr| self.likely_type_within(expr, depth);
        self.static_type(expr).or_else(|| match &expr.kind {
            ExprKind::Ident(_) => {
                of(Some(self.behind(expr)).filter(|value| !std::ptr::eq(*value, expr))?)
            }
            ExprKind::New { callee, .. } => match self.global_name(callee)? {
                "Set" => Some(StaticType::Set),
                "Automaton" => Some(StaticType::Automaton),
                "MappingFunction" => Some(StaticType::Mapping),
                "Array" => Some(StaticType::List),
                _ => None,
            },
            ExprKind::Call { callee, .. } => match &callee.kind {
                ExprKind::Member { object, key: MemberKey::Name(method), .. } => {
                    match (self.global_name(object), &*method.name) {
                        (Some("Automaton"), "read" | "parse" | "fromRegex") => {
                            Some(StaticType::Automaton)
                        }
                        (_, name) => builtin_properties::find(of(object)?, name)?.result(),
                    }
                }
                _ => match self.global_name(callee)? {
                    "get_automaton" | "read_automaton" => Some(StaticType::Automaton),
                    "to_set" | "new_set" | "powerset" => Some(StaticType::Set),
                    "getMappingFunction" => Some(StaticType::Mapping),
                    "Tuple" => Some(StaticType::List),
                    _ => None,
                },
            },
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

    fn global_name(&self, expr: &'a Expr) -> Option<&'a str> {
        match &expr.kind {
            ExprKind::Ident(ident) if self.binding(ident).is_none() => Some(&ident.name),
            _ => None,
        }
    }
}
