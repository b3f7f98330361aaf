//! How a table finds a member set that has been changed.
//!
//! Members do not know the tables that hold them. A set that has been put in one is marked, and
//! its next change writes its old packed key in a log. A table of sets catches up with the log
//! before it is used, and files the entries with those packed keys anew.
//!
//! A change two levels down alters a packed key that is not in the log. So the members of a member
//! have a further mark, and their changes make the tables of sets of sets check every entry.

use std::cell::Cell;

use super::table::{Payload, Table};
use super::{Member, PackedKey, Set};
use crate::vm::prelude::*;

/// A table that has fallen further behind checks every entry.
const LOG_LENGTH: usize = 4096;

static LOG: Global<[Cell<Option<PackedKey>>; LOG_LENGTH]> =
    Global::new([const { Cell::new(None) }; _]);
static CHANGE_COUNT: Global<Cell<u64>> = Global::cell(0);
/// The count just after the last change two levels down.
static LAST_DEEP_CHANGE: Global<Cell<u64>> = Global::cell(0);

/// What a table knows of the changes.
#[derive(Default)]
pub struct ChangeTracker {
    /// One more than the count of the changes that it has seen, or 0 if it holds no set.
    seen: Cell<u64>,
    holds_sets_of_sets: Cell<bool>,
    is_catching_up: Cell<bool>,
}

impl ChangeTracker {
    pub fn copy_from(&self, other: &Self) {
        self.seen.set(other.seen.get());
        self.holds_sets_of_sets.set(other.holds_sets_of_sets.get());
    }

    #[inline]
    pub fn holds_sets(&self) -> bool {
        self.seen.get() != 0
    }

    #[inline]
    fn is_behind(&self) -> bool {
        self.seen.get().wrapping_sub(1) < CHANGE_COUNT.get()
    }

    fn missed_deep_change(&self) -> bool {
        self.holds_sets_of_sets.get() && self.seen.get() <= LAST_DEEP_CHANGE.get()
    }
}

pub fn log(old: PackedKey, is_deep: bool) {
    let count = CHANGE_COUNT.replace(CHANGE_COUNT.get() + 1);
    LOG[count as usize % LOG_LENGTH].set(Some(old));
    if is_deep {
        LAST_DEEP_CHANGE.set(count + 1);
    }
}

impl<V: Payload> Table<V> {
    /// Must be told of each key that is added, unless the table's keys cannot change.
    #[inline]
    pub fn follow(self, key: Value) {
        if let Some(set) = Set::from_value(key).filter(|set| !set.is_frozen()) {
            self.tracker().follow(set);
        }
    }

    /// Brings every key's packed key up to date.
    #[inline]
    pub fn settled(self) -> Self {
        if self.tracker().is_behind() {
            self.catch_up();
        }
        self
    }

    #[cold]
    fn catch_up(self) {
        if self.tracker().is_catching_up.replace(true) {
            return;
        }
        if self.tracker().missed_deep_change() {
            settle_from_below(self.iter().map(|entry| entry.key).collect());
        }
        self.refile();
    }

    fn refile(self) {
        let (tracker, count) = (self.tracker(), CHANGE_COUNT.get());
        let missed = tracker.seen.get() - 1..count;
        let mut suspects = Vec::new();
        let logged = || missed.clone().filter_map(|change| LOG[change as usize % LOG_LENGTH].get());
        if tracker.missed_deep_change()
            || count - missed.start > self.len().min(LOG_LENGTH) as u64
            // The log lacks the deep hashes.
            || self.is_deep() && logged().any(|packed| !packed.is_exact())
        {
            suspects.extend((self.first()..self.end()).filter(|&index| self.get(index).is_some()));
        } else {
            for packed in logged() {
                self.probe(packed, |index| {
                    suspects.push(index);
                    false
                });
            }
        }
        // All leave before any comes back, since one may have taken the old value of another.
        let mut changed = Vec::new();
        for index in suspects {
            let old = self.entry(index).member();
            let Some(set) = Set::from_value(old.value).filter(|_| old.packed != PackedKey::PENDING)
            else {
                continue;
            };
            let packed = set.packed_key();
            tracker.follow(set);
            if packed != old.packed || !packed.is_exact() {
                self.unlink(index);
                changed.push((index, Member { packed, value: old.value }));
            }
        }
        for (index, member) in changed {
            match self.find(member) {
                Some(_) => self.discard(index),
                None => self.link(index, member),
            }
        }
        tracker.seen.set(count + 1);
        tracker.is_catching_up.set(false);
    }
}

impl ChangeTracker {
    fn follow(&self, set: Set) {
        if !self.holds_sets() {
            self.seen.set(CHANGE_COUNT.get() + 1);
        }
        set.mark_as_member(false);
        if let Some(table) =
            set.plain().table_as_it_is().filter(|table| table.tracker().holds_sets())
        {
            self.holds_sets_of_sets.set(true);
            let inner = table.iter().filter_map(|entry| Set::from_value(entry.key));
            inner.for_each(|inner| inner.mark_as_member(true));
        }
    }
}

/// Settles the sets among `pending` and all the sets in them, the innermost first, so that the
/// depth of their nesting takes no stack.
fn settle_from_below(mut pending: Vec<Value>) {
    let mut open: Vec<(Table, usize)> = Vec::new();
    loop {
        if let Some((table, _)) = open.pop_if(|(_, height)| *height == pending.len()) {
            table.refile();
            continue;
        }
        let Some(value) = pending.pop() else { return };
        let table = Set::from_value(value).and_then(|set| set.plain().table_as_it_is());
        if let Some(table) = table.filter(|table| table.tracker().is_behind())
            && !table.tracker().is_catching_up.replace(true)
        {
            open.push((table, pending.len()));
            pending.extend(table.iter().map(|entry| entry.key));
        }
    }
}
