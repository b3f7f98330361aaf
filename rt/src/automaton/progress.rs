//! What a long algorithm shows at a terminal, says when memory runs out, and is stopped by.

use std::cell::Cell;
use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use ajs_automata::{Error, Progress};

use crate::alloc::memory;
use crate::sys::{output, threads};
use crate::vm::limits::{self, Task};
use crate::vm::prelude::*;

const QUIET_TIME: Duration = Duration::from_secs(1);
const TIME_BETWEEN_LINES: Duration = Duration::from_millis(200);

struct Meter {
    task: &'static str,
    /// Set at the first report, so that a short algorithm reads no clock.
    started: Cell<Option<Instant>>,
    next_line: Cell<Duration>,
    /// The length of the line that is on the terminal.
    shown: Cell<usize>,
    /// Unless no limit may stop it.
    work: Option<Task>,
    /// A limit says so only once, and the algorithm may ask again as it winds up.
    is_stopped: Cell<bool>,
}

/// Runs one of the library's algorithms. Ctrl-C needs no help: it ends the process at once.
pub fn with_progress<T>(
    task: &'static str,
    algorithm: impl FnOnce(&Progress) -> ajs_automata::Result<T>,
) -> Completion<T> {
    metered(task, algorithm).map_err(thrown)
}

pub fn thrown(error: Error) -> Thrown {
    match error {
        Error::Malformed { .. } | Error::Regex(_) => syntax_error(error.to_string()),
        Error::Limit(_) => range_error(error.to_string()),
        Error::Stopped => limits::stopped(),
    }
}

pub fn metered<T>(task: &'static str, algorithm: impl FnOnce(&Progress) -> T) -> T {
    run(task, Some(Task::start()), algorithm)
}

/// For a caller that cannot throw. `withLimits` acts once it has returned.
pub fn without_stopping<T>(task: &'static str, algorithm: impl FnOnce(&Progress) -> T) -> T {
    run(task, None, algorithm)
}

fn run<T>(task: &'static str, work: Option<Task>, algorithm: impl FnOnce(&Progress) -> T) -> T {
    let (started, shown, is_stopped) = Default::default();
    let next_line = Cell::new(QUIET_TIME);
    let meter = Meter { task, started, next_line, shown, work, is_stopped };
    let result =
        algorithm(&Progress::new(&|states| meter.report(states)).with_threads(&admit_workers));
    meter.finish();
    result
}

/// Gives the number of threads. An algorithm asks for that before it starts any.
fn admit_workers() -> usize {
    // A signal's handler, or the end for lack of memory, may then run on a worker.
    output::flush();
    memory::prepare_for_workers();
    threads::count()
}

impl Meter {
    fn report(&self, states: usize) -> ControlFlow<()> {
        let started = self.started.get().unwrap_or_else(|| {
            // What the program has printed is then safe from an interruption.
            output::flush();
            Instant::now()
        });
        self.started.set(Some(started));
        memory::set_activity(Some((self.task, states)));
        memory::check_cap();
        let elapsed = started.elapsed();
        if elapsed >= self.next_line.get() {
            self.next_line.set(elapsed + TIME_BETWEEN_LINES);
            if !output::is_guest() && stderr().is_terminal() {
                let rate = states as u128 * 1000 / elapsed.as_millis();
                let (states, megabytes) = (states as u128, memory::in_use() >> 20);
                let (task, states, rate) = (self.task, grouped(states), grouped(rate));
                self.show(&format!("{task}: {states} states, {rate} a second, {megabytes} MB"));
            }
        }
        self.is_stopped.set(self.is_stopped.get() || self.work.is_some_and(Task::must_stop));
        if self.is_stopped.get() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Writes over the last line with spaces, which every terminal understands.
    fn show(&self, line: &str) {
        let width = self.shown.replace(line.len());
        output::write_error(&format!("\r{line:width$}\r"));
    }

    fn finish(&self) {
        if self.started.get().is_some() {
            memory::set_activity(None);
        }
        memory::take_over_from_workers();
        if self.shown.get() > 0 {
            self.show("");
        }
    }
}

/// `1,234,567`
fn grouped(number: u128) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
