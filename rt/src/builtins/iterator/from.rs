//! `Iterator.from`, which gives the helpers to an iterator that does not inherit them.

use super::{CONSTRUCTOR, ITERATOR};
use crate::vm::iteration::iterator_result;
use crate::vm::operators::ordinary_has_instance;
use crate::vm::prelude::*;

static WRAPPER: Class =
    Class::new("Iterator").extends(&ITERATOR).methods(members!(WRAPPED_ITERATOR_PROTOTYPE));

#[derive(Trace)]
struct Wrapped {
    iterator: Value,
    next: Value,
}

native!(Wrapped = WrappedIterator);

pub fn from(call: &Call, cx: &mut Context) -> Completion {
    let source = call.argument(0);
    if !source.is_object() && !source.is_string() {
        return Err(type_error(format!("{} is not iterable", describe(source))));
    }
    let open = source.get_method(WellKnown::Iterator.into(), cx)?;
    let iterator = open.map_or(Ok(source), |open| open.call(source, &[], cx))?;
    let object = iterator.require_object("An iterator")?;
    let next = object.get(key!("next"), cx)?;
    if ordinary_has_instance(CONSTRUCTOR.value(), iterator, cx)? {
        return Ok(iterator);
    }
    Ok(Gc::new(&WRAPPER, Wrapped { iterator, next }).into())
}

fn next(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this_native::<Wrapped>()?;
    check_stack()?;
    this.next.call(this.iterator, &[], cx)
}

fn stop(call: &Call, cx: &mut Context) -> Completion {
    let iterator = call.this_native::<Wrapped>()?.iterator;
    check_stack()?;
    match iterator.get_method(key!("return"), cx)? {
        Some(method) => method.call(iterator, &[], cx),
        None => Ok(iterator_result(Value::UNDEFINED, true)),
    }
}
