//! The members of a lazy set, each once.

use std::cell::Cell;

use super::cursor::{Candidate, Cursor};
use super::recipe::Lazy;
use super::search::{BoundedSearch, Patience};
use crate::builtins::iterator::ITERATOR;
use crate::sets::hashing::own_keys::compute_keys;
use crate::sets::ops::frozen::frozen_copy;
use crate::sets::repr::Set;
use crate::vm::prelude::*;

static LAZY_SET_ITERATOR: Class =
    Class::new("Set Iterator").extends(&ITERATOR).methods(members!(LAZY_SET_ITERATOR));

#[derive(Trace)]
pub struct Enumeration {
    cursor: Gc<Cursor>,
    repeats: Repeats,
    count: Cell<usize>,
    gives_pairs: bool,
}

/// How a member that has come before is told.
#[derive(Trace)]
enum Repeats {
    Never,
    /// In a set that has an order, it is the last one.
    InARow(Cell<f64>),
    Anywhere(Set),
}

native!(Enumeration = LazySetIterator);

impl Enumeration {
    pub fn of(set: Lazy, gives_pairs: bool) -> Completion<Gc<Self>> {
        let repeats = match set.facts.order {
            _ if set.facts.is_distinct => Repeats::Never,
            Some(_) => Repeats::InARow(Cell::new(f64::NAN)),
            None => Repeats::Anywhere(Set::empty()),
        };
        let state = Self { cursor: Cursor::over(set)?, repeats, count: Cell::new(0), gives_pairs };
        Ok(Gc::new(&LAZY_SET_ITERATOR, state))
    }

    /// `None` if the search for it was given up.
    pub fn try_next(&self, patience: Patience, cx: &mut Context) -> Completion<Option<Value>> {
        let mut search = BoundedSearch::start(patience);
        loop {
            if let Candidate::Member(member) = self.cursor.step(cx)?
                && self.is_new(member, cx)?
            {
                self.count.update(|count| count + 1);
                return Ok(Some(member));
            }
            if !search.goes_on(cx)? {
                return Ok(None);
            }
        }
    }

    pub fn next(&self, cx: &mut Context) -> Completion {
        self.try_next(Patience::LONG, cx)?.ok_or_else(|| {
            let (count, tried) = (self.count.get(), Patience::LONG.candidates);
            let members = if count == 1 { "member" } else { "members" };
            type_error(format!(
                "This lazy set has given {count} {members}, and it cannot be told whether it has more: the next {tried} candidates gave none. Over a range such as {{0, ..., n}} a set is finite"
            ))
        })
    }

    fn is_new(&self, member: Value, cx: &mut Context) -> Completion<bool> {
        Ok(match &self.repeats {
            Repeats::Never => true,
            Repeats::InARow(last) => member.as_number().is_some_and(|it| last.replace(it) != it),
            Repeats::Anywhere(earlier) => {
                compute_keys(&[member], cx)?;
                // The program may change what it is given.
                !earlier.contains(member)
                    && earlier.insert(frozen_copy(member)?, cx).map(|()| true)?
            }
        })
    }
}

impl Step for Enumeration {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        let member = this.next(cx)?;
        Ok(Some(if this.gives_pairs { List::from_slice(&[member; 2]).into() } else { member }))
    }
}
