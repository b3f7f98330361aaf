//! `withLimits` and `LimitError`.

mod in_force;
mod limit;
mod options;

use std::time::Duration;

use self::limit::Cause;
use self::options::Options;
pub use self::options::time_of;
use crate::builtins::error::LIMIT_ERROR;
use crate::vm::error::new_error;
use crate::vm::limits::{ENFORCER, Enforcer, PROGRAM_CHECKS};
use crate::vm::prelude::*;

static GLOBALS: &[PropertySpec] = members!(LIMIT_GLOBALS);

pub fn link() {
    enforce();
    crate::vm::global_object::register(GLOBALS);
}

fn enforce() {
    let stop = || throw(limit_error(in_force::latest_cause()));
    ENFORCER.set(Enforcer { must_stop: in_force::must_stop, stop });
}

fn with_limits(call: &Call, cx: &mut Context) -> Completion {
    if !PROGRAM_CHECKS.get() {
        return Err(type_error("withLimits works only in a program that spells out its name"));
    }
    let options = Options::read(call.argument(0), cx)?;
    let work = call.argument(1).require_callable()?;
    in_force::enter(options, cx);
    let outcome = run_and_judge(work, cx);
    in_force::leave(cx);
    outcome
}

/// A result that is refused must not stay in the caller's frame, where the collector would find it.
#[inline(never)]
fn run_and_judge(work: Value, cx: &mut Context) -> Completion {
    let outcome = work.call(Value::UNDEFINED, &[], cx);
    let Some(cause) = in_force::verdict(cx) else { return outcome };
    // The error that stopped the work knows where that was.
    let error = outcome.err().map(Thrown::catch).filter(|&error| is_limit_error(error));
    Err(throw(error.unwrap_or_else(|| limit_error(cause))))
}

/// Stops the program's code in `work` after that time. It must count its steps.
#[cfg(not(unix))]
pub fn within_time<T>(
    time: Option<Duration>,
    cx: &mut Context,
    work: impl FnOnce(&mut Context) -> T,
) -> T {
    enforce();
    in_force::enter(Options { time, bytes: None }, cx);
    let outcome = work(cx);
    in_force::leave(cx);
    outcome
}

pub fn time_limit_error(time: Duration) -> Value {
    limit_error(Cause::Time(time))
}

fn limit_error(cause: Cause) -> Value {
    let error = new_error(&LIMIT_ERROR, JsString::new(&cause.to_string()));
    error.put(key!("limit"), cause.option().into(), Attributes::DEFAULT);
    error.into()
}

fn is_limit_error(value: Value) -> bool {
    value.as_object().and_then(Object::prototype) == Some(LIMIT_ERROR.prototype())
}
