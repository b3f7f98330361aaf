//! `Promise.all`, `allSettled`, `any` and `race`.

use std::cell::Cell;

use super::capability::Exposed;
use super::state::Settled;
use crate::builtins::error::AGGREGATE_ERROR;
use crate::vm::error::new_error;
use crate::vm::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Combinator {
    All,
    AllSettled,
    Any,
    Race,
}

/// One call of a combinator.
#[derive(Trace)]
struct Gathering {
    combinator: Combinator,
    result: Gc<Exposed>,
    entries: List,
    /// One more while the iterable has not ended.
    missing: Cell<usize>,
}

native!(Gathering = PromiseGathering);

/// What the handlers of one promise share. The first call of either takes the index.
#[derive(Trace)]
struct Entry {
    gathering: Gc<Gathering>,
    index: Cell<Option<usize>>,
}

native!(Entry = PromiseGatheringEntry);

static ON_FULFILLED: PropertySpec = method("", 1, |call, cx| record(call, Settled::Fulfilled, cx));
static ON_REJECTED: PropertySpec = method("", 1, |call, cx| record(call, Settled::Rejected, cx));

pub fn combine(call: &Call, combinator: Combinator, cx: &mut Context) -> Completion {
    let result = Exposed::new(call.this, cx)?;
    let entries = List::with_capacity(4);
    let gathering = Gc::internal(Gathering { combinator, result, entries, missing: Cell::new(1) });
    if let Err(thrown) = gather(gathering, call.this, call.argument(0), cx) {
        result.complete(Settled::Rejected(thrown.catch()), cx)?;
    }
    Ok(result.promise())
}

fn gather(
    gathering: Gc<Gathering>,
    class: Value,
    promises: Value,
    cx: &mut Context,
) -> Completion<()> {
    let to_promise = class.get(key!("resolve"), cx)?.require_callable()?;
    iterate(promises, cx, |item, cx| {
        let promise = to_promise.call(class, &[item], cx)?;
        promise.invoke(key!("then"), &next_handlers(gathering), cx).map(drop)
    })?;
    match gathering.count_down() {
        Some(Settled::Rejected(error)) => Err(throw(error)),
        Some(outcome) => gathering.result.complete(outcome, cx).map(drop),
        None => Ok(()),
    }
}

fn next_handlers(gathering: Gc<Gathering>) -> [Value; 2] {
    let [resolve, reject] = gathering.result.functions();
    let entry = Gc::internal(Entry { gathering, index: Cell::new(Some(gathering.entries.len())) });
    let handler = |function| Object::builtin(function, entry.into()).into();
    gathering.entries.push(Value::UNDEFINED);
    gathering.missing.update(|missing| missing + 1);
    match gathering.combinator {
        Combinator::All => [handler(&ON_FULFILLED), reject],
        Combinator::AllSettled => [handler(&ON_FULFILLED), handler(&ON_REJECTED)],
        Combinator::Any => [resolve, handler(&ON_REJECTED)],
        Combinator::Race => [resolve, reject],
    }
}

fn record(call: &Call, outcome: fn(Value) -> Settled, cx: &mut Context) -> Completion {
    let entry = call.data().as_native::<Entry>();
    let Some((gathering, index)) = entry.and_then(|it| Some((it.gathering, it.index.take()?)))
    else {
        return Ok(Value::UNDEFINED);
    };
    let value = match gathering.combinator {
        Combinator::AllSettled => description(outcome(call.argument(0))),
        _ => call.argument(0),
    };
    gathering.entries.set_at(index, value);
    gathering.count_down().map_or(Ok(Value::UNDEFINED), |it| gathering.result.complete(it, cx))
}

fn description(settled: Settled) -> Value {
    let (status, outcome) = match settled {
        Settled::Fulfilled(value) => (text!("fulfilled"), (key!("value"), value)),
        Settled::Rejected(reason) => (text!("rejected"), (key!("reason"), reason)),
    };
    Object::from_entries(&[(key!("status"), status.into()), outcome]).into()
}

impl Gathering {
    /// The result's outcome, if nothing more is missing.
    fn count_down(&self) -> Option<Settled> {
        self.missing.update(|missing| missing - 1);
        match self.combinator {
            _ if self.missing.get() > 0 => None,
            Combinator::Race => None,
            Combinator::All | Combinator::AllSettled => {
                Some(Settled::Fulfilled(self.entries.into()))
            }
            Combinator::Any => {
                let error = new_error(&AGGREGATE_ERROR, text!("All promises were rejected"));
                error.put(key!("errors"), self.entries.into(), Attributes::HIDDEN);
                Some(Settled::Rejected(error.into()))
            }
        }
    }
}
