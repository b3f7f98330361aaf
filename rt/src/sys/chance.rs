//! Random seeds, which differ between the copies of a process too.

use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};

use super::global::Global;

/// That of `Math.random`, once it has been called.
pub static STREAM: Global<Cell<Option<u64>>> = Global::cell(None);

/// A copy of a process has the keys of its `RandomState`, so this tells them apart.
static LINEAGE: Global<Cell<u64>> = Global::cell(0);

pub fn seed() -> u64 {
    RandomState::new().hash_one(LINEAGE.get())
}

/// For a new copy of the process.
#[cfg(unix)]
pub fn diverge() {
    LINEAGE.set(RandomState::new().hash_one((
        LINEAGE.get(),
        std::process::id(),
        std::time::Instant::now(),
    )));
    STREAM.set(None);
}
