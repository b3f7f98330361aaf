//! The typed arrays. Their elements are read and written in `object::typed`.

mod buffer;
mod create;
mod element;
mod methods;
mod sort;

use std::cell::Cell;
use std::ops::Range;

use self::buffer::{ARRAY_BUFFER, ArrayBuffer, Bytes};
use self::element::ElementType;
pub use self::element::{BIGINT_GLOBALS, GLOBALS};
use super::array::{ARRAY, Sequence, Yields, new_iterator, search, text, visit};
use super::return_this;
use crate::vm::prelude::*;

static TYPED_ARRAY: Class = Class::new("TypedArray")
    .statics(members!(TYPED_ARRAY_STATICS))
    .methods(members!(TYPED_ARRAY_PROTOTYPE));

/// Starts as [`ajs_abi::layout::TypedArray`] does after its object.
#[repr(C)]
#[derive(Trace)]
struct TypedArray {
    /// An address in `storage`.
    elements: usize,
    length: u32,
    element: &'static ElementType,
    /// All the bytes of the buffer.
    storage: Bytes,
    /// Made when the program asks for it.
    buffer: Cell<Option<Gc<ArrayBuffer>>>,
}

native!(custom TypedArray = TypedArray);
native!(flat TypedArray);

// SAFETY: `view` makes sure that `storage` has `length` elements of this kind from `elements` on.
unsafe impl Native for TypedArray {
    fn kind(&self) -> Kind {
        self.element.kind
    }
}

impl TypedArray {
    /// `viewed` must be whole, aligned elements of `storage`.
    fn view(
        element: &'static ElementType,
        prototype: Object,
        storage: Bytes,
        viewed: Range<usize>,
    ) -> Completion<Gc<Self>> {
        let length = checked_length((viewed.len() / element.size) as u64)?;
        let state = Self {
            elements: storage[viewed].as_ptr() as usize,
            length,
            element,
            storage,
            buffer: Cell::new(None),
        };
        Ok(Gc::inheriting(&element.class, prototype, state))
    }

    fn zeroed(
        element: &'static ElementType,
        prototype: Object,
        length: u64,
        cx: &mut Context,
    ) -> Completion<Gc<Self>> {
        let storage =
            buffer::allocate(u64::from(checked_length(length)?) * element.size as u64, cx)?;
        Self::view(element, prototype, storage, 0..storage.len())
    }

    fn len(&self) -> u64 {
        self.length.into()
    }

    fn byte_offset(&self) -> usize {
        self.elements - self.storage.as_ptr().addr()
    }

    fn bytes(&self) -> Bytes {
        self.bytes_of(0..self.len())
    }

    fn bytes_of(&self, indices: Range<u64>) -> Bytes {
        let place = |index: u64| self.byte_offset() + index as usize * self.element.size;
        self.storage.part(place(indices.start)..place(indices.end))
    }

    fn buffer(&self) -> Gc<ArrayBuffer> {
        let buffer =
            self.buffer.get().unwrap_or_else(|| Gc::new(&ARRAY_BUFFER, ArrayBuffer(self.storage)));
        self.buffer.set(Some(buffer));
        buffer
    }
}

impl Gc<TypedArray> {
    #[inline]
    fn read(self, index: u64) -> Value {
        self.object().typed_element(index as u32).unwrap_or(Value::UNDEFINED)
    }

    #[inline]
    fn write(self, index: u64, value: Value, cx: &mut Context) -> Completion<()> {
        self.object().set_typed_element(index.try_into().ok(), value, cx)
    }

    /// Writes the first `length` elements of anything, from `offset` on.
    fn write_all(
        self,
        offset: u64,
        source: Object,
        length: u64,
        cx: &mut Context,
    ) -> Completion<()> {
        (0..length)
            .try_for_each(|index| self.write(offset + index, source.get_index(index, cx)?, cx))
    }

    /// The same for all of a typed array, which must fit, and may share this one's buffer.
    fn copy_from(self, offset: u64, source: Self, cx: &mut Context) -> Completion<()> {
        self.element.require_same_content(source.element)?;
        if self.element.kind == source.element.kind {
            buffer::copy(self.bytes_of(offset..self.len()), source.bytes());
            return Ok(());
        }
        let source = if self.storage.as_ptr() == source.storage.as_ptr() {
            create::copy(source, cx)?
        } else {
            source
        };
        (0..source.len()).try_for_each(|index| self.write(offset + index, source.read(index), cx))
    }
}

fn checked_length(length: u64) -> Completion<u32> {
    length.try_into().map_err(|_| range_error(format!("Invalid typed array length: {length}")))
}

#[inline]
fn this(call: &Call) -> Completion<Gc<TypedArray>> {
    call.this_native()
}

fn sequence(call: &Call) -> Completion<Sequence> {
    this(call).map(|this| Sequence { object: this.object(), length: this.len() })
}

#[inline]
fn on_this(
    call: &Call,
    method: fn(Sequence, &Call, &mut Context) -> Completion,
    cx: &mut Context,
) -> Completion {
    method(sequence(call)?, call, cx)
}

fn refuse_abstract(_: &Call, _: &mut Context) -> Completion {
    Err(type_error("The abstract class TypedArray cannot be constructed"))
}

fn buffer_of_this(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.buffer().into())
}

fn byte_length(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.bytes().len().into())
}

fn byte_offset(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.byte_offset().into())
}

fn length(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.length.into())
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
