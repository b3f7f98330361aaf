//! `Iterator`, whose prototype every built-in iterator extends.

mod consume;
mod from;
mod helper;
mod lazy;

use super::return_this;
use crate::vm::prelude::*;

/// Just the prototype, so that a loop links neither the constructor nor the helpers.
pub static ITERATOR: Class = Class::new("Iterator").methods(members!(ITERATOR_PROTOTYPE));

/// A link unit of their own.
pub static HELPERS: &[PropertySpec] = members!(ITERATOR_HELPERS);
pub static GLOBALS: &[PropertySpec] = members!(ITERATOR_GLOBALS);

static CONSTRUCTOR: Class =
    Class::new("Iterator").statics(members!(ITERATOR_STATICS)).finish(|| {
        if let Some(constructor) = CONSTRUCTOR.value().as_object() {
            constructor.put(key!("prototype"), ITERATOR.prototype().into(), Attributes::NONE);
        }
    });

fn construct(call: &Call, cx: &mut Context) -> Completion {
    if call.new_target.is_undefined() || call.new_target == call.callee {
        return Err(type_error("The abstract class Iterator can only be extended"));
    }
    Ok(Object::with_prototype(Some(ITERATOR.prototype_for(call.new_target, cx)?)).into())
}

fn constructor(_: &Call, _: &mut Context) -> Completion {
    Ok(CONSTRUCTOR.value())
}

fn tag(_: &Call, _: &mut Context) -> Completion {
    Ok(text!("Iterator").into())
}

/// Assigns as if the prototype had no such property, except to the prototype itself.
fn shadow(call: &Call, key: Key, cx: &mut Context) -> Completion {
    let this = this(call)?;
    if this == ITERATOR.prototype() {
        return Err(type_error(format!("Cannot set property '{key}' of Iterator.prototype")));
    }
    match this.has_own(key) {
        true => this.set(key, call.argument(0), cx)?,
        false => this.create_property(key, call.argument(0), cx)?,
    }
    Ok(Value::UNDEFINED)
}

fn this(call: &Call) -> Completion<Object> {
    call.this.as_object().ok_or_else(|| call.wrong_receiver())
}

/// The receiver as an open iteration, and what `check` makes of the first argument. A bad argument
/// closes the receiver.
fn open_this<T>(
    call: &Call,
    check: fn(Value, &mut Context) -> Completion<T>,
    cx: &mut Context,
) -> Completion<(Iter, T)> {
    let this = this(call)?;
    let argument = check(call.argument(0), cx)
        .map_err(|thrown| thrown.despite(|| Value::from(this).invoke(key!("return"), &[], cx)))?;
    Ok((Iter::over_iterator(this, cx)?, argument))
}

fn function(argument: Value, _: &mut Context) -> Completion {
    argument.require_callable()
}

/// Gives `result`, and closes `source` first if that is an exception.
#[inline]
fn or_close<T>(result: Completion<T>, source: Iter, cx: &mut Context) -> Completion<T> {
    result.map_err(|thrown| thrown.despite(|| source.close(cx)))
}
