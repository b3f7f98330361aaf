//! A promise itself: settling it, and waiting for it.

use std::cell::Cell;

use super::PROMISE;
use super::capability::Capability;
use super::jobs::{self, Job};
use super::rejections;
use crate::vm::prelude::*;

/// What a promise comes to.
#[derive(Clone, Copy, Trace)]
pub enum Settled {
    Fulfilled(Value),
    Rejected(Value),
}

impl From<Completion> for Settled {
    #[inline]
    fn from(completion: Completion) -> Self {
        completion.map_or_else(|thrown| Self::Rejected(thrown.catch()), Self::Fulfilled)
    }
}

impl Settled {
    pub fn into_completion(self) -> Completion {
        match self {
            Self::Fulfilled(value) => Ok(value),
            Self::Rejected(reason) => Err(throw(reason)),
        }
    }
}

/// How the runtime goes on once a promise is settled. It gets back the value that it left.
pub type Continuation = fn(Value, Settled, &mut Context) -> Completion<()>;

#[derive(Clone, Copy, Trace)]
pub enum Reaction {
    /// A handler that is no function passes the outcome on.
    Then {
        on_fulfilled: Value,
        on_rejected: Value,
        result: Capability,
    },
    Continue(Continuation, Value),
}

/// The reactions of a pending promise, the latest first.
#[derive(Trace)]
struct Waiting {
    reaction: Reaction,
    next: Cell<Option<Gc<Waiting>>>,
}

native!(Waiting = PromiseReaction);

#[derive(Clone, Copy, Trace)]
enum State {
    Pending(Option<Gc<Waiting>>),
    Settled(Settled),
}

#[derive(Trace)]
pub struct Promise {
    state: Cell<State>,
    is_handled: Cell<bool>,
}

native!(Promise = Promise);

impl Default for Promise {
    fn default() -> Self {
        Self { state: Cell::new(State::Pending(None)), is_handled: Cell::new(false) }
    }
}

impl Promise {
    #[inline]
    pub fn pending() -> Gc<Self> {
        Gc::new(&PROMISE, Self::default())
    }

    /// `None` while it is pending.
    pub fn outcome(&self) -> Option<Settled> {
        match self.state.get() {
            State::Pending(_) => None,
            State::Settled(settled) => Some(settled),
        }
    }

    /// Whether anything has ever waited for it.
    pub fn is_handled(&self) -> bool {
        self.is_handled.get()
    }

    /// `Promise.resolve(value)`, whatever the program has done to that method.
    #[inline]
    pub fn from_value(value: Value, cx: &mut Context) -> Completion<Gc<Self>> {
        if let Some(promise) = value.as_native::<Self>()
            && (promise.is_unaltered() || value.get(key!("constructor"), cx)? == PROMISE.value())
        {
            return Ok(promise);
        }
        let promise = Self::pending();
        promise.resolve(value, cx);
        Ok(promise)
    }
}

/// The standard's Await: `continuation` runs as a job, once `value` is settled.
#[inline]
pub fn after(
    value: Value,
    continuation: Continuation,
    data: Value,
    cx: &mut Context,
) -> Completion<()> {
    let reaction = Reaction::Continue(continuation, data);
    if value.is_object() {
        Promise::from_value(value, cx)?.subscribe(reaction, cx);
    } else {
        jobs::enqueue(Job::React(reaction, Settled::Fulfilled(value)), cx);
    }
    Ok(())
}

impl Gc<Promise> {
    /// Whether its `then`, `constructor` and species are sure to be the built-in ones.
    #[inline]
    pub(super) fn is_unaltered(self) -> bool {
        PROMISE.is_shape_of_instance(self.object().shape()) && PROMISE.is_intact()
    }

    #[inline]
    pub fn subscribe(self, reaction: Reaction, cx: &Context) {
        self.is_handled.set(true);
        match self.state.get() {
            State::Pending(earlier) => {
                let waiting = Gc::internal(Waiting { reaction, next: Cell::new(earlier) });
                self.state.set(State::Pending(Some(waiting)));
            }
            State::Settled(settled) => jobs::enqueue(Job::React(reaction, settled), cx),
        }
    }

    /// Resolves or rejects it, which may be done only once.
    #[inline]
    pub fn complete(self, outcome: Settled, cx: &mut Context) {
        match outcome {
            Settled::Fulfilled(value) => self.resolve(value, cx),
            Settled::Rejected(_) => self.settle(outcome, cx),
        }
    }

    /// Fulfils it with `value`, or has it follow that if it has a method `then`.
    #[inline]
    pub fn resolve(self, value: Value, cx: &mut Context) {
        match value.as_object() {
            Some(object) => self.resolve_with_object(object, cx),
            None => self.settle(Settled::Fulfilled(value), cx),
        }
    }

    fn resolve_with_object(self, object: Object, cx: &mut Context) {
        let then = match object == self.object() {
            true => Err(type_error("A promise cannot be resolved with itself")),
            false => object.get(key!("then"), cx),
        };
        match then {
            Ok(then) if then.is_callable() => {
                jobs::enqueue(Job::Follow { promise: self, thenable: object.into(), then }, cx);
            }
            other => self.settle(other.map(|_| object.into()).into(), cx),
        }
    }

    pub fn settle(self, settled: Settled, cx: &Context) {
        let State::Pending(mut latest) = self.state.replace(State::Settled(settled)) else {
            unreachable!("a promise is settled once")
        };
        if let Settled::Rejected(reason) = settled {
            rejections::note(self, reason, cx);
        }
        let mut earliest = None;
        while let Some(waiting) = latest {
            latest = waiting.next.replace(earliest.replace(waiting));
        }
        for waiting in std::iter::successors(earliest, |it| it.next.get()) {
            jobs::enqueue(Job::React(waiting.reaction, settled), cx);
        }
    }
}

impl Reaction {
    #[inline]
    pub(super) fn run(self, settled: Settled, cx: &mut Context) -> Completion<()> {
        let (handler, value, result) = match (self, settled) {
            (Self::Continue(continuation, data), _) => return continuation(data, settled, cx),
            (Self::Then { on_fulfilled: handler, result, .. }, Settled::Fulfilled(value))
            | (Self::Then { on_rejected: handler, result, .. }, Settled::Rejected(value)) => {
                (handler, value, result)
            }
        };
        let outcome = match handler.is_callable() {
            true => handler.call(Value::UNDEFINED, &[value], cx).into(),
            false => settled,
        };
        result.complete(outcome, cx)
    }
}
