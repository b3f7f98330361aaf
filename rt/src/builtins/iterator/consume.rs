//! The helpers that run an iterator at once.

use super::{function, open_this, or_close, this};
use crate::vm::limits;
use crate::vm::prelude::*;

/// The first item for which `stops` accepts what the function gives. That closes the iterator.
fn search(call: &Call, stops: fn(Value) -> bool, cx: &mut Context) -> Completion<Option<Value>> {
    let ((mut source, function), mut index) = (open_this(call, function, cx)?, 0u64);
    while let Some(item) = source.step(cx)? {
        let answer = limits::count_step(cx)
            .and_then(|()| function.call(Value::UNDEFINED, &[item, index.into()], cx));
        if stops(or_close(answer, source, cx)?) {
            return source.close(cx).map(|()| Some(item));
        }
        index += 1;
    }
    Ok(None)
}

pub fn every(call: &Call, cx: &mut Context) -> Completion {
    Ok(search(call, |answer| !answer.to_boolean(), cx)?.is_none().into())
}

pub fn find(call: &Call, cx: &mut Context) -> Completion {
    Ok(search(call, Value::to_boolean, cx)?.unwrap_or(Value::UNDEFINED))
}

pub fn for_each(call: &Call, cx: &mut Context) -> Completion {
    search(call, |_| false, cx).map(|_| Value::UNDEFINED)
}

pub fn some(call: &Call, cx: &mut Context) -> Completion {
    Ok(search(call, Value::to_boolean, cx)?.is_some().into())
}

pub fn reduce(call: &Call, cx: &mut Context) -> Completion {
    let (source, function) = open_this(call, function, cx)?;
    let (mut total, mut index) = (call.arguments.get(1).copied(), 0u64);
    source.for_each(cx, |item, cx| {
        let combine = |total| function.call(Value::UNDEFINED, &[total, item, index.into()], cx);
        total = Some(total.map_or(Ok(item), combine)?);
        index += 1;
        Ok(())
    })?;
    total.ok_or_else(|| type_error("Reduce of empty iterator with no initial value"))
}

pub fn to_array(call: &Call, cx: &mut Context) -> Completion {
    Iter::over_iterator(this(call)?, cx)?.to_list(cx).map(Value::from)
}
