//! Makes `S = S union {x}` and `S = S minus {x}` as quick as `add` and `remove`.
//!
//! The result takes over the operand's table, and the operand keeps only a [`Cursor`] over what it
//! held. Usually nobody looks at it again. If someone does, it gets a table of its own.

use super::cell::{SetState, marks};
use super::cursor::Cursor;
use super::table::Table;
use super::{Member, Set};

/// A smaller table is simply copied.
const SMALLEST_HANDED_ON: usize = 32;

impl Set {
    /// A prepared copy that is about to change by `changes` members, if this set can spare its table.
    #[inline]
    pub(super) fn hand_on(self, changes: usize) -> Option<Self> {
        let table = self.table().filter(|table| table.len() >= SMALLEST_HANDED_ON + 8 * changes)?;
        let is_needed = self.marks.get() & !(marks::SHARED | marks::VISITED) != 0;
        if is_needed || table.sharers().get() != 0 {
            return None;
        }
        self.use_cursor(Cursor::over(table));
        let heir = Self::empty();
        heir.use_table(table);
        Some(heir)
    }
}

impl SetState {
    #[cold]
    #[inline(never)]
    pub(super) fn take_back(&self) -> Table {
        let cursor = self.cursor();
        let table = Table::with_capacity(cursor.rest.len());
        // Member sets may have changed meanwhile, and become equal.
        for member in cursor.map(Member::of) {
            if table.find(member).is_none() {
                table.push(member, ());
                table.follow(member.value);
            }
        }
        self.point_at(table);
        self.marks.set(self.marks.get() | marks::WANTED);
        table
    }
}
