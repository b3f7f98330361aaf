//! `console`.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use super::inspect::inspect;
use super::output;
use crate::prelude::*;

static GLOBALS: &[Member] = &[computed("console", || CONSOLE.value())];

#[unsafe(no_mangle)]
extern "C" fn ajs_link_console() {
    crate::global_object::register(GLOBALS);
}

static CONSOLE: Class = Class::new("console").methods(&[
    method("log", 0, log),
    method("debug", 0, log),
    method("info", 0, log),
    method("error", 0, error),
    method("warn", 0, error),
    method("assert", 0, assert),
    method("group", 0, group),
    method("groupEnd", 0, group_end),
    method("time", 0, time),
    method("timeEnd", 0, time_end),
]);

static INDENT: Global<Cell<usize>> = Global::cell(0);
static TIMERS: Global<RefCell<Vec<(String, Instant)>>> = Global::ref_cell(Vec::new());

fn log(call: &Call) -> Completion {
    output::write(line(format(call.arguments)?).as_bytes());
    Ok(Value::UNDEFINED)
}

fn error(call: &Call) -> Completion {
    output::write_error(&line(format(call.arguments)?));
    Ok(Value::UNDEFINED)
}

fn assert(call: &Call) -> Completion {
    if !call.argument(0).to_boolean() {
        let separator = if call.rest(1).is_empty() { "" } else { ": " };
        output::write_error(&line(format!("Assertion failed{separator}{}", format(call.rest(1))?)));
    }
    Ok(Value::UNDEFINED)
}

fn group(call: &Call) -> Completion {
    if !call.arguments.is_empty() {
        log(call)?;
    }
    INDENT.set(INDENT.get() + 2);
    Ok(Value::UNDEFINED)
}

fn group_end(_: &Call) -> Completion {
    INDENT.set(INDENT.get().saturating_sub(2));
    Ok(Value::UNDEFINED)
}

fn label(call: &Call) -> Completion<String> {
    Ok(call.argument(0).defined().map_or(Ok(text!("default")), Value::to_js_string)?.to_string())
}

fn time(call: &Call) -> Completion {
    let label = label(call)?;
    TIMERS.borrow_mut().push((label, Instant::now()));
    Ok(Value::UNDEFINED)
}

fn time_end(call: &Call) -> Completion {
    let (label, mut timers) = (label(call)?, TIMERS.borrow_mut());
    if let Some(index) = timers.iter().position(|timer| timer.0 == label) {
        let micros = timers.remove(index).1.elapsed().as_micros() as u64;
        output::write(
            line(format!("{label}: {}.{:03}ms", micros / 1000, micros % 1000)).as_bytes(),
        );
    }
    Ok(Value::UNDEFINED)
}

fn line(text: String) -> String {
    if INDENT.get() == 0 {
        return text + "\n";
    }
    text.split('\n').flat_map(|line| [" ".repeat(INDENT.get()), line.into(), "\n".into()]).collect()
}

fn show(value: Value) -> Completion<String> {
    value
        .as_string()
        .map_or_else(|| inspect(value), |string| Ok(string.units().to_utf8().into_owned()))
}

/// Joins the arguments with spaces, after a first string has taken some for its `%s` and the like.
fn format(arguments: &[Value]) -> Completion<String> {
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
    let number =
        || if argument.as_symbol().is_some() { Ok(f64::NAN) } else { argument.to_number() };
    match code {
        'c' => Ok(String::new()),
        's' => show(argument),
        'd' | 'f' if argument.as_bigint().is_none() => inspect(number()?.into()),
        'i' if argument.as_bigint().is_none() => inspect(number()?.trunc().into()),
        _ => inspect(argument),
    }
}
