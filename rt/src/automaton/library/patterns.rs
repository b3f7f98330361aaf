//! `Automaton.fromRegex`.

use ajs_automata::Automaton as Dense;

use super::{from_dense, thrown};
use crate::automaton::progress::metered;
use crate::builtins::regexp::RegExp;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

pub fn from_regex(call: &Call, cx: &mut Context) -> Completion {
    let pattern = call.argument(0);
    let automaton = match (pattern.as_string(), pattern.as_native::<RegExp>()) {
        (Some(text), _) => {
            Dense::from_regex_with_warning(&spelt_out(text, cx)).map(|(dense, warning)| {
                warning.inspect(|warning| warn_once(text, warning, cx));
                dense
            })
        }
        (_, Some(regexp)) => {
            let (syntax, source) = (regexp.syntax(cx), regexp.source().to_string());
            metered("fromRegex", |progress| Dense::from_regexp_syntax(syntax, &source, progress))
        }
        (None, None) => {
            let given = describe(pattern);
            return Err(type_error(format!("fromRegex needs a string or a RegExp, not {given}")));
        }
    };
    Ok(from_dense(automaton.map_err(thrown)?).into())
}

/// UTF-8 has no lone surrogates, so each becomes the quoted symbol that `toRegex` writes for it.
fn spelt_out(pattern: JsString, cx: &Context) -> String {
    let (mut text, mut is_escaped, mut is_quoted) = (String::new(), false, false);
    for code in pattern.units(cx).code_points() {
        let character = char::from_u32(code);
        if let Some(character) = character {
            text.push(character);
        } else {
            text.truncate(text.len() - usize::from(is_escaped));
            let (open, close) = if is_quoted { ("", "") } else { ("⟨\"", "\"⟩") };
            text += &format!("{open}\\u{code:x}{close}");
        }
        if !is_escaped && let Some(bracket @ ('⟨' | '⟩')) = character {
            is_quoted = bracket == '⟨';
        }
        is_escaped = !is_escaped && character == Some('\\');
    }
    text
}

/// A call in a loop would otherwise bury the program's own messages.
fn warn_once(pattern: JsString, warning: &str, cx: &Context) {
    static WARNED: Root<FastMap<Value, ()>> = Root::new(fast_map());
    let pattern = pattern.intern();
    if WARNED.borrow_mut(cx).insert(pattern.into(), ()).is_none() {
        crate::host::warn(warning);
    }
}
