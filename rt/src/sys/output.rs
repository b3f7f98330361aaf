//! Standard output and error, and the end of the process.

use std::cell::Cell;
use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::global::Global;
use super::signals;

const BUFFER_SIZE: usize = 32 << 10;

/// A signal's handler may read the first `WAITING` bytes at any time. So may a worker that ends the
/// program, and nothing is added here while there are workers.
static BUFFER: Global<[Cell<u8>; BUFFER_SIZE]> = Global::new([const { Cell::new(0) }; _]);
static WAITING: AtomicUsize = AtomicUsize::new(0);
static IS_TERMINAL: Global<Cell<Option<bool>>> = Global::cell(None);
static IS_GUEST: AtomicBool = AtomicBool::new(false);

/// For a library, whose host owns the process: printing then installs no signal's handler, and a
/// write that fails ends nothing.
pub fn become_guest() {
    IS_GUEST.store(true, Relaxed);
    IS_TERMINAL.set(Some(std::io::stdout().is_terminal()));
}

pub fn is_guest() -> bool {
    IS_GUEST.load(Relaxed)
}

/// Writes to standard output, which is buffered unless it is a terminal.
pub fn write(bytes: &[u8]) {
    if WAITING.load(Relaxed) + bytes.len() > BUFFER_SIZE {
        flush();
    }
    if bytes.len() > BUFFER_SIZE || is_terminal() {
        return write_now(bytes);
    }
    let start = WAITING.load(Relaxed);
    BUFFER[start..].iter().zip(bytes).for_each(|(cell, &byte)| cell.set(byte));
    WAITING.store(start + bytes.len(), Release);
}

/// Empties the buffer. The bytes last until the next write.
fn take_waiting() -> &'static [u8] {
    // SAFETY: that many bytes of the buffer are filled, and `Cell<u8>` is laid out as `u8`.
    unsafe { std::slice::from_raw_parts(BUFFER.as_ptr().cast(), WAITING.swap(0, Acquire)) }
}

pub fn is_terminal() -> bool {
    IS_TERMINAL.get().unwrap_or_else(|| {
        signals::print_before_ending(take_waiting);
        let answer = std::io::stdout().is_terminal();
        IS_TERMINAL.set(Some(answer));
        answer
    })
}

pub fn flush() {
    let bytes = take_waiting();
    if !bytes.is_empty() {
        write_now(bytes);
    }
}

fn write_now(bytes: &[u8]) {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(_) if is_guest() => {}
        // The reader has all that it wants, as `head` does.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            let message = format!("error: cannot write to standard output: {error}\n");
            _ = std::io::stderr().write_all(message.as_bytes());
            std::process::exit(1);
        }
    }
}

/// Writes to standard error, after what is waiting for standard output.
pub fn write_error(text: &str) {
    write_error_bytes(text.as_bytes());
}

pub fn write_error_bytes(bytes: &[u8]) {
    flush();
    _ = std::io::stderr().write_all(bytes);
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
