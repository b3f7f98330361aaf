//! Loops over sets, which see the members as they were when the loop began.
//!
//! Compiled code steps through a list inline, so most sets hand out a list of their members, and
//! keep it until they change. But a loop may take one member of a large set and stop, over and
//! over. So large sets are listed only on credit, which is earned by walking one to its end.

use std::cell::{Cell, RefCell};

use super::cell::{Form, marks};
use super::table::Cursor;
use super::{Member, Set};
use crate::builtins::iterator::ITERATOR;
use crate::vm::prelude::*;

const LONGEST_ALWAYS_LISTED: usize = 64;
/// About how many members can be listed in the time that a walk takes for one.
const CREDIT_PER_STEP: usize = 16;

static CREDIT: Global<Cell<usize>> = Global::cell(1 << 20);

static SET_ITERATOR: Class =
    Class::new("Set Iterator").extends(&ITERATOR).methods(members!(SET_ITERATOR));

#[derive(Trace)]
enum Source {
    Listed { list: List, next: usize },
    Bits { snapshot: Set, next: usize },
    Table(Cursor),
}

#[derive(Trace)]
struct Walk {
    source: RefCell<Source>,
    gives_pairs: bool,
}

impl Walk {
    fn over(set: Set, gives_pairs: bool) -> Self {
        let set = set.plain();
        let source = if let Some(table) = set.table() {
            Source::Table(Cursor::over(table))
        } else if set.form() == Form::Bits {
            Source::Bits { snapshot: set.snapshot(), next: 0 }
        } else {
            Source::Listed { list: set.to_list(), next: 0 }
        };
        Self { source: RefCell::new(source), gives_pairs }
    }
}

native!(Walk = SetIterator);

impl Step for Walk {
    fn step(this: Gc<Self>, _: &mut Context) -> Completion<Option<Value>> {
        CREDIT.update(|credit| credit + CREDIT_PER_STEP);
        let member = match &mut *this.source.borrow_mut() {
            Source::Listed { list, next } => list.get(*next).inspect(|_| *next += 1),
            Source::Bits { snapshot, next } => {
                snapshot.next_bit(*next).inspect(|found| *next = found.0 + 1).map(|found| found.1)
            }
            Source::Table(cursor) => cursor.next().map(|entry| entry.key),
        };
        let pair = |member| List::from_slice(&[member; 2]).into();
        Ok(if this.gives_pairs { member.map(pair) } else { member })
    }
}

#[inline]
fn no_members() -> List {
    static EMPTY: Singleton<List> = Singleton::unset();
    EMPTY.get_or_init(|| List::with_capacity(0))
}

#[inline]
fn empty_pattern() -> Set {
    static EMPTY: Singleton<Set> = Singleton::unset();
    EMPTY.get_or_init(|| Set::empty().marked_as_pattern())
}

impl Set {
    #[inline]
    pub fn open(self) -> Iter {
        match self.listed.get() {
            Some(list) => Iter::over_list(list),
            None if self.is_empty() => Iter::over_list(no_members()),
            None => self.open_anew(),
        }
    }

    #[inline(never)]
    fn open_anew(self) -> Iter {
        let count = self.len();
        if count > LONGEST_ALWAYS_LISTED {
            let Some(rest) = CREDIT.get().checked_sub(count) else {
                return Iter::over_native(Gc::internal(Walk::over(self, false)));
            };
            CREDIT.set(rest);
        }
        Iter::over_list(self.list_for_loops())
    }

    #[inline]
    fn list_for_loops(self) -> List {
        let list = self.to_list();
        self.mark(marks::VISITED);
        // Member sets may become equal, and so fewer, with no change to this one.
        if !self.plain().table().is_some_and(|table| table.tracker().holds_sets()) {
            self.listed.set(Some(list));
        }
        list
    }

    /// Makes a set that will never change the pattern for [`Self::copy_of_pattern`].
    pub fn into_pattern(self) -> Self {
        if self.is_empty() { empty_pattern() } else { self.marked_as_pattern() }
    }

    fn marked_as_pattern(self) -> Self {
        self.list_for_loops();
        self.mark(marks::PATTERN);
        self
    }

    #[inline]
    pub fn is_pattern(self) -> bool {
        self.marks.get() & marks::PATTERN != 0
    }

    /// A copy that is ready for a loop.
    #[inline]
    pub fn copy_of_pattern(self) -> Self {
        let copy = Self::empty();
        copy.share(self);
        copy.listed.set(self.listed.get());
        copy.mark(marks::VISITED);
        copy
    }

    /// A pattern that equals `self minus other`, if one is at hand. Most states have at most one
    /// target for a symbol.
    #[inline]
    pub(in crate::sets) fn lent_difference(self, other: Self) -> Option<Self> {
        let listed = self.listed.get().filter(|_| self.is_pattern())?;
        match listed.len() {
            0 => Some(self),
            1 if let only = listed.at(0)
                && !only.is_object() =>
            {
                Some(if other.has(Member::of(only)) { empty_pattern() } else { self })
            }
            _ => None,
        }
    }

    /// An iterator for the program.
    pub(in crate::sets) fn iterator(self, gives_pairs: bool) -> Value {
        Gc::new(&SET_ITERATOR, Walk::over(self, gives_pairs)).into()
    }
}
