//! One call of the program's function, and how it has ended.

use std::time::{Duration, Instant};

use super::encode;
use super::inherited::Inherited;
use crate::vm::prelude::*;

pub struct Task {
    pub values: List,
    pub function: Value,
    pub inherited: Inherited,
    #[cfg_attr(not(unix), expect(dead_code, reason = "the calls run in turn there"))]
    pub jobs: usize,
    /// For each call.
    pub time: Option<Duration>,
}

pub enum Ending {
    Returned(Vec<u8>),
    Threw(Vec<u8>),
    TimedOut,
    /// The words say what became of its process.
    #[cfg_attr(not(unix), expect(dead_code, reason = "a call has no process there"))]
    Crashed(String),
}

impl Ending {
    /// Whether the calls after it do not count.
    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Threw(_) | Self::Crashed(_))
    }
}

impl Task {
    /// Writing the result counts toward the time, since that builds an automaton that was put off.
    pub fn run(&self, index: usize, cx: &mut Context) -> Ending {
        let start = Instant::now();
        let arguments = [self.values.at(index), index.into(), self.values.into()];
        // A built-in such as `Automaton.read` would take the index for an option.
        let count = if self.function.kind() == Some(Kind::Closure) { 3 } else { 1 };
        let result = self.function.call(Value::UNDEFINED, &arguments[..count], cx);
        let ending = match result.and_then(|result| encode::result(result, &self.inherited, cx)) {
            Ok(message) => Ending::Returned(message),
            Err(thrown) => Ending::Threw(encode::exception(thrown, &self.inherited, cx)),
        };
        if self.time.is_some_and(|time| start.elapsed() >= time) {
            Ending::TimedOut
        } else {
            ending
        }
    }
}
