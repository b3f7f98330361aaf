//! Standard output and error, and the end of the process.

use std::cell::{Cell, RefCell};
use std::io::{ErrorKind, IsTerminal, Write};

use crate::global::Global;
use crate::string::JsString;

const BUFFER_SIZE: usize = 32 << 10;

static BUFFER: Global<RefCell<Vec<u8>>> = Global::ref_cell(Vec::new());
static IS_TERMINAL: Global<Cell<Option<bool>>> = Global::cell(None);

/// Writes to standard output, which is buffered unless it is a terminal.
pub fn write(bytes: &[u8]) {
    if BUFFER.borrow().len() + bytes.len() > BUFFER_SIZE {
        flush();
    }
    if bytes.len() > BUFFER_SIZE || is_terminal() {
        write_now(bytes);
    } else {
        let mut buffer = BUFFER.borrow_mut();
        if buffer.capacity() == 0 {
            buffer.reserve(BUFFER_SIZE);
        }
        buffer.extend_from_slice(bytes);
    }
}

pub fn write_string(string: JsString) {
    write(string.units().to_utf8().as_bytes());
}

pub fn write_line(string: JsString) {
    write_string(string);
    write(b"\n");
}

pub fn is_terminal() -> bool {
    let answer = IS_TERMINAL.get().unwrap_or_else(|| std::io::stdout().is_terminal());
    IS_TERMINAL.set(Some(answer));
    answer
}

pub fn flush() {
    // Memory may run out while the buffer is first made, when there is nothing to flush.
    let Ok(mut buffer) = BUFFER.try_borrow_mut() else { return };
    if !buffer.is_empty() {
        write_now(&buffer);
        buffer.clear();
    }
}

fn write_now(bytes: &[u8]) {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => {}
        // The reader has all that it wants, as `head` does.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            _ = writeln!(std::io::stderr(), "error: cannot write to standard output: {error}");
            std::process::exit(1);
        }
    }
}

/// Writes to standard error, after what is waiting for standard output.
pub fn write_error(text: &str) {
    flush();
    _ = std::io::stderr().write_all(text.as_bytes());
}

pub fn exit(status: i32) -> ! {
    flush();
    std::process::exit(status)
}

/// Ends the program with an error that it cannot catch.
#[cold]
pub fn fail(message: &str) -> ! {
    write_error(&format!("error: {message}\n"));
    exit(1)
}
