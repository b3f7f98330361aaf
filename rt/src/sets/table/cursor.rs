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
        Self { table, rest: table.first()..table.entries().len(), since: table.start_stamping() }
    }
}

impl<V: Payload> Iterator for Cursor<V> {
    type Item = &'static Entry<V>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut entries = self.rest.by_ref().map(|index| self.table.entry(index));
        entries.find(|entry| entry.digest.get().stamp().is_none_or(|stamp| stamp >= self.since))
    }
}

impl<V: Payload> Trace for Cursor<V> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.buffer(self.table.0);
        if self.table.holds_cells() {
            self.clone().for_each(|entry| entry.trace(tracer));
        }
    }
}
