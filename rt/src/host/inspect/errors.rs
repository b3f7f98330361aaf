//! Errors: their trace stands for them, and their causes count as properties.

use crate::builtins::error::summary;
use crate::vm::prelude::*;

/// `str::contains` would link a searcher that is larger than this file.
#[inline(never)]
fn holds(text: &str, part: &str) -> bool {
    (0..=text.len()).any(|start| text.as_bytes()[start..].starts_with(part.as_bytes()))
}

/// The trace, under the name of the error's `class`.
pub fn title(error: Object, class: &str, is_nested: bool, cx: &mut Context) -> Completion<String> {
    let stack = error.get(key!("stack"), cx)?.as_string().filter(|stack| !stack.is_empty());
    let mut text = stack.map_or_else(|| summary(error, cx), Ok)?.to_string();
    let name = error.get(key!("name"), cx)?.as_string().unwrap_or(text!("Error")).to_string();
    if let Some(rest) = text.strip_prefix(&name)
        && name.ends_with("Error")
        && matches!(rest.as_bytes().first(), None | Some(b':' | b'\n'))
    {
        text = match holds(class, &name) {
            true => format!("{class}{rest}"),
            false => format!("{class} [{name}]{rest}"),
        };
    }
    // An error gets its calls only as it is thrown, so at the top we take it to have some.
    let is_set_off = is_nested || error.has_own(key!("stack"));
    Ok(if is_set_off && !holds(&text, "\n    at ") { format!("[{text}]") } else { text })
}

/// Drops the properties that the title shows already.
pub fn drop_repeats(error: Object, title: &str, keys: &mut Vec<Key>) {
    keys.retain(|key| {
        let value = error.peek(*key).and_then(Value::as_string);
        ![key!("name"), key!("message"), key!("stack")].contains(key)
            || !value.is_some_and(|value| holds(title, &value.to_string()))
    });
}

pub fn add_causes(error: Object, keys: &mut Rooted<Vec<Key>>) {
    let has_errors = error.peek(key!("errors")).and_then(Value::as_list).is_some();
    let has_cause = error.find_property(key!("cause")).is_some();
    for (key, is_there) in [(key!("cause"), has_cause), (key!("errors"), has_errors)] {
        if is_there && !keys.contains(&key) {
            keys.push(key);
        }
    }
}
