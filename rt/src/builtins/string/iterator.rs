//! The iterator over a string's code points.

use std::cell::Cell;

use super::{STRING, this_string};
use crate::builtins::iterator;
use crate::vm::prelude::*;

static ITERATOR: Class =
    Class::new("String Iterator").extends(&iterator::ITERATOR).methods(members!(STRING_ITERATOR));

#[derive(Trace)]
struct StringIterator {
    string: JsString,
    index: Cell<usize>,
}

native!(StringIterator = StringIterator);

impl Step for StringIterator {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        let start = this.index.get();
        let Some(unit) = this.string.unit_at(start) else { return Ok(None) };
        let (_, length) = this.string.units(cx).code_point_at(start);
        this.index.set(start + length);
        let character = if length == 1 {
            JsString::from_unit(unit)
        } else {
            this.string.substring(start..start + length)
        };
        Ok(Some(character.into()))
    }
}

/// Whether a loop may read the string's units in place of calling its iterator.
pub fn iterates_by_index(string: JsString) -> bool {
    no_gc(move |cx| matches!(string.units(cx), Units::Latin1(_)))
        && STRING.is_intact()
        && ITERATOR.is_intact()
}

pub fn open(call: &Call, cx: &mut Context) -> Completion {
    Ok(Gc::new(&ITERATOR, StringIterator { string: this_string(call, cx)?, index: Cell::new(0) })
        .into())
}
