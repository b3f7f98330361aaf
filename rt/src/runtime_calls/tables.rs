//! Sets, mappings and `Map`s, for code that has checked which it has.

use super::Word;
use crate::builtins::collections::{JsMap, JsSet};
use crate::sets::{Mapping, Member, PackedKey, Set};
use crate::vm::prelude::*;

#[inline]
fn checked<T: Native>(table: Value) -> Gc<T> {
    table.as_native().expect("compiled code has checked its class")
}

#[inline]
fn checked_set(set: Value) -> Set {
    Set::from_value(set).expect("compiled code has checked its class")
}

#[inline(always)]
fn member(value: Value, packed: Value) -> Member {
    match packed.present() {
        Some(word) => Member::with_key(value, PackedKey::from_bits(word.bits())),
        None => Member::of(value),
    }
}

/// A set with a constraint may hold another value than it is given, and so packs that itself.
#[inline]
pub fn pack_key(table: Value, key: Value) -> Word {
    let is_constrained = Set::from_value(table).is_some_and(Set::is_constrained);
    Word(if is_constrained { Value::HOLE.bits() } else { PackedKey::of(key).bits() })
}

#[inline]
pub fn find_in_set(set: Value, value: Value, packed: Value) -> bool {
    let set = checked_set(set);
    if set.is_constrained() || packed.is_hole() {
        set.contains(value)
    } else {
        set.has(member(value, packed))
    }
}

#[inline]
pub fn put_in_set(set: Value, value: Value, packed: Value, cx: &mut Context) -> Completion<()> {
    let set = checked_set(set);
    if set.is_constrained() {
        return set.insert(value, cx);
    }
    set.insert_admitted(member(value, packed), cx)
}

#[inline]
pub fn put_primitive_in_set(set: Value, value: Value, cx: &mut Context) -> Completion<()> {
    checked_set(set).insert(value, cx)
}

#[inline]
pub fn find_in_mapping(mapping: Value, key: Value, packed: Value) -> Value {
    checked::<Mapping>(mapping).find(member(key, packed)).unwrap_or(Value::HOLE)
}

#[inline]
pub fn put_in_mapping(mapping: Value, key: Value, packed: Value, value: Value) {
    checked::<Mapping>(mapping).put(member(key, packed), value);
}

#[inline]
pub fn put_tuple_in_mapping(mapping: Value, key: Value, packed: Value, value: Value) {
    checked::<Mapping>(mapping).put_tuple(member(key, packed), value);
}

#[inline]
pub fn find_in_map(map: Value, key: Value) -> Value {
    checked::<JsMap>(map).0.get(key).unwrap_or(Value::HOLE)
}

#[inline]
pub fn put_in_map(map: Value, key: Value, value: Value) {
    checked::<JsMap>(map).0.insert(key, value);
}

#[inline]
pub fn find_in_js_set(set: Value, member: Value) -> Value {
    checked::<JsSet>(set).0.get(member).unwrap_or(Value::HOLE)
}

#[inline]
pub fn put_in_js_set(set: Value, member: Value) {
    checked::<JsSet>(set).0.insert(member, member);
}
