//! What a declaration, parameter or assignment writes to.

use super::{Expr, Ident, PropertyKey};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub enum Pattern {
    Ident(Ident),
    /// A `Member` or `SuperMember` expression. Only in assignments.
    Member(Box<Expr>),
    /// `None` is a hole.
    Array {
        elements: Vec<Option<PatternElement>>,
        rest: Option<Box<Pattern>>,
        span: Span,
    },
    Object {
        properties: Vec<PatternProperty>,
        rest: Option<Box<Pattern>>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct PatternElement {
    pub target: Pattern,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct PatternProperty {
    pub key: PropertyKey,
    pub value: PatternElement,
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Self::Ident(ident) => ident.span,
            Self::Member(expr) => expr.span,
            Self::Array { span, .. } | Self::Object { span, .. } => *span,
        }
    }

    /// Visits the variables that the pattern writes, in source order.
    pub fn for_each_name<'a>(&'a self, visit: &mut impl FnMut(&'a Ident)) {
        let rest = match self {
            Self::Ident(ident) => return visit(ident),
            Self::Member(_) => return,
            Self::Array { elements, rest, .. } => {
                elements.iter().flatten().for_each(|element| element.target.for_each_name(visit));
                rest
            }
            Self::Object { properties, rest, .. } => {
                properties.iter().for_each(|property| property.value.target.for_each_name(visit));
                rest
            }
        };
        if let Some(rest) = rest {
            rest.for_each_name(visit);
        }
    }
}
