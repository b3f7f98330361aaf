//! Generator objects. The compiler turns a generator's body into a function that runs one step:
//! see [`ajs_abi::RuntimeCall::NewGenerator`].

use std::cell::Cell;

use ajs_abi::generator::Resumption;
use ajs_abi::layout::FunctionKind;

use super::function::{FUNCTION, refuse_source};
use super::iterator::ITERATOR;
use crate::vm::iteration::{is_native_next, iterator_result};
use crate::vm::object::Builtin;
use crate::vm::prelude::*;

static GENERATOR_FUNCTION: Class = Class::new("GeneratorFunction")
    .extends(&FUNCTION)
    .statics(members!(GENERATOR_FUNCTION_STATICS))
    .methods(members!(GENERATOR_FUNCTION_PROTOTYPE))
    .finish(|| make_constructor_read_only(&GENERATOR_FUNCTION));

static GENERATOR: Class =
    Class::new("Generator").extends(&ITERATOR).methods(members!(GENERATOR_PROTOTYPE));

pub fn link() {
    Object::register_functions(FunctionKind::Generator, &GENERATOR_FUNCTION, Some(&GENERATOR));
}

/// As it is for each class of functions but `Function`.
pub(super) fn make_constructor_read_only(class: &'static Class) {
    class.prototype().put(key!("constructor"), class.value(), Attributes::CONFIGURABLE);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Fresh,
    Suspended,
    Running,
    Done,
}

/// The iterator of a `yield*` that has not ended.
#[derive(Clone, Copy, Trace)]
struct Delegate {
    iterator: Value,
    next: Value,
}

#[derive(Trace)]
pub struct Generator {
    body: Value,
    state: Cell<State>,
    delegate: Cell<Option<Delegate>>,
}

native!(Generator = Generator);

/// What one step gives.
#[derive(Clone, Copy)]
enum Outcome {
    Yielded(Value),
    Finished(Value),
    /// A delegate's own result object, which is passed on untouched.
    Forwarded(Object),
}

fn function_prototype() -> Value {
    GENERATOR_FUNCTION.prototype().into()
}

fn resume_next(call: &Call, cx: &mut Context) -> Completion {
    resume(call, Resumption::Next, cx)
}

fn resume(call: &Call, how: Resumption, cx: &mut Context) -> Completion {
    Ok(match advance(call.this_native()?, how, call.argument(0), cx)? {
        Outcome::Yielded(value) => iterator_result(value, false),
        Outcome::Finished(value) => iterator_result(value, true),
        Outcome::Forwarded(result) => result.into(),
    })
}

impl Step for Generator {
    #[inline]
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        match advance(this, Resumption::Next, Value::UNDEFINED, cx)? {
            Outcome::Yielded(value) => Ok(Some(value)),
            Outcome::Finished(_) => Ok(None),
            Outcome::Forwarded(result) => result.get(key!("value"), cx).map(Some),
        }
    }
}

#[inline]
fn advance(
    generator: Gc<Generator>,
    how: Resumption,
    sent: Value,
    cx: &mut Context,
) -> Completion<Outcome> {
    match (generator.state.get(), how) {
        (State::Suspended, _) | (State::Fresh, Resumption::Next) => {}
        (State::Running, _) => return Err(type_error("this generator is already running")),
        (State::Fresh | State::Done, _) => {
            generator.state.set(State::Done);
            return match how {
                Resumption::Next => Ok(Outcome::Finished(Value::UNDEFINED)),
                Resumption::Return => Ok(Outcome::Finished(sent)),
                Resumption::Throw => Err(throw(sent)),
            };
        }
    }
    generator.state.set(State::Running);
    let outcome = run(generator, how, sent, cx);
    let goes_on = matches!(outcome, Ok(Outcome::Yielded(_) | Outcome::Forwarded(_)));
    generator.state.set(if goes_on { State::Suspended } else { State::Done });
    outcome
}

#[inline]
fn run(
    generator: Gc<Generator>,
    mut how: Resumption,
    mut sent: Value,
    cx: &mut Context,
) -> Completion<Outcome> {
    loop {
        if let Some(delegate) = generator.delegate.get() {
            (how, sent) = match delegate.advance(how, sent, cx) {
                Ok(Outcome::Finished(value)) if how == Resumption::Return => (how, value),
                Ok(Outcome::Finished(value)) => (Resumption::Next, value),
                Ok(outcome) => return Ok(outcome),
                Err(thrown) => (Resumption::Throw, thrown.catch()),
            };
            generator.delegate.set(None);
        }
        let value = generator.body.call(generator.into(), &[Value::int(how as i64), sent], cx)?;
        if generator.state.get() == State::Done {
            return Ok(Outcome::Finished(value));
        }
        if generator.delegate.get().is_none() {
            return Ok(Outcome::Yielded(value));
        }
        (how, sent) = (Resumption::Next, Value::UNDEFINED);
    }
}

