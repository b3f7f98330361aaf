//! The machine form of a value.

use super::{SpeculatedType, Type};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Rep {
    /// NaN-boxed.
    #[default]
    Tagged,
    /// An integer that is its own tagged value, and so serves as `Tagged` and as `Int`.
    Immediate,
    /// 64 bits. Where it stands for a number, that is an integer up to 2^53.
    Int,
    Float,
    Bool,
    /// Of a heap cell, or of something inside one. It keeps the cell alive.
    Address,
    /// It takes no register: a checkpoint, or the result of a store.
    Nothing,
}

impl Rep {
    /// The best form that holds every value of the type.
    pub fn choose(ty: Type, speculated: SpeculatedType) -> Self {
        match () {
            () if ty.is_never() => Self::Tagged,
            () if ty.is(Type::IMMEDIATE) => Self::Immediate,
            () if ty.is(Type::INTEGER) => Self::Int,
            () if ty.is(Type::BOOLEAN) => Self::Bool,
            () if ty.is(Type::NUMBER) && speculated.is_float() => Self::Float,
            () => Self::Tagged,
        }
    }

    /// Whether a value in this form can be used where `wanted` is, as it is.
    pub fn serves_as(self, wanted: Self) -> bool {
        self == wanted || self == Self::Immediate && matches!(wanted, Self::Tagged | Self::Int)
    }
}
