//! Makes `S = S union {x}` and `S = S minus {x}` as quick as `add` and `remove`.
//!
//! The result takes over the operand's table or bits, and the operand keeps only a [`Cursor`] over
//! what it held, or its place in a journal. Usually nobody looks at it again. If someone does, it
//! gets members of its own.

use super::cell::{Form, marks};
use super::table::{Cursor, Table};
use super::{Member, Set};

/// A smaller table is simply copied.
const SMALLEST_HANDED_ON: usize = 32;

impl Set {
    /// Whether it is a table that `changes` members change little.
    #[inline]
    pub(in crate::sets) fn is_large_table(self, changes: usize) -> bool {
        self.table().is_some_and(|table| table.len() >= SMALLEST_HANDED_ON + 8 * changes)
    }

    /// A copy that is about to change by `changes` members, if this set can spare its own.
    /// A table is prepared, and bits keep a journal.
    #[inline]
    pub(in crate::sets) fn hand_on(self, changes: usize) -> Option<Self> {
        let form = self.form();
        if self.marks.get() & !(marks::SHARED | marks::VISITED | marks::KEY_KNOWN) != 0 {
            return None;
        }
        if form == Form::Bits {
            return self.inline_words().is_none().then(|| self.hand_on_bits(changes))?;
        }
        let table = self.table().filter(|_| self.is_large_table(changes))?;
        if table.sharers().get() != 0 {
            return None;
        }
        self.use_cursor(Cursor::over(table));
        let heir = Self::empty();
        heir.use_table(table);
        Some(heir)
    }

    #[inline(never)]
    fn hand_on_bits(self, changes: usize) -> Option<Self> {
        let version = self.present_version(changes)?;
        let (heir, count) = (self.copy(), self.count.get());
        heir.notes().1.set(0);
        self.release();
        self.use_version(version, count);
        Some(heir)
    }

    /// A copy of bits for a loop to read, which does not make the set copy them when it changes.
    pub(super) fn snapshot(self) -> Self {
        let Some(version) = self.present_version(0) else { return self.copy() };
        let snapshot = Self::empty();
        snapshot.use_version(version, self.count.get());
        snapshot
    }

    /// Gives a past set members of its own, and says in what form.
    #[cold]
    #[inline(never)]
    pub(super) fn take_back(self) -> Form {
        if self.stored_form() == Form::PastBits {
            let count = self.count.get();
            self.version().restore(self);
            self.count.set(count);
        } else {
            self.use_table(table_of(self.cursor()));
        }
        self.mark(marks::WANTED);
        self.stored_form()
    }
}

fn table_of(cursor: Cursor) -> Table {
    let table = Table::with_capacity(cursor.rest.len());
    // Member sets may have changed meanwhile, and become equal.
    for member in cursor.map(|entry| Member::of(entry.key)) {
        if table.find(member).is_none() {
            table.push(member, ());
            table.follow(member.value);
        }
    }
    table
}
