//! `console`.

mod format;
mod table;
mod tallies;
pub mod util;

use std::cell::Cell;

use self::format::format;
pub use self::format::link_formats;
use super::inspect::text::indented;
use super::inspect::{Options, inspect};
use crate::builtins::do_nothing;
use crate::sys::output;
use crate::vm::error::place;
use crate::vm::prelude::*;
use crate::vm::program::latest_position;

pub static GLOBALS: &[PropertySpec] = members!(CONSOLE_GLOBALS);

pub static CONSOLE: Class = Class::new("console").methods(members!(CONSOLE));

pub static MORE_METHODS: &[PropertySpec] = members!(CONSOLE_METHODS);

static INDENT: Global<Cell<usize>> = Global::cell(0);

fn text_of(values: &[Value], cx: &mut Context) -> Completion<String> {
    format(values, &Options::current(cx)?, cx)
}

fn print(text: String) -> Completion {
    output::write(line(text).as_bytes());
    Ok(Value::UNDEFINED)
}

fn print_error(text: String) -> Completion {
    output::write_error(&line(text));
    Ok(Value::UNDEFINED)
}

fn line(text: String) -> String {
    match INDENT.get() {
        0 => text + "\n",
        indent => format!("{}{}\n", " ".repeat(indent), indented(&text, indent)),
    }
}

fn log(call: &Call, cx: &mut Context) -> Completion {
    print(text_of(call.arguments, cx)?)?;
    super::after_printing(call.arguments, cx).map(|()| Value::UNDEFINED)
}

fn error(call: &Call, cx: &mut Context) -> Completion {
    print_error(text_of(call.arguments, cx)?)
}

fn dir(call: &Call, cx: &mut Context) -> Completion {
    let options = Options { asks_objects: false, ..Options::current(cx)? };
    print(inspect(call.argument(0), &options.with(call.argument(1), cx)?, cx)?)
}

fn table(call: &Call, cx: &mut Context) -> Completion {
    print(table::render(call.argument(0), call.argument(1), cx)?)
}

/// `heading: values`
fn headed(heading: &str, values: &[Value], cx: &mut Context) -> Completion<String> {
    let separator = if values.is_empty() { "" } else { ": " };
    Ok(format!("{heading}{separator}{}", text_of(values, cx)?))
}

fn assert(call: &Call, cx: &mut Context) -> Completion {
    if call.argument(0).to_boolean() {
        return Ok(Value::UNDEFINED);
    }
    print_error(headed("Assertion failed", call.rest(1), cx)?)
}

/// Calls are known only as an exception passes them, so this shows just the innermost.
fn trace(call: &Call, cx: &mut Context) -> Completion {
    let position =
        latest_position().map_or(String::new(), |row| format!("\n    at {}", place(row)));
    print_error(headed("Trace", call.arguments, cx)? + &position)
}

fn group(call: &Call, cx: &mut Context) -> Completion {
    if !call.arguments.is_empty() {
        log(call, cx)?;
    }
    INDENT.set(INDENT.get() + 2);
    Ok(Value::UNDEFINED)
}

fn group_end(_: &Call, _: &mut Context) -> Completion {
    INDENT.set(INDENT.get().saturating_sub(2));
    Ok(Value::UNDEFINED)
}

fn clear(_: &Call, _: &mut Context) -> Completion {
    if output::is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb") {
        output::write(b"\x1B[1;1H\x1B[0J");
    }
    Ok(Value::UNDEFINED)
}
