//! The text of `console.log`'s arguments, as Node's `util.format` makes it.

use crate::builtins::json;
use crate::builtins::number::parse::{parse_float, parse_int};
use crate::host::inspect::{Compact, Options, hidden, inspect};
use crate::vm::prelude::*;

type Substitute =
    fn(&str, &mut dyn Iterator<Item = Value>, &Options, &mut Context) -> Completion<String>;

static SUBSTITUTE: Hook<Substitute> = Hook::unset();

pub fn link_formats() {
    SUBSTITUTE.set(substitute);
}

fn show(value: Value, options: &Options, cx: &mut Context) -> Completion<String> {
    value.as_string().map_or_else(
        || inspect(value, options, cx),
        |string| Ok(no_gc(move |cx| string.units(cx).to_utf8().into_owned())),
    )
}

/// Joins the arguments with spaces, after a first string has taken some for its `%s` and the like.
pub fn format(arguments: &[Value], options: &Options, cx: &mut Context) -> Completion<String> {
    let Some((&first, rest)) = arguments.split_first() else { return Ok(String::new()) };
    let (mut text, mut rest) = (show(first, options, cx)?, rest.iter().copied());
    if first.is_string()
        && arguments.len() > 1
        && text.contains('%')
        && let Some(substitute) = SUBSTITUTE.get()
    {
        text = substitute(&text, &mut rest, options, cx)?;
    }
    for argument in rest {
        text.push(' ');
        text += &show(argument, options, cx)?;
    }
    Ok(text)
}

fn substitute(
    pattern: &str,
    arguments: &mut dyn Iterator<Item = Value>,
    options: &Options,
    cx: &mut Context,
) -> Completion<String> {
    let (mut text, mut characters) = (String::new(), pattern.chars().peekable());
    while let Some(character) = characters.next() {
        let code = characters.peek().copied().filter(|&code| {
            character == '%' && matches!(code, 's' | 'd' | 'i' | 'f' | 'j' | 'o' | 'O' | 'c')
        });
        if let Some((code, argument)) = code.and_then(|code| Some((code, arguments.next()?))) {
            characters.next();
            text += &convert(code, argument, options, cx)?;
        } else {
            characters.next_if(|&next| character == '%' && next == '%');
            text.push(character);
        }
    }
    Ok(text)
}

fn convert(code: char, argument: Value, options: &Options, cx: &mut Context) -> Completion<String> {
    static PARSE_INT: PropertySpec = method("parseInt", 1, parse_int);
    static PARSE_FLOAT: PropertySpec = method("parseFloat", 1, parse_float);
    let plain = Options { has_colors: false, ..*options };
    let (value, options) = match code {
        'c' => return Ok(String::new()),
        'j' => return as_json(argument, cx),
        'O' => return inspect(argument, options, cx),
        'o' => {
            let hidden = Some(hidden::add_inherited as _);
            return inspect(
                argument,
                &Options { levels: 5, hidden, shows_proxies: true, ..*options },
                cx,
            );
        }
        's' if has_own_text(argument) => (argument.to_js_string(cx)?.into(), plain),
        's' => (argument, Options { levels: 1, compact: Compact::Levels(3), ..plain }),
        _ if argument.as_symbol().is_some() => (f64::NAN.into(), plain),
        'd' | 'i' if argument.as_bigint().is_some() => (argument, plain),
        'd' => (argument.to_number(cx)?.into(), plain),
        'i' => (apply(&PARSE_INT, argument, cx)?, plain),
        _ => (apply(&PARSE_FLOAT, argument, cx)?, plain),
    };
    show(value, &options, cx)
}

/// Calls a built-in, whatever the program has done to its name.
fn apply(builtin: &'static PropertySpec, argument: Value, cx: &mut Context) -> Completion {
    Value::from(Object::builtin(builtin, Value::UNDEFINED)).call(Value::UNDEFINED, &[argument], cx)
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

fn as_json(value: Value, cx: &mut Context) -> Completion<String> {
    static STRINGIFY: PropertySpec = method("stringify", 1, json::stringify);
    let error = match apply(&STRINGIFY, value, cx) {
        Ok(text) => return show(text, &Options::USUAL, cx),
        Err(thrown) => thrown.catch(),
    };
    let message = error.as_object().and_then(|error| error.peek(key!("message"))?.as_string());
    if message.is_some_and(|message| message == json::CIRCULAR) {
        Ok("[Circular]".into())
    } else {
        Err(throw(error))
    }
}
