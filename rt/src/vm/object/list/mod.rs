//! Lists.
//!
//! A *dense* list (`Kind::List`) has `Array.prototype`, an array of plain elements and holes, and
//! nothing that could show through a hole. Any other is a `Kind::SlowList`, whose elements are
//! stored as an ordinary object's are.

mod constraint;
mod length;

use std::cell::Cell;
use std::ops::Range;

use ajs_abi::layout::list_flags;

use super::shape::{self, Family};
use super::{ObjectCell, ShapeId};
use crate::vm::gc::{self, Header, Values};
use crate::vm::prelude::*;
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};

/// [`ajs_abi::layout::List`], changeable behind a reference.
#[repr(C)]
struct ListCell {
    object: ObjectCell,
    elements: WideCell<usize>,
    length: Cell<u32>,
    capacity: Cell<u32>,
}

const MOST_INLINE: usize = 28;
/// A write may leave as many holes before it as a dense list is long, within these bounds.
const SHORT_GAP: usize = 1 << 10;
const LONGEST_GAP: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct List(&'static ListCell);

impl List {
    pub const MAX_LENGTH: usize = u32::MAX as usize;

    /// An empty list, on which the methods for dense lists may be used until the program sees it.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        let inline = if capacity <= MOST_INLINE { capacity.next_multiple_of(2) } else { 0 };
        let object = ObjectCell::new(Header::from_shared(&program::shared().list_header));
        let (elements, length) = Default::default();
        let cell = ListCell { object, elements, length, capacity: Cell::new(inline as u32) };
        // SAFETY: it is the cell of a list, with room for that many elements.
        let cell = unsafe { gc::allocate(cell, 8 * inline) };
        cell.elements.set(gc::address_after(cell));
        Self(cell).reserve(capacity);
        Self(cell)
    }

    #[inline]
    pub fn from_slice(values: &[Value]) -> Self {
        let list = Self::with_capacity(values.len());
        list.extend_from_slice(values);
        list
    }

    /// The standard's ArrayCreate: a list of holes.
    #[inline]
    pub fn with_length(length: u64) -> Completion<Self> {
        u32::try_from(length).map(Self::of_holes).map_err(|_| invalid_length())
    }

    #[inline]
    pub fn of_holes(length: u32) -> Self {
        let is_short = length as usize <= MOST_INLINE;
        let list = Self::with_capacity(if is_short { length as usize } else { 0 });
        if is_short && list.is_dense() {
            list.room().iter().for_each(|cell| cell.set(Value::HOLE));
            list.0.length.set(length);
        } else {
            list.lengthen(length);
        }
        list
    }

    /// An empty list with another prototype than lists have.
    pub fn inheriting(prototype: Object) -> Self {
        let shape = ShapeId::root(Some(prototype), Family::List);
        let object = ObjectCell::new(Header::new(
            Kind::SlowList,
            list_flags::UNCONSTRAINED,
            0,
            shape.bits(),
        ));
        let (elements, length, capacity) = Default::default();
        // SAFETY: it is the cell of a list, with no room.
        Self(unsafe { gc::allocate(ListCell { object, elements, length, capacity }, 0) })
    }

    /// # Safety
    /// A live list must start at `address`.
    #[inline]
    pub(crate) unsafe fn at_address(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const ListCell) })
    }

    #[inline]
    pub fn object(self) -> Object {
        super::Object(&self.0.object)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.length.get() as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn is_dense(self) -> bool {
        self.object().kind() == Kind::List
    }

    /// Whether it is dense and takes any value, so that it may be changed with no checks.
    #[inline]
    pub fn is_plain(self) -> bool {
        self.is_dense() && self.flags().get() & list_flags::TAKES_ANY != 0
    }

    /// Its [`list_flags`].
    #[inline]
    fn flags(&self) -> &Cell<u8> {
        &self.0.object.header.flags
    }

    /// A dense list's elements and holes, which a collection keeps only while they are the list's.
    #[inline]
    pub(in crate::vm) fn elements(self) -> Slice<Cell<Value>> {
        // SAFETY: they lie in the list's cell or in a `Values`.
        unsafe { Slice::new(&self.room()[..self.len().min(self.0.capacity.get() as usize)]) }
    }

    /// A dense list's elements and holes. A change to the list's length leaves the slice stale.
    #[inline]
    pub fn cells(self, _: &Context) -> &[Cell<Value>] {
        // SAFETY: nothing is freed while the context is borrowed.
        unsafe { std::slice::from_raw_parts(self.elements().as_ptr(), self.elements().len()) }
    }

    /// A dense list's elements and holes, each as it is when its turn comes.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Value> + Clone {
        (0..).map_while(move |index| self.elements().get(index).map(Cell::get))
    }

    /// An element or a hole of a dense list.
    #[inline]
    pub fn at(self, index: usize) -> Value {
        self.elements()[index].get()
    }

    /// Replaces one of those, with no check of the list's constraint.
    #[inline]
    pub fn set_at(self, index: usize, value: Value) {
        self.elements()[index].set(value);
    }

    pub fn to_vec(self) -> Vec<Value> {
        self.elements().iter().map(Cell::get).collect()
    }

    /// A new list of a dense list's elements and holes.
    #[inline]
    pub fn copy_of(self, range: Range<usize>) -> Self {
        let copy = Self::with_capacity(range.len());
        copy.extend_from_list(self, range);
        copy
    }

    /// A dense list's element, or `None` for a hole or past the end.
    #[inline]
    pub fn get(self, index: usize) -> Option<Value> {
        self.elements().get(index)?.get().present()
    }

    /// Appends to a dense list, with no check of its constraint.
    #[inline]
    pub fn push(self, value: Value) {
        let length = self.len();
        self.reserve(length + 1);
        self.room()[length].set(value);
        self.0.length.set(length as u32 + 1);
    }

    #[inline]
    pub fn extend_from_slice(self, values: &[Value]) {
        self.extend(values.iter().copied());
    }

    #[inline]
    pub fn extend_from_list(self, source: Self, range: Range<usize>) {
        self.extend(source.elements()[range].iter().map(Cell::get));
    }

    #[inline]
    pub fn extend(self, values: impl ExactSizeIterator<Item = Value>) {
        let (length, count) = (self.len(), values.len());
        self.reserve(length + count);
        self.room()[length..].iter().zip(values).for_each(|(cell, value)| cell.set(value));
        self.0.length.set((length + count) as u32);
    }

    /// Cuts a dense list, or fills it up with `filler`.
    pub fn resize(self, length: usize, filler: Value) {
        self.reserve(length);
        self.room()[self.len().min(length)..length].iter().for_each(|cell| cell.set(filler));
        self.0.length.set(length as u32);
    }

    /// Drops a dense list's first elements, in constant time.
    #[inline]
    pub fn remove_front(self, count: usize) {
        assert!(count <= self.elements().len());
        self.0.elements.set(self.0.elements.get() + 8 * count);
        self.0.length.set(self.0.length.get() - count as u32);
        self.0.capacity.set(self.0.capacity.get() - count as u32);
    }

    /// Replaces `removed` elements of a dense list, from `start` on, with `values`.
    pub fn splice(self, start: usize, removed: usize, values: &[Value]) {
        let (old_length, length) = (self.len(), self.len() - removed + values.len());
        assert!(start + removed <= old_length);
        if start == 0 && removed >= values.len() {
            self.remove_front(removed - values.len());
        } else {
            self.reserve(length);
            let base = self.0.elements.get() as *mut Value;
            // SAFETY: both ranges lie within the capacity.
            unsafe {
                base.add(start + removed)
                    .copy_to(base.add(start + values.len()), old_length - start - removed)
            };
            self.0.length.set(length as u32);
        }
        self.elements()[start..].iter().zip(values).for_each(|(cell, &value)| cell.set(value));
    }

    #[inline]
    pub fn reserve(self, capacity: usize) {
        if capacity > self.0.capacity.get() as usize {
            self.grow(capacity);
        }
    }

    #[inline(never)]
    fn grow(self, capacity: usize) {
        let (old, length) = (self.elements(), self.len());
        let roomy = if length < 1 << 20 { 2 * length } else { length + length / 2 };
        let new = Values::at_least(capacity.max(roomy.min(Self::MAX_LENGTH)).max(5));
        // SAFETY: the new array is another, and longer.
        unsafe {
            (new.as_ptr() as *mut Value).copy_from_nonoverlapping(old.as_ptr().cast(), old.len())
        };
        self.0.elements.set(new.as_ptr() as usize);
        self.0.capacity.set(new.len() as u32);
    }

    #[inline]
    fn room(&self) -> &[Cell<Value>] {
        match self.0.capacity.get() {
            0 => &[],
            // SAFETY: `elements` points at `capacity` values.
            capacity => unsafe {
                std::slice::from_raw_parts(self.0.elements.get() as _, capacity as usize)
            },
        }
    }

    /// Stores in a dense list, unless that would leave too many holes.
    #[inline]
    pub(in crate::vm::object) fn put_dense(self, index: usize, value: Value) -> bool {
        if !self.is_dense() || index > self.len() + self.len().clamp(SHORT_GAP, LONGEST_GAP) {
            return false;
        }
        if index > self.len() {
            self.resize(index, Value::HOLE);
        }
        match self.elements().get(index) {
            Some(cell) => cell.set(value),
            None => self.push(value),
        }
        true
    }

    #[inline]
    pub(crate) fn trace_elements(self, tracer: &mut Tracer) {
        if self.0.capacity.get() != 0 {
            if self.0.elements.get() != gc::address_after(self.0) {
                // SAFETY: the elements follow, unless they are numbers.
                unsafe { tracer.buffer(self.room().as_ptr()) };
            }
            let numeric = list_flags::TAKES_INT | list_flags::TAKES_NUMBER;
            if self.flags().get() & !numeric != 0 || self.flags().get() == 0 {
                tracer.array(self.elements());
            } else {
                debug_assert!(!self.elements().iter().any(|element| element.get().is_cell()));
            }
        }
    }
}

