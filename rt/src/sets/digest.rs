//! One word that stands for a value in a hash table.
//!
//! Equal values have equal digests. The usual members and keys (integers, names, short lists and
//! small sets of those) fit in the word whole. Their digests are *exact*: a table compares them
//! without touching the values.
//!
//! | top 4 bits | the rest |
//! | --- | --- |
//! | `0`, `F` | the value's own word; for a string, with its id in place of its address |
//! | `1` | an object of up to 6 atoms (see [`super::record`]); with nothing more, the empty list |
//! | `2`–`8` | a list of 1 to 7 atoms, in fields of equal width |
//! | `9`, `A` | a set of integers, or of names, below 60, as bits |
//! | `B` | a string of up to 7 bytes that has no id |
//! | `E` | a hash of the top of the value, and room for a table to add its deep hash |
//!
//! No order of members depends on a digest, so it may depend on an address.

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};
use ajs_abi::value::{SPECIAL_TAG, STRING_TAG};

use super::structure::Structure;
use super::{Set, is_epsilon, names, record};
use crate::vm::prelude::*;

#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Digest(u64);

/// A value with its digest.
#[derive(Clone, Copy)]
pub struct Member {
    pub digest: Digest,
    pub value: Value,
}

const PAYLOAD_BITS: u32 = 60;
const PAYLOAD: u64 = (1 << PAYLOAD_BITS) - 1;
const FIRST_LIST: u64 = 1;
const RECORD: u64 = 1;
const INT_SET: u64 = 9;
const NAME_SET: u64 = 0xA;
const SHORT_STRING: u64 = 0xB;
const REMOVED: u64 = 0xC;
const HASH: u64 = 0xE;

/// The width of each field of a packed list, by its length.
const FIELD_BITS: [u32; 8] = [0, 60, 30, 20, 15, 12, 10, 8];
/// `undefined`, `null` and the Booleans come before the names among a list's atoms.
const SPECIALS: u64 = 4;
/// About how many lists and objects of one value are hashed. A value shares it out among its
/// parts, so the hash is the same however a cycle is rolled up.
const BUDGET: u32 = 64;
/// The bits of a hash that are 0 except in a table's entry.
const DEEP_BITS: u64 = (1 << 24) - 1;
/// A removed entry has its stamp below this bit, and its gap from it on.
const GAP_SHIFT: u32 = 32;

#[inline]
pub fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

impl Member {
    #[inline]
    pub fn of(value: Value) -> Self {
        let value = if value == Value::NEGATIVE_ZERO { Value::ZERO } else { value };
        Self { digest: Digest::of(value), value }
    }

    /// Whether many other values may have the same digest.
    #[inline]
    pub(super) fn may_collide(self) -> bool {
        !self.digest.is_exact() && self.value.is_object()
    }
}

impl Digest {
    /// Marks an entry that is waiting for its new digest.
    pub(super) const PENDING: Self = Self(0xD << PAYLOAD_BITS);
    /// Sets of up to this many members may have exact digests.
    pub(super) const SET_BITS: u32 = PAYLOAD_BITS;

    #[inline]
    pub fn of(value: Value) -> Self {
        if value.as_int().is_some() {
            Self(value.bits())
        } else if let Some(id) = value.as_string().and_then(names::known_id) {
            Self::of_bit(NAME_BITS, id)
        } else {
            Self::of_other(value)
        }
    }

    /// The usual cases call nothing, and so save no registers.
    #[inline(never)]
    fn of_other(value: Value) -> Self {
        let quick = match value.as_dense_list().map(List::as_slice) {
            Some(&[first, second]) => Self::pack(&[first, second], known_atom),
            Some(&[first, second, third]) => Self::pack(&[first, second, third], known_atom),
            Some(_) => None,
            None => Set::from_value(value).and_then(Set::digest_of_one_word),
        };
        quick.unwrap_or_else(|| Self::of_any(value))
    }

    fn of_nameless(string: JsString) -> Self {
        match string.units().packed() {
            Some(text) => Self::tagged(SHORT_STRING, text),
            None => Self::hashed(string.hash().into()),
        }
    }

