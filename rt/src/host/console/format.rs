//! The text of `console.log`'s arguments, as Node's `util.format` makes it.

use crate::builtins::json;
use crate::builtins::number::parse::{parse_float, parse_int};
use crate::host::inspect::{Options, inspect, inspect_with};
use crate::vm::prelude::*;

fn show(value: Value) -> Completion<String> {
    value
        .as_string()
        .map_or_else(|| inspect(value), |string| Ok(string.units().to_utf8().into_owned()))
}

/// Joins the arguments with spaces, after a first string has taken some for its `%s` and the like.
pub fn format(arguments: &[Value]) -> Completion<String> {
    let Some((&first, rest)) = arguments.split_first() else { return Ok(String::new()) };
    let (mut text, mut rest) = (show(first)?, rest.iter().copied());
    if first.is_string() && arguments.len() > 1 && text.contains('%') {
        text = substitute(&text, &mut rest)?;
    }
    for argument in rest {
        text.push(' ');
        text += &show(argument)?;
    }
    Ok(text)
}

fn substitute(pattern: &str, arguments: &mut impl Iterator<Item = Value>) -> Completion<String> {
    let (mut text, mut characters) = (String::new(), pattern.chars().peekable());
    while let Some(character) = characters.next() {
        let code = characters
            .peek()
            .copied()
            .filter(|&code| character == '%' && "sdifjoOc".contains(code));
        if let Some((code, argument)) = code.and_then(|code| Some((code, arguments.next()?))) {
            characters.next();
            text += &convert(code, argument)?;
        } else {
            characters.next_if(|&next| character == '%' && next == '%');
            text.push(character);
        }
    }
    Ok(text)
}

fn convert(code: char, argument: Value) -> Completion<String> {
    static PARSE_INT: Member = method("parseInt", 1, parse_int);
    static PARSE_FLOAT: Member = method("parseFloat", 1, parse_float);
    let to_depth = |levels| inspect_with(argument, Options { levels, ..Options::default() });
    match code {
        'c' => Ok(String::new()),
        's' if has_own_text(argument) => show(argument.to_js_string()?.into()),
        's' if argument.is_object() => to_depth(1),
        's' => show(argument),
        'd' | 'i' | 'f' if argument.as_symbol().is_some() => Ok("NaN".into()),
        'd' | 'i' if argument.as_bigint().is_some() => inspect(argument),
        'd' => inspect(argument.to_number()?.into()),
        'i' => inspect(apply(&PARSE_INT, argument)?),
        'f' => inspect(apply(&PARSE_FLOAT, argument)?),
        'j' => as_json(argument),
        'o' => to_depth(5),
        _ => inspect(argument),
    }
}

/// Calls a built-in, whatever the program has done to its name.
fn apply(builtin: &'static Member, argument: Value) -> Completion {
    Value::from(Object::builtin(builtin, Value::UNDEFINED)).call(Value::UNDEFINED, &[argument])
}

/// Whether it is a function, or an object that the program has taught to become a string.
fn has_own_text(value: Value) -> bool {
    value.as_object().is_some_and(|object| {
        let is_the_programs =
            |key| object.peek(key).is_some_and(|it| it.kind() == Some(Kind::Closure));
        object.is_callable()
            || is_the_programs(key!("toString"))
            || is_the_programs(WellKnown::ToPrimitive.into())
    })
}

fn as_json(value: Value) -> Completion<String> {
    static STRINGIFY: Member = method("stringify", 1, json::stringify);
    let error = match apply(&STRINGIFY, value) {
        Ok(text) => return show(text),
        Err(thrown) => thrown.catch(),
    };
    let message = error.as_object().and_then(|error| error.peek(key!("message"))?.as_string());
    if message.is_some_and(|message| message == json::CIRCULAR) {
        Ok("[Circular]".into())
    } else {
        Err(throw(error))
    }
}
