//! The limits of one call of `withLimits`, and when they count as passed.

use std::fmt;
use std::time::{Duration, Instant};

use super::options::Options;
use crate::alloc::memory;

/// How long stopped work may clean up. Without that, whether a `finally` block can call a function
/// would depend on inlining.
const GRACE_TIME: Duration = Duration::from_millis(500);
/// The least memory that it may take for that.
const GRACE_BYTES: usize = 1 << 20;

/// Why work must end.
#[derive(Clone, Copy)]
pub enum Cause {
    Time(Duration),
    Memory(usize),
    /// That on the whole program, where it comes before the limit.
    Cap,
}

#[derive(Clone, Copy)]
enum State {
    Within,
    CleaningUp(Cause),
    /// The error was caught and the work went on, so every check now throws.
    Over(Cause),
}

/// What is known of the memory in use, garbage aside.
#[derive(Clone, Copy)]
pub enum Usage {
    /// By the whole program.
    Total(usize),
    /// By one built-in.
    Own(usize),
}

#[derive(Clone, Copy)]
pub struct MemoryLimit {
    bytes: usize,
    /// The most that the whole program may hold.
    pub ceiling: usize,
}

pub struct Limit {
    time: Duration,
    deadline: Option<Instant>,
    pub memory: Option<MemoryLimit>,
    state: State,
}

impl MemoryLimit {
    fn above_what_is_held(bytes: usize) -> Self {
        Self { bytes, ceiling: memory::held().saturating_add(bytes).min(memory::cap()) }
    }

    /// By how much a measurement may be out of date, so that not every allocation collects.
    pub fn tolerance(bytes: usize) -> usize {
        (bytes.min(memory::cap()) / 8).max(memory::held_after_collection() / 32)
    }

    pub fn slack(self) -> usize {
        Self::tolerance(self.bytes)
    }

    fn passed_by(self, usage: Usage) -> Option<Cause> {
        let cap = memory::cap();
        match usage {
            Usage::Total(total) if total > self.ceiling => {
                Some(if self.ceiling < cap { Cause::Memory(self.bytes) } else { Cause::Cap })
            }
            Usage::Own(own) if own > self.bytes => Some(Cause::Memory(self.bytes)),
            // Even garbage would end the program here.
            Usage::Own(own) if own.max(memory::held()) > cap => Some(Cause::Cap),
            _ => None,
        }
    }
}

impl Limit {
    pub fn starting_now(options: Options) -> Self {
        Self {
            time: options.time.unwrap_or(Duration::MAX),
            deadline: options.time.and_then(|time| Instant::now().checked_add(time)),
            memory: options.bytes.map(MemoryLimit::above_what_is_held),
            state: State::Within,
        }
    }

    /// Why it has stopped the work, if it ever has.
    pub fn cause(&self) -> Option<Cause> {
        match self.state {
            State::Within => None,
            State::CleaningUp(cause) | State::Over(cause) => Some(cause),
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.state, State::Over(_))
    }

    /// Why the work must be stopped now, if it must.
    pub fn judge(&mut self, now: Instant, usage: Usage) -> Option<Cause> {
        let is_late = self.deadline.is_some_and(|deadline| now >= deadline);
        let too_much = self.memory.and_then(|limit| limit.passed_by(usage));
        let passed = too_much.or(is_late.then_some(Cause::Time(self.time)));
        match (self.state, passed) {
            (State::Over(_), _) => {}
            (_, None) => return None,
            (State::Within, Some(cause)) => self.grant_grace(now, cause),
            (State::CleaningUp(cause), Some(_)) => self.state = State::Over(cause),
        }
        self.cause()
    }

    fn grant_grace(&mut self, now: Instant, cause: Cause) {
        self.state = State::CleaningUp(cause);
        self.deadline = Some(now + GRACE_TIME);
        if let Some(limit) = &mut self.memory {
            let room = limit.slack().max(GRACE_BYTES);
            limit.ceiling = limit.ceiling.max(memory::held() + room);
        }
    }
}

impl Cause {
    /// The option of `withLimits` that it comes from.
    pub fn option(self) -> &'static str {
        match self {
            Self::Time(_) => "seconds",
            Self::Memory(_) | Self::Cap => "memory",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Time(time) => {
                write!(out, "The time limit of {} s was passed", time.as_secs_f64())
            }
            Self::Memory(bytes) => write!(out, "The memory limit of {} was passed", size(bytes)),
            Self::Cap => write!(
                out,
                "The program's memory cap of {} was passed (AJS_MAX_MEMORY sets it)",
                size(memory::cap())
            ),
        }
    }
}

/// Exactly, in the largest unit that allows that.
fn size(bytes: usize) -> String {
    let units = [(30, "GB"), (20, "MB"), (10, "KB")];
    let unit = units.into_iter().find(|&(shift, _)| bytes.trailing_zeros() >= shift);
    let (shift, name) = unit.unwrap_or((0, "bytes"));
    format!("{} {name}", bytes >> shift)
}
