//! The runtime calls for sets and declared types.

use super::hashing::equal::equal;
use super::hashing::own_keys::compute_keys;
pub use super::hashing::own_keys::enable_own_keys;
use super::ops::mapping::Mapping;
use super::repr::Set;
use super::types::declared::Type;
use crate::alloc::memory;
use crate::vm::gc;
use crate::vm::limits::{self, Demand};
use crate::vm::operators::loose_equal;
use crate::vm::prelude::*;

/// Takes a callee, `this` and two arguments, and may answer with a set that must only be read.
type Lender = fn(Value, Value, Value, Value) -> Option<Value>;

pub static LENDER: Hook<Lender> = Hook::unset();

/// An operator that an automaton has as a method.
#[derive(Clone, Copy)]
pub enum Operator {
    Union,
    Inter,
    Minus,
    SymDiff,
    SubsetOf,
}

/// The operators, for where some operand is a lazy set.
pub struct LazyOperators {
    pub apply: fn(Operator, Value, Value, &mut Context) -> Completion,
    pub contains: fn(Value, Value, &mut Context) -> Completion<bool>,
    pub product: fn(List, &mut Context) -> Completion,
}

/// Set with the first lazy set.
pub static LAZY_OPERATORS: Hook<&LazyOperators> = Hook::unset();

impl Operator {
    fn method(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Inter => "inter",
            Self::Minus => "minus",
            Self::SymDiff => "symDiff",
            Self::SubsetOf => "subsetOf",
        }
    }
}

#[inline]
pub(super) fn is_lazy(value: Value) -> bool {
    value.as_object().is_some_and(|object| object.is_native(NativeId::LazySet))
}

fn lazy_operators(operands: impl IntoIterator<Item = Value>) -> Option<&'static LazyOperators> {
    LAZY_OPERATORS.get().filter(|_| operands.into_iter().any(is_lazy))
}

pub fn value_equal(left: Value, right: Value, cx: &mut Context) -> Completion<bool> {
    if left.is_object() && right.is_object() {
        compute_keys(&[left, right], cx).map(|()| equal(left, right))
    } else {
        loose_equal(left, right, cx)
    }
}

pub fn check_type(
    value: Value,
    code: Value,
    class: Value,
    name: Value,
    cx: &mut Context,
) -> Completion {
    Type::new(code, class).assign(value, name, cx)
}

pub fn declare_typed(
    value: Value,
    code: Value,
    class: Value,
    name: Value,
    cx: &mut Context,
) -> Completion {
    Type::new(code, class).declare(value, name, cx)
}

pub fn default_value(code: Value, class: Value, cx: &mut Context) -> Completion {
    Type::new(code, class).default_value(cx)
}

#[inline]
pub fn set_literal(members: &[Value], cx: &mut Context) -> Completion<Set> {
    compute_keys(members, cx)?;
    Ok(members.iter().copied().map(super::repr::Member::of).collect())
}

#[inline]
pub fn set_add(set: Value, member: Value, cx: &mut Context) -> Completion<()> {
    Set::coerce(set, cx)?.insert(member, cx)
}

/// A range's first number, step and last number.
pub(super) fn range_of(first: Value, second: Value, last: Value) -> Completion<[f64; 3]> {
    let number = |bound: Value| {
        bound
            .as_number()
            .ok_or_else(|| type_error(format!("A range needs numbers, not {}", describe(bound))))
    };
    let step = second.defined().map_or(Ok(1.0), |second| Ok(number(second)? - number(first)?))?;
    Ok([number(first)?, step, number(last)?])
}

pub fn set_range(first: Value, second: Value, last: Value, _: &mut Context) -> Completion<Set> {
    let [first, step, last] = range_of(first, second, last)?;
    Set::range(first, step, last)
}

