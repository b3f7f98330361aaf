//! `Automaton.fromRegex`.

use std::cell::RefCell;

use ajs_automata::Automaton as Dense;

use super::{from_dense, thrown};
use crate::builtins::regexp::RegExp;
use crate::global::{FastMap, fast_map};
use crate::heap::keep_forever;
use crate::host::output;
use crate::prelude::*;

pub fn from_regex(call: &Call) -> Completion {
    let pattern = call.argument(0);
    let automaton = match (pattern.as_string(), pattern.as_native::<RegExp>()) {
        (Some(text), _) => {
            Dense::from_regex_with_warning(&text.to_string()).map(|(dense, warning)| {
                warning.inspect(|warning| warn_once(text, warning));
                dense
            })
        }
        (_, Some(regexp)) => {
            Dense::from_regexp_syntax(regexp.syntax(), &regexp.source().to_string())
        }
        (None, None) => {
            let given = describe(pattern);
            return Err(type_error(format!("fromRegex needs a string or a RegExp, not {given}")));
        }
    };
    Ok(from_dense(automaton.map_err(thrown)?).into())
}

/// A call in a loop would otherwise bury the program's own messages.
fn warn_once(pattern: JsString, warning: &str) {
    static WARNED: Global<RefCell<FastMap<Value, ()>>> = Global::ref_cell(fast_map());
    let pattern = pattern.intern();
    if WARNED.borrow_mut().insert(pattern.into(), ()).is_none() {
        keep_forever(pattern);
        output::write_error(&format!("warning: {warning}\n"));
    }
}