    #[inline(never)]
    fn of_any(value: Value) -> Self {
        if let Some(string) = value.as_string() {
            names::id(string)
                .map_or_else(|| Self::of_nameless(string), |id| Self::of_bit(NAME_BITS, id))
        } else if let Some(list) = value.as_dense_list() {
            Self::of_list(list.as_slice())
        } else if let Some(set) = Set::from_value(value) {
            set.digest()
        } else if is_epsilon(value) {
            Self(value.bits())
        } else {
            value.as_object().map_or_else(|| Self::of_rare_primitive(value), Self::of_object)
        }
    }

    #[inline(never)]
    fn of_object(object: Object) -> Self {
        match Structure::of(object) {
            Structure::Identity => Self(Value::from(object).bits()),
            Structure::List(list) => Self::of_list(list.as_slice()),
            Structure::Record if let Some(packed) = record::pack(object) => {
                Self::tagged(RECORD, packed)
            }
            structure => Self::hashed(hash_structure(object, structure, BUDGET)),
        }
    }

    #[inline(never)]
    fn of_rare_primitive(value: Value) -> Self {
        match value {
            Value::NEGATIVE_ZERO => Self(0),
            Value::HOLE => Self(Value::UNDEFINED.bits()),
            _ if value.is_number() => Self::hashed(value.bits()),
            _ => value.as_bigint().map_or(Self(value.bits()), |bigint| {
                Self::hashed(
                    bigint
                        .digits()
                        .iter()
                        .fold(bigint.is_negative().into(), |hash, digit| mix(hash ^ digit)),
                )
            }),
        }
    }

    fn of_list(elements: &[Value]) -> Self {
        Self::pack(elements, atom_of).unwrap_or_else(|| Self::hashed(hash_list(elements, BUDGET)))
    }

    #[inline(always)]
    fn pack(elements: &[Value], atom_of: impl Fn(Value) -> Option<u64>) -> Option<Self> {
        let width = *FIELD_BITS.get(elements.len())?;
        let (mut packed, mut all) = (0u64, 0);
        for &element in elements {
            let atom = atom_of(element)?;
            (packed, all) = (packed << width | atom, all | atom);
        }
        (all >> width == 0).then(|| Self::tagged(FIRST_LIST + elements.len() as u64, packed))
    }

