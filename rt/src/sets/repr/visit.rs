//! Going through a set's members, whatever its form.

use std::cell::Cell;

use super::bits::Ones;
use super::cell::{Form, INLINE};
use super::table::{Entries, Entry};
use super::{Member, Set};
use crate::vm::prelude::*;

pub enum Members {
    Bits(Ones),
    Few(std::iter::Take<std::array::IntoIter<Value, INLINE>>),
    Table(Entries<()>),
}

impl Set {
    /// A change to the set meanwhile may or may not show.
    #[inline]
    pub fn members(self) -> Members {
        let set = self.plain();
        match set.table() {
            Some(table) => Members::Table(table.iter()),
            None if set.form() == Form::Few => Members::Few(
                set.inline_values()
                    .each_ref()
                    .map(Cell::get)
                    .into_iter()
                    .take(set.count.get() as usize),
            ),
            None => Members::Bits(Ones::of(set)),
        }
    }

    /// The members, as a new list.
    pub fn to_list(self) -> List {
        let set = self.plain();
        let list = List::with_capacity(set.len());
        list.resize(set.len(), Value::ZERO);
        no_gc(move |cx| match (set.members(), list.cells(cx)) {
            (Members::Bits(ones), places) => ones.write_to(places),
            (Members::Few(values), places) => {
                places.iter().zip(values).for_each(|(to, from)| to.set(from))
            }
            (Members::Table(entries), places) => {
                places.iter().zip(entries).for_each(|(to, from)| to.set(from.key))
            }
        });
        list
    }
}

impl Iterator for Members {
    type Item = Member;

    #[inline]
    fn next(&mut self) -> Option<Member> {
        match self {
            Self::Bits(ones) => ones.next(),
            Self::Few(values) => values.next().map(Member::of),
            Self::Table(entries) => entries.next().map(Entry::member),
        }
    }

    /// `for_each` comes here, and so tests the form only once.
    #[inline]
    fn fold<T, F: FnMut(T, Member) -> T>(self, start: T, step: F) -> T {
        match self {
            Self::Bits(ones) => ones.fold(start, step),
            Self::Few(values) => values.map(Member::of).fold(start, step),
            Self::Table(entries) => entries.map(Entry::member).fold(start, step),
        }
    }
}
