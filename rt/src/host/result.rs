//! Printing what a top-level `return` or `run` gives.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;

use super::command_line::{self, CommandLine};
use super::{IS_INCLUDING, files};
use crate::sys::output;
use crate::vm::prelude::*;

/// Gives a value's text in a format, if it is an automaton.
type Formatter = fn(Value, &str, &mut Context) -> Option<Completion<String>>;
/// Replaces the file at a path.
type Saver = fn(&str, &[u8]) -> Completion<()>;

static FORMATTER: Hook<Formatter> = Hook::unset();
/// Set by the link unit, so that other programs link no code that writes files.
static SAVE: Hook<Saver> = Hook::unset();
/// All results so far, which the file after `-o` is to hold.
static SAVED: Global<RefCell<Vec<u8>>> = Global::ref_cell(Vec::new());

static GLOBALS: &[PropertySpec] = members!(RUN_GLOBALS);

pub fn link() {
    crate::vm::global_object::register(GLOBALS);
    SAVE.set(save);
}

pub fn print_automata_with(formatter: Formatter) {
    FORMATTER.set(formatter);
}

fn run(call: &Call, cx: &mut Context) -> Completion {
    if !IS_INCLUDING.get() {
        let function = call.argument(0).require_callable()?;
        command_line::get();
        print_result(
            function.call(crate::vm::global_object::complete().into(), call.rest(1), cx)?,
            cx,
        )?;
    }
    Ok(Value::UNDEFINED)
}

pub fn print_result(value: Value, cx: &mut Context) -> Completion<()> {
    if value.is_undefined() {
        return Ok(());
    }
    let options = command_line::if_used();
    let path = options.and_then(|options| options.output.as_deref());
    let format = options.and_then(|options: &CommandLine| options.format).unwrap_or("text");
    let text = match FORMATTER.get().and_then(|formatter| formatter(value, format, cx)) {
        Some(text) => text?,
        None => format!("{}\n", value.to_display_string(cx)?),
    };
    match path.zip(SAVE.get()) {
        Some((path, save)) => save(path, text.as_bytes())?,
        None => output::write(text.as_bytes()),
    }
    super::after_printing(&[value], cx)
}

fn save(path: &str, text: &[u8]) -> Completion<()> {
    let mut saved = SAVED.borrow_mut();
    if files::is_stream(Path::new(path)) {
        saved.clear();
    }
    saved.extend_from_slice(text);
    let written = files::replace(Path::new(path), |file| file.write_all(&saved));
    written.map_err(|error| files::failure("write", path, &error))
}
