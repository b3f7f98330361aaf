//! StateMap's static types.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    /// Also spelt `double`.
    Float,
    Boolean,
    Char,
    String,
    Stack(Rc<Type>),
    Map(Rc<Type>, Rc<Type>),
    Void,
    /// The type of the constant `EOS`, which every variable can hold.
    Eos,
    /// The type of what has an error. It fits everywhere, so that it causes no second one.
    Faulty,
}

impl Type {
    /// The types that are one word, which may be written in any letter case.
    pub const NAMES: [(&str, Type); 7] = [
        ("int", Self::Int),
        ("float", Self::Float),
        ("double", Self::Float),
        ("boolean", Self::Boolean),
        ("char", Self::Char),
        ("string", Self::String),
        ("void", Self::Void),
    ];

    pub fn named(word: &str) -> Option<Self> {
        let found = Self::NAMES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        found.map(|(_, ty)| ty)
    }

    /// The type of the map that a concurrency statement fills.
    pub fn node_map() -> Self {
        Self::Map(Self::String.into(), Self::String.into())
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Self::Int | Self::Boolean)
    }

    pub fn is_number(&self) -> bool {
        self.is_whole() || *self == Self::Float
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Char | Self::String)
    }

    pub fn is_collection(&self) -> bool {
        matches!(self, Self::Stack(_) | Self::Map(..))
    }

    /// Whether a variable of this type can be given a value of the other.
    pub fn takes(&self, given: &Self) -> bool {
        match (self, given) {
            (Self::Faulty, _) | (_, Self::Faulty | Self::Eos) => true,
            (Self::Int, _) => given.is_whole(),
            (Self::Float, _) => given.is_number(),
            _ => self == given,
        }
    }

    /// As a message says it: "an `int`".
    pub fn described(&self) -> String {
        match self {
            Self::Int => format!("an `{self}`"),
            Self::Eos | Self::Void => format!("`{self}`"),
            _ => format!("a `{self}`"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stack(item) => write!(f, "stack<{item}>"),
            Self::Map(key, value) => write!(f, "map<{key}, {value}>"),
            Self::Eos => f.write_str("EOS"),
            _ => {
                f.write_str(Self::NAMES.iter().find(|row| row.1 == *self).map_or("?", |row| row.0))
            }
        }
    }
}
