//! The `Set` of `.ajs` files, and the functions on sets.

use super::hashing::own_keys::{self, compute_keys};
use super::ops::printed;
use super::repr::Set;
use super::repr::constraint::Constraint;
use super::repr::hooks::{SetClass, Sets};
use super::runtime_calls::{self, is_lazy};
use super::types::declared::Type;
use crate::vm::prelude::*;

impl SetClass for Sets {
    const CLASS: &Class = &SET;
}

pub static SET: Class = Class::new("Set")
    .statics(members!(SET_STATICS))
    .methods(members!(SET_PROTOTYPE))
    .finish(|| crate::vm::program::publish_set_shape(SET.instance_shape().bits()));

pub static GLOBALS: &[PropertySpec] = members!(SET_GLOBALS);

#[inline]
fn this(call: &Call) -> Completion<Set> {
    Set::from_value(call.this).ok_or_else(|| refusal(call))
}

#[cold]
fn refusal(call: &Call) -> Thrown {
    if !is_lazy(call.this) {
        return call.wrong_receiver();
    }
    type_error(format!(
        "{} does not work on a lazy set, which has no last member and cannot be changed; take(n) gives a list of its first members",
        call.name()
    ))
}

/// For an operator, which takes a lazy set too.
#[inline]
fn this_operand(call: &Call) -> Completion {
    if is_lazy(call.this) { Ok(call.this) } else { this(call).map(Value::from) }
}

/// Argument number `first` and those after it. As a callback, as in `sets.reduce(union)`, an
/// operation is also given an index and a list, which are no operands.
pub fn operands(call: &Call, first: usize) -> impl Iterator<Item = Value> {
    let further = match *call.rest(first + 1) {
        [index, list] if index.is_number() && list.is_object() => &[],
        ref all => all,
    };
    std::iter::once(call.argument(first)).chain(further.iter().filter_map(|it| it.defined()))
}

fn fold_on_this(
    call: &Call,
    operation: fn(Value, Value, &mut Context) -> Completion,
    cx: &mut Context,
) -> Completion {
    operands(call, 0).try_fold(this_operand(call)?, |left, right| operation(left, right, cx))
}

fn fold_arguments(
    call: &Call,
    operation: fn(Value, Value, &mut Context) -> Completion,
    cx: &mut Context,
) -> Completion {
    operands(call, 1).try_fold(call.argument(0), |left, right| operation(left, right, cx))
}

fn cross(call: &Call, cx: &mut Context) -> Completion {
    product(this_operand(call)?, operands(call, 0), cx)
}

fn cross_arguments(call: &Call, cx: &mut Context) -> Completion {
    product(call.argument(0), operands(call, 1), cx)
}

fn product(first: Value, others: impl Iterator<Item = Value>, cx: &mut Context) -> Completion {
    runtime_calls::product(std::iter::once(first).chain(others).collect(), cx)
}

/// Whether `for…of` would use the built-in iterator.
#[inline]
pub fn iterates_plainly(set: Set) -> bool {
    SET.is_intact()
        && Value::from(set).as_object().is_some_and(|set| SET.is_shape_of_instance(set.shape()))
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    fill(Set::inheriting(SET.prototype_for(call.new_target, cx)?), call.argument(0), cx)
}

fn key_symbol(_: &Call, _: &mut Context) -> Completion {
    let refusal = || type_error("Set.key works only in a program that spells it out as Set.key");
    own_keys::symbol().map(Value::from).ok_or_else(refusal)
}

fn new_set(call: &Call, cx: &mut Context) -> Completion {
    fill(Set::empty(), call.argument(0), cx)
}

fn to_set(call: &Call, cx: &mut Context) -> Completion {
    call.argument(0).defined().map_or_else(|| Ok(Set::empty().into()), |it| as_set(it, cx))
}

fn tuple(call: &Call, _: &mut Context) -> Completion {
    Ok(List::from_slice(call.arguments).into())
}

fn fill(set: Set, collection: Value, cx: &mut Context) -> Completion {
    if !collection.is_nullish() {
        set.insert_all(collection, cx)?;
    }
    Ok(set.into())
}

fn add(call: &Call, cx: &mut Context) -> Completion {
    this(call)?.insert(call.argument(0), cx).map(|()| call.this)
}

fn delete(call: &Call, cx: &mut Context) -> Completion {
    compute_keys(&[call.argument(0)], cx)?;
    Ok(this(call)?.remove(call.argument(0))?.into())
}

fn has(call: &Call, cx: &mut Context) -> Completion {
    compute_keys(&[call.argument(0)], cx)?;
    Ok(this(call)?.contains(call.argument(0)).into())
}

fn argument_contains(call: &Call, cx: &mut Context) -> Completion {
    Ok(runtime_calls::contains(call.argument(0), call.argument(1), cx)?.into())
}

fn size(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.size().into())
}

fn is_empty(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.is_empty().into())
}

fn clear(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.clear()?.into())
}

fn copy(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.constrained_copy().into())
}

fn to_list(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.to_list().into())
}

fn to_sorted_list(call: &Call, cx: &mut Context) -> Completion {
    Ok(printed::sorted(this(call)?, cx)?.into())
}

fn any_member(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.any_member().unwrap_or(Value::UNDEFINED))
}

fn powerset(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.powerset()?.into())
}

fn powerset_of_argument(call: &Call, cx: &mut Context) -> Completion {
    Ok(Set::coerce(call.argument(0), cx)?.powerset()?.into())
}