impl Delegate {
    #[inline(never)]
    fn advance(self, how: Resumption, sent: Value, cx: &mut Context) -> Completion<Outcome> {
        let method = match how {
            Resumption::Next => self.next,
            Resumption::Return => match self.iterator.get_method(key!("return"), cx)? {
                Some(method) => method,
                None => return Ok(Outcome::Finished(sent)),
            },
            Resumption::Throw => match self.iterator.get_method(key!("throw"), cx)? {
                Some(method) => method,
                None => return Err(self.abandon(cx)),
            },
        };
        // One generator inside another needs no result object in between.
        if let Some(inner) = self.iterator.as_native::<Generator>()
            && how == Resumption::Next
            && is_native_next(method, NativeId::Generator)
        {
            check_stack()?;
            return advance(inner, how, sent, cx);
        }
        let result =
            method.call(self.iterator, &[sent], cx)?.require_object("An iterator's result")?;
        Ok(match result.get(key!("done"), cx)?.to_boolean() {
            true => Outcome::Finished(result.get(key!("value"), cx)?),
            false => Outcome::Forwarded(result),
        })
    }

    /// Closes an iterator that cannot take an exception.
    fn abandon(self, cx: &mut Context) -> Thrown {
        let mut close = || match self.iterator.get_method(key!("return"), cx)? {
            Some(method) => {
                method.call(self.iterator, &[], cx)?.require_object("An iterator's result")
            }
            None => self.iterator.to_object(),
        };
        close().err().unwrap_or_else(|| type_error("the iterator after yield* has no throw method"))
    }
}

pub mod runtime_calls {
    use super::*;

    pub fn new_generator(
        function: Value,
        body: Value,
        cx: &mut Context,
    ) -> Completion<Gc<Generator>> {
        let generator =
            Generator { body, state: Cell::new(State::Fresh), delegate: Cell::new(None) };
        Ok(Gc::inheriting(&GENERATOR, GENERATOR.prototype_for(function, cx)?, generator))
    }

    pub fn plain_generator_prototype(function: Value) -> Value {
        let plain = |holder: Object, key: Key| {
            holder.find_cached(key).filter(|it| it.accessors().is_none()).map(|it| it.value)
        };
        let is_plain = |&prototype: &Object| {
            let iterator =
                plain(prototype, WellKnown::Iterator.into()).and_then(Value::as_native::<Builtin>);
            iterator
                .is_some_and(|it| ITERATOR.has_method(it.member) && it.member.name == "@@iterator")
                && plain(prototype, key!("next"))
                    .is_some_and(|it| is_native_next(it, NativeId::Generator))
        };
        let prototype =
            function.as_object().and_then(|it| plain(it, key!("prototype"))?.as_object());
        prototype.filter(is_plain).map_or(Value::UNDEFINED, Value::from)
    }

    pub fn open_suspended(prototype: Value, body: Value) -> Value {
        let generator =
            Generator { body, state: Cell::new(State::Suspended), delegate: Cell::new(None) };
        let prototype = prototype.as_object().unwrap_or_else(|| GENERATOR.prototype());
        Iter::over_native(Gc::inheriting(&GENERATOR, prototype, generator)).source()
    }

    pub fn finish_generator(generator: Value) {
        generator.as_native::<Generator>().inspect(|generator| generator.state.set(State::Done));
    }

    pub fn delegate(generator: Value, iterable: Value, cx: &mut Context) -> Completion<()> {
        let method = match iterable.is_nullish() {
            true => None,
            false => iterable.get_method(WellKnown::Iterator.into(), cx)?,
        };
        let method =
            method.ok_or_else(|| type_error(format!("{} is not iterable", describe(iterable))))?;
        let iterator = method.call(iterable, &[], cx)?.require_object("An iterator")?;
        let delegate =
            Delegate { iterator: iterator.into(), next: iterator.get(key!("next"), cx)? };
        generator.as_native::<Generator>().inspect(|it| it.delegate.set(Some(delegate)));
        Ok(())
    }
}
