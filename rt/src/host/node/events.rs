//! `%events`: how Node's modules take part in the event loop.

use std::cell::Cell;
use std::collections::VecDeque;
use std::time::Duration;

use crate::host::STATUS;
use crate::host::event_loop::{self, LISTENERS, OUTSIDE, Outside, ProcessEvent, run_callback};
use crate::host::modules::MAIN_IS_WAITING;
use crate::sys::input;
use crate::vm::prelude::*;

static GLOBALS: &[PropertySpec] = members!(NODE_EVENTS_GLOBALS);

static EVENTS: Class = Class::new("events").methods(members!(NODE_EVENTS));

/// The callbacks of operations that have ended.
static POSTED: Root<VecDeque<Value>> = Root::new(VecDeque::new());
static POSTED_COUNT: Global<Cell<usize>> = Global::cell(0);
/// The callback that waits for standard input, or `undefined`.
static READER: Root<Value> = Root::new(Value::UNDEFINED);
static READER_KEEPS_ALIVE: Global<Cell<bool>> = Global::cell(true);
static DISPATCHER: Root<Value> = Root::new(Value::UNDEFINED);

pub fn link() {
    crate::vm::global_object::register(GLOBALS);
    let is_awaited =
        || POSTED_COUNT.get() > 0 || READER_KEEPS_ALIVE.get() && !READER.get().is_undefined();
    OUTSIDE.set(Outside { is_awaited, poll });
    event_loop::link();
}

/// What these callbacks post waits for the next turn.
fn poll(patience: Option<Duration>, cx: &mut Context) -> Completion<()> {
    let run = |callback, cx: &mut Context| {
        run_callback(callback, Value::UNDEFINED, List::with_capacity(0), cx)
    };
    let count = POSTED_COUNT.get();
    let patience = if count > 0 { Some(Duration::ZERO) } else { patience };
    // With nothing else to wait for, the read itself may wait.
    if !READER.get().is_undefined() && patience.is_none_or(input::wait) {
        run(READER.replace(Value::UNDEFINED), cx)?;
    }
    for _ in 0..count {
        let Some(callback) = POSTED.borrow_mut(cx).pop_front() else { break };
        POSTED_COUNT.update(|count| count - 1);
        run(callback, cx)?;
    }
    Ok(())
}

fn post(call: &Call, cx: &mut Context) -> Completion {
    POSTED.borrow_mut(cx).push_back(call.argument(0));
    POSTED_COUNT.update(|count| count + 1);
    Ok(Value::UNDEFINED)
}

fn await_input(call: &Call, _: &mut Context) -> Completion {
    READER.replace(call.argument(0));
    Ok(Value::UNDEFINED)
}

fn keep_alive_for_input(call: &Call, _: &mut Context) -> Completion {
    READER_KEEPS_ALIVE.set(call.argument(0).to_boolean());
    Ok(Value::UNDEFINED)
}

fn is_main_waiting(_: &Call, _: &mut Context) -> Completion {
    Ok(MAIN_IS_WAITING.get().into())
}

fn listen_to_process(call: &Call, _: &mut Context) -> Completion {
    DISPATCHER.replace(call.argument(0));
    LISTENERS.set(dispatch);
    Ok(Value::UNDEFINED)
}

fn dispatch(event: ProcessEvent, cx: &mut Context) -> Completion<bool> {
    let arguments: &[Value] = match event {
        ProcessEvent::UncaughtException(error) => &["uncaughtException".into(), error],
        ProcessEvent::UnhandledRejection { reason, promise } => {
            &["unhandledRejection".into(), reason, promise]
        }
        ProcessEvent::BeforeExit => &["beforeExit".into(), STATUS.get().into()],
        ProcessEvent::Exit => &["exit".into(), STATUS.get().into()],
    };
    DISPATCHER.get().call(Value::UNDEFINED, arguments, cx).map(Value::to_boolean)
}
