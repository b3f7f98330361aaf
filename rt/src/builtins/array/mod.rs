//! `Array`. Each method follows the standard's algorithm, with a shortcut for dense lists.

mod change;
mod copy;
mod create;
mod iterator;
pub(super) mod search;
pub(super) mod sort;
pub(super) mod text;
pub(super) mod visit;

use std::cell::Cell;

use ajs_abi::intrinsic::Owner;
use ajs_abi::value::MAX_SAFE_INTEGER;

pub use self::iterator::{ITERATOR, Yields, new_iterator};
use self::search::Direction::{Backward, Forward};
use super::return_this;
use crate::vm::gc::keep_forever;
use crate::vm::prelude::*;

pub static ARRAY: Class = Class::new("Array")
    .constructor(1, create::construct)
    .prototype_from(|parent| List::inheriting(parent).object())
    .intrinsics(Owner::ArrayPrototype)
    .statics(&[
        method("from", 1, create::from),
        method("isArray", 1, |call| Ok(call.argument(0).as_list().is_some().into())),
        method("of", 0, create::of),
        getter("@@species", return_this).watched(),
    ])
    .methods(&[
        method("concat", 1, copy::concat),
        method("entries", 0, |call| iterate_this(call, Yields::Entries)),
        method("every", 1, |call| Ok((!visit::any_gives(this(call)?, call, false)?).into()))
            .watched(),
        method("fill", 1, change::fill).watched(),
        method("filter", 1, visit::filter).watched(),
        method("find", 1, |call| Ok(search::find(this(call)?, call, Forward)?.1)).watched(),
        method("findIndex", 1, |call| Ok(search::find(this(call)?, call, Forward)?.0)).watched(),
        method("forEach", 1, |call| visit::for_each(this(call)?, call)).watched(),
        method("join", 1, |call| text::join(this(call)?, call)),
        method("keys", 0, |call| iterate_this(call, Yields::Keys)),
        method("map", 1, visit::map).watched(),
        method("pop", 0, change::pop),
        method("push", 1, change::push),
        method("reduce", 1, |call| visit::reduce(this(call)?, call, Forward)).watched(),
        method("slice", 2, copy::slice),
        method("some", 1, |call| Ok(visit::any_gives(this(call)?, call, true)?.into())).watched(),
        method("toString", 0, text::to_string),
        method("values", 0, |call| iterate_this(call, Yields::Values)),
        alias("@@iterator", "values").watched(),
        computed("@@unscopables", unscopables).attributes(Attributes::CONFIGURABLE),
    ])
    .finish(remember_iterator);

/// Linked only into programs that can reach them: see [`ajs_abi::feature`].
pub static MORE_METHODS: &[Member] = &[
    method("at", 1, |call| search::at(this(call)?, call)),
    method("copyWithin", 2, change::copy_within),
    method("findLast", 1, |call| Ok(search::find(this(call)?, call, Backward)?.1)),
    method("findLastIndex", 1, |call| Ok(search::find(this(call)?, call, Backward)?.0)),
    method("flat", 0, copy::flat),
    method("flatMap", 1, copy::flat_map),
    method("includes", 1, |call| search::includes(this(call)?, call)),
    method("indexOf", 1, |call| search::index_of(this(call)?, call)),
    method("lastIndexOf", 1, |call| search::last_index_of(this(call)?, call)),
    method("reduceRight", 1, |call| visit::reduce(this(call)?, call, Backward)),
    method("reverse", 0, change::reverse),
    method("shift", 0, change::shift),
    method("sort", 1, sort::sort),
    method("splice", 2, change::splice),
    method("toLocaleString", 0, |call| text::to_locale_string(this(call)?)),
    method("toReversed", 0, copy::to_reversed),
    method("toSorted", 1, sort::to_sorted),
    method("toSpliced", 2, copy::to_spliced),
    method("unshift", 1, change::unshift),
    method("with", 2, copy::with),
];

