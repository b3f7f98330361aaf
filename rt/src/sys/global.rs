//! Statics for the one thread that runs the program.

use std::cell::{Cell, RefCell};
use std::ops::Deref;

/// A static of the program's thread. The collector does not look into it, so it must be `Send`,
/// which a handle is not unless it is `Permanent`.
pub struct Global<T>(T);

// SAFETY: as for a mutex that the program's thread holds for good. This crate starts no other thread
// that sees one (a lint forbids it), and the automata library's workers run none of its closures. They do run
// the allocator and the signals' handler, which use atomics, and only read the buffer of `output`.
// In a library, the program's thread is whichever holds the lock in `library`.
unsafe impl<T: Send> Sync for Global<T> {}

pub type GlobalVec<T> = Global<RefCell<Vec<T>>>;

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T> Global<Cell<T>> {
    pub const fn cell(value: T) -> Self {
        Self(Cell::new(value))
    }
}

impl<T> Global<RefCell<T>> {
    pub const fn ref_cell(value: T) -> Self {
        Self(RefCell::new(value))
    }
}

impl<T> Deref for Global<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// How the core reaches a link unit that may be missing: the unit sets it at the start.
pub struct Hook<T>(Global<Cell<Option<T>>>);

impl<T: Copy> Hook<T> {
    pub const fn unset() -> Self {
        Self(Global::cell(None))
    }

    /// If the optimizer saw the only value that a hook takes, it would use that value directly,
    /// and so link the unit into every program.
    pub fn set(&self, value: T) {
        std::hint::black_box(&self.0).set(Some(value));
    }

    #[inline]
    pub fn get(&self) -> Option<T> {
        self.0.get()
    }
}

/// A hash map that needs no random seed, so it can be a static and costs no system call.
pub type FastMap<K, V> = hashbrown::HashMap<K, V, foldhash::fast::FixedState>;

pub const fn fast_map<K, V>() -> FastMap<K, V> {
    FastMap::with_hasher(foldhash::fast::FixedState::with_seed(0))
}
