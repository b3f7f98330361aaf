//! Visits a table's keys as they were at one time, while the table goes on changing.
//!
//! A table that has had a cursor never uses an entry's place again, and stamps each entry that it
//! removes with a count. When it fills up its owner moves to a new one, and leaves this as it is.

use std::ops::Range;

use super::table::Table;
use crate::prelude::*;

#[derive(Clone)]
pub struct Cursor {
    pub(super) table: Table,
    pub(super) rest: Range<usize>,
    /// The entries with this stamp or a later one were there when it began.
    pub(super) since: u32,
}

impl Cursor {
    pub fn over(table: Table) -> Self {
        Self { table, rest: table.first()..table.entries().len(), since: table.start_stamping() }
    }
}

impl Iterator for Cursor {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        let mut members = self.rest.by_ref().map(|index| self.table.entry(index).member());
        let member =
            members.find(|it| it.digest.stamp().is_none_or(|stamp| stamp >= self.since))?;
        Some(member.value)
    }
}

impl Trace for Cursor {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.buffer(self.table.address() as *const u8);
        if self.table.holds_cells() {
            self.clone().for_each(|key| tracer.value(key));
        }
    }
}
