//! `Promise`, and the microtasks in which its handlers run.

mod capability;
mod combinators;
pub mod jobs;
pub mod rejections;
mod state;

use self::capability::{Capability, Exposed, Resolvers};
use self::combinators::{Combinator, combine};
use self::jobs::Job;
pub use self::state::{Continuation, Promise, Reaction, Settled, after};
use super::return_this;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(PROMISE_GLOBALS);

static PROMISE: Class =
    Class::new("Promise").statics(members!(PROMISE_STATICS)).methods(members!(PROMISE_PROTOTYPE));

fn queue_microtask(call: &Call, cx: &mut Context) -> Completion {
    jobs::enqueue(Job::Call(call.argument(0).require_callable()?), cx);
    Ok(Value::UNDEFINED)
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let executor = call.argument(0).require_callable()?;
    let prototype = PROMISE.prototype_for(call.new_target, cx)?;
    let promise = Gc::inheriting(&PROMISE, prototype, Promise::default());
    Resolvers::of(promise).hand_to(executor, Value::UNDEFINED, cx);
    Ok(promise.into())
}

/// A new promise of `class`, which is made before `outcome` runs.
fn completed(
    class: Value,
    outcome: impl FnOnce(&mut Context) -> Settled,
    cx: &mut Context,
) -> Completion {
    let result = Capability::new(class, cx)?;
    result.complete(outcome(cx), cx)?;
    Ok(result.promise())
}

fn resolve(call: &Call, cx: &mut Context) -> Completion {
    call.this.as_object().ok_or_else(|| call.wrong_receiver())?;
    resolved(call.this, call.argument(0), cx)
}

fn resolved(class: Value, value: Value, cx: &mut Context) -> Completion {
    if value.as_native::<Promise>().is_some() && value.get(key!("constructor"), cx)? == class {
        return Ok(value);
    }
    completed(class, |_| Settled::Fulfilled(value), cx)
}

fn reject(call: &Call, cx: &mut Context) -> Completion {
    completed(call.this, |_| Settled::Rejected(call.argument(0)), cx)
}

fn attempt(call: &Call, cx: &mut Context) -> Completion {
    completed(call.this, |cx| call.argument(0).call(Value::UNDEFINED, call.rest(1), cx).into(), cx)
}

fn with_resolvers(call: &Call, cx: &mut Context) -> Completion {
    let exposed = Exposed::new(call.this, cx)?;
    let [resolve, reject] = exposed.functions();
    let promise = (key!("promise"), exposed.promise());
    Ok(Object::from_entries(&[promise, (key!("resolve"), resolve), (key!("reject"), reject)])
        .into())
}

fn then(call: &Call, cx: &mut Context) -> Completion {
    let promise = call.this_native::<Promise>()?;
    let result = match promise.is_unaltered() {
        true => Capability::Plain(Promise::pending()),
        false => Capability::new(promise.object().species_constructor(&PROMISE, cx)?, cx)?,
    };
    let (on_fulfilled, on_rejected) = (call.argument(0), call.argument(1));
    promise.subscribe(Reaction::Then { on_fulfilled, on_rejected, result }, cx);
    Ok(result.promise())
}

fn catch(call: &Call, cx: &mut Context) -> Completion {
    call.this.invoke(key!("then"), &[Value::UNDEFINED, call.argument(0)], cx)
}

fn finally(call: &Call, cx: &mut Context) -> Completion {
    static GIVE: PropertySpec = method("", 0, |call, _| Ok(call.data()));
    static THROW: PropertySpec = method("", 0, |call, _| Err(throw(call.data())));
    static AFTER_VALUE: PropertySpec = method("", 1, |call, cx| clean_up(call, &GIVE, cx));
    static AFTER_REASON: PropertySpec = method("", 1, |call, cx| clean_up(call, &THROW, cx));

    let promise = call.this.as_object().ok_or_else(|| call.wrong_receiver())?;
    let (class, cleanup) = (promise.species_constructor(&PROMISE, cx)?, call.argument(0));
    let data = List::from_slice(&[class, cleanup]).into();
    let handlers = [&AFTER_VALUE, &AFTER_REASON].map(|handler| match cleanup.is_callable() {
        true => Object::builtin(handler, data).into(),
        false => cleanup,
    });
    call.this.invoke(key!("then"), &handlers, cx)
}

/// A handler of `finally`. Once the cleanup is done, `pass_on` gives or throws its argument.
fn clean_up(call: &Call, pass_on: &'static PropertySpec, cx: &mut Context) -> Completion {
    let data = call.data().to_object()?;
    let (class, cleanup) = (data.get_index(0, cx)?, data.get_index(1, cx)?);
    let done = resolved(class, cleanup.call(Value::UNDEFINED, &[], cx)?, cx)?;
    done.invoke(key!("then"), &[Object::builtin(pass_on, call.argument(0)).into()], cx)
}
