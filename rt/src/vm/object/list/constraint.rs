//! Lists that refuse some changes: a `List of T`, or a locked list.

use std::cell::Cell;

use ajs_abi::layout::list_flags;

use crate::vm::prelude::*;
use crate::vm::realm::{Realm, SetHooks};

impl List {
    /// What [`Self::constrain`] was given.
    pub fn constraint(self) -> Option<Value> {
        self.object().slots().first().map(Cell::get).filter(|&constraint| constraint != Value::ZERO)
    }

    /// Makes this a `List of T`. `flags` are the [`list_flags`] of the values that need no check.
    pub fn constrain(self, constraint: Value, flags: u8) {
        self.object().reserve_slots(1);
        self.object().slot(0).set(constraint);
        self.flags().set(self.flags().get() & !list_flags::UNCONSTRAINED | flags);
    }

    /// What to store at `index` when the program stores `value` there.
    #[inline]
    pub fn admit(self, index: usize, value: Value, cx: &mut Context) -> Completion {
        if self.flags().get() & list_flags::TAKES_ANY != 0 {
            return Ok(value);
        }
        if index > self.len() {
            self.admit_holes()?;
        }
        self.check_unlocked()?;
        Realm::admit_to_list(self, value, cx)
    }

    pub(in crate::vm::object) fn admit_holes(self) -> Completion<()> {
        self.check_unlocked()?;
        if self.flags().get() & list_flags::TAKES_ANY == 0 || self.constraint().is_some() {
            let length = self.len();
            return Err(range_error(format!(
                "A typed list cannot have holes, and this one has length {length}"
            )));
        }
        Ok(())
    }

    /// From now on the program cannot change it.
    pub fn lock(self) {
        self.flags().set(list_flags::LOCKED);
    }

    #[inline]
    pub fn is_locked(self) -> bool {
        self.flags().get() & list_flags::LOCKED != 0
    }

    #[inline]
    pub fn check_unlocked(self) -> Completion<()> {
        if self.is_locked() { Err(Realm::locked_list_error()) } else { Ok(()) }
    }
}
