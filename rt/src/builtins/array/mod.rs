//! `Array`. Each method follows the standard's algorithm, with a fast path for dense lists.

mod change;
mod copy;
pub(super) mod create;
mod iterator;
pub(super) mod search;
pub(super) mod sort;
pub(super) mod text;
mod visit;

use ajs_abi::value::MAX_SAFE_INTEGER;

pub use self::iterator::{ITERATOR, Yields, new_iterator};
use super::return_this;
use crate::vm::prelude::*;

pub static ARRAY: Class = Class::new("Array")
    .prototype_from(|parent| List::inheriting(parent).object())
    .statics(members!(ARRAY_STATICS))
    .methods(members!(ARRAY_PROTOTYPE))
    .finish(remember_iterator);

/// A link unit of their own.
pub static MORE_METHODS: &[PropertySpec] = members!(ARRAY_METHODS);

static VALUES: Singleton<Value> = Singleton::unset();

fn remember_iterator() {
    crate::vm::program::arm_list_protector();
    VALUES.set(ARRAY.prototype().peek(key!("values")).unwrap_or(Value::UNDEFINED));
}

/// The built-in `Array.prototype.values`.
pub fn original_iterator() -> Value {
    VALUES.get().unwrap_or(Value::UNDEFINED)
}

/// Whether iterating with `method` just reads the elements in turn.
pub fn is_original_iterator(method: Value) -> bool {
    Some(method) == VALUES.get() && ITERATOR.is_intact()
}

#[inline]
fn this(call: &Call, cx: &mut Context) -> Completion<Sequence> {
    Sequence::of(call.this, cx)
}

#[inline]
fn on_this(
    call: &Call,
    method: fn(Sequence, &Call, &mut Context) -> Completion,
    cx: &mut Context,
) -> Completion {
    method(this(call, cx)?, call, cx)
}

fn is_array(call: &Call, _: &mut Context) -> Completion {
    call.argument(0).is_array().map(Value::from)
}

fn iterate_this(call: &Call, yields: Yields, _: &mut Context) -> Completion {
    Ok(new_iterator(call.this.to_object()?, yields))
}

fn unscopables() -> Value {
    const NAMES: &str = "at copyWithin entries fill find findIndex findLast findLastIndex flat \
                         flatMap includes keys toReversed toSorted toSpliced values";
    let object = Object::with_prototype(None);
    for name in NAMES.as_bytes().split(|&byte| byte == b' ') {
        object.put(JsString::from_latin1(name).into(), Value::TRUE, Attributes::DEFAULT);
    }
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
    fn of(value: Value, cx: &mut Context) -> Completion<Self> {
        match value.as_list() {
            Some(list) => Ok(Self { object: list.object(), length: list.len() as u64 }),
            None => Self::of_other(value, cx),
        }
    }

    fn of_other(value: Value, cx: &mut Context) -> Completion<Self> {
        let object = value.to_object()?;
        Ok(Self { object, length: object.length(cx)? })
    }

    /// The list, if it is dense and converting the arguments has not changed its length.
    #[inline]
    fn dense(self) -> Option<List> {
        self.object.as_dense_list().filter(|list| list.len() as u64 == self.length)
    }

    /// `None` for a hole.
    #[inline]
    fn element(self, index: u64, cx: &mut Context) -> Completion<Option<Value>> {
        match self.object.as_dense_list() {
            Some(list) => Ok(list.get(index as usize)),
            None => self.other_element(index, cx),
        }
    }

    #[inline(never)]
    fn other_element(self, index: u64, cx: &mut Context) -> Completion<Option<Value>> {
        if self.object.typed_length().is_some() {
            return Ok(u32::try_from(index)
                .ok()
                .and_then(|index| self.object.typed_element(index)));
        }
        self.object.get_if_present(index.into(), cx)
    }

    #[inline]
    fn get(self, index: u64, cx: &mut Context) -> Completion {
        self.object.get_index(index, cx)
    }

    /// `None` deletes.
    #[inline(never)]
    fn put(self, index: u64, element: Option<Value>, cx: &mut Context) -> Completion<()> {
        match element {
            Some(element) => self.object.set(index.into(), element, cx),
            None => self.object.delete(index.into(), cx),
        }
    }

    fn position(self, argument: Value, if_undefined: u64, cx: &mut Context) -> Completion<u64> {
        argument.to_relative_index(self.length, if_undefined, cx)
    }
}

pub(super) fn set_length(object: Object, length: u64, cx: &mut Context) -> Completion<()> {
    if object.as_dense_list().is_some_and(|list| list.len() as u64 == length) {
        return Ok(());
    }
    object.set(key!("length"), length.into(), cx)
}

/// Defines an element of a method's result.
#[inline]
pub(super) fn create_element(
    target: Object,
    index: u64,
    value: Value,
    cx: &mut Context,
) -> Completion<()> {
    match target.as_dense_list().filter(|list| list.is_plain() && index <= list.len() as u64) {
        Some(list) if index == list.len() as u64 => list.push(value),
        Some(list) => list.set_at(index as usize, value),
        None => target.create_property(index.into(), value, cx)?,
    }
    Ok(())
}

fn check_safe_length(length: u64) -> Completion<u64> {
    if length > MAX_SAFE_INTEGER as u64 {
        return Err(type_error("The result would be longer than 2^53 - 1"));
    }
    Ok(length)
}
