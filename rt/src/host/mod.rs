//! The program's surroundings: its arguments, output, files and end.

mod bytes;
pub mod command_line;
pub mod console;
pub mod event_loop;
pub mod files;
pub mod inspect;
pub mod limits;
pub mod modules;
pub mod native_arguments;
pub mod node;
pub mod process;
pub mod result;

use std::cell::Cell;
use std::ffi::{OsString, c_char};

use crate::builtins::error::summary;
use crate::sys::{output, signals};
use crate::vm::error::{ErrorState, current_place, excerpt, place};
use crate::vm::prelude::*;

/// The address of a C string.
type Argument = usize;

static ARGUMENTS: Global<Cell<&[Argument]>> = Global::cell(&[]);

/// What the program ends with if nothing goes wrong.
static STATUS: Global<Cell<i32>> = Global::cell(0);

static GLOBALS: &[PropertySpec] = members!(ALERT_GLOBALS);

/// # Safety
/// The arguments must be those of C's `main`.
pub(crate) unsafe fn attach(argc: usize, argv: *const *const c_char) {
    // SAFETY: the caller's promise.
    ARGUMENTS.set(unsafe { std::slice::from_raw_parts(argv.cast(), argc) });
    signals::let_writes_fail();
}

pub(crate) fn register() {
    crate::vm::global_object::register(GLOBALS);
}

/// The program's name, then its arguments.
#[cfg(unix)]
pub fn arguments() -> Vec<OsString> {
    use std::os::unix::ffi::OsStringExt;
    let bytes = |&argument| {
        // SAFETY: each is a C string that lasts as long as the process.

        unsafe { std::ffi::CStr::from_ptr(argument as *const c_char) }.to_bytes().to_vec()
    };
    ARGUMENTS.get().iter().map(bytes).map(OsString::from_vec).collect()
}

/// The program's name, then its arguments. Those of `main` would be in the old code page.
#[cfg(not(unix))]
pub fn arguments() -> Vec<OsString> {
    std::env::args_os().collect()
}

fn alert(call: &Call, cx: &mut Context) -> Completion {
    let text = call
        .arguments
        .first()
        .map_or(Ok(JsString::empty()), |value| value.to_display_string(cx))?;
    write_line(text, cx);
    after_printing(&[call.argument(0)], cx).map(|()| Value::UNDEFINED)
}

/// Gets each value that `alert`, `console.log` or a result has printed. Only WebAssembly sets it.
pub static AFTER_PRINTING: Hook<fn(Value, &mut Context) -> Completion<()>> = Hook::unset();

#[inline]
fn after_printing(values: &[Value], cx: &mut Context) -> Completion<()> {
    match AFTER_PRINTING.get().filter(|_| cfg!(target_os = "wasi")) {
        Some(notify) => values.iter().try_for_each(|&value| notify(value, cx)),
        None => Ok(()),
    }
}

pub fn write_line(string: JsString, cx: &Context) {
    output::write(string.units(cx).to_utf8().as_bytes());
    output::write(b"\n");
}

/// Points out what is probably a slip, at the place where the program is.
#[cold]
pub fn warn(text: &str) {
    output::write_error(&format!("{}warning: {text}\n", current_place()));
}

pub fn sleep(milliseconds: Value, cx: &mut Context) -> Completion<()> {
    output::flush();
    std::thread::sleep(std::time::Duration::from_millis(milliseconds.to_number(cx)? as u64));
    Ok(())
}

#[cold]
#[inline(never)]
fn report_uncaught(thrown: Thrown, cx: &mut Context) -> ! {
    let backtrace = thrown.backtrace();
    let exception = thrown.catch();
    let text = match exception.as_native::<ErrorState>() {
        Some(error) => summary(error.object(), cx).map(|summary| summary.to_string()),
        None => uncaught_text(exception, cx).map(|text| format!("Uncaught {text}")),
    };
    let text = text.unwrap_or_else(|_| format!("Uncaught {}", describe(exception)));
    let text = match backtrace.origin() {
        Some(row) => format!("{}: {text}{}", place(row), excerpt(row)),
        None => text,
    };
    output::write_error(&format!("{text}{}\n", backtrace.calls()));
    output::exit(1)
}

/// A thrown value as text. An object without a text of its own shows its properties.
#[cold]
pub(crate) fn uncaught_text(exception: Value, cx: &mut Context) -> Completion<String> {
    let text = exception.to_display_string(cx)?;
    let target = exception.as_object().and_then(Object::behind_proxies);
    let Some(object) = target.filter(|_| text == "[object Object]") else {
        return Ok(text.to_string());
    };
    let mut fields = String::new();
    for &key in object.enumerable_keys().iter() {
        let separator = if fields.is_empty() { "" } else { ", " };
        fields += &format!("{separator}{key}: {}", object.peek(key).map_or("…".into(), describe));
    }
    Ok(format!("{{ {fields} }}"))
}

/// Goes on from the top level's outcome to the program's end.
pub(crate) fn finish(outcome: Completion<()>, cx: &mut Context) -> ! {
    if let Err(thrown) = event_loop::run_after(outcome, cx) {
        report_uncaught(thrown, cx);
    }
    output::exit(STATUS.get())
}

/// Whether the top level of an included file is running.
pub static IS_INCLUDING: Global<std::cell::Cell<bool>> = Global::cell(false);

pub fn set_including(is_including: Value) {
    IS_INCLUDING.set(is_including.to_boolean());
}
