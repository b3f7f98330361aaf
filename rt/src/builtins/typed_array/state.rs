//! A typed array's cell, and the reading and writing of its elements.

use std::cell::Cell;
use std::ops::Range;

use super::buffer::ArrayBuffer;
use super::bytes::{self, Bytes};
use super::element::ElementType;
use super::watchers::Watchers;
use super::window::Window;
use crate::vm::prelude::*;

/// Starts as [`ajs_abi::layout::TypedArray`] does after its object.
#[repr(C)]
#[derive(Trace)]
pub struct TypedArray {
    /// An address in `storage`.
    elements: WideCell<usize>,
    /// 0 while the array is out of the bounds of its buffer.
    length: Cell<u32>,
    pub element: &'static ElementType,
    storage: Cell<Storage>,
    pub(super) later_watchers: Watchers,
}

#[derive(Clone, Copy, Trace)]
enum Storage {
    /// Its buffer is made when the program asks for it.
    Own(Bytes),
    Shared(Window),
}

native!(custom TypedArray = TypedArray);
native!(flat TypedArray);

// SAFETY: `show` is the only writer of `elements` and `length`, and gets bytes of `storage`. A buffer
// that changes its bytes calls `follow_buffer` before anything else can run or be collected.
unsafe impl Native for TypedArray {
    fn kind(&self) -> Kind {
        self.element.kind
    }
}

impl TypedArray {
    pub fn zeroed(
        element: &'static ElementType,
        prototype: Object,
        length: u64,
        cx: &mut Context,
    ) -> Completion<Gc<Self>> {
        let bytes = bytes::allocate(check_length(length)? * element.codec.size as u64, cx)?;
        let array = Self::empty(element, prototype);
        array.storage.set(Storage::Own(bytes));
        array.show(bytes);
        Ok(array)
    }

    /// The window's offset must be a multiple of the element's size.
    pub(super) fn over(
        element: &'static ElementType,
        prototype: Object,
        window: Window,
    ) -> Completion<Gc<Self>> {
        window.check_fit(&element.class)?;
        check_length(window.length.unwrap_or(0) / element.codec.size as u64)?;
        let array = Self::empty(element, prototype);
        array.attach(window);
        Ok(array)
    }

    fn empty(element: &'static ElementType, prototype: Object) -> Gc<Self> {
        let state = Self {
            elements: WideCell::cell(Bytes::default().as_ptr() as usize),
            length: Cell::new(0),
            element,
            storage: Cell::new(Storage::Own(Bytes::default())),
            later_watchers: Watchers::default(),
        };
        Gc::inheriting(&element.class, prototype, state)
    }

    fn show(&self, bytes: Bytes) {
        self.elements.set(bytes.as_ptr() as usize);
        self.length.set((bytes.len() >> self.element.codec.size.trailing_zeros()) as u32);
    }

    pub(super) fn follow_buffer(&self) {
        if let Some(window) = self.shared() {
            self.show(window.bytes().unwrap_or_default());
        }
    }

    #[inline]
    fn shared(&self) -> Option<Window> {
        match self.storage.get() {
            Storage::Own(_) => None,
            Storage::Shared(window) => Some(window),
        }
    }

    #[inline]
    pub fn len(&self) -> u64 {
        self.length.get().into()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.length.get() == 0
    }

    pub(super) fn byte_offset(&self) -> u64 {
        self.shared().filter(|window| window.bytes().is_some()).map_or(0, |window| window.offset)
    }

    pub(super) fn is_on_resizable_buffer(&self) -> bool {
        self.shared().is_some_and(|window| window.buffer.maximum.is_some())
    }

    /// Its elements, until the program's code next runs.
    #[inline]
    pub fn bytes(&self) -> Bytes {
        let (start, length) = (self.elements.get(), self.len() as usize * self.element.codec.size);
        // SAFETY: they are among the bytes that `show` was last given.
        unsafe { Bytes::new(std::slice::from_raw_parts(start as *const Cell<u8>, length)) }
    }

    /// Those of `indices` that the array has.
    pub(super) fn bytes_of(&self, indices: Range<u64>) -> Bytes {
        let place = |index: u64| index.min(self.len()) as usize * self.element.codec.size;
        self.bytes().part(place(indices.start)..place(indices.end))
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.bytes().as_ptr_range(), other.bytes().as_ptr_range());
        ours.start < theirs.end && theirs.start < ours.end
    }

    #[inline]
    pub(super) fn get(&self, index: u64) -> Option<Value> {
        let codec = &self.element.codec;
        (index < self.len()).then(|| (codec.read)(&self.bytes()[index as usize * codec.size..]))
    }

    #[inline]
    pub(super) fn read(&self, index: u64) -> Value {
        self.get(index).unwrap_or(Value::UNDEFINED)
    }

    /// Converts `value`, and stores it if the array then has the index.
    #[inline]
    pub(super) fn write(&self, index: u64, value: Value, cx: &mut Context) -> Completion<()> {
        let codec = &self.element.codec;
        let value = codec.convert(value, cx)?;
        if index < self.len() {
            (codec.write)(&self.bytes()[index as usize * codec.size..], value);
        }
        Ok(())
    }

    /// Writes the first `length` elements of anything, from `offset` on.
    pub(super) fn write_all(
        &self,
        offset: u64,
        source: Object,
        length: u64,
        cx: &mut Context,
    ) -> Completion<()> {
        (0..length)
            .try_for_each(|index| self.write(offset + index, source.get_index(index, cx)?, cx))
    }
}

impl Gc<TypedArray> {
    /// The standard's ValidateTypedArray.
    #[inline]
    pub(super) fn validated(self) -> Completion<Self> {
        if self.is_empty() {
            self.shared().map(|window| window.checked_bytes()).transpose()?;
        }
        Ok(self)
    }

    pub fn window(self) -> Window {
        match self.storage.get() {
            Storage::Own(bytes) => {
                self.attach(Window::new(ArrayBuffer::over(bytes, None), 0, None))
            }
            Storage::Shared(window) => window,
        }
    }

    fn attach(self, window: Window) -> Window {
        self.storage.set(Storage::Shared(window));
        window.buffer.watchers.add(self);
        self.follow_buffer();
        window
    }
}

fn check_length(length: u64) -> Completion<u64> {
    if length > u32::MAX.into() {
        return Err(range_error(format!("Invalid typed array length: {length}")));
    }
    Ok(length)
}
