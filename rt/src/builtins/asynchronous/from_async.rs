//! `Array.fromAsync`, as a coroutine that is written by hand.

use std::cell::Cell;

use super::iteration::try_open;
use crate::builtins::array::{self, create_element, set_length};
use crate::builtins::promise::{self, Promise, Settled};
use crate::vm::prelude::*;

#[derive(Clone, Copy, Trace)]
enum Source {
    Iterator { iterator: Value, next: Value },
    ArrayLike { items: Object, length: u64 },
}

/// What is being awaited.
#[derive(Clone, Copy, Trace)]
enum Stage {
    IteratorResult,
    Element,
    Mapped,
    /// The iterator's `return`, after this error.
    Closing(Value),
}

#[derive(Trace)]
struct Collection {
    answer: Gc<Promise>,
    source: Source,
    target: Object,
    map: Option<Value>,
    map_this: Value,
    count: Cell<u64>,
    stage: Cell<Stage>,
}

native!(Collection = FromAsync);

pub fn from_async(call: &Call, cx: &mut Context) -> Completion {
    let answer = Promise::pending();
    if let Err(thrown) = start(call, answer, cx).and_then(|it| it.ask_for_next(cx)) {
        answer.settle(Settled::Rejected(thrown.catch()), cx);
    }
    Ok(answer.into())
}

fn start(call: &Call, answer: Gc<Promise>, cx: &mut Context) -> Completion<Gc<Collection>> {
    let items = call.argument(0);
    let map = call.argument(1).defined().map(Value::require_callable).transpose()?;
    let (target, source) = match try_open(items, cx)? {
        Some(opener) => {
            let target = array::create::construct_empty(call.this, cx)?;
            let iterator = opener.iterator(items, cx)?;
            (target, Source::Iterator { iterator, next: iterator.get(key!("next"), cx)? })
        }
        None => {
            let items = items.to_object()?;
            let length = items.length(cx)?;
            let target = array::create::construct_with_length(call.this, length, cx)?;
            (target, Source::ArrayLike { items, length })
        }
    };
    let (map_this, count, stage) = (call.argument(2), Cell::new(0), Cell::new(Stage::Element));
    Ok(Gc::internal(Collection { answer, source, target, map, map_this, count, stage }))
}

fn resume(collection: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
    let Some(collection) = collection.as_native::<Collection>() else { unreachable!() };
    if let Err(thrown) = collection.go_on(settled, cx) {
        collection.answer.settle(Settled::Rejected(thrown.catch()), cx);
    }
    Ok(())
}

impl Gc<Collection> {
    fn wait(self, stage: Stage, value: Value, cx: &mut Context) -> Completion<()> {
        self.stage.set(stage);
        promise::after(value, resume, self.into(), cx)
    }

    fn go_on(self, settled: Settled, cx: &mut Context) -> Completion<()> {
        match (self.stage.get(), settled) {
            (Stage::Mapped, Settled::Rejected(error)) => self.close(error, cx),
            (Stage::Closing(error), _) | (_, Settled::Rejected(error)) => Err(throw(error)),
            (Stage::Mapped, Settled::Fulfilled(item)) => self.append(item, cx),
            (Stage::Element, Settled::Fulfilled(item)) => self.take(item, cx),
            (Stage::IteratorResult, Settled::Fulfilled(result)) => {
                let result = result.require_object("An iterator's result")?;
                if result.get(key!("done"), cx)?.to_boolean() {
                    return self.finish(cx);
                }
                self.take(result.get(key!("value"), cx)?, cx)
            }
        }
    }

    fn ask_for_next(self, cx: &mut Context) -> Completion<()> {
        match self.source {
            Source::Iterator { iterator, next } => {
                self.wait(Stage::IteratorResult, next.call(iterator, &[], cx)?, cx)
            }
            Source::ArrayLike { items, length } if self.count.get() < length => {
                self.wait(Stage::Element, items.get_index(self.count.get(), cx)?, cx)
            }
            Source::ArrayLike { .. } => self.finish(cx),
        }
    }

    fn take(self, item: Value, cx: &mut Context) -> Completion<()> {
        let Some(map) = self.map else { return self.append(item, cx) };
        map.call(self.map_this, &[item, self.count.get().into()], cx)
            .and_then(|mapped| self.wait(Stage::Mapped, mapped, cx))
            .or_else(|thrown| self.close(thrown.catch(), cx))
    }

    fn append(self, item: Value, cx: &mut Context) -> Completion<()> {
        match create_element(self.target, self.count.replace(self.count.get() + 1), item, cx) {
            Ok(()) => self.ask_for_next(cx),
            Err(thrown) => self.close(thrown.catch(), cx),
        }
    }

    fn finish(self, cx: &mut Context) -> Completion<()> {
        set_length(self.target, self.count.get(), cx)?;
        self.answer.resolve(self.target.into(), cx);
        Ok(())
    }

    /// Fails with `error`, now or once the iterator is closed.
    fn close(self, error: Value, cx: &mut Context) -> Completion<()> {
        if let Source::Iterator { iterator, .. } = self.source
            && let Ok(Some(method)) = iterator.get_method(key!("return"), cx)
            && let Ok(closing) = method.call(iterator, &[], cx)
            && self.wait(Stage::Closing(error), closing, cx).is_ok()
        {
            return Ok(());
        }
        Err(throw(error))
    }
}
