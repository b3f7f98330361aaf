//! The body of an `async` function, generator or module, which runs a step at a time: see
//! [`ajs_abi::RuntimeCall::StartAsync`].

use std::cell::Cell;

use ajs_abi::generator::Resumption;

use crate::builtins::promise::{self, Continuation, Promise, Settled};
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
enum Pause {
    Await,
    Yield,
}

/// How a step ends.
pub enum Stop {
    Awaited,
    Yielded(Value),
    Finished(Settled),
}

#[derive(Trace)]
pub struct Coroutine {
    body: Value,
    /// What the program sees of it: a promise or a generator.
    owner: Cell<Value>,
    /// Takes the next step after an `await`. It is given the coroutine.
    on_settled: Continuation,
    /// Why the body is about to return, unless it is at its end.
    pause: Cell<Option<Pause>>,
}

native!(Coroutine = Coroutine);

impl Coroutine {
    #[inline]
    pub fn new(body: Value, on_settled: Continuation) -> Gc<Self> {
        let (owner, pause) = (Cell::new(Value::UNDEFINED), Cell::new(None));
        Gc::internal(Self { body, owner, on_settled, pause })
    }

    #[inline]
    pub fn from_value(value: Value) -> Gc<Self> {
        value.as_native().expect("only a coroutine's body awaits")
    }

    #[inline]
    pub fn belong_to(&self, owner: Value) {
        self.owner.set(owner);
    }

    #[inline]
    pub fn owner<T: Native>(&self) -> Gc<T> {
        self.owner.get().as_native().expect("whoever makes a coroutine owns it")
    }
}

impl Gc<Coroutine> {
    #[inline]
    pub fn resume(self, how: Resumption, sent: Value, cx: &mut Context) -> Stop {
        let result = self.body.call(self.into(), &[Value::int(how as i64), sent], cx);
        match (self.pause.take(), result) {
            (Some(Pause::Await), _) => Stop::Awaited,
            (Some(Pause::Yield), Ok(value)) => Stop::Yielded(value),
            (_, result) => Stop::Finished(result.into()),
        }
    }
}

/// How an `await` goes on.
#[inline]
pub fn resumption(settled: Settled) -> (Resumption, Value) {
    match settled {
        Settled::Fulfilled(value) => (Resumption::Next, value),
        Settled::Rejected(reason) => (Resumption::Throw, reason),
    }
}

#[inline]
fn continue_function(coroutine: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
    let (coroutine, (how, sent)) = (Coroutine::from_value(coroutine), resumption(settled));
    if let Stop::Finished(outcome) = coroutine.resume(how, sent, cx) {
        coroutine.owner::<Promise>().complete(outcome, cx);
    }
    Ok(())
}

pub fn start_async(body: Value, cx: &mut Context) -> Completion<Gc<Promise>> {
    let (coroutine, promise) = (Coroutine::new(body, continue_function), Promise::pending());
    coroutine.belong_to(promise.into());
    continue_function(coroutine.into(), Settled::Fulfilled(Value::UNDEFINED), cx)?;
    Ok(promise)
}

pub fn await_value(coroutine: Value, value: Value, cx: &mut Context) -> Completion<()> {
    let state = Coroutine::from_value(coroutine);
    promise::after(value, state.on_settled, coroutine, cx)?;
    state.pause.set(Some(Pause::Await));
    Ok(())
}

pub fn yield_async(coroutine: Value) {
    Coroutine::from_value(coroutine).pause.set(Some(Pause::Yield));
}

pub fn throw_awaited(reason: Value, _: &mut Context) -> Thrown {
    throw(reason)
}

pub fn rejected_promise(reason: Value, cx: &mut Context) -> Gc<Promise> {
    let promise = Promise::pending();
    promise.settle(Settled::Rejected(reason), cx);
    promise
}
