//! The promises that were rejected while nothing waited for them.

use std::collections::VecDeque;

use super::state::Promise;
use crate::vm::error::Backtrace;
use crate::vm::prelude::*;

#[derive(Trace)]
struct Rejection {
    promise: Gc<Promise>,
    reason: Value,
    backtrace: Backtrace,
}

static REJECTIONS: Root<VecDeque<Rejection>> = Root::new(VecDeque::new());

pub(super) fn note(promise: Gc<Promise>, reason: Value, cx: &Context) {
    let backtrace = Backtrace::of_rejection(reason);
    if promise.is_handled() {
        return;
    }
    let mut rejections = REJECTIONS.borrow_mut(cx);
    // A loop that handles each a moment later would otherwise fill the memory.
    if rejections.len() == rejections.capacity() {
        rejections.retain(|it| !it.promise.is_handled());
        let left = rejections.len();
        rejections.reserve(left);
    }
    rejections.push_back(Rejection { promise, reason, backtrace });
}

/// The earliest that is still not handled, with its reason as the pending exception.
pub fn take_unhandled(cx: &Context) -> Option<(Value, Thrown)> {
    let mut rejections = REJECTIONS.borrow_mut(cx);
    let found =
        std::iter::from_fn(|| rejections.pop_front()).find(|it| !it.promise.is_handled())?;
    Some((found.promise.into(), found.backtrace.throw(found.reason)))
}
