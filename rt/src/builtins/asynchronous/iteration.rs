//! Opening an iterable for `for await`, which may be one that has only `Symbol.iterator`.

use ajs_abi::generator::Resumption;

use crate::builtins::promise::{self, Promise, Settled};
use crate::vm::iteration::iterator_result;
use crate::vm::prelude::*;

/// An iterator that awaits the items of a synchronous one. The program never gets hold of it.
#[derive(Trace)]
struct Adapter {
    iterator: Value,
    next: Value,
}

native!(Adapter = AsyncFromSyncIterator);

static ADAPTER: Class = Class::new("AsyncFromSyncIterator").methods(&[
    method("next", 1, |call, cx| adapt(call, Resumption::Next, cx)),
    method("throw", 1, |call, cx| adapt(call, Resumption::Throw, cx)),
    method("return", 1, |call, cx| adapt(call, Resumption::Return, cx)),
]);

/// An item that is being awaited.
#[derive(Trace)]
struct Item {
    answer: Gc<Promise>,
    is_done: bool,
    /// The iterator to close if the item is rejected.
    to_close: Option<Value>,
}

native!(Item = AsyncFromSyncItem);

pub fn open_async(iterable: Value, cx: &mut Context) -> Completion {
    let opened = if iterable.is_nullish() { None } else { try_open(iterable, cx)? };
    let opened = opened
        .ok_or_else(|| type_error(format!("{} is not async iterable", describe(iterable))))?;
    opened.iterator(iterable, cx)
}

/// The method by which a value is iterated.
#[derive(Clone, Copy)]
pub enum Opener {
    Asynchronous(Value),
    Synchronous(Value),
}

pub fn try_open(iterable: Value, cx: &mut Context) -> Completion<Option<Opener>> {
    match iterable.get_method(WellKnown::AsyncIterator.into(), cx)? {
        Some(method) => Ok(Some(Opener::Asynchronous(method))),
        None => Ok(iterable.get_method(WellKnown::Iterator.into(), cx)?.map(Opener::Synchronous)),
    }
}

impl Opener {
    pub fn iterator(self, iterable: Value, cx: &mut Context) -> Completion {
        let (Self::Asynchronous(method) | Self::Synchronous(method)) = self;
        let iterator: Value = method.call(iterable, &[], cx)?.require_object("An iterator")?.into();
        Ok(match self {
            Self::Asynchronous(_) => iterator,
            Self::Synchronous(_) => {
                let next = iterator.get(key!("next"), cx)?;
                Gc::new(&ADAPTER, Adapter { iterator, next }).into()
            }
        })
    }
}

fn adapt(call: &Call, how: Resumption, cx: &mut Context) -> Completion {
    let answer = Promise::pending();
    if let Err(thrown) = forward(call, how, answer, cx) {
        answer.settle(Settled::Rejected(thrown.catch()), cx);
    }
    Ok(answer.into())
}

fn forward(call: &Call, how: Resumption, answer: Gc<Promise>, cx: &mut Context) -> Completion<()> {
    let Adapter { iterator, next } = *call.this_native::<Adapter>()?;
    let method = match how {
        Resumption::Next => Some(next),
        Resumption::Throw => iterator.get_method(key!("throw"), cx)?,
        Resumption::Return => iterator.get_method(key!("return"), cx)?,
    };
    let Some(method) = method else {
        if how == Resumption::Throw {
            close(iterator, cx)?;
            return Err(type_error("the iterator after yield* has no throw method"));
        }
        answer.resolve(iterator_result(call.argument(0), true), cx);
        return Ok(());
    };
    let result =
        method.call(iterator, call.arguments, cx)?.require_object("An iterator's result")?;
    let is_done = result.get(key!("done"), cx)?.to_boolean();
    let value = result.get(key!("value"), cx)?;
    let to_close = (!is_done && how != Resumption::Return).then_some(iterator);
    let item = Gc::internal(Item { answer, is_done, to_close }).into();
    promise::after(value, hand_over, item, cx).or_else(|it| hand_over(item, Err(it).into(), cx))
}

fn hand_over(item: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
    let Some(item) = item.as_native::<Item>() else { unreachable!() };
    match settled {
        Settled::Fulfilled(value) => item.answer.resolve(iterator_result(value, item.is_done), cx),
        Settled::Rejected(_) => {
            item.to_close.into_iter().for_each(|iterator| _ = close(iterator, cx));
            item.answer.settle(settled, cx);
        }
    }
    Ok(())
}

fn close(iterator: Value, cx: &mut Context) -> Completion<()> {
    if let Some(method) = iterator.get_method(key!("return"), cx)? {
        method.call(iterator, &[], cx)?.require_object("The result of an iterator's return")?;
    }
    Ok(())
}
