//! `parallelMap`.
//!
//! Each call runs in a copy of the process as it was when `parallelMap` began, so none sees what
//! another has changed. For the same reason nothing is read back into the heap until all have ended.

mod decode;
mod encode;
#[cfg(not(unix))]
mod in_turn;
mod inherited;
mod task;
mod wire;
#[cfg(unix)]
mod workers;

#[cfg(not(unix))]
use self::in_turn::run_all;
use self::inherited::Inherited;
use self::task::{Ending, Task};
pub use self::wire::{AUTOMATA, AutomatonCourier};
#[cfg(unix)]
use self::workers::run_all;
use crate::host::limits::{time_limit_error, time_of};
use crate::sys::threads;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(PARALLEL_GLOBALS);

fn parallel_map(call: &Call, cx: &mut Context) -> Completion {
    let (values, function) = (call.argument(0), call.argument(1));
    let items = Iter::try_open(values, cx)?.ok_or_else(|| {
        type_error(format!(
            "parallelMap needs a list or another iterable first, not {}",
            describe(values)
        ))
    })?;
    if !function.is_callable() {
        return Err(type_error(format!(
            "parallelMap needs a function second, not {}",
            describe(function)
        )));
    }
    let [jobs, seconds] = options(call.argument(2), cx)?;
    let (jobs, time) = (jobs_of(jobs)?, seconds.defined().map_or(Ok(None), time_of)?);
    let values = items.to_list(cx)?;
    let results = List::with_capacity(values.len());
    if values.is_empty() {
        return Ok(results.into());
    }
    let task = Task { values, function, inherited: Inherited::gather(cx), jobs, time };
    for (index, ending) in run_all(&task, cx)?.into_iter().enumerate() {
        results.push(match ending {
            Ending::Returned(message) => decode::result(&message, &task.inherited, cx)?,
            Ending::Threw(message) => return Err(decode::exception(&message, &task.inherited, cx)),
            Ending::TimedOut => time_limit_error(time.unwrap_or_default()),
            Ending::Crashed(how) => {
                return Err(plain_error(format!(
                    "The call of parallelMap for index {index} {how}"
                )));
            }
        });
    }
    Ok(results.into())
}

/// `jobs` and `seconds`.
fn options(given: Value, cx: &mut Context) -> Completion<[Value; 2]> {
    if given.is_undefined() {
        return Ok([Value::UNDEFINED; 2]);
    }
    let Some(options) = given.as_object().filter(|it| it.kind() == Kind::Object) else {
        let hint =
            if given.kind() == Some(Kind::Set) { "; write {jobs: jobs} for {jobs}" } else { "" };
        return Err(type_error(format!(
            "parallelMap needs options such as {{jobs: 4, seconds: 10}} third, not {}{hint}",
            describe(given)
        )));
    };
    let known = [key!("jobs"), key!("seconds")];
    if let Some(key) = options.enumerable_keys().iter().find(|key| !known.contains(key)) {
        return Err(type_error(format!(
            "parallelMap has the options jobs and seconds, but not {key}"
        )));
    }
    Ok([options.get(known[0], cx)?, options.get(known[1], cx)?])
}

fn jobs_of(jobs: Value) -> Completion<usize> {
    let wanted = || format!("jobs must be a whole number of 1 or more, not {}", describe(jobs));
    match jobs.as_number() {
        None if jobs.is_undefined() => Ok(threads::count()),
        Some(count) if count >= 1.0 && count == count.trunc() => Ok(count as usize),
        Some(_) => Err(range_error(wanted())),
        None => Err(type_error(wanted())),
    }
}
