//! Equality by value, and the keys and hashes that agree with it.

mod atoms;
mod deep_hash;
pub mod equal;
pub mod own_keys;
mod packing;
mod record;
pub mod structure;

use super::repr::PackedKey;
use super::repr::hooks::{Hashing, Sets};
use crate::vm::prelude::*;

impl Hashing for Sets {
    #[inline]
    fn compute_keys(value: Value, cx: &mut Context) -> Completion<()> {
        own_keys::compute_keys(&[value], cx)
    }

    #[inline]
    fn key_of(value: Value) -> PackedKey {
        PackedKey::of_value(value)
    }

    #[inline]
    fn compare(own: Value, other: Value) -> Result<(), usize> {
        equal::fetch_early(own);
        equal::compare(own, other)
    }

    fn deep_hash(object: Object, most_objects: usize) -> Option<u64> {
        deep_hash::deep_hash(object, most_objects)
    }
}
