//! The hook through which long computations report progress, and can be stopped.

use std::cell::Cell;

use crate::{Error, Result};

/// Steps between two reports. A step takes a few nanoseconds.
const STEPS_PER_REPORT: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The states, pairs or words that the current phase has made.
    pub states: usize,
    /// The memory that the current phase holds, or is about to.
    pub bytes: usize,
}

type Observer<'a> = &'a dyn Fn(Progress) -> std::result::Result<(), String>;

/// Passed to every operation that can take long. The default lets it run to its end.
#[derive(Default)]
pub struct Watch<'a> {
    observer: Option<Observer<'a>>,
    steps: Cell<usize>,
}

impl<'a> Watch<'a> {
    /// `observer` is called about every millisecond. Its error becomes [`Error::Stopped`].
    pub fn new(observer: Observer<'a>) -> Self {
        Self { observer: Some(observer), steps: Cell::new(0) }
    }

    #[inline]
    pub(crate) fn tick(&self, steps: usize, progress: impl FnOnce() -> Progress) -> Result<()> {
        let steps = self.steps.get().saturating_add(steps);
        self.steps.set(steps);
        if steps < STEPS_PER_REPORT { Ok(()) } else { self.report(progress()) }
    }

    #[cold]
    fn report(&self, progress: Progress) -> Result<()> {
        self.steps.set(0);
        self.observer.map_or(Ok(()), |observer| observer(progress).map_err(Error::Stopped))
    }
}
