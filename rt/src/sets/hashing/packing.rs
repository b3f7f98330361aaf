//! Packs a value into its key, or hashes its top where it does not fit.

use std::cell::Cell;

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};

use super::atoms::{atom_of, known_atom, value_of_atom};
use super::structure::Structure;
use super::{own_keys, record};
use crate::sets::epsilon::is_epsilon;
use crate::sets::repr::key::{FIRST_LIST, INT_SET, LONG_LIST, NAME_SET, RECORD, SHORT_STRING, mix};
use crate::sets::repr::{PackedKey, Set, names};
use crate::vm::object::Record;
use crate::vm::prelude::*;

/// The width of each field of a packed list, by its length.
const FIELD_BITS: [u32; 8] = [0, 60, 30, 20, 15, 12, 10, 8];
/// What the fields of a longer list share.
const LONG_LIST_BITS: usize = 53;
/// About how many lists and objects of one value are hashed. A value shares it out among its
/// parts, so the hash is the same however a cycle is rolled up.
const BUDGET: u32 = 64;

impl PackedKey {
    #[inline]
    pub(super) fn of_value(value: Value) -> Self {
        Self::at_hand(value).unwrap_or_else(|| no_gc(move |cx| Self::of_other(value, cx)))
    }

    #[inline(always)]
    fn at_hand(value: Value) -> Option<Self> {
        if value.as_int().is_some() {
            return Some(Self::of_own_word(value));
        }
        Some(Self::of_bit(NAME_BITS, names::known_id(value.as_string()?)?))
    }

    /// The usual cases call nothing, and so save no registers.
    #[inline(never)]
    fn of_other(value: Value, cx: &Context) -> Self {
        let quick = match value.as_dense_list().map(|list| list.cells(cx)) {
            Some(pair @ [_, _]) => Self::pack(pair, known_atom),
            Some(triple @ [_, _, _]) => Self::pack(triple, known_atom),
            Some(elements) => return Self::of_elements(elements, cx),
            None if let Some(record) = value.as_object().filter(|it| it.kind() == Kind::Object) => {
                let of = if own_keys::are_in_use() { Self::of_object } else { Self::of_record };
                return of(record, cx);
            }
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
            Structure::Record => Self::of_record(object, cx),
            structure => Self::hashed(hash_structure(object, structure, BUDGET, cx)),
        }
    }

