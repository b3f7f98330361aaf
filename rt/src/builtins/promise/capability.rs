//! The means to settle a promise, which may be an instance of any class.

use std::cell::Cell;

use super::PROMISE;
use super::state::{Promise, Settled};
use crate::vm::prelude::*;

/// What a pair of `resolve` and `reject` functions share. The first call of either takes the promise.
#[derive(Trace)]
pub struct Resolvers(Cell<Option<Gc<Promise>>>);

native!(Resolvers = PromiseResolvers);

static RESOLVE: PropertySpec = method("", 1, |call, cx| answer(call, Settled::Fulfilled, cx));
static REJECT: PropertySpec = method("", 1, |call, cx| answer(call, Settled::Rejected, cx));

fn answer(call: &Call, outcome: fn(Value) -> Settled, cx: &mut Context) -> Completion {
    if let Some(resolvers) = call.data().as_native::<Resolvers>() {
        resolvers.complete(outcome(call.argument(0)), cx);
    }
    Ok(Value::UNDEFINED)
}

impl Resolvers {
    pub fn of(promise: Gc<Promise>) -> Gc<Self> {
        Gc::internal(Self(Cell::new(Some(promise))))
    }
}

impl Gc<Resolvers> {
    fn functions(self) -> [Value; 2] {
        [&RESOLVE, &REJECT].map(|function| Object::builtin(function, self.into()).into())
    }

    fn complete(self, outcome: Settled, cx: &mut Context) {
        if let Some(promise) = (*self).0.take() {
            promise.complete(outcome, cx);
        }
    }

    /// Calls an executor, or a `then`, with the two functions. If it throws, that rejects.
    pub fn hand_to(self, function: Value, this: Value, cx: &mut Context) {
        if let Err(thrown) = function.call(this, &self.functions(), cx) {
            self.complete(Settled::Rejected(thrown.catch()), cx);
        }
    }
}

/// A promise with the two functions that settle it.
#[derive(Trace)]
pub struct Exposed {
    promise: Cell<Value>,
    functions: Cell<[Value; 2]>,
}

native!(Exposed = PromiseCapability);

static EXECUTOR: PropertySpec = method("", 2, |call, _| {
    if let Some(exposed) = call.data().as_native::<Exposed>() {
        if exposed.functions.get() != [Value::UNDEFINED; 2] {
            return Err(type_error("This promise's executor has been called already"));
        }
        exposed.functions.set([call.argument(0), call.argument(1)]);
    }
    Ok(Value::UNDEFINED)
});

impl Exposed {
    /// The standard's NewPromiseCapability.
    pub fn new(class: Value, cx: &mut Context) -> Completion<Gc<Self>> {
        let with = |promise, functions| {
            Gc::internal(Self { promise: Cell::new(promise), functions: Cell::new(functions) })
        };
        if class == PROMISE.value() {
            let promise = Promise::pending();
            return Ok(with(promise.into(), Resolvers::of(promise).functions()));
        }
        let exposed = with(Value::UNDEFINED, [Value::UNDEFINED; 2]);
        let executor = Object::builtin(&EXECUTOR, exposed.into());
        exposed.promise.set(class.construct(&[executor.into()], cx)?.into());
        if !exposed.functions.get().into_iter().all(Value::is_callable) {
            return Err(type_error("A promise's constructor must give its executor two functions"));
        }
        Ok(exposed)
    }

    pub fn promise(&self) -> Value {
        self.promise.get()
    }

    /// `resolve` and `reject`.
    pub fn functions(&self) -> [Value; 2] {
        self.functions.get()
    }

    pub fn complete(&self, outcome: Settled, cx: &mut Context) -> Completion {
        let [resolve, reject] = self.functions();
        match outcome {
            Settled::Fulfilled(value) => resolve.call(Value::UNDEFINED, &[value], cx),
            Settled::Rejected(reason) => reject.call(Value::UNDEFINED, &[reason], cx),
        }
    }
}

/// A new promise that is completed once, and so needs no functions if it is of the built-in class.
#[derive(Clone, Copy, Trace)]
pub enum Capability {
    Plain(Gc<Promise>),
    Foreign(Gc<Exposed>),
}

impl Capability {
    #[inline]
    pub fn new(class: Value, cx: &mut Context) -> Completion<Self> {
        match class == PROMISE.value() {
            true => Ok(Self::Plain(Promise::pending())),
            false => Exposed::new(class, cx).map(Self::Foreign),
        }
    }

    pub fn promise(self) -> Value {
        match self {
            Self::Plain(promise) => promise.into(),
            Self::Foreign(exposed) => exposed.promise(),
        }
    }

    #[inline]
    pub fn complete(self, outcome: Settled, cx: &mut Context) -> Completion<()> {
        match self {
            Self::Plain(promise) => promise.complete(outcome, cx),
            Self::Foreign(exposed) => _ = exposed.complete(outcome, cx)?,
        }
        Ok(())
    }
}
