//! The `Set` of `.ajs` files, and the functions on sets.

use ajs_abi::intrinsic::Owner;

use super::constraint::Constraint;
use super::types::Type;
use super::{Set, printed, runtime_calls};
use crate::vm::prelude::*;

/// A method that takes a set for `this`, and its first argument.
macro_rules! on_set {
    ($name:literal, $length:literal, |$set:ident, $argument:pat_param| $body:expr) => {
        method($name, $length, |call| {
            let ($set, $argument) = (this(call)?, call.argument(0));
            Ok($body.into())
        })
    };
}

pub static SET: Class =
    Class::new("Set").constructor(0, construct).intrinsics(Owner::SetPrototype).methods(METHODS);

static METHODS: &[Member] = &[
    on_set!("add", 1, |set, member| set.insert(member).map(|()| set)?),
    alias("push", "add"),
    on_set!("delete", 1, |set, member| set.remove(member)?),
    alias("remove", "delete"),
    on_set!("has", 1, |set, member| set.contains(member)),
    alias("contains", "has"),
    on_set!("card", 0, |set, _| set.len()),
    getter("size", |call| Ok(this(call)?.len().into())),
    on_set!("isEmpty", 0, |set, _| set.is_empty()),
    on_set!("clear", 0, |set, _| set.clear()?),
    alias("empty", "clear"),
    on_set!("copy", 0, |set, _| set.constrained_copy()),
    on_set!("getList", 0, |set, _| set.to_list()),
    on_set!("getSortedList", 0, |set, _| printed::sorted(set)?),
    on_set!("getItem", 0, |set, _| set.any_member().unwrap_or(Value::UNDEFINED)),
    method("forEach", 1, |call| visit(call, |_, _| Ok(true)).map(|_| Value::UNDEFINED)),
    method("every", 1, |call| Ok(visit(call, |_, answer| Ok(answer.to_boolean()))?.into())),
    method("some", 1, |call| Ok((!visit(call, |_, answer| Ok(!answer.to_boolean()))?).into())),
    method("map", 1, |call| collect(call, |_, image| Some(image))),
    method("filter", 1, |call| {
        collect(call, |member, answer| answer.to_boolean().then_some(member))
    }),
    on_set!("powerset", 0, |set, _| set.powerset()?),
    on_set!("subsetOf", 1, |set, other| set.is_subset_of(Set::coerce(other)?)),
    method("union", 1, |call| fold_on_this(call, runtime_calls::union)),
    alias("plus", "union"),
    method("inter", 1, |call| fold_on_this(call, runtime_calls::inter)),
    method("minus", 1, |call| fold_on_this(call, runtime_calls::minus)),
    method("symDiff", 1, |call| fold_on_this(call, runtime_calls::sym_diff)),
    method("cross", 1, |call| product(this(call)?.into(), operands(call, 0))),
    method("unionInPlace", 1, |call| fold_on_this(call, runtime_calls::union_in_place)),
    method("interInPlace", 1, |call| fold_on_this(call, runtime_calls::inter_in_place)),
    method("minusInPlace", 1, |call| fold_on_this(call, runtime_calls::minus_in_place)),
    on_set!("setTypeConstraint", 1, |set, name| Constraint::of(Type::named(name)?)
        .impose_on_set(set)?),
    on_set!("toString", 0, |set, _| printed::printed(set.into())?),
    on_set!("toJSON", 0, |set, _| printed::sorted(set)?),
    on_set!("entries", 0, |set, _| set.iterator(true)),
    on_set!("values", 0, |set, _| set.iterator(false)),
    alias("keys", "values"),
    alias("@@iterator", "values").watched(),
    method("elementToString", 1, |call| {
        Ok(printed::printed_with(call.argument(0), call.argument(1))?.into())
    }),
    method("getValue", 1, |call| printed::read(call.argument(0).to_js_string()?, call.argument(1))),
    string_tag("Set"),
];

pub static GLOBALS: &[Member] = &[
    computed("%Set", || SET.value()),
    method("union", 2, |call| operands(call, 1).try_fold(call.argument(0), runtime_calls::union)),
    method("inter", 2, |call| operands(call, 1).try_fold(call.argument(0), runtime_calls::inter)),
    method("minus", 2, |call| operands(call, 1).try_fold(call.argument(0), runtime_calls::minus)),
    method("cross", 2, |call| product(call.argument(0), operands(call, 1))),
    method("contains", 2, |call| {
        Ok(runtime_calls::contains(call.argument(0), call.argument(1))?.into())
    }),
    method("powerset", 1, |call| Ok(Set::coerce(call.argument(0))?.powerset()?.into())),
    method("to_set", 1, |call| {
        Ok(call.argument(0).defined().map_or(Ok(Set::empty()), Set::coerce)?.into())
    }),
    method("new_set", 1, |call| fill(Set::empty(), call.argument(0))),
    crate::vm::class::constructor("Tuple", |call| Ok(List::from_slice(call.arguments).into())),
];

#[inline]
fn this(call: &Call) -> Completion<Set> {
    Set::from_value(call.this).ok_or_else(|| call.wrong_receiver())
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

fn fold_on_this(call: &Call, operation: fn(Value, Value) -> Completion) -> Completion {
    operands(call, 0).try_fold(this(call)?.into(), operation)
}

fn product(first: Value, others: impl Iterator<Item = Value>) -> Completion {
    let factors = List::with_capacity(2);
    for factor in std::iter::once(first).chain(others) {
        factors.push(Set::coerce(factor)?.into());
    }
    let factors: Vec<Set> =
        factors.as_slice().iter().copied().filter_map(Set::from_value).collect();
    Set::product(&factors).map(Value::from)
}

/// Whether `for…of` would use the built-in iterator.
#[inline]
pub fn iterates_plainly(set: Set) -> bool {
    SET.is_intact()
        && Value::from(set).as_object().is_some_and(|set| SET.is_shape_of_instance(set.shape()))
}

fn construct(call: &Call) -> Completion {
    call.require_new()?;
    fill(Set::with_shape(SET.shape_for(call.new_target)?), call.argument(0))
}

fn fill(set: Set, collection: Value) -> Completion {
    if !collection.is_nullish() {
        set.insert_all(collection)?;
    }
    Ok(set.into())
}

/// Calls the callback on each member, for as long as `go_on` says so of the member and the
/// result. Tells whether it came to the end.
fn visit(call: &Call, mut go_on: impl FnMut(Value, Value) -> Completion<bool>) -> Completion<bool> {
    let (mut members, callback) = (this(call)?.open(), call.argument(0).require_callable()?);
    // JavaScript passes the member twice, and the set. Built-ins such as `console.log` would show them.
    let count = if callback.kind() == Some(Kind::Closure) { 3 } else { 1 };
    while let Some(member) = members.step()? {
        if !go_on(member, callback.call(call.argument(1), &[member, member, call.this][..count])?)?
        {
            return members.close().map(|()| false);
        }
    }
    Ok(true)
}

fn collect(call: &Call, choose: fn(Value, Value) -> Option<Value>) -> Completion {
    let result = Set::empty();
    visit(call, |member, answer| {
        choose(member, answer).map_or(Ok(()), |kept| result.insert(kept)).map(|()| true)
    })?;
    Ok(result.into())
}
