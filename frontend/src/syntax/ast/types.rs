//! The types of typed declarations, parameters and results.

use super::Ident;
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Integer,
    Number,
    Boolean,
    String,
    /// `List`, or `List of T`.
    List(Option<Box<Type>>),
    /// `Set`, or `Set of T`.
    Set(Option<Box<Type>>),
    Automaton,
    Object,
    Function,
    State,
    MappingFunction,
    /// Any other name: a variable that holds a class.
    Class(Ident),
}

impl Type {
    /// The type as it is written, in its usual spelling.
    pub fn name(&self) -> String {
        match &self.kind {
            TypeKind::List(Some(member)) => format!("List of {}", member.name()),
            TypeKind::Set(Some(member)) => format!("Set of {}", member.name()),
            TypeKind::Class(class) => class.name.to_string(),
            kind => {
                let is_same = |other| std::mem::discriminant(other) == std::mem::discriminant(kind);
                let names = TypeKind::NAMES;
                names
                    .iter()
                    .find(|(_, other)| is_same(other))
                    .map_or("", |(name, _)| name)
                    .to_owned()
            }
        }
    }
}

impl TypeKind {
    /// The built-in type names, which may be written in any letter case.
    pub const NAMES: [(&str, TypeKind); 16] = [
        ("Integer", Self::Integer),
        ("int", Self::Integer),
        ("Number", Self::Number),
        ("float", Self::Number),
        ("Boolean", Self::Boolean),
        ("bool", Self::Boolean),
        ("String", Self::String),
        ("List", Self::List(None)),
        ("Array", Self::List(None)),
        ("Table", Self::List(None)),
        ("Set", Self::Set(None)),
        ("Automaton", Self::Automaton),
        ("Object", Self::Object),
        ("Function", Self::Function),
        ("State", Self::State),
        ("MappingFunction", Self::MappingFunction),
    ];

    pub fn built_in(name: &str) -> Option<TypeKind> {
        let found = Self::NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, kind)| kind)
    }
}
