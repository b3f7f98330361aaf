//! Tells a WebAssembly host, such as the playground, of each machine that the program prints.

use std::fs::OpenOptions;
use std::io::Write;

use super::tool::result_text;
use crate::host::{self, files};
use crate::sets::runtime_calls::IS_MACHINE;
use crate::sys::output;
use crate::vm::prelude::*;

/// Names the file that gets a line `automaton N` or `machine N`, and then N bytes of text.
const VARIABLE: &str = "AJS_SHOWN";

/// A longer text is left out, since its picture would be of no use.
const LONGEST_TEXT: usize = 256 << 10;

pub(super) fn link() {
    if cfg!(target_os = "wasi") && std::env::var_os(VARIABLE).is_some() {
        host::AFTER_PRINTING.set(show);
    }
}

fn show(value: Value, cx: &mut Context) -> Completion<()> {
    let is_machine = |object| IS_MACHINE.get().is_some_and(|is_machine| is_machine(object));
    let (kind, text) = match result_text(value, "json", cx) {
        Some(json) => ("automaton", json?),
        None if value.as_object().is_some_and(is_machine) => {
            ("machine", value.to_display_string(cx)?.to_string())
        }
        None => return Ok(()),
    };
    let text = if text.len() > LONGEST_TEXT { "" } else { &text };
    let path = std::env::var(VARIABLE).unwrap_or_default();
    output::flush();
    (OpenOptions::new().create(true).append(true).open(&path))
        .and_then(|mut file| file.write_all(format!("{kind} {}\n{text}", text.len()).as_bytes()))
        .map_err(|error| files::failure("write", &path, &error))
}