static VALUES: Global<Cell<Value>> = Global::cell(Value::UNDEFINED);

fn remember_iterator() {
    crate::vm::program::shared().list_protector.set(1);
    VALUES.set(keep_forever(ARRAY.prototype().peek(key!("values")).unwrap_or(Value::UNDEFINED)));
}

/// The built-in `Array.prototype.values`.
pub fn original_iterator() -> Value {
    VALUES.get()
}

/// Whether iterating with `method` just reads the elements in turn.
pub fn is_original_iterator(method: Value) -> bool {
    method == VALUES.get() && ITERATOR.is_intact()
}

#[inline]
fn this(call: &Call) -> Completion<Sequence> {
    Sequence::of(call.this)
}

fn iterate_this(call: &Call, yields: Yields) -> Completion {
    Ok(new_iterator(call.this.to_object()?, yields))
}

fn unscopables() -> Value {
    const NAMES: &str = "at copyWithin entries fill find findIndex findLast findLastIndex flat \
                         flatMap includes keys toReversed toSorted toSpliced values";
    let object = Object::with_prototype(None);
    NAMES.split(' ').for_each(|name| object.put(name.into(), Value::TRUE, Attributes::DEFAULT));
    object.into()
}

/// The object that a method works on, and the length that it had at the start.
#[derive(Clone, Copy)]
pub(super) struct Sequence {
    pub object: Object,
    pub length: u64,
}

impl Sequence {
    #[inline]
    fn of(value: Value) -> Completion<Self> {
        match value.as_list() {
            Some(list) => Ok(Self { object: list.object(), length: list.len() as u64 }),
            None => Self::of_other(value),
        }
    }

    fn of_other(value: Value) -> Completion<Self> {
        let object = value.to_object()?;
        Ok(Self { object, length: object.length()? })
    }

    /// The list, if it is dense and converting the arguments has not changed its length.
    #[inline]
    fn dense(self) -> Option<List> {
        self.object.as_dense_list().filter(|list| list.len() as u64 == self.length)
    }

    /// `None` for a hole.
    #[inline]
    fn element(self, index: u64) -> Completion<Option<Value>> {
        match self.object.as_dense_list() {
            Some(list) => Ok(list.get(index as usize)),
            None => self.other_element(index),
        }
    }

    #[inline(never)]
    fn other_element(self, index: u64) -> Completion<Option<Value>> {
        if self.object.typed_length().is_some() {
            return Ok(u32::try_from(index)
                .ok()
                .and_then(|index| self.object.typed_element(index)));
        }
        let key = index.into();
        self.object.has(key).then(|| self.object.get(key)).transpose()
    }

    #[inline]
    fn get(self, index: u64) -> Completion {
        self.object.get_index(index)
    }

    /// `None` deletes.
    #[inline(never)]
    fn put(self, index: u64, element: Option<Value>) -> Completion<()> {
        match element {
            Some(element) => self.object.set(index.into(), element),
            None => self.object.delete(index.into()),
        }
    }

    fn position(self, argument: Value, if_undefined: u64) -> Completion<u64> {
        argument.to_relative_index(self.length, if_undefined)
    }
}

fn set_length(object: Object, length: u64) -> Completion<()> {
    if object.as_dense_list().is_some_and(|list| list.len() as u64 == length) {
        return Ok(());
    }
    object.set(key!("length"), length.into())
}

/// Defines an element of a method's result.
#[inline]
fn create_element(target: Object, index: u64, value: Value) -> Completion<()> {
    match target.as_dense_list().filter(|list| list.is_plain() && index <= list.len() as u64) {
        Some(list) if index == list.len() as u64 => list.push(value),
        Some(list) => list.cells()[index as usize].set(value),
        None => target.create_property(index.into(), value)?,
    }
    Ok(())
}

fn check_safe_length(length: u64) -> Completion<u64> {
    if length > MAX_SAFE_INTEGER as u64 {
        return Err(type_error("The result would be longer than 2^53 - 1"));
    }
    Ok(length)
}