pub fn check_list_range(
    first: Value,
    second: Value,
    last: Value,
    cx: &mut Context,
) -> Completion<()> {
    /// A shorter list is not worth finding the memory cap for.
    const SHORT: f64 = 1e6;
    let [first, step, last] = range_of(first, second, last)?;
    let count = (last - first) / step + 1.0;
    if step != 0.0 && count > SHORT {
        limits::announce(Demand::More((count as usize).saturating_mul(size_of::<Value>()), cx))?;
        let most = List::MAX_LENGTH.min(memory::cap() / size_of::<Value>());
        if count > most as f64 {
            return Err(range_error(format!(
                "This range is too large: the limit is {most} elements, and foreach over {{a, ..., b}} has none"
            )));
        }
        // The list grows by steps, each of which leaves the last as garbage.
        gc::make_room((3 * size_of::<Value>()).saturating_mul(count as usize), cx);
    }
    Ok(())
}

/// Tells whether an object is one of the other machines of a course.
pub static IS_MACHINE: Hook<fn(Object) -> bool> = Hook::unset();

/// On these, an operator calls a method.
#[inline]
fn is_machine(value: Value) -> bool {
    value.as_object().is_some_and(|object| {
        object.is_native(NativeId::Automaton) || IS_MACHINE.get().is_some_and(|is| is(object))
    })
}

/// The method may be the program's own, which must not get hold of a set that is only lent.
#[inline(never)]
fn invoke(automaton: Value, method: &str, operand: Value, cx: &mut Context) -> Completion {
    let lent = Set::from_value(operand).filter(|set| set.is_pattern());
    automaton.invoke(method.into(), &[lent.map_or(operand, |set| set.copy().into())], cx)
}

/// Applies an operator to sets, or to an automaton by way of its method.
#[inline]
fn operate<T: Into<Value>>(
    left: Value,
    right: Value,
    operator: Operator,
    cx: &mut Context,
    on_sets: impl Fn(Set, Set) -> T,
) -> Completion {
    let (left, right) = match Set::from_value(left).zip(Set::from_value(right)) {
        Some(sets) => sets,
        None if is_machine(left) => return invoke(left, operator.method(), right, cx),
        None if let Some(lazy) = lazy_operators([left, right]) => {
            return (lazy.apply)(operator, left, right, cx);
        }
        None => (Set::coerce(left, cx)?, Set::coerce(right, cx)?),
    };
    Ok(on_sets(left, right).into())
}

pub fn union(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate(left, right, Operator::Union, cx, Set::union)
}

pub fn inter(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate(left, right, Operator::Inter, cx, Set::inter)
}

#[inline(never)]
pub fn minus(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate(left, right, Operator::Minus, cx, Set::minus)
}

#[inline]
pub fn minus_for_reading(left: Value, right: Value, cx: &mut Context) -> Completion {
    let sets = Set::from_value(left).zip(Set::from_value(right));
    let lent = sets.and_then(|(left, right)| left.lent_difference(right));
    lent.map_or_else(|| minus(left, right, cx), |set| Ok(set.into()))
}

pub fn sym_diff(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate(left, right, Operator::SymDiff, cx, Set::sym_diff)
}

#[inline]
pub fn subset_of(left: Value, right: Value, cx: &mut Context) -> Completion {
    let sets = Set::from_value(left).zip(Set::from_value(right));
    let quick = sets.and_then(|(left, right)| left.small_within(right));
    quick.map_or_else(|| any_subset_of(left, right, cx), |answer| Ok(answer.into()))
}

#[inline(never)]
fn any_subset_of(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate(left, right, Operator::SubsetOf, cx, Set::is_subset_of)
}

pub fn cross(left: Value, right: Value, cx: &mut Context) -> Completion {
    product(List::from_slice(&[left, right]), cx)
}

/// It takes the list over.
pub(super) fn product(factors: List, cx: &mut Context) -> Completion {
    if let Some(lazy) = lazy_operators(factors.iter()) {
        return (lazy.product)(factors, cx);
    }
    for (index, factor) in factors.iter().enumerate() {
        factors.set_at(index, Set::coerce(factor, cx)?.into());
    }
    let factors: Vec<Set> = factors.iter().filter_map(Set::from_value).collect();
    Set::product(&factors).map(Value::from)
}

