//! A handle to some items that lie in a cell.

use std::cell::Cell;
use std::ops::Deref;
use std::ptr::NonNull;
use std::slice::SliceIndex;

use super::{Trace, Tracer};
use crate::vm::object::{Key, List};
use crate::vm::value::Value;

/// Like any handle, it keeps its cell alive while it is on the stack or traced.
#[repr(transparent)]
pub struct Slice<T>(NonNull<[T]>);

impl<T> Slice<T> {
    /// # Safety
    /// `items` must lie in a cell, and stay valid for as long as a pointer to them keeps that alive.
    #[inline]
    pub unsafe fn new(items: &[T]) -> Self {
        Self(items.into())
    }

    #[inline]
    pub fn part(self, range: impl SliceIndex<[T], Output = [T]>) -> Self {
        Self((&self[range]).into())
    }

    #[inline]
    pub fn chunked<const N: usize>(self) -> Slice<[T; N]> {
        Slice(self.as_chunks().0.into())
    }

    /// Removes the first item from the handle.
    #[inline]
    pub fn pop_front(&mut self) -> Option<&T> {
        // SAFETY: `new`'s promise.
        let (first, rest) = unsafe { self.0.as_ref() }.split_first()?;
        self.0 = rest.into();
        Some(first)
    }
}

impl<T, const N: usize> Slice<[T; N]> {
    #[inline]
    pub fn flattened(self) -> Slice<T> {
        Slice(self.as_flattened().into())
    }
}

impl<T> Clone for Slice<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Slice<T> {}

impl<T> Default for Slice<T> {
    fn default() -> Self {
        Self(NonNull::slice_from_raw_parts(NonNull::dangling(), 0))
    }
}

impl<T> Deref for Slice<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: `new`'s promise.
        unsafe { self.0.as_ref() }
    }
}

impl Slice<Value> {
    /// # Safety
    /// Nothing may change the list from now on.
    #[inline]
    pub unsafe fn of_list(list: List) -> Self {
        // SAFETY: `Cell<Value>` is laid out as `Value`, and a pointer to elements keeps them alive.
        unsafe { std::mem::transmute::<Slice<Cell<Value>>, Self>(list.elements()) }
    }
}

impl Slice<Key> {
    /// # Safety
    /// The list must hold keys, and nothing may change it from now on.
    #[inline]
    pub unsafe fn of_keys(list: List) -> Self {
        // SAFETY: `Key` is laid out as `Value`.
        unsafe { std::mem::transmute::<Slice<Value>, Self>(Slice::of_list(list)) }
    }
}

impl FromIterator<Value> for Slice<Value> {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        // SAFETY: nothing else has seen the list.
        unsafe { Self::of_list(values.into_iter().collect()) }
    }
}

impl FromIterator<Key> for Slice<Key> {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        // SAFETY: nothing else has seen the list.
        unsafe { Self::of_keys(keys.into_iter().map(Key::raw).collect()) }
    }
}

// SAFETY: it keeps the `Values` that it is a part of. Only the `vm` has slices of other cells, and
// it traces their owners instead.
unsafe impl Trace for Slice<Cell<Value>> {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.is_empty() {
            tracer.cell_around(self.as_ptr() as usize);
        }
    }
}

// SAFETY: it keeps the cell, as the stack would, and the keys.
unsafe impl Trace for Slice<Key> {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.is_empty() {
            tracer.conservative_root(self.as_ptr() as usize);
            <[Key]>::trace(self, tracer);
        }
    }
}

// SAFETY: they are the same values.
unsafe impl<const N: usize> Trace for Slice<[Cell<Value>; N]> {
    fn trace(&self, tracer: &mut Tracer) {
        self.flattened().trace(tracer);
    }
}
