//! One word that stands for a value in a hash table.
//!
//! Equal values have equal packed keys. The usual members and keys (integers, names, short lists and
//! small sets of those) fit in the word whole. Their packed keys are *exact*: a table compares them
//! without touching the values.
//!
//! | top 4 bits | the rest |
//! | --- | --- |
//! | `0`, `F` | the value's own word; for a string, with its id in place of its address |
//! | `1` | an object of up to 6 atoms; with nothing more, the empty list |
//! | `2`–`8` | a list of 1 to 7 atoms, in fields of equal width |
//! | `9`, `A` | a set of integers, or of names, below 60, as bits |
//! | `B` | a string of up to 7 bytes that has no id |
//! | `D` | a list of 8 to 53 small atoms of one kind: its length, their kind, and their fields |
//! | `E` | a hash of the top of the value, and room for a table to add its deep hash |
//!
//! No order of members depends on a packed key, so it may depend on an address.

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};
use ajs_abi::value::STRING_TAG;

use super::hooks::{Hashing, Sets};
use crate::vm::prelude::*;

#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PackedKey(u64);

/// A value with its packed key.
#[derive(Clone, Copy)]
pub struct Member {
    pub packed: PackedKey,
    pub value: Value,
}

const PAYLOAD_BITS: u32 = 60;
const PAYLOAD: u64 = (1 << PAYLOAD_BITS) - 1;
pub const FIRST_LIST: u64 = 1;
pub const RECORD: u64 = 1;
pub const INT_SET: u64 = 9;
pub const NAME_SET: u64 = 0xA;
pub const SHORT_STRING: u64 = 0xB;
const REMOVED: u64 = 0xC;
pub const LONG_LIST: u64 = 0xD;
const HASH: u64 = 0xE;

/// The bits of a hash that are 0 except in a table's entry.
const DEEP_BITS: u64 = (1 << 24) - 1;
/// A removed entry has its stamp below this bit, and its gap from it on.
const GAP_SHIFT: u32 = 32;

#[inline]
pub fn mix(word: u64) -> u64 {
    ajs_automata::folded_product(word ^ 0x243F_6A88_85A3_08D3, 0x9E37_79B9_7F4A_7C15)
}

impl Member {
    #[inline]
    pub fn of(value: Value) -> Self {
        Self::with_key(value, PackedKey::of(value))
    }

    #[inline]
    pub fn with_key(value: Value, packed: PackedKey) -> Self {
        Self { packed, value: if value == Value::NEGATIVE_ZERO { Value::ZERO } else { value } }
    }

    /// Whether many other values may have the same packed key.
    #[inline]
    pub(super) fn may_collide(self) -> bool {
        !self.packed.is_exact() && self.value.is_object()
    }
}

impl PackedKey {
    /// Marks an entry that is waiting for its new packed key.
    pub(super) const PENDING: Self = Self(LONG_LIST << PAYLOAD_BITS);
    /// Sets of up to this many members may have exact packed keys.
    pub(super) const SET_BITS: u32 = PAYLOAD_BITS;

    #[inline]
    pub fn of(value: Value) -> Self {
        Sets::key_of(value)
    }

    /// That of a value which is its own word.
    #[inline]
    pub(in crate::sets) fn of_own_word(value: Value) -> Self {
        Self(value.bits())
    }

    /// The packed key of bit `number` in a set of this kind.
    #[inline]
    pub(in crate::sets) fn of_bit(kind: u8, number: u32) -> Self {
        Self(if kind == NAME_BITS { STRING_TAG } else { 0 } | u64::from(number))
    }

    /// The kind of bits that can hold this member, and its number there.
    #[inline]
    pub fn as_bit(self) -> Option<(u8, u32)> {
        match self.0 >> 31 {
            0 => Some((INT_BITS, self.0 as u32)),
            high => (high == STRING_TAG >> 31).then_some((NAME_BITS, self.0 as u32)),
        }
    }

    /// The exact packed key of the set whose only word of bits this is, if it has one.
    #[inline]
    pub(super) fn of_word(kind: u8, word: u64) -> Option<Self> {
        let tag = if kind == NAME_BITS && word != 0 { NAME_SET } else { INT_SET };
        (word <= PAYLOAD).then(|| Self::tagged(tag, word))
    }

    /// A member's share in the hash of a set, which is the sum of the shares.
    #[inline]
    pub(in crate::sets) fn share(self) -> u64 {
        self.shares(1 << (self.0 % 32))
    }

    /// The summed shares of up to 32 neighbours, given as bits: `self` is one of their block.
    #[inline]
    pub(super) fn shares(self, bits: u32) -> u64 {
        (mix(self.0 / 32) | 1).wrapping_mul(bits.into())
    }

    #[inline]
    pub(in crate::sets) fn hashed(hash: u64) -> Self {
        Self::tagged(HASH, mix(hash) & PAYLOAD & !DEEP_BITS)
    }

    /// With a part of the value's deep hash. It must not be exact.
    pub(super) fn deepened(self, deep_hash: u64) -> Self {
        Self(self.0 | deep_hash & DEEP_BITS)
    }

    /// Undoes [`Self::deepened`].
    #[inline]
    pub(super) fn shallow(self) -> Self {
        Self(self.0 & !if self.is_exact() { 0 } else { DEEP_BITS })
    }

    #[inline]
    pub(in crate::sets) fn tagged(tag: u64, payload: u64) -> Self {
        Self(tag << PAYLOAD_BITS | payload)
    }

    #[inline]
    pub fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    #[inline]
    pub fn is_exact(self) -> bool {
        self.0 >> PAYLOAD_BITS != HASH
    }

    /// Marks a removed entry of a table. For the stamp see [`super::table::Cursor`].
    #[inline]
    pub(super) fn removed(stamp: u32) -> Self {
        Self::tagged(REMOVED, stamp.into())
    }

    /// `None` unless it marks a removed entry.
    #[inline]
    pub(super) fn stamp(self) -> Option<u32> {
        (self.0 >> PAYLOAD_BITS == REMOVED).then_some(self.0 as u32)
    }

    /// Notes in a removed entry that it is the first of at least `count` such.
    pub(super) fn with_gap(self, count: usize) -> Self {
        let further = (count as u64 - 1).min(PAYLOAD >> GAP_SHIFT);
        Self::tagged(REMOVED, further << GAP_SHIFT | u64::from(self.0 as u32))
    }

    /// How many entries are known to be removed, from this removed one on.
    #[inline]
    pub(super) fn gap(self) -> u32 {
        1 + ((self.0 & PAYLOAD) >> GAP_SHIFT) as u32
    }

    /// Where a table looks for it.
    #[inline]
    pub(in crate::sets) fn scattered(self) -> u64 {
        mix(self.0)
    }

    /// Whether it is a list or a set that [`Self::unpack`] can make again.
    #[inline]
    pub fn can_unpack(self) -> bool {
        (RECORD + 1..=NAME_SET).contains(&(self.0 >> PAYLOAD_BITS))
    }

    /// Undoes [`Self::tagged`].
    pub(in crate::sets) fn tag_and_payload(self) -> (u64, u64) {
        (self.0 >> PAYLOAD_BITS, self.0 & PAYLOAD)
    }
}