fn is_subset_of(call: &Call, cx: &mut Context) -> Completion {
    runtime_calls::subset_of(this_operand(call)?, call.argument(0), cx)
}

fn is_superset_of(call: &Call, cx: &mut Context) -> Completion {
    let set = this_operand(call)?;
    runtime_calls::subset_of(as_set(call.argument(0), cx)?, set, cx)
}

fn is_disjoint_from(call: &Call, cx: &mut Context) -> Completion {
    let (set, other) = (this_operand(call)?, as_set(call.argument(0), cx)?);
    if let Some((set, other)) = Set::from_value(set).zip(Set::from_value(other)) {
        return Ok(set.is_disjoint_from(other).into());
    }
    runtime_calls::inter(set, other, cx)?.invoke(key!("isEmpty"), &[], cx)
}

fn as_set(value: Value, cx: &mut Context) -> Completion {
    if is_lazy(value) { Ok(value) } else { Set::coerce(value, cx).map(Value::from) }
}

pub(super) fn count_to_take(call: &Call) -> Completion<usize> {
    let given = call.argument(0);
    let wanted = || format!("take needs a whole number of 0 or more, not {}", describe(given));
    match given.as_number() {
        Some(count) if count >= 0.0 && count == count.trunc() => Ok(count as usize),
        Some(_) => Err(range_error(wanted())),
        None => Err(type_error(wanted())),
    }
}

fn take(call: &Call, cx: &mut Context) -> Completion {
    let (count, members) = (count_to_take(call)?, printed::sorted(this(call)?, cx)?);
    Ok(members.copy_of(0..count.min(members.len())).into())
}

fn set_type_constraint(call: &Call, cx: &mut Context) -> Completion {
    let set = this(call)?;
    Ok(Constraint::requiring(Type::named(call.argument(0))?).impose_on_set(set, cx)?.into())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(printed::printed(this(call)?.into(), cx)?.into())
}

fn iterate_this(call: &Call, gives_pairs: bool, _: &mut Context) -> Completion {
    Ok(this(call)?.iterator(gives_pairs))
}

fn element_to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(printed::printed_with(call.argument(0), call.argument(1), cx)?.into())
}

fn get_value(call: &Call, cx: &mut Context) -> Completion {
    printed::read(call.argument(0).to_js_string(cx)?, call.argument(1), cx)
}

fn for_each(call: &Call, cx: &mut Context) -> Completion {
    visit(call, cx, |_, _, _| Ok(true)).map(|_| Value::UNDEFINED)
}

fn every(call: &Call, cx: &mut Context) -> Completion {
    Ok(visit(call, cx, |_, answer, _| Ok(answer.to_boolean()))?.into())
}

fn some(call: &Call, cx: &mut Context) -> Completion {
    Ok((!visit(call, cx, |_, answer, _| Ok(!answer.to_boolean()))?).into())
}

fn find(call: &Call, cx: &mut Context) -> Completion {
    let mut found = Value::UNDEFINED;
    visit(call, cx, |member, answer, _| {
        found = if answer.to_boolean() { member } else { found };
        Ok(!answer.to_boolean())
    })?;
    Ok(found)
}

fn reduce(call: &Call, cx: &mut Context) -> Completion {
    let (mut members, callback) = (this(call)?.open(), call.argument(0).require_callable()?);
    let given = call.arguments.get(1).copied();
    let mut total = given
        .map_or_else(|| members.step(cx), |total| Ok(Some(total)))?
        .ok_or_else(|| type_error("reduce of an empty set needs an initial value"))?;
    // A built-in such as `union` or `Math.max` would take more arguments for operands.
    let count = if callback.kind() == Some(Kind::Closure) { 4 } else { 2 };
    while let Some(member) = members.step(cx)? {
        let arguments = [total, member, member, call.this];
        total = callback.call(Value::UNDEFINED, &arguments[..count], cx)?;
    }
    Ok(total)
}

fn map(call: &Call, cx: &mut Context) -> Completion {
    collect(call, |_, image| Some(image), cx)
}

fn filter(call: &Call, cx: &mut Context) -> Completion {
    collect(call, |member, answer| answer.to_boolean().then_some(member), cx)
}

/// Calls the callback on each member, for as long as `go_on` says so of the member and the
/// result. Tells whether it came to the end.
fn visit(
    call: &Call,
    cx: &mut Context,
    mut go_on: impl FnMut(Value, Value, &mut Context) -> Completion<bool>,
) -> Completion<bool> {
    let (mut members, callback) = (this(call)?.open(), call.argument(0).require_callable()?);
    // JavaScript passes the member twice, and the set. Built-ins such as `console.log` would show them.
    let count = if callback.kind() == Some(Kind::Closure) { 3 } else { 1 };
    while let Some(member) = members.step(cx)? {
        let answer = callback.call(call.argument(1), &[member, member, call.this][..count], cx)?;
        if !go_on(member, answer, cx)? {
            return members.close(cx).map(|()| false);
        }
    }
    Ok(true)
}

fn collect(call: &Call, choose: fn(Value, Value) -> Option<Value>, cx: &mut Context) -> Completion {
    let result = Set::empty();
    visit(call, cx, |member, answer, cx| {
        choose(member, answer).map_or(Ok(()), |kept| result.insert(kept, cx)).map(|()| true)
    })?;
    Ok(result.into())
}
