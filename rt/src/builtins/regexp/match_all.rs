//! `matchAll` and its iterator.

use std::cell::Cell;

use ajs_regexp::Flags;

use super::exec::{exec, last_index, set_last_index, step_over_empty_match};
use super::protocols::{operands, read_flags};
use super::results::matched_text;
use super::{REGEXP, RegExp, slots};
use crate::builtins::iterator;
use crate::vm::prelude::*;

static ITERATOR: Class = Class::new("RegExp String Iterator")
    .extends(&iterator::ITERATOR)
    .methods(members!(MATCH_ITERATOR));

#[derive(Trace)]
struct Matches {
    /// `None` once it has ended.
    matcher: Cell<Option<Object>>,
    subject: JsString,
    flags: Flags,
}

native!(Matches = RegExpStringIterator);

impl Step for Matches {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        let Some(matcher) = this.matcher.get() else { return Ok(None) };
        let found = exec(matcher, this.subject, cx)?;
        match found {
            Some(found) if this.flags.has(Flags::GLOBAL) => {
                if matched_text(found, cx)?.is_empty() {
                    step_over_empty_match(matcher, this.subject, this.flags, cx)?;
                }
            }
            _ => this.matcher.set(None),
        }
        Ok(found.map(Value::from))
    }
}

pub fn match_all(call: &Call, cx: &mut Context) -> Completion {
    let (object, subject) = operands(call, cx)?;
    let (matcher, flags) = match RegExp::plain(object) {
        Some(regexp) => (slots::new_regexp(regexp.compiled), regexp.flags()),
        None => {
            let constructor = object.species_constructor(&REGEXP, cx)?;
            let (letters, flags) = read_flags(object, cx)?;
            (constructor.construct(&[object.into(), letters.into()], cx)?, flags)
        }
    };
    set_last_index(matcher, last_index(object, cx)?, cx)?;
    Ok(Gc::new(&ITERATOR, Matches { matcher: Cell::new(Some(matcher)), subject, flags }).into())
}
