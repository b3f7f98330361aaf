//! What a value is, if the program leaves the built-in methods alone. That is good enough for
//! warnings and for editors, and never decides whether a program compiles or what it does.

use super::*;
use crate::syntax::ast::{Expr, ExprKind, Ident, MemberKey};

/// Each step may look at two operands, so this also bounds the work on one expression.
const MAX_DEPTH: u32 = 10;

impl<'a> Resolution<'a> {
    pub fn likely(&self, expr: &'a Expr) -> Option<Known> {
        self.likely_within(expr, MAX_DEPTH)
    }

    pub fn likely_in(&self, variable: &Variable<'a>) -> Option<Known> {
        match variable.ty {
            Some(ty) => Known::of_type(ty),
            None => self.likely(variable.initial_value.filter(|_| !variable.is_reassigned)?),
        }
    }

    /// For editors: the object and the name of the `object.name` whose name a cursor touches.
    pub fn member_at(&self, file: FileId, offset: u32) -> Option<(&'a Expr, &'a Ident)> {
        let mut reads = self.member_reads.iter().copied();
        reads.find(|(_, name)| name.span.file == file && name.span.touches(offset))
    }

    fn likely_within(&self, expr: &'a Expr, depth: u32) -> Option<Known> {
        let depth = depth.checked_sub(1)?;
        let of = |expr| self.likely_within(expr, depth);
        self.known(expr).or_else(|| match &expr.kind {
            ExprKind::Ident(_) => {
                of(Some(self.behind(expr)).filter(|value| !std::ptr::eq(*value, expr))?)
            }
            ExprKind::New { callee, .. } => match self.global_name(callee)? {
                "Set" => Some(Known::Set),
                "Automaton" => Some(Known::Automaton),
                "MappingFunction" => Some(Known::Mapping),
                "Array" => Some(Known::List),
                _ => None,
            },
            ExprKind::Call { callee, .. } => match &callee.kind {
                ExprKind::Member { object, key: MemberKey::Name(method), .. } => {
                    match (self.global_name(object), &*method.name) {
                        (Some("Automaton"), "read" | "parse" | "fromRegex") => {
                            Some(Known::Automaton)
                        }
                        (_, name) => builtin_properties::find(of(object)?, name)?.result(),
                    }
                }
                _ => match self.global_name(callee)? {
                    "get_automaton" | "read_automaton" => Some(Known::Automaton),
                    "to_set" | "new_set" | "powerset" => Some(Known::Set),
                    "getMappingFunction" => Some(Known::Mapping),
                    "Tuple" => Some(Known::List),
                    _ => None,
                },
            },
            ExprKind::SetOperation { left, right, .. } => {
                match (of(left)? == Known::Automaton, of(right)? == Known::Automaton) {
                    (true, true) => Some(Known::Automaton),
                    (false, false) => Some(Known::Set),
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
