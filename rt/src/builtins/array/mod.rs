//! `Array`.

mod iterator;

use std::cell::Cell;

pub use self::iterator::{ITERATOR, Yields, new_iterator};
use crate::heap::keep_forever;
use crate::prelude::*;

pub static ARRAY: Class = Class::new("Array")
    .prototype_from(|parent| List::inheriting(parent).object())
    .methods(&[
        method("values", 0, |call| Ok(new_iterator(call.this.to_object()?, Yields::Values))),
        alias("@@iterator", "values").watched(),
    ])
    .finish(finish);

static VALUES: Global<Cell<Value>> = Global::cell(Value::UNDEFINED);

fn finish() {
    VALUES.set(keep_forever(ARRAY.prototype().peek(key!("values")).unwrap_or(Value::UNDEFINED)));
}

/// The built-in `Array.prototype.values`.
pub fn original_iterator() -> Value {
    VALUES.get()
}

/// Whether iterating with `method` just reads the elements in turn.
pub fn is_original_iterator(method: Value) -> bool {
    method == VALUES.get() && ITERATOR.is_intact()
}
