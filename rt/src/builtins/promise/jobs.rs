//! The queue of microtasks.

use std::collections::VecDeque;

use super::capability::Resolvers;
use super::state::{Promise, Reaction, Settled};
use crate::vm::prelude::*;
use crate::vm::{gc, program};

#[derive(Clone, Copy, Trace)]
pub enum Job {
    React(Reaction, Settled),
    /// Has `thenable` decide what becomes of `promise`.
    Follow {
        promise: Gc<Promise>,
        thenable: Value,
        then: Value,
    },
    Call(Value),
}

static QUEUE: Root<VecDeque<Job>> = Root::new(VecDeque::new());

#[inline]
pub fn enqueue(job: Job, cx: &Context) {
    QUEUE.borrow_mut(cx).push_back(job);
}

/// Runs jobs until there are none, or one throws.
pub fn run_all(cx: &mut Context) -> Completion<()> {
    loop {
        gc::poll(cx);
        let Some(job) = QUEUE.borrow_mut(cx).pop_front() else { return Ok(()) };
        program::forget_position();
        match job {
            Job::React(reaction, settled) => reaction.run(settled, cx)?,
            Job::Follow { promise, thenable, then } => {
                Resolvers::of(promise).hand_to(then, thenable, cx);
            }
            Job::Call(callback) => _ = callback.call(Value::UNDEFINED, &[], cx)?,
        }
    }
}
