//! Going through a set's members, whatever its form.

use std::cell::Cell;

use super::bits::Ones;
use super::cell::Form;
use super::table::Entry;
use super::{Member, Set};
use crate::vm::prelude::*;

pub enum Members {
    Bits(Ones),
    Few(&'static [Cell<Value>]),
    Table(&'static [Entry<()>]),
}

impl Set {
    /// The set must not change, and the program must not run, while they are visited.
    #[inline]
    pub fn members(self) -> Members {
        let set = self.plain();
        match set.table() {
            Some(table) => Members::Table(&table.entries()[table.first()..]),
            None if set.form() == Form::Few => Members::Few(set.state().few()),
            None => Members::Bits(Ones::of(set)),
        }
    }

    /// The members, as a new list.
    pub fn to_list(self) -> List {
        let set = self.plain();
        let list = List::with_capacity(set.len());
        list.resize(set.len(), Value::ZERO);
        let places = list.cells().iter();
        match set.members() {
            Members::Bits(ones) => ones.write_to(list.cells()),
            Members::Few(values) => places.zip(values).for_each(|(to, from)| to.set(from.get())),
            entries => places.zip(entries).for_each(|(place, member)| place.set(member.value)),
        }
        list
    }
}

impl Iterator for Members {
    type Item = Member;

    #[inline]
    fn next(&mut self) -> Option<Member> {
        match self {
            Self::Bits(ones) => ones.next(),
            Self::Few(values) => Some(Member::of(values.split_off_first()?.get())),
            Self::Table(entries) => std::iter::from_fn(|| entries.split_off_first())
                .find(|entry| !entry.is_removed())
                .map(Entry::member),
        }
    }

    /// `for_each` comes here, and so tests the form only once.
    #[inline]
    fn fold<T, F: FnMut(T, Member) -> T>(self, start: T, step: F) -> T {
        match self {
            Self::Bits(ones) => ones.fold(start, step),
            Self::Few(values) => values.iter().map(|it| Member::of(it.get())).fold(start, step),
            Self::Table(entries) => {
                entries.iter().filter(|it| !it.is_removed()).map(Entry::member).fold(start, step)
            }
        }
    }
}
