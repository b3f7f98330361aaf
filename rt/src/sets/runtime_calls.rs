//! The runtime calls for sets and declared types.

use super::hashing::equal::equal;
use super::ops::mapping::Mapping;
use super::repr::Set;
use super::types::declared::Type;
use crate::alloc::memory;
use crate::vm::gc;
use crate::vm::operators::loose_equal;
use crate::vm::prelude::*;

/// Takes a callee, `this` and two arguments, and may answer with a set that must only be read.
type Lender = fn(Value, Value, Value, Value) -> Option<Value>;

pub static LENDER: Hook<Lender> = Hook::unset();

pub fn value_equal(left: Value, right: Value) -> Completion<bool> {
    if left.is_object() && right.is_object() {
        Ok(equal(left, right))
    } else {
        loose_equal(left, right)
    }
}

pub fn check_type(value: Value, code: Value, class: Value, name: Value) -> Completion {
    Type::new(code, class).assign(value, name)
}

pub fn declare_typed(value: Value, code: Value, class: Value, name: Value) -> Completion {
    Type::new(code, class).declare(value, name)
}

pub fn default_value(code: Value, class: Value) -> Completion {
    Type::new(code, class).default_value()
}

#[inline]
pub fn set_literal(members: &[Value]) -> Set {
    members.iter().copied().map(super::repr::Member::of).collect()
}

#[inline]
pub fn set_add(set: Value, member: Value) -> Completion<()> {
    Set::coerce(set)?.insert(member)
}

/// A range's first number, step and last number.
fn range_of(first: Value, second: Value, last: Value) -> Completion<[f64; 3]> {
    let number = |bound: Value| {
        bound
            .as_number()
            .ok_or_else(|| type_error(format!("A range needs numbers, not {}", describe(bound))))
    };
    let step = second.defined().map_or(Ok(1.0), |second| Ok(number(second)? - number(first)?))?;
    Ok([number(first)?, step, number(last)?])
}

pub fn set_range(first: Value, second: Value, last: Value) -> Completion<Set> {
    let [first, step, last] = range_of(first, second, last)?;
    Set::range(first, step, last)
}

pub fn check_list_range(first: Value, second: Value, last: Value) -> Completion<()> {
    /// A shorter list is not worth finding the memory cap for.
    const SHORT: f64 = 1e6;
    let [first, step, last] = range_of(first, second, last)?;
    let count = (last - first) / step + 1.0;
    if step != 0.0 && count > SHORT {
        let most = List::MAX_LENGTH.min(memory::cap() / size_of::<Value>());
        if count > most as f64 {
            return Err(range_error(format!(
                "This range is too large: the limit is {most} elements, and foreach over {{a, ..., b}} has none"
            )));
        }
        // The list grows by steps, each of which leaves the last as garbage.
        gc::make_room(3 * size_of::<Value>() * count as usize);
    }
    Ok(())
}

#[inline]
fn is_automaton(value: Value) -> bool {
    value.as_object().is_some_and(|object| object.is_native(NativeId::Automaton))
}

/// The method may be the program's own, which must not get hold of a set that is only lent.
#[inline(never)]
fn invoke(automaton: Value, method: &str, operand: Value) -> Completion {
    let lent = Set::from_value(operand).filter(|set| set.is_pattern());
    automaton.invoke(method.into(), &[lent.map_or(operand, |set| set.copy().into())])
}

/// Applies an operator to sets, or to an automaton by way of its method.
#[inline]
fn operate<T: Into<Value>>(
    left: Value,
    right: Value,
    method: &str,
    on_sets: impl Fn(Set, Set) -> T,
) -> Completion {
    if is_automaton(left) {
        return invoke(left, method, right);
    }
    Ok(on_sets(Set::coerce(left)?, Set::coerce(right)?).into())
}

pub fn union(left: Value, right: Value) -> Completion {
    operate(left, right, "union", Set::union)
}

pub fn inter(left: Value, right: Value) -> Completion {
    operate(left, right, "inter", Set::inter)
}

#[inline(never)]
pub fn minus(left: Value, right: Value) -> Completion {
    operate(left, right, "minus", Set::minus)
}

#[inline]
pub fn minus_for_reading(left: Value, right: Value) -> Completion {
    let sets = Set::from_value(left).zip(Set::from_value(right));
    let lent = sets.and_then(|(left, right)| left.lent_difference(right));
    lent.map_or_else(|| minus(left, right), |set| Ok(set.into()))
}

pub fn sym_diff(left: Value, right: Value) -> Completion {
    operate(left, right, "symDiff", Set::sym_diff)
}

pub fn subset_of(left: Value, right: Value) -> Completion {
    operate(left, right, "subsetOf", Set::is_subset_of)
}

pub fn cross(left: Value, right: Value) -> Completion<Set> {
    Set::product(&[Set::coerce(left)?, Set::coerce(right)?])
}

#[inline]
fn operate_in_place(
    left: Value,
    right: Value,
    method: &str,
    on_sets: impl Fn(Set, Set) -> Completion<()>,
) -> Completion {
    match Set::from_value(left) {
        Some(set) => on_sets(set, Set::coerce(right)?).map(|()| left),
        None => change_no_set(left, right, method),
    }
}

#[cold]
fn change_no_set(left: Value, right: Value, method: &str) -> Completion {
    if is_automaton(left) {
        return invoke(left, method, right).map(|_| left);
    }
    Err(type_error(format!(
        "Only a set can be changed in place, not {}; the empty set is written emptySet",
        describe(left)
    )))
}

#[inline]
pub fn union_in_place(left: Value, right: Value) -> Completion {
    operate_in_place(left, right, "unionInPlace", Set::add_set)
}

pub fn inter_in_place(left: Value, right: Value) -> Completion {
    operate_in_place(left, right, "interInPlace", Set::restrict)
}

pub fn minus_in_place(left: Value, right: Value) -> Completion {
    operate_in_place(left, right, "minusInPlace", Set::subtract)
}

#[inline]
pub fn contains(collection: Value, member: Value) -> Completion<bool> {
    match Set::from_value(collection) {
        Some(set) => Ok(set.contains(member)),
        None => other_contains(collection, member),
    }
}

#[inline(never)]
fn other_contains(collection: Value, member: Value) -> Completion<bool> {
    if let Some(list) = collection.as_dense_list() {
        Ok(list.as_slice().iter().any(|&element| equal(element, member)))
    } else if is_automaton(collection) {
        Ok(collection.invoke(key!("accepts"), &[member])?.to_boolean())
    } else {
        Ok(Set::gather(collection)?.contains(member))
    }
}

#[inline]
pub fn has_key(mapping: Value, key: Value) -> Completion<bool> {
    match mapping.as_native::<Mapping>() {
        Some(mapping) => Ok(mapping.get(key).is_some()),
        None => other_has_key(mapping, key),
    }
}

/// A `Map` has the keys that its `has` says, and another object its own properties.
#[inline(never)]
fn other_has_key(table: Value, key: Value) -> Completion<bool> {
    let Some(object) = table.as_object().filter(|object| object.kind() != Kind::Set) else {
        return Err(type_error(format!(
            "hasKey needs a mapping on its left, not {}",
            describe(table)
        )));
    };
    if object.is_native(NativeId::JsMap) || object.is_native(NativeId::WeakMap) {
        return Ok(table.invoke(key!("has"), &[key])?.to_boolean());
    }
    Ok(object.has_own(key.to_key()?))
}
