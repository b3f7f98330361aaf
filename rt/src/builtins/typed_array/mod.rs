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
use super::array::search::Direction::{Backward, Forward};
use super::array::{ARRAY, Sequence, Yields, new_iterator, search, text, visit};
use super::return_this;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

static TYPED_ARRAY: Class = Class::new("TypedArray")
    .constructor(0, |_| Err(type_error("The abstract class TypedArray cannot be constructed")))
    .statics(&[
        method("from", 1, create::from),
        method("of", 0, create::of),
        getter("@@species", return_this),
    ])
    .methods(&[
        getter("buffer", |call| Ok(this(call)?.buffer().into())),
        getter("byteLength", |call| Ok(this(call)?.bytes().len().into())),
        getter("byteOffset", |call| Ok(this(call)?.byte_offset().into())),
        getter("length", |call| Ok(this(call)?.length.into())),
        method("at", 1, |call| search::at(sequence(call)?, call)),
        method("copyWithin", 2, methods::copy_within),
        method("entries", 0, |call| Ok(new_iterator(this(call)?.object(), Yields::Entries))),
        method("every", 1, |call| Ok((!visit::any_gives(sequence(call)?, call, false)?).into())),
        method("fill", 1, methods::fill),
        method("filter", 1, methods::filter),
        method("find", 1, |call| Ok(search::find(sequence(call)?, call, Forward)?.1)),
        method("findIndex", 1, |call| Ok(search::find(sequence(call)?, call, Forward)?.0)),
        method("findLast", 1, |call| Ok(search::find(sequence(call)?, call, Backward)?.1)),
        method("findLastIndex", 1, |call| Ok(search::find(sequence(call)?, call, Backward)?.0)),
        method("forEach", 1, |call| visit::for_each(sequence(call)?, call)),
        method("includes", 1, |call| search::includes(sequence(call)?, call)),
        method("indexOf", 1, |call| search::index_of(sequence(call)?, call)),
        method("join", 1, |call| text::join(sequence(call)?, call)),
        method("keys", 0, |call| Ok(new_iterator(this(call)?.object(), Yields::Keys))),
        method("lastIndexOf", 1, |call| search::last_index_of(sequence(call)?, call)),
        method("map", 1, methods::map),
        method("reduce", 1, |call| visit::reduce(sequence(call)?, call, Forward)),
        method("reduceRight", 1, |call| visit::reduce(sequence(call)?, call, Backward)),
        method("reverse", 0, |call| Ok(methods::reverse(this(call)?))),
        method("set", 1, methods::set),
        method("slice", 2, methods::slice),
        method("some", 1, |call| Ok(visit::any_gives(sequence(call)?, call, true)?.into())),
        method("sort", 1, |call| sort::sort(sort::comparison(call)?, this(call)?)),
        method("subarray", 2, methods::subarray),
        method("toLocaleString", 0, |call| text::to_locale_string(sequence(call)?)),
        method("toReversed", 0, |call| Ok(methods::reverse(create::copy(this(call)?)?))),
        method("toSorted", 1, |call| {
            sort::sort(sort::comparison(call)?, create::copy(this(call)?)?)
        }),
        computed("toString", || {
            ARRAY.prototype().peek(key!("toString")).unwrap_or(Value::UNDEFINED)
        }),
        method("values", 0, |call| Ok(new_iterator(this(call)?.object(), Yields::Values))),
        method("with", 2, methods::with),
        alias("@@iterator", "values"),
        getter("@@toStringTag", |call| {
            Ok(call
                .this
                .as_native::<TypedArray>()
                .map_or(Value::UNDEFINED, |this| this.element.class.name().into()))
        }),
    ]);

/// Starts as [`ajs_abi::layout::TypedArray`] does after its object.
#[repr(C)]
struct TypedArray {
    elements: *const Cell<u8>,
    length: u32,
    element: &'static ElementType,
    /// All the bytes of the buffer.
    storage: Bytes,
    /// Made when the program asks for it.
    buffer: Cell<Option<Gc<ArrayBuffer>>>,
}

impl Native for TypedArray {
    const ID: NativeId = NativeId::TypedArray;

    fn trace(&self, tracer: &mut Tracer) {
        tracer.buffer(self.storage.as_ptr());
        self.buffer.trace(tracer);
    }
}

impl TypedArray {
    /// `viewed` must be whole, aligned elements of `storage`.
    fn view(
        element: &'static ElementType,
        shape: ShapeId,
        storage: Bytes,
        viewed: Range<usize>,
    ) -> Completion<Gc<Self>> {
        let length = checked_length((viewed.len() / element.size) as u64)?;
        let state = Self {
            elements: storage[viewed].as_ptr(),
            length,
            element,
            storage,
            buffer: Cell::new(None),
        };
        Ok(Gc::with_shape(element.kind, shape, state))
    }

    fn zeroed(element: &'static ElementType, shape: ShapeId, length: u64) -> Completion<Gc<Self>> {
        // Making room may collect, and only an object keeps its shape alive.
        let holder = Object::with_shape(shape, 0);
        let storage = buffer::allocate(u64::from(checked_length(length)?) * element.size as u64)?;
        Self::view(element, holder.shape(), storage, 0..storage.len())
    }

    fn len(&self) -> u64 {
        self.length.into()
    }

    fn byte_offset(&self) -> usize {
        self.elements.addr() - self.storage.as_ptr().addr()
    }

    fn bytes(&self) -> Bytes {
        self.bytes_of(0..self.len())
    }

    fn bytes_of(&self, indices: Range<u64>) -> Bytes {
        let place = |index: u64| self.byte_offset() + index as usize * self.element.size;
        &self.storage[place(indices.start)..place(indices.end)]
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
    fn write(self, index: u64, value: Value) -> Completion<()> {
        self.object().set_typed_element(index.try_into().ok(), value)
    }

    /// Writes the first `length` elements of anything, from `offset` on.
    fn write_all(self, offset: u64, source: Object, length: u64) -> Completion<()> {
        (0..length).try_for_each(|index| self.write(offset + index, source.get_index(index)?))
    }

    /// The same for all of a typed array, which must fit, and may share this one's buffer.
    fn copy_from(self, offset: u64, source: Self) -> Completion<()> {
        self.element.require_same_content(source.element)?;
        if self.element.kind == source.element.kind {
            buffer::copy(self.bytes_of(offset..self.len()), source.bytes());
            return Ok(());
        }
        let source =
            if std::ptr::eq(self.storage, source.storage) { create::copy(source)? } else { source };
        (0..source.len()).try_for_each(|index| self.write(offset + index, source.read(index)))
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
