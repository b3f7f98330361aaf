//! The typed arrays, their buffers and `DataView`. `object::typed` makes properties of the elements.

mod buffer;
pub mod bytes;
mod codec;
mod create;
pub mod data_view;
mod element;
mod methods;
mod search;
mod sort;
mod state;
mod visit;
mod watchers;
mod window;

use std::cell::Cell;

pub use self::buffer::{ARRAY_BUFFER, ArrayBuffer};
use self::data_view::DataView;
pub use self::element::{BIGINT_GLOBALS, FLOAT16_GLOBALS, GLOBALS};
pub use self::state::TypedArray;
pub use self::window::Window;
use super::array::search::{self as list_search, Direction};
use super::array::{ARRAY, Sequence, Yields, new_iterator, text};
use super::return_this;
use crate::vm::object::typed::{self, TypedSupport};
use crate::vm::prelude::*;

static TYPED_ARRAY: Class = Class::new("TypedArray")
    .statics(members!(TYPED_ARRAY_STATICS))
    .methods(members!(TYPED_ARRAY_PROTOTYPE))
    .finish(register_support);

fn register_support() {
    static SUPPORT: TypedSupport = TypedSupport {
        read: |object, index| object.as_native::<TypedArray>()?.get(index.into()),
        write: |object, index, value, cx| match object.as_native::<TypedArray>() {
            Some(array) => array.write(index.map_or(u64::MAX, u64::from), value, cx),
            None => Ok(()),
        },
        validate: |object| {
            object.as_native::<TypedArray>().map_or(Ok(()), |array| array.validated().map(drop))
        },
        is_on_resizable_buffer: |object| {
            object.as_native::<TypedArray>().is_some_and(|array| array.is_on_resizable_buffer())
        },
        copy_bytes: |object| Some(viewed_bytes(object)?.iter().map(Cell::get).collect()),
    };
    typed::register_support(&SUPPORT);
}

/// What a typed array or a `DataView` shows, until the program's code next runs.
pub fn viewed_bytes(view: Object) -> Option<bytes::Bytes> {
    match view.as_native::<TypedArray>() {
        Some(array) => Some(array.bytes()),
        None => Some(view.as_native::<DataView>()?.0.bytes().unwrap_or_default()),
    }
}

/// The receiver, which must lie within its buffer.
#[inline]
fn this(call: &Call) -> Completion<Gc<TypedArray>> {
    call.this_native::<TypedArray>()?.validated()
}

#[inline]
fn on_this(
    call: &Call,
    method: fn(Sequence, &Call, &mut Context) -> Completion,
    cx: &mut Context,
) -> Completion {
    method(as_sequence(this(call)?), call, cx)
}

#[inline]
fn as_sequence(array: Gc<TypedArray>) -> Sequence {
    Sequence { object: array.object(), length: array.len() }
}

fn refuse_abstract(_: &Call, _: &mut Context) -> Completion {
    Err(type_error("The abstract class TypedArray cannot be constructed"))
}

fn buffer_of_this(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<TypedArray>()?.window().buffer.into())
}

fn byte_length(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<TypedArray>()?.bytes().len().into())
}

fn byte_offset(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<TypedArray>()?.byte_offset().into())
}

fn length(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<TypedArray>()?.len().into())
}

fn iterate_this(call: &Call, yields: Yields, _: &mut Context) -> Completion {
    Ok(new_iterator(this(call)?.object(), yields))
}

fn reverse(call: &Call, _: &mut Context) -> Completion {
    Ok(methods::reverse(this(call)?))
}

fn to_reversed(call: &Call, cx: &mut Context) -> Completion {
    Ok(methods::reverse(create::copy(this(call)?, cx)?))
}

fn sort_in_place(call: &Call, cx: &mut Context) -> Completion {
    sort::sort(sort::comparison(call)?, this(call)?, cx)
}

fn to_sorted(call: &Call, cx: &mut Context) -> Completion {
    sort::sort(sort::comparison(call)?, create::copy(this(call)?, cx)?, cx)
}

fn class_name(call: &Call, _: &mut Context) -> Completion {
    let this = call.this.as_native::<TypedArray>();
    Ok(this.map_or(Value::UNDEFINED, |this| this.element.class.name().into()))
}

fn list_to_string() -> Value {
    ARRAY.prototype().peek(key!("toString")).unwrap_or(Value::UNDEFINED)
}
