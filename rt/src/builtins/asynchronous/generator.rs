//! The objects that an `async function*` gives. Each answers its requests one after the other.

use std::cell::Cell;

use ajs_abi::generator::Resumption;

use super::coroutine::{Coroutine, Stop, resumption};
use super::{ASYNC_GENERATOR_FUNCTION, ASYNC_ITERATOR};
use crate::builtins::promise::{self, Promise, Settled};
use crate::vm::iteration::iterator_result;
use crate::vm::prelude::*;

pub static ASYNC_GENERATOR: Class = Class::new("AsyncGenerator")
    .extends(&ASYNC_ITERATOR)
    .methods(members!(ASYNC_GENERATOR_PROTOTYPE));

/// How far the body has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Fresh,
    Started,
    Done,
}

/// A call of `next`, `throw` or `return`.
#[derive(Trace)]
struct Request {
    how: Resumption,
    sent: Value,
    answer: Gc<Promise>,
    next: Cell<Option<Gc<Request>>>,
}

native!(Request = AsyncGeneratorRequest);

#[derive(Trace)]
pub struct AsyncGenerator {
    coroutine: Gc<Coroutine>,
    progress: Cell<Progress>,
    /// The request that is being served, and the latest. Without any, the generator is at rest.
    requests: Cell<Option<(Gc<Request>, Gc<Request>)>>,
}

native!(AsyncGenerator = AsyncGenerator);

fn function_prototype() -> Value {
    ASYNC_GENERATOR_FUNCTION.prototype().into()
}

pub fn new_async_generator(
    function: Value,
    body: Value,
    cx: &mut Context,
) -> Completion<Gc<AsyncGenerator>> {
    let coroutine = Coroutine::new(body, |coroutine, settled, cx| {
        let (how, sent) = resumption(settled);
        Coroutine::from_value(coroutine).owner::<AsyncGenerator>().go_on(how, sent, cx);
        Ok(())
    });
    let (progress, requests) = (Cell::new(Progress::Fresh), Cell::new(None));
    let prototype = ASYNC_GENERATOR.prototype_for(function, cx)?;
    let state = AsyncGenerator { coroutine, progress, requests };
    let generator = Gc::inheriting(&ASYNC_GENERATOR, prototype, state);
    coroutine.belong_to(generator.into());
    Ok(generator)
}

fn request(call: &Call, how: Resumption, cx: &mut Context) -> Completion {
    let answer = Promise::pending();
    let Some(generator) = call.this.as_native::<AsyncGenerator>() else {
        answer.settle(Err(call.wrong_receiver()).into(), cx);
        return Ok(answer.into());
    };
    let new = Gc::internal(Request { how, sent: call.argument(0), answer, next: Cell::new(None) });
    match generator.requests.get() {
        Some((first, latest)) => {
            latest.next.set(Some(new));
            generator.requests.set(Some((first, new)));
        }
        None => {
            generator.requests.set(Some((new, new)));
            let stop = generator.begin(new, cx);
            generator.serve(stop, cx);
        }
    }
    Ok(answer.into())
}

impl Gc<AsyncGenerator> {
    fn begin(self, request: Gc<Request>, cx: &mut Context) -> Stop {
        if self.progress.get() == Progress::Fresh {
            let starts = request.how == Resumption::Next;
            self.progress.set(if starts { Progress::Started } else { Progress::Done });
        }
        if request.how != Resumption::Return {
            return self.resume(request.how, request.sent, cx);
        }
        match promise::after(request.sent, return_awaited, self.coroutine.into(), cx) {
            Ok(()) => Stop::Awaited,
            Err(thrown) => self.resume(Resumption::Throw, thrown.catch(), cx),
        }
    }

    fn resume(self, how: Resumption, sent: Value, cx: &mut Context) -> Stop {
        match (self.progress.get(), how) {
            (Progress::Fresh | Progress::Started, _) => self.coroutine.resume(how, sent, cx),
            (_, Resumption::Next) => Stop::Finished(Settled::Fulfilled(Value::UNDEFINED)),
            (_, Resumption::Return) => Stop::Finished(Settled::Fulfilled(sent)),
            (_, Resumption::Throw) => Stop::Finished(Settled::Rejected(sent)),
        }
    }

    fn go_on(self, how: Resumption, sent: Value, cx: &mut Context) {
        let stop = self.resume(how, sent, cx);
        self.serve(stop, cx);
    }

    /// Answers the first request and begins the next, until the body awaits or none is left.
    fn serve(self, mut stop: Stop, cx: &mut Context) {
        while let Some((first, _)) = self.requests.get() {
            if matches!(stop, Stop::Finished(_)) {
                self.progress.set(Progress::Done);
            }
            let answer = match stop {
                Stop::Awaited => return,
                Stop::Yielded(value) => Settled::Fulfilled(iterator_result(value, false)),
                Stop::Finished(Settled::Fulfilled(value)) => {
                    Settled::Fulfilled(iterator_result(value, true))
                }
                Stop::Finished(rejected) => rejected,
            };
            // A getter of `then` may add requests meanwhile.
            first.answer.complete(answer, cx);
            let left = first.next.get().zip(self.requests.get().map(|(_, latest)| latest));
            self.requests.set(left);
            let Some((next, _)) = left else { return };
            stop = self.begin(next, cx);
        }
    }
}

fn return_awaited(coroutine: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
    let generator = Coroutine::from_value(coroutine).owner::<AsyncGenerator>();
    match settled {
        Settled::Fulfilled(value) => generator.go_on(Resumption::Return, value, cx),
        Settled::Rejected(reason) => generator.go_on(Resumption::Throw, reason, cx),
    }
    Ok(())
}
