//! Lists as text.

use super::Sequence;
use crate::builtins::object;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;
use crate::vm::string::check_length;

/// The objects that are being joined, by their depth.
static OPEN: Root<FastMap<Value, usize>> = Root::new(fast_map());

pub fn join(this: Sequence, call: &Call, cx: &mut Context) -> Completion {
    let separator = call.argument(0).defined().map_or(Ok(text!(",")), |it| it.to_js_string(cx))?;
    match this.dense().and_then(|list| JsString::join_simple(list.cells(cx), separator, cx)) {
        Some(text) => Ok(text.into()),
        None => join_with(this, separator, None, cx),
    }
}

pub fn to_locale_string(this: Sequence, _: &Call, cx: &mut Context) -> Completion {
    join_with(this, text!(","), Some(key!("toLocaleString")), cx)
}

pub fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this.to_object()?;
    match this.get(key!("join"), cx)? {
        join if join.is_callable() => join.call(this.into(), &[], cx),
        _ => object::to_string(call, cx),
    }
}

/// A list within itself is joined as nothing.
fn join_with(
    this: Sequence,
    separator: JsString,
    method: Option<Key>,
    cx: &mut Context,
) -> Completion {
    let object = Value::from(this.object);
    let may_recur =
        method.is_some() || this.dense().is_none_or(|list| list.iter().any(Value::is_object));
    if may_recur {
        let mut open = OPEN.borrow_mut(cx);
        let depth = open.len();
        if open.insert(object, depth).is_some() {
            return Ok(JsString::empty().into());
        }
    }
    let text = join_elements(this, separator, method, cx);
    if may_recur {
        OPEN.borrow_mut(cx).remove(&object);
    }
    text.map(Value::from)
}

fn join_elements(
    this: Sequence,
    separator: JsString,
    method: Option<Key>,
    cx: &mut Context,
) -> Completion<JsString> {
    check_length(saturating_usize(this.length.saturating_sub(1)).saturating_mul(separator.len()))?;
    let mut text = StringBuilder::with_capacity(
        this.length.min(1 << 12) as usize * (separator.len().min(4) + 4),
    );
    for index in 0..this.length {
        if index > 0 {
            text.push(separator);
        }
        let element = this.get(index, cx)?;
        match (method, element.as_int()) {
            _ if element.is_nullish() => {}
            (Some(method), _) => text.push(element.invoke(method, &[], cx)?.to_js_string(cx)?),
            (None, Some(int)) => text.push_int(int),
            (None, None) => text.push(element.to_js_string(cx)?),
        }
    }
    text.finish()
}
