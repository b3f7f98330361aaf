//! Packs a value into its key, or hashes its top where it does not fit.

use std::cell::Cell;

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};

use super::atoms::{atom_of, known_atom, value_of_atom};
use super::record;
use super::structure::Structure;
use crate::sets::epsilon::is_epsilon;
use crate::sets::repr::key::{FIRST_LIST, INT_SET, NAME_SET, RECORD, SHORT_STRING, mix};
use crate::sets::repr::{PackedKey, Set, names};
use crate::vm::prelude::*;

/// The width of each field of a packed list, by its length.
const FIELD_BITS: [u32; 8] = [0, 60, 30, 20, 15, 12, 10, 8];
/// About how many lists and objects of one value are hashed. A value shares it out among its
/// parts, so the hash is the same however a cycle is rolled up.
const BUDGET: u32 = 64;

impl PackedKey {
    #[inline]
    pub(super) fn of_value(value: Value) -> Self {
        if value.as_int().is_some() {
            Self::of_own_word(value)
        } else if let Some(id) = value.as_string().and_then(names::known_id) {
            Self::of_bit(NAME_BITS, id)
        } else {
            no_gc(move |cx| Self::of_other(value, cx))
        }
    }

    /// The usual cases call nothing, and so save no registers.
    #[inline(never)]
    fn of_other(value: Value, cx: &Context) -> Self {
        let quick = match value.as_dense_list().map(|list| list.cells(cx)) {
            Some(pair @ [_, _]) => Self::pack(pair, known_atom),
            Some(triple @ [_, _, _]) => Self::pack(triple, known_atom),
            Some(_) => None,
            None => Set::from_value(value).and_then(Set::key_of_one_word),
        };
        quick.unwrap_or_else(|| Self::of_any(value, cx))
    }

    fn of_nameless(string: JsString, cx: &Context) -> Self {
        match string.units(cx).packed() {
            Some(text) => Self::tagged(SHORT_STRING, text),
            None => Self::hashed(string.hash().into()),
        }
    }

    #[inline(never)]
    fn of_any(value: Value, cx: &Context) -> Self {
        if let Some(string) = value.as_string() {
            names::id(string)
                .map_or_else(|| Self::of_nameless(string, cx), |id| Self::of_bit(NAME_BITS, id))
        } else if let Some(list) = value.as_dense_list() {
            Self::of_elements(list.cells(cx), cx)
        } else if let Some(set) = Set::from_value(value) {
            set.packed_key()
        } else if is_epsilon(value) {
            Self::of_own_word(value)
        } else {
            value
                .as_object()
                .map_or_else(|| Self::of_rare_primitive(value), |it| Self::of_object(it, cx))
        }
    }

    #[inline(never)]
    fn of_object(object: Object, cx: &Context) -> Self {
        match Structure::of(object) {
            Structure::Identity => Self::of_own_word(Value::from(object)),
            Structure::List(list) => Self::of_elements(list.cells(cx), cx),
            Structure::Record if let Some(packed) = record::pack(object, cx) => {
                Self::tagged(RECORD, packed)
            }
            structure => Self::hashed(hash_structure(object, structure, BUDGET, cx)),
        }
    }

    #[inline(never)]
    fn of_rare_primitive(value: Value) -> Self {
        match value {
            Value::NEGATIVE_ZERO => Self::of_own_word(Value::ZERO),
            Value::HOLE => Self::of_own_word(Value::UNDEFINED),
            _ if value.is_number() => Self::hashed(value.bits()),
            _ => value.as_bigint().map_or(Self::of_own_word(value), |bigint| {
                Self::hashed(
                    bigint
                        .digits()
                        .iter()
                        .fold(bigint.is_negative().into(), |hash, digit| mix(hash ^ digit)),
                )
            }),
        }
    }

    fn of_elements(elements: &[Cell<Value>], cx: &Context) -> Self {
        Self::pack(elements, atom_of)
            .unwrap_or_else(|| Self::hashed(hash_list(elements, BUDGET, cx)))
    }

    #[inline(always)]
    fn pack(elements: &[Cell<Value>], atom_of: impl Fn(Value) -> Option<u64>) -> Option<Self> {
        let width = *FIELD_BITS.get(elements.len())?;
        let (mut packed, mut all) = (0u64, 0);
        for element in elements.iter().map(Cell::get) {
            let atom = atom_of(element)?;
            (packed, all) = (packed << width | atom, all | atom);
        }
        (all >> width == 0).then(|| Self::tagged(FIRST_LIST + elements.len() as u64, packed))
    }

    /// A new list or set with this packed key.
    pub fn unpack(self) -> Value {
        let (tag, payload) = self.tag_and_payload();
        match tag {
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
fn hash_part(value: Value, budget: u32, cx: &Context) -> u64 {
    match value.as_object() {
        Some(object) if object.kind() != Kind::Set => {
            if budget == 0 {
                0
            } else {
                hash_structure(object, Structure::of(object), budget, cx)
            }
        }
        _ => PackedKey::of(value).bits(),
    }
}

#[inline(never)]
fn hash_list(elements: &[Cell<Value>], budget: u32, cx: &Context) -> u64 {
    let mut each = None;
    let mut hash = elements.len() as u64;
    for element in elements.iter().map(Cell::get) {
        let part = if element.is_object() {
            let nested = || elements.iter().filter(|other| is_nested(other.get())).count();
            hash_part(element, *each.get_or_insert_with(|| share_out(budget, nested())), cx)
        } else {
            PackedKey::of(element).bits()
        };
        hash = (hash.rotate_left(23) ^ part).wrapping_mul(0xF135_7AEA_2E62_A9C5);
    }
    hash
}

fn hash_structure(object: Object, structure: Structure, budget: u32, cx: &Context) -> u64 {
    match structure {
        Structure::Identity => Value::from(object).bits(),
        Structure::List(list) => hash_list(list.cells(cx), budget, cx),
        Structure::Set(set) => set.packed_key().bits(),
        Structure::Defined(definition) => mix(hash_part(definition, budget - 1, cx)),
        Structure::Record => {
            let (mut hash, mut nested) = (Value::from(object.prototype()).bits(), 0);
            let mut add = |key: Key, part: u64| {
                hash = hash.wrapping_add(mix(key.raw().bits().rotate_left(29) ^ part));
            };
            object.for_each_field(|key, value| {
                if is_nested(value) { nested += 1 } else { add(key, PackedKey::of(value).bits()) }
            });
            if nested > 0 {
                let each = share_out(budget, nested);
                object.for_each_field(|key, value| {
                    if is_nested(value) {
                        add(key, hash_part(value, each, cx));
                    }
                });
            }
            hash
        }
    }
}
