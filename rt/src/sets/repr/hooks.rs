//! All that the representations need of the layers above them.
//!
//! The language ties these knots: a member may be a set, and its declared type that of a set. The
//! calls are static, so they cost what direct ones would.

use super::{PackedKey, Set};
use crate::vm::prelude::*;

pub enum Sets {}

pub trait SetClass {
    const CLASS: &Class;
}

/// What makes two members the same.
pub trait Hashing {
    /// Must come before the others for a value from the program.
    fn compute_keys(value: Value, cx: &mut Context) -> Completion<()>;

    fn key_of(value: Value) -> PackedKey;

    /// Compares a table's own key with another value. Fails with the steps that it took.
    fn compare(own: Value, other: Value) -> Result<(), usize>;

    /// A hash of all of it, or `None` if it has more than `most_objects`.
    fn deep_hash(object: Object, most_objects: usize) -> Option<u64>;
}

/// What a constraint does to the members that come.
pub trait Admission: Copy {
    /// What a set stores for `value`.
    fn admit(self, value: Value, cx: &mut Context) -> Completion;

    /// What a set stores for the members of `other`, which is no view: `other` if they all fit.
    fn admit_all(self, other: Set, cx: &mut Context) -> Completion<Set>;

    /// What to look for when the program asks a set for `value`.
    fn as_looked_up(self, value: Value) -> Value;
}