    /// The digest of bit `number` in a set of this kind.
    #[inline]
    pub(super) fn of_bit(kind: u8, number: u32) -> Self {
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

    /// The exact digest of the set whose only word of bits this is, if it has one.
    #[inline]
    pub(super) fn of_word(kind: u8, word: u64) -> Option<Self> {
        let tag = if kind == NAME_BITS && word != 0 { NAME_SET } else { INT_SET };
        (word <= PAYLOAD).then(|| Self::tagged(tag, word))
    }

    /// A member's share in the hash of a set, which is the sum of the shares.
    #[inline]
    pub(super) fn share(self) -> u64 {
        self.shares(1 << (self.0 % 32))
    }

    /// The summed shares of up to 32 neighbours, given as bits: `self` is one of their block.
    #[inline]
    pub(super) fn shares(self, bits: u32) -> u64 {
        (mix(self.0 / 32) | 1).wrapping_mul(bits.into())
    }

    #[inline]
    pub(super) fn hashed(hash: u64) -> Self {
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
    fn tagged(tag: u64, payload: u64) -> Self {
        Self(tag << PAYLOAD_BITS | payload)
    }

    #[inline]
    pub(super) fn bits(self) -> u64 {
        self.0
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
    pub(super) fn scattered(self) -> u64 {
        mix(self.0)
    }

    /// Whether it is a list or a set that [`Self::unpack`] can make again.
    #[inline]
    pub fn is_packed(self) -> bool {
        (RECORD + 1..=NAME_SET).contains(&(self.0 >> PAYLOAD_BITS))
    }

    /// A new list or set with this packed digest.
    pub fn unpack(self) -> Value {
        let payload = self.0 & PAYLOAD;
        match self.0 >> PAYLOAD_BITS {
            INT_SET => Set::from_word(INT_BITS, payload).into(),
            NAME_SET => Set::from_word(NAME_BITS, payload).into(),
            tag => {
                let length = (tag - FIRST_LIST) as u32;
                let width = FIELD_BITS[length as usize];
                let field = |index| value_of_atom(payload >> (index * width) & ((1 << width) - 1));
                List::from_iter((0..length).rev().map(field)).into()
            }
        }
    }
}

/// The same as [`atom_of`], for an integer or a string that knows its id.
#[inline(always)]
fn known_atom(value: Value) -> Option<u64> {
    if value.bits() < u32::MAX.into() {
        return Some(2 * value.bits());
    }
    Some(2 * (SPECIALS + u64::from(names::known_id(value.as_string()?)?)) + 1)
}

/// Even for an integer, odd for a name or a special value.
#[inline]
pub(super) fn atom_of(value: Value) -> Option<u64> {
    if value.bits() < u32::MAX.into() {
        return Some(2 * value.bits());
    }
    let other = match (value.as_string(), value) {
        (Some(string), _) => SPECIALS + u64::from(names::id(string)?),
        (_, Value::NEGATIVE_ZERO) => return Some(0),
        (_, Value::HOLE) => 0,
        _ => Some(value.bits() ^ SPECIAL_TAG).filter(|&special| special < SPECIALS)?,
    };
    Some(2 * other + 1)
}

fn value_of_atom(atom: u64) -> Value {
    match atom / 2 {
        int if atom.is_multiple_of(2) => int.into(),
        special @ ..SPECIALS => {
            [Value::UNDEFINED, Value::NULL, Value::FALSE, Value::TRUE][special as usize]
        }
        name => names::string((name - SPECIALS) as u32).into(),
    }
}

/// Whether hashing it takes a part of the budget.
#[inline]
fn is_nested(value: Value) -> bool {
    value.kind().is_some_and(|kind| kind != Kind::Set)
}

/// The budget of each of `count` nested parts.
#[inline]
fn share_out(budget: u32, count: usize) -> u32 {
    if budget <= 1 { 0 } else { ((budget - 1) / count.clamp(1, 1 << 16) as u32).max(1) }
}

#[inline]
fn hash_part(value: Value, budget: u32) -> u64 {
    match value.as_object() {
        Some(object) if object.kind() != Kind::Set => {
            if budget == 0 {
                0
            } else {
                hash_structure(object, Structure::of(object), budget)
            }
        }
        _ => Digest::of(value).0,
    }
}

#[inline(never)]
fn hash_list(elements: &[Value], budget: u32) -> u64 {
    let mut each = None;
    let mut hash = elements.len() as u64;
    for &element in elements {
        let part = if element.is_object() {
            let nested = || elements.iter().filter(|&&other| is_nested(other)).count();
            hash_part(element, *each.get_or_insert_with(|| share_out(budget, nested())))
        } else {
            Digest::of(element).0
        };
        hash = (hash.rotate_left(23) ^ part).wrapping_mul(0xF135_7AEA_2E62_A9C5);
    }
    hash
}

fn hash_structure(object: Object, structure: Structure, budget: u32) -> u64 {
    match structure {
        Structure::Identity => Value::from(object).bits(),
        Structure::List(list) => hash_list(list.as_slice(), budget),
        Structure::Set(set) => set.digest().0,
        Structure::Defined(definition) => mix(hash_part(definition, budget - 1)),
        Structure::Record => {
            let (mut hash, mut nested) = (Value::from(object.prototype()).bits(), 0);
            let mut add = |key: Key, part: u64| {
                hash = hash.wrapping_add(mix(key.raw().bits().rotate_left(29) ^ part));
            };
            object.for_each_field(|key, value| {
                if is_nested(value) { nested += 1 } else { add(key, Digest::of(value).0) }
            });
            if nested > 0 {
                let each = share_out(budget, nested);
                object.for_each_field(|key, value| {
                    if is_nested(value) {
                        add(key, hash_part(value, each));
                    }
                });
            }
            hash
        }
    }
}