/// The iterator may call functions.
impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let values = values.into_iter();
        let list = Self::with_capacity(values.size_hint().0);
        values.for_each(|value| list.push(value));
        list
    }
}

pub fn invalid_length() -> Thrown {
    range_error(format!("Invalid array length: it must be an integer from 0 to {}", u32::MAX))
}

impl Object {
    /// Any list, dense or not.
    #[inline]
    pub fn as_list(self) -> Option<List> {
        // SAFETY: the kind says what the cell is.
        matches!(self.kind(), Kind::List | Kind::SlowList)
            .then(|| unsafe { List::at_address(self.address()) })
    }

    #[inline]
    pub fn as_dense_list(self) -> Option<List> {
        self.as_list().filter(|list| list.is_dense())
    }
}

impl Value {
    #[inline]
    pub fn as_dense_list(self) -> Option<List> {
        self.as_object()?.as_dense_list()
    }
}

fn set_list_kind(kind: Kind) {
    let header = Header::new(kind, list_flags::UNCONSTRAINED, 0, ShapeId::PLAIN_LIST.bits());
    program::shared().list_header.set(header.into_word());
}

pub(in crate::vm::object) fn initialize() {
    set_list_kind(Kind::List);
    shape::define_plain_list(Realm::ARRAY.prototype());
}
