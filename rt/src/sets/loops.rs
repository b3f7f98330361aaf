//! Loops over sets, which see the members as they were when the loop began.
//!
//! Compiled code steps through a list inline, so most sets hand out a list of their members, and
//! keep it until they change. A loop over a large set may stop early, so the first one since a
//! change walks over a copy instead, which shares the set's storage.

use std::cell::RefCell;

use super::Set;
use super::cell::marks;
use super::members::Members;
use crate::builtins::iterator::ITERATOR;
use crate::prelude::*;

const LONGEST_ALWAYS_LISTED: usize = 256;

static SET_ITERATOR: Class = Class::new("Set Iterator")
    .extends(&ITERATOR)
    .methods(&[next_method::<Walk>(), string_tag("Set Iterator")]);

struct Walk {
    /// Keeps alive what `members` points into.
    copy: Set,
    members: RefCell<Option<Members>>,
    gives_pairs: bool,
}

impl Walk {
    fn over(set: Set, gives_pairs: bool) -> Self {
        let copy = set.copy();
        Self { copy, members: RefCell::new(Some(copy.members())), gives_pairs }
    }
}

impl Native for Walk {
    const ID: NativeId = NativeId::SetIterator;

    fn trace(&self, tracer: &mut Tracer) {
        self.copy.trace(tracer);
    }
}

impl Step for Walk {
    fn step(this: Gc<Self>) -> Completion<Option<Value>> {
        let next = this.members.borrow_mut().as_mut().and_then(Iterator::next);
        let Some(member) = next else {
            Self::abandon(this);
            return Ok(None);
        };
        Ok(Some(if this.gives_pairs {
            List::from_slice(&[member.value; 2]).into()
        } else {
            member.value
        }))
    }

    fn abandon(this: Gc<Self>) {
        this.members.replace(None);
        this.copy.release();
    }
}

impl Set {
    #[inline]
    pub fn open(self) -> Iter {
        let set = self.plain();
        set.listed.get().map_or_else(|| set.open_anew(set != self), Iter::over_list)
    }

    fn open_anew(self, is_collected: bool) -> Iter {
        let was_visited = self.marks.get() & marks::VISITED != 0;
        self.mark(marks::VISITED);
        if !(is_collected || was_visited || self.len() <= LONGEST_ALWAYS_LISTED) {
            return Iter::over_native(Gc::internal(Walk::over(self, false)));
        }
        let list = self.to_list();
        // Member sets may become equal, and so fewer, with no change to this one.
        if !self.table().is_some_and(|table| table.watch().holds_sets()) {
            self.listed.set(Some(list));
        }
        Iter::over_list(list)
    }

    /// An iterator for the program.
    pub(super) fn iterator(self, gives_pairs: bool) -> Value {
        Gc::new(&SET_ITERATOR, Walk::over(self, gives_pairs)).into()
    }
}
