//! The callback through which long computations report progress.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::error::{Error, Result};
use super::tuning::Threshold;

/// Steps between two reports. A step takes a few nanoseconds.
const STEPS_PER_REPORT: Threshold = Threshold::new(1 << 18, 64);

/// Passed to every operation that can take long. The default tells no one, and starts no thread.
#[derive(Default)]
pub struct Progress<'a> {
    callback: Option<&'a dyn Fn(usize) -> ControlFlow<()>>,
    steps: Cell<usize>,
    threads: Option<&'a dyn Fn() -> usize>,
}

impl<'a> Progress<'a> {
    /// About every millisecond, `callback` gets the number of states that the current phase has
    /// made or dealt with. If it breaks, the operation ends with [`Error::Stopped`].
    pub fn new(callback: &'a dyn Fn(usize) -> ControlFlow<()>) -> Self {
        Self { callback: Some(callback), ..Self::default() }
    }

    /// Lets an operation use as many threads as `count` says, which is asked only once the work
    /// has turned out to be long. The callback is always called on the caller's thread.
    pub fn with_threads(self, count: &'a dyn Fn() -> usize) -> Self {
        Self { threads: Some(count), ..self }
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or(1, |count| count().max(1))
    }

    /// What `work` gives on this thread alone, or `None` if that takes much more than `steps`.
    pub(crate) fn within<T>(
        &self,
        steps: u64,
        work: impl FnOnce(&Progress) -> Result<T>,
    ) -> Result<Option<T>> {
        let (reports, is_stopped) = (Cell::new(0), Cell::new(false));
        let report = |states| {
            reports.update(|earlier| earlier + 1);
            is_stopped.set(self.report(states).is_err());
            let stops = is_stopped.get() || reports.get() > steps / STEPS_PER_REPORT.get() as u64;
            if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        match work(&Progress::new(&report)) {
            Err(Error::Stopped) if !is_stopped.get() => Ok(None),
            result => result.map(Some),
        }
    }

    #[inline]
    pub fn tick(&self, steps: usize, states: usize) -> Result<()> {
        self.steps.update(|earlier| earlier.saturating_add(steps));
        if self.steps.get() >= STEPS_PER_REPORT.get() { self.report(states) } else { Ok(()) }
    }

    #[cold]
    pub(crate) fn report(&self, states: usize) -> Result<()> {
        self.steps.set(0);
        let stops = self.callback.is_some_and(|callback| callback(states).is_break());
        if stops { Err(Error::Stopped) } else { Ok(()) }
    }
}