    #[inline(never)]
    fn of_record(object: Object, cx: &Context) -> Self {
        match record::pack(object, cx) {
            Some(packed) => Self::tagged(RECORD, packed),
            None => Self::hashed(hash_record(object, BUDGET, cx)),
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

    #[inline(never)]
    fn of_elements(elements: &[Cell<Value>], cx: &Context) -> Self {
        let is_short = elements.len() < FIELD_BITS.len();
        let packed =
            if is_short { Self::pack(elements, atom_of) } else { Self::pack_long(elements) };
        packed.unwrap_or_else(|| Self::hashed(hash_list(elements, BUDGET, cx)))
    }

    /// Words, rows of Booleans and markings: atoms of one kind need not each say which.
    #[inline]
    fn pack_long(elements: &[Cell<Value>]) -> Option<Self> {
        const WIDTHS: [u8; LONG_LIST_BITS + 1] = {
            let (mut widths, mut length) = ([0; _], 1);
            while length <= LONG_LIST_BITS {
                widths[length] = (LONG_LIST_BITS / length) as u8;
                length += 1;
            }
            widths
        };
        let (width, kind) = (*WIDTHS.get(elements.len())?, atom_of(elements[0].get())? % 2);
        let (mut packed, allowed) = (0u64, (2 << width) - 2);
        for element in elements {
            let atom = atom_of(element.get()).filter(|atom| atom & !allowed == kind)?;
            packed = (packed << width) | (atom / 2);
        }
        let head = 2 * elements.len() as u64 + kind;
        Some(Self::tagged(LONG_LIST, head << LONG_LIST_BITS | packed))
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
    match (budget, count) {
        (0 | 1, _) => 0,
        (_, 0 | 1) => budget - 1,
        _ => ((budget - 1) / count.min(1 << 16) as u32).max(1),
    }
}

#[inline]
fn hash_part(value: Value, budget: u32, cx: &Context) -> u64 {
    match value.as_object() {
        Some(object) if object.kind() != Kind::Set => match Structure::of(object) {
            _ if budget == 0 => 0,
            Structure::List(list) => hash_list(list.cells(cx), budget, cx),
            Structure::Record => hash_record(object, budget, cx),
            structure => hash_structure(object, structure, budget, cx),
        },
        _ => PackedKey::of(value).bits(),
    }
}

#[inline(always)]
fn combine(hash: u64, part: u64) -> u64 {
    (hash.rotate_left(23) ^ part).wrapping_mul(0xF135_7AEA_2E62_A9C5)
}

#[inline(never)]
fn hash_list(elements: &[Cell<Value>], budget: u32, cx: &Context) -> u64 {
    let mut hash = elements.len() as u64;
    for (index, element) in elements.iter().enumerate() {
        match PackedKey::at_hand(element.get()) {
            Some(packed) => hash = combine(hash, packed.bits()),
            None => return hash_rest_of_elements(hash, &elements[index..], budget, cx),
        }
    }
    hash
}

/// Apart, so that a list of atoms calls nothing and saves no registers.
#[inline(never)]
fn hash_rest_of_elements(hash: u64, elements: &[Cell<Value>], budget: u32, cx: &Context) -> u64 {
    let elements = elements.iter().map(Cell::get);
    let each = share_out(budget, elements.clone().filter(|&it| is_nested(it)).count());
    elements.fold(hash, |hash, element| combine(hash, hash_part(element, each, cx)))
}

fn hash_structure(object: Object, structure: Structure, budget: u32, cx: &Context) -> u64 {
    match structure {
        Structure::Identity => Value::from(object).bits(),
        Structure::List(list) => hash_list(list.cells(cx), budget, cx),
        Structure::Set(set) => set.packed_key().bits(),
        Structure::Defined(definition) | Structure::Keyed(definition) => {
            mix(hash_part(definition, budget - 1, cx))
        }
        Structure::Record => hash_record(object, budget, cx),
    }
}

#[inline(never)]
fn hash_record(object: Object, budget: u32, cx: &Context) -> u64 {
    match object.as_record(cx) {
        Some(record) => hash_fields(record, budget, cx),
        None => hash_irregular_record(object, budget, cx),
    }
}

#[cold]
fn hash_irregular_record(object: Object, budget: u32, cx: &Context) -> u64 {
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    object.for_each_field(|key, value| {
        keys.push(key);
        values.push(Cell::new(value));
    });
    keys.reverse();
    values.reverse();
    hash_fields(Record { prototype: object.prototype(), keys: &keys, values: &values }, budget, cx)
}

/// A sum, since the order of the fields makes no difference. It starts from the last, and that
/// decides which of two new names gets its id first.
#[inline(always)]
fn hash_fields(Record { prototype, keys, values }: Record<'_>, budget: u32, cx: &Context) -> u64 {
    let share = |slot: usize, part: u64| mix(keys[slot].raw().bits().rotate_left(29) ^ part);
    let (mut hash, mut nested, mut end) = (Value::from(prototype).bits(), 0, 0);
    for (slot, value) in values.iter().map(Cell::get).enumerate().rev() {
        if is_nested(value) {
            (nested, end) = (nested + 1, end.max(slot + 1));
        } else {
            hash = hash.wrapping_add(share(slot, PackedKey::of(value).bits()));
        }
    }
    let each = share_out(budget, nested);
    let parts = values[..end].iter().map(Cell::get).enumerate().rev().filter(|it| is_nested(it.1));
    parts.fold(hash, |hash, (slot, part)| hash.wrapping_add(share(slot, hash_part(part, each, cx))))
}
