//! Visits a table's entries as they were at one time, while keys go on coming and going.
//!
//! A table that has had a cursor never uses an entry's place again, and stamps each entry that it
//! removes with a count. When it fills up its owner moves to a new one, and leaves this as it is.

use std::ops::Range;

use super::{Entry, Payload, Table};
use crate::vm::prelude::*;

#[derive(Clone)]
pub struct Cursor<V = ()> {
    pub table: Table<V>,
    pub rest: Range<usize>,
    /// The entries with this stamp or a later one were there when it began.
    pub since: u32,
}

impl<V: Payload> Cursor<V> {
    pub fn over(table: Table<V>) -> Self {
        Self { table, rest: table.first()..table.end(), since: table.start_stamping() }
    }
}

impl<V: Payload> Iterator for Cursor<V> {
    type Item = Entry<V>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut entries = self.rest.by_ref().map(|index| self.table.room()[index].read());
        entries.find(|entry| entry.packed.stamp().is_none_or(|stamp| stamp >= self.since))
    }
}

// SAFETY: it visits the table, and the removed entries that are still to come.
unsafe impl<V: Payload> Trace for Cursor<V> {
    fn trace(&self, tracer: &mut Tracer) {
        self.table.trace(tracer);
        if self.table.holds_cells() {
            self.clone()
                .filter(|entry| entry.packed.stamp().is_some())
                .for_each(|entry| entry.trace(tracer));
        }
    }
}
