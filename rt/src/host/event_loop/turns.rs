//! The loop itself, which runs callbacks in Node's order until nothing is left to wait for.
//!
//! A turn runs the timers that are due, the events from outside, and the immediates. Each callback
//! is followed by those of `process.nextTick`, and then by the microtasks. All but the ticks come
//! through hooks, so a program links only the kinds that it has.

use std::cell::Cell;
use std::collections::VecDeque;
use std::time::Duration;

use crate::sys::output;
use crate::vm::prelude::*;

/// What the link unit of promises adds.
#[derive(Clone, Copy)]
pub struct Microtasks {
    pub run_all: fn(&mut Context) -> Completion<()>,
    /// A rejected promise that nothing waits for, with its reason as the pending exception.
    pub take_unhandled: fn(&Context) -> Option<(Value, Thrown)>,
}

/// What the link unit of timers adds.
#[derive(Clone, Copy)]
pub struct Timers {
    pub run_due: fn(&mut Context) -> Completion<()>,
    pub run_immediates: fn(&mut Context) -> Completion<()>,
    /// Whether one of them keeps the program alive.
    pub are_awaited: fn() -> bool,
    pub until_next: fn(&Context) -> Option<Duration>,
}

/// What the link unit of `WeakRef` and `FinalizationRegistry` adds.
#[derive(Clone, Copy)]
pub struct WeakReferences {
    pub release_targets: fn(&Context),
    /// A callback for something that has been freed, and its arguments.
    pub take_cleanup: fn(&Context) -> Option<(Value, List)>,
}

/// Events from the operating system, such as a line of input.
#[derive(Clone, Copy)]
pub struct Outside {
    pub is_awaited: fn() -> bool,
    /// Waits for an event, at most so long, and passes its callback to [`run_callback`].
    pub poll: fn(Option<Duration>, &mut Context) -> Completion<()>,
}

/// What `process.on` can listen for.
#[derive(Clone, Copy)]
pub enum ProcessEvent {
    UncaughtException(Value),
    UnhandledRejection { reason: Value, promise: Value },
    BeforeExit,
    Exit,
}

pub static MICROTASKS: Hook<Microtasks> = Hook::unset();
pub static TIMERS: Hook<Timers> = Hook::unset();
pub static WEAK_REFERENCES: Hook<WeakReferences> = Hook::unset();
pub static OUTSIDE: Hook<Outside> = Hook::unset();
/// Calls the listeners of an event, and says whether there were any.
pub static LISTENERS: Hook<fn(ProcessEvent, &mut Context) -> Completion<bool>> = Hook::unset();

/// Node runs an ES module within a microtask, so its microtasks come before its ticks.
pub static STARTS_IN_MICROTASK: Global<Cell<bool>> = Global::cell(false);

/// Each callback, with its arguments.
static TICKS: Root<VecDeque<(Value, List)>> = Root::new(VecDeque::new());

pub(super) fn add_tick(callback: Value, arguments: &[Value], cx: &Context) {
    let arguments = List::from_slice(arguments);
    TICKS.borrow_mut(cx).push_back((callback, arguments));
}

pub(super) fn emit(event: ProcessEvent, cx: &mut Context) -> Completion<bool> {
    LISTENERS.get().map_or(Ok(false), |emit| emit(event, cx))
}

/// Offers an exception to its listeners. It stays pending if there are none.
fn offer(
    thrown: Thrown,
    event: impl Fn(Value) -> ProcessEvent,
    cx: &mut Context,
) -> Completion<()> {
    let (backtrace, exception) = (thrown.backtrace(), thrown.catch());
    if emit(event(exception), cx)? { Ok(()) } else { Err(backtrace.throw(exception)) }
}

fn survive<T>(outcome: Completion<T>, cx: &mut Context) -> Completion<()> {
    outcome.map(drop).or_else(|thrown| offer(thrown, ProcessEvent::UncaughtException, cx))
}

fn call_with(callback: Value, this: Value, arguments: List, cx: &mut Context) -> Completion<()> {
    let arguments: Slice<Value> = arguments.cells(cx).iter().map(Cell::get).collect();
    survive(callback.call(this, &arguments, cx), cx)
}

/// Calls a function as a task of its own.
pub fn run_callback(
    callback: Value,
    this: Value,
    arguments: List,
    cx: &mut Context,
) -> Completion<()> {
    call_with(callback, this, arguments, cx)?;
    end_task(cx)
}

fn run_microtasks(cx: &mut Context) -> Completion<()> {
    while let Some(Err(thrown)) = MICROTASKS.get().map(|it| (it.run_all)(cx)) {
        offer(thrown, ProcessEvent::UncaughtException, cx)?;
    }
    Ok(())
}

fn end_task(cx: &mut Context) -> Completion<()> {
    let next_tick = |cx: &Context| TICKS.borrow_mut(cx).pop_front();
    loop {
        while let Some((callback, arguments)) = next_tick(cx) {
            call_with(callback, Value::UNDEFINED, arguments, cx)?;
        }
        run_microtasks(cx)?;
        if !TICKS.borrow_mut(cx).is_empty() {
            continue;
        }
        let Some((promise, thrown)) = MICROTASKS.get().and_then(|it| (it.take_unhandled)(cx))
        else {
            WEAK_REFERENCES.get().inspect(|it| (it.release_targets)(cx));
            return Ok(());
        };
        let heard =
            offer(thrown, |reason| ProcessEvent::UnhandledRejection { reason, promise }, cx);
        survive(heard, cx)?;
    }
}

fn run_cleanups(cx: &mut Context) -> Completion<()> {
    let next_cleanup = |cx: &Context| (WEAK_REFERENCES.get()?.take_cleanup)(cx);
    while let Some((callback, arguments)) = next_cleanup(cx) {
        run_callback(callback, Value::UNDEFINED, arguments, cx)?;
    }
    Ok(())
}

fn is_alive() -> bool {
    TIMERS.get().is_some_and(|it| (it.are_awaited)())
        || OUTSIDE.get().is_some_and(|it| (it.is_awaited)())
}

fn turn(cx: &mut Context) -> Completion<()> {
    TIMERS.get().map_or(Ok(()), |it| (it.run_due)(cx))?;
    run_cleanups(cx)?;
    if !is_alive() {
        return Ok(());
    }
    let patience = TIMERS.get().and_then(|it| (it.until_next)(cx));
    if patience != Some(Duration::ZERO) {
        output::flush();
    }
    match OUTSIDE.get().filter(|it| (it.is_awaited)()) {
        Some(outside) => (outside.poll)(patience, cx)?,
        None => std::thread::sleep(patience.unwrap_or_default()),
    }
    TIMERS.get().map_or(Ok(()), |it| (it.run_immediates)(cx))
}

/// Goes on from the top level, or from a library's function, which had this outcome.
pub(super) fn run(outcome: Completion<()>, cx: &mut Context) -> Completion<()> {
    survive(outcome, cx)?;
    if STARTS_IN_MICROTASK.take() {
        run_microtasks(cx)?;
    }
    end_task(cx)?;
    loop {
        while is_alive() {
            turn(cx)?;
        }
        run_cleanups(cx)?;
        if !output::is_guest() && !is_alive() {
            survive(emit(ProcessEvent::BeforeExit, cx), cx)?;
            end_task(cx)?;
        }
        if !is_alive() {
            return Ok(());
        }
    }
}
