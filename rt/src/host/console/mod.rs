//! `console`.

mod format;
mod table;

use std::cell::{Cell, RefCell};
use std::time::Instant;

use self::format::format;
pub use self::format::link_formats;
use super::inspect::{Options, inspect_with};
use crate::sys::output;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(CONSOLE_GLOBALS);

pub static CONSOLE: Class = Class::new("console").methods(members!(CONSOLE));

pub static MORE_METHODS: &[PropertySpec] = members!(CONSOLE_METHODS);

static INDENT: Global<Cell<usize>> = Global::cell(0);
static TIMERS: Global<RefCell<Vec<(String, Instant)>>> = Global::ref_cell(Vec::new());

fn log(call: &Call, cx: &mut Context) -> Completion {
    output::write(line(format(call.arguments, cx)?).as_bytes());
    Ok(Value::UNDEFINED)
}

fn error(call: &Call, cx: &mut Context) -> Completion {
    output::write_error(&line(format(call.arguments, cx)?));
    Ok(Value::UNDEFINED)
}

fn dir(call: &Call, cx: &mut Context) -> Completion {
    let mut options = Options::default();
    let depth =
        call.argument(1).as_object().map(|given| given.get(key!("depth"), cx)).transpose()?;
    if let Some(depth) = depth.and_then(Value::defined) {
        options.levels =
            if depth.is_null() { usize::MAX } else { (depth.to_number(cx)? + 1.0) as usize };
    }
    output::write(line(inspect_with(call.argument(0), options, cx)?).as_bytes());
    Ok(Value::UNDEFINED)
}

fn table(call: &Call, cx: &mut Context) -> Completion {
    let text = match call.argument(0).as_object().filter(|data| !data.is_callable()) {
        Some(data) => table::render(data, call.argument(1), cx)?,
        None => format(&[call.argument(0)], cx)?,
    };
    output::write(line(text).as_bytes());
    Ok(Value::UNDEFINED)
}

fn assert(call: &Call, cx: &mut Context) -> Completion {
    if !call.argument(0).to_boolean() {
        let separator = if call.rest(1).is_empty() { "" } else { ": " };
        output::write_error(&line(format!(
            "Assertion failed{separator}{}",
            format(call.rest(1), cx)?
        )));
    }
    Ok(Value::UNDEFINED)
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

fn label(call: &Call, cx: &mut Context) -> Completion<String> {
    Ok(call
        .argument(0)
        .defined()
        .map_or(Ok(text!("default")), |it| it.to_js_string(cx))?
        .to_string())
}

fn time(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    TIMERS.borrow_mut().push((label, Instant::now()));
    Ok(Value::UNDEFINED)
}

fn time_end(call: &Call, cx: &mut Context) -> Completion {
    let (label, mut timers) = (label(call, cx)?, TIMERS.borrow_mut());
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
