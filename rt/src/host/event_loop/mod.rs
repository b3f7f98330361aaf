//! What runs after the top level: ticks, microtasks, timers and events from outside.

pub mod timers;
mod turns;

pub use self::turns::{
    LISTENERS, OUTSIDE, Outside, ProcessEvent, STARTS_IN_MICROTASK, run_callback,
};
use self::turns::{MICROTASKS, Microtasks, WEAK_REFERENCES, WeakReferences};
use crate::builtins::error::TYPE_ERROR;
use crate::builtins::{promise, weak_references};
use crate::sys::output;
use crate::vm::error::new_error;
use crate::vm::prelude::*;

type RunToEnd = fn(Completion<()>, &mut Context) -> Completion<()>;

static RUN: Hook<RunToEnd> = Hook::unset();

/// Whatever sets one of the loop's hooks calls this. Other programs have no loop.
pub fn link() {
    RUN.set(|outcome, cx| {
        let outcome = turns::run(outcome, cx);
        match outcome {
            _ if output::is_guest() => outcome,
            Ok(()) => {
                super::modules::check_main_is_done();
                announce_exit(cx)
            }
            Err(thrown) => {
                super::STATUS.set(1);
                Err(thrown.despite(|| announce_exit(cx)))
            }
        }
    });
}

pub fn link_promises() {
    crate::vm::global_object::register(promise::GLOBALS);
    let (run_all, take_unhandled) = (promise::jobs::run_all, promise::rejections::take_unhandled);
    MICROTASKS.set(Microtasks { run_all, take_unhandled });
    link();
}

pub fn link_weak_references() {
    use weak_references::{release_targets, take_cleanup};
    crate::vm::global_object::register(weak_references::GLOBALS);
    WEAK_REFERENCES.set(WeakReferences { release_targets, take_cleanup });
    link();
}

/// Runs all that is left to do after the top level, or a library's function, had this outcome.
#[inline(always)]
pub fn run_after(outcome: Completion<()>, cx: &mut Context) -> Completion<()> {
    match RUN.get() {
        Some(run) => run(outcome, cx),
        None => outcome,
    }
}

/// Calls the listeners of `exit`, unless that has been done.
pub fn announce_exit(cx: &mut Context) -> Completion<()> {
    static IS_ANNOUNCED: Global<std::cell::Cell<bool>> = Global::cell(false);
    if IS_ANNOUNCED.replace(true) { Ok(()) } else { turns::emit(ProcessEvent::Exit, cx).map(drop) }
}

/// Has `callback` called as soon as the present task has ended.
pub fn next_tick(callback: Value, arguments: &[Value], cx: &Context) {
    link();
    turns::add_tick(callback, arguments, cx);
}

pub fn require_callback(value: Value) -> Completion {
    if value.is_callable() {
        return Ok(value);
    }
    let message = format!("The callback must be a function, not {}", describe(value));
    let error = new_error(&TYPE_ERROR, JsString::new(&message));
    error.put(key!("code"), text!("ERR_INVALID_ARG_TYPE").into(), Attributes::DEFAULT);
    Err(throw(error.into()))
}
