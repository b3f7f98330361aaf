//! The callback through which long computations report progress.

use std::cell::Cell;

/// Steps between two reports. A step takes a few nanoseconds.
const STEPS_PER_REPORT: usize = 1 << 18;

/// Passed to every operation that can take long. The default tells no one.
#[derive(Default)]
pub struct Progress<'a> {
    callback: Option<&'a dyn Fn(usize)>,
    steps: Cell<usize>,
}

impl<'a> Progress<'a> {
    /// About every millisecond, `callback` gets the number of states that the current phase has
    /// made or dealt with.
    pub fn new(callback: &'a dyn Fn(usize)) -> Self {
        Self { callback: Some(callback), steps: Cell::new(0) }
    }

    #[inline]
    pub(crate) fn tick(&self, steps: usize, states: usize) {
        self.steps.update(|earlier| earlier.saturating_add(steps));
        if self.steps.get() >= STEPS_PER_REPORT {
            self.steps.set(0);
            self.callback.inspect(|callback| callback(states));
        }
    }
}