#[inline]
fn operate_in_place(
    left: Value,
    right: Value,
    method: &str,
    cx: &mut Context,
    on_sets: impl Fn(Set, Set, &mut Context) -> Completion<()>,
) -> Completion {
    match Set::from_value(left) {
        Some(set) => on_sets(set, Set::coerce(right, cx)?, cx).map(|()| left),
        None => change_no_set(left, right, method, cx),
    }
}

#[cold]
fn change_no_set(left: Value, right: Value, method: &str, cx: &mut Context) -> Completion {
    if is_machine(left) {
        return invoke(left, method, right, cx).map(|_| left);
    }
    if is_lazy(left) {
        return Err(type_error(
            "A lazy set cannot be changed; write S = S union T, which makes a new one",
        ));
    }
    Err(type_error(format!(
        "Only a set can be changed in place, not {}; the empty set is written emptySet",
        describe(left)
    )))
}

#[inline]
pub fn union_in_place(left: Value, right: Value, cx: &mut Context) -> Completion {
    operate_in_place(left, right, "unionInPlace", cx, Set::add_set)
}

/// A lazy set takes part in a change in place by the members that it shares with the set.
#[inline]
fn finite_part(left: Value, right: Value, cx: &mut Context) -> Completion {
    match lazy_operators([right]).filter(|_| left.kind() == Some(Kind::Set)) {
        Some(lazy) => (lazy.apply)(Operator::Inter, left, right, cx),
        None => Ok(right),
    }
}

pub fn inter_in_place(left: Value, right: Value, cx: &mut Context) -> Completion {
    let right = finite_part(left, right, cx)?;
    operate_in_place(left, right, "interInPlace", cx, |left, right, _| left.restrict(right))
}

pub fn minus_in_place(left: Value, right: Value, cx: &mut Context) -> Completion {
    let right = finite_part(left, right, cx)?;
    operate_in_place(left, right, "minusInPlace", cx, |left, right, _| left.subtract(right))
}

#[inline]
pub fn contains(collection: Value, member: Value, cx: &mut Context) -> Completion<bool> {
    match Set::from_value(collection) {
        Some(set) => compute_keys(&[member], cx).map(|()| set.contains(member)),
        None => other_contains(collection, member, cx),
    }
}

#[inline(never)]
fn other_contains(collection: Value, member: Value, cx: &mut Context) -> Completion<bool> {
    if let Some(list) = collection.as_dense_list() {
        if member.is_object() {
            compute_keys(&[collection, member], cx)?;
        }
        Ok(list.iter().any(|element| equal(element, member)))
    } else if let Some(lazy) = lazy_operators([collection]) {
        (lazy.contains)(collection, member, cx)
    } else if is_machine(collection) {
        Ok(collection.invoke(key!("accepts"), &[member], cx)?.to_boolean())
    } else {
        contains(Set::gather(collection, cx)?.into(), member, cx)
    }
}

#[inline]
pub fn has_key(mapping: Value, key: Value, cx: &mut Context) -> Completion<bool> {
    match mapping.as_native::<Mapping>() {
        Some(mapping) => compute_keys(&[key], cx).map(|()| mapping.get(key).is_some()),
        None => other_has_key(mapping, key, cx),
    }
}

/// A `Map` has the keys that its `has` says, and another object its own properties.
#[inline(never)]
fn other_has_key(table: Value, key: Value, cx: &mut Context) -> Completion<bool> {
    let Some(object) =
        table.as_object().filter(|object| object.kind() != Kind::Set && !is_lazy(table))
    else {
        return Err(type_error(format!(
            "hasKey needs a mapping on its left, not {}",
            describe(table)
        )));
    };
    if object.is_native(NativeId::JsMap) || object.is_native(NativeId::WeakMap) {
        return Ok(table.invoke(key!("has"), &[key], cx)?.to_boolean());
    }
    object.has_own_property(key.to_key(cx)?, cx)
}
