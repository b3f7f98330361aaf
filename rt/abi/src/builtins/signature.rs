//! The types that built-ins take and give, and their signatures as text.

use super::{Builtin, Class, Kind, Owner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Any,
    Undefined,
    Boolean,
    Integer,
    /// A number that is seldom whole.
    Float,
    Number,
    /// A number that is whole if the arguments are.
    Widest,
    BigInt,
    String,
    Symbol,
    List,
    Set,
    Mapping,
    Automaton,
    Function,
    Iterator,
    Object,
    /// The receiver.
    This,
    /// A new value like the receiver, with its elements unless others are named.
    Like,
    /// What the receiver holds. An argument of this type is stored in it, or in a new collection.
    Element,
    /// What the first argument holds.
    Item,
    /// What the callback gives.
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    Rest,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub presence: Presence,
    pub ty: Type,
}

impl Type {
    /// Its name in declarations, if it has one.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Boolean => "Boolean",
            Self::Integer => "Integer",
            Self::Float | Self::Number | Self::Widest => "Number",
            Self::BigInt => "BigInt",
            Self::String => "String",
            Self::Symbol => "Symbol",
            Self::List => "List",
            Self::Set => "Set",
            Self::Mapping => "MappingFunction",
            Self::Automaton => "Automaton",
            Self::Function => "Function",
            Self::Iterator => "Iterator",
            Self::Object => "Object",
            _ => return None,
        })
    }
}

impl Class {
    pub fn instance_type(self) -> Type {
        match self {
            Self::Boolean => Type::Boolean,
            Self::Number => Type::Number,
            Self::BigInt => Type::BigInt,
            Self::String => Type::String,
            Self::Symbol => Type::Symbol,
            Self::Array => Type::List,
            Self::Set => Type::Set,
            Self::Mapping => Type::Mapping,
            Self::Automaton => Type::Automaton,
            Self::Function
            | Self::GeneratorFunction
            | Self::AsyncFunction
            | Self::AsyncGeneratorFunction => Type::Function,
            _ => Type::Object,
        }
    }
}

impl Builtin {
    /// The result, with the receiver taken for an instance of the owner.
    pub fn plain_result(&self) -> Type {
        match (self.result, self.owner) {
            (Type::This | Type::Like, Owner::Prototype(class) | Owner::Statics(class)) => {
                class.instance_type()
            }
            _ => self.result,
        }
    }

    /// What follows the name in a manual: `(parameters) : Result`.
    pub fn signature(&self) -> String {
        let mut text = String::new();
        if matches!(self.kind, Kind::Function | Kind::New | Kind::Next) {
            let parameters = self.parameters.iter().map(|it| match it.presence {
                Presence::Required => it.name.to_owned(),
                Presence::Optional => format!("{}?", it.name),
                Presence::Rest => format!("...{}", it.name),
            });
            text = format!("({})", parameters.collect::<Vec<_>>().join(", "));
        }
        if let Some(result) = self.plain_result().name() {
            text += &format!(" : {result}{}", if self.may_give_null { " | null" } else { "" });
        }
        text
    }
}
