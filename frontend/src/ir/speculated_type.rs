//! What a value probably is. A speculated type only chooses what a fast version guards for, so a
//! wrong one costs time and never changes a result.

use ajs_abi::layout::Kind;
use bitflags::bitflags;

use super::Type;

bitflags! {
    /// Empty when nothing is known.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct SpeculatedType: u32 {
        const INT = 1;
        const FLOAT = 1 << 1;
        const BOOLEAN = 1 << 2;
        const STRING = 1 << 3;
        const BIGINT = 1 << 4;
        const NULLISH = 1 << 5;
        const LIST = 1 << 6;
        const SET = 1 << 7;
        const FUNCTION = 1 << 8;
        const OBJECT = 1 << 9;
        const SYMBOL = 1 << 10;
        /// One bit for each of [`Kind::NUMBER_ARRAYS`].
        const TYPED_ARRAY = 0x1FF << FIRST_TYPED_ARRAY;
        const NUMBER = Self::INT.bits() | Self::FLOAT.bits();
    }
}

const FIRST_TYPED_ARRAY: usize = 11;

impl SpeculatedType {
    /// Empty for an array of BigInts.
    pub fn typed_array(kind: Kind) -> Self {
        let index = Kind::NUMBER_ARRAYS.iter().position(|&other| other == kind);
        index
            .map_or(Self::empty(), |index| Self::from_bits_retain(1 << (FIRST_TYPED_ARRAY + index)))
    }

    pub fn typed_arrays(self) -> impl Iterator<Item = Kind> {
        let present = move |index: &usize| self.bits() >> (FIRST_TYPED_ARRAY + index) & 1 != 0;
        (0..Kind::NUMBER_ARRAYS.len()).filter(present).map(|index| Kind::NUMBER_ARRAYS[index])
    }

    /// Everything that a value of the type can be.
    pub fn allowed_by(ty: Type) -> Self {
        [
            (Type::INTEGER, Self::INT),
            (Type::REAL, Self::FLOAT),
            (Type::BOOLEAN, Self::BOOLEAN),
            (Type::STRING, Self::STRING),
            (Type::BIGINT, Self::BIGINT),
            (Type::SYMBOL, Self::SYMBOL),
            (Type::NULLISH, Self::NULLISH),
            (Type::LIST, Self::LIST),
            (Type::SET, Self::SET),
            (Type::FUNCTION, Self::FUNCTION),
            (Type::OTHER_OBJECT, Self::OBJECT.union(Self::TYPED_ARRAY)),
        ]
        .into_iter()
        .filter(|row| ty.may_be(row.0))
        .fold(Self::empty(), |all, row| all | row.1)
    }

    /// Without `null` and `undefined`, which mostly stand for "not yet".
    pub fn present(self) -> Self {
        self - Self::NULLISH
    }

    /// Whether there is some evidence, and all of it is for `other`.
    pub fn is(self, other: Self) -> bool {
        !self.present().is_empty() && other.contains(self.present())
    }

    /// Whether arithmetic should run on doubles. A type that also allows objects has come through
    /// a container that holds anything, and says little.
    pub fn is_float(self) -> bool {
        self.contains(Self::FLOAT) && !(self.contains(Self::INT) && self.contains(Self::OBJECT))
    }
}

bitflags! {
    /// What else is speculated of a value.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Hints: u8 {
        /// It may well be below zero.
        const SIGNED = 1;
        /// It is a container that is known to come from somewhere, so the lack of the next two counts.
        const TRACED = 1 << 1;
        /// It starts short, so a store may well be just past its end.
        const GROWING = 1 << 2;
        /// A read may well find no element.
        const SPARSE = 1 << 3;
        const MAPPING = 1 << 4;
        const MAP = 1 << 5;
        const JS_SET = 1 << 6;
        const CLASSES = Self::MAPPING.bits() | Self::MAP.bits() | Self::JS_SET.bits();
    }
}

impl Hints {
    /// Whether this is known to be unlikely of a list.
    pub fn rule_out(self, hint: Self) -> bool {
        self.contains(Self::TRACED) && !self.contains(hint)
    }
}
