//! The typed arrays over one buffer.
//!
//! Compiled code reads a typed array's length and address from the array itself, and reads them
//! again after any call. So a buffer that changes puts them right at once.

use std::cell::Cell;

use super::TypedArray;
use crate::alloc::memory;
use crate::vm::gc;
use crate::vm::prelude::*;

/// A chain that runs through the arrays, and keeps none of them alive.
#[derive(Default)]
pub struct Watchers(Cell<Option<Gc<TypedArray>>>);

// SAFETY: a chain is read only from its start, where a live buffer calls `forget_dead` in every
// collection. An array keeps its buffer alive.
unsafe impl Trace for Watchers {
    fn trace(&self, _: &mut Tracer) {}
}

/// How many arrays a buffer may have before it suspects that some are garbage.
const FEW: usize = 16;
/// A collection takes about as long as updating one array for each so many bytes of the heap.
const BYTES_PER_UPDATE: usize = 64;

impl Watchers {
    /// `array` must be in no chain yet.
    pub fn add(&self, array: Gc<TypedArray>) {
        array.later_watchers.0.set(self.0.replace(Some(array)));
    }

    pub fn notify(&self, cx: &mut Context) {
        static SUSPECT_UPDATES: Global<Cell<usize>> = Global::cell(0);
        let arrays = std::iter::successors(self.0.get(), |array| array.later_watchers.0.get());
        let count = arrays.inspect(|array| array.follow_buffer()).count();
        // Without this, a loop that resizes a buffer and makes a new view would be quadratic.
        SUSPECT_UPDATES.update(|updates| updates + count.saturating_sub(FEW));
        if count > FEW && SUSPECT_UPDATES.get() > memory::in_use() / BYTES_PER_UPDATE {
            SUSPECT_UPDATES.set(0);
            gc::collect(cx);
        }
    }

    /// The dead are not swept yet, so their links can still be read.
    pub fn forget_dead(&self, tracer: &Tracer) {
        let (mut next, mut last_live) = (self.0.take(), None::<Gc<TypedArray>>);
        while let Some(array) = next {
            next = array.later_watchers.0.take();
            if tracer.is_live(array.into()) {
                last_live.as_ref().map_or(self, |last| &last.later_watchers).0.set(Some(array));
                last_live = Some(array);
            }
        }
    }
}
