//! The `T` that a `Set of T` or a `List of T` carries with it.
//!
//! A constraint only ever gets stricter, so compiled code may rely on the declared type of every
//! variable that holds the collection.

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};
use ajs_abi::{BaseType, TypeCode};

use super::Set;
use super::cell::ANY_BITS;
use super::hooks::Admission;
use crate::vm::prelude::*;

/// 0 for none, the bits of a [`TypeCode`], or from [`FIRST_LISTED`] on the number of a type that names
/// a class or nests deeply.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Constraint(pub(in crate::sets) u32);

/// The entries of a table, by their numbers, that are known to fit a constraint. With it,
/// `S = S union {x}` on a typed variable checks only `x`.
#[derive(Clone, Copy)]
pub struct Checked {
    pub constraint: Constraint,
    pub first: u32,
    pub end: u32,
}

pub const FIRST_LISTED: u32 = 1 << 31;

impl Constraint {
    pub const NONE: Self = Self(0);

    /// The kinds of bits whose every member fits.
    #[inline]
    pub fn bit_kinds(self) -> u8 {
        if self.0 >= FIRST_LISTED {
            return 0;
        }
        match TypeCode::from_bits(self.0.into()).map(TypeCode::base) {
            None => ANY_BITS,
            Some(BaseType::Integer | BaseType::Number) => INT_BITS,
            Some(BaseType::String) => NAME_BITS,
            Some(_) => 0,
        }
    }
}

impl Set {
    /// What the program's `add` would store for `value`.
    #[inline]
    pub fn admit(self, value: Value, cx: &mut Context) -> Completion {
        self.constraint.get().admit(value, cx)
    }

    #[inline]
    pub fn is_constrained(self) -> bool {
        self.constraint.get() != Constraint::NONE
    }

    /// A copy that keeps the constraint.
    pub(in crate::sets) fn constrained_copy(self) -> Self {
        let copy = self.copy();
        copy.constraint.set(self.constraint.get());
        if copy.is_empty() {
            copy.kinds().set(copy.kinds().get() & self.constraint.get().bit_kinds());
        }
        copy
    }
}
