//! Standard input. All its readers share one buffer, so they may take turns.

use std::cell::Cell;
use std::io::{self, BufRead, IsTerminal, Read};
use std::time::Duration;

use super::global::Global;
use super::output;

/// Whether the buffer holds bytes, which the system no longer counts as waiting.
static HAS_SPARE: Global<Cell<bool>> = Global::cell(false);

/// Offers the next bytes to `take`, which says how many it has used. There are none at the end.
fn offer(take: impl FnOnce(&[u8]) -> usize) -> io::Result<usize> {
    if !HAS_SPARE.get() {
        // A program that talks through pipes must have said its part before it waits.
        output::flush();
    }
    let mut input = io::stdin().lock();
    let bytes = input.fill_buf()?;
    let used = take(bytes);
    HAS_SPARE.set(used < bytes.len());
    input.consume(used);
    Ok(used)
}

/// With its line end. It is empty only at the end of the input.
pub fn read_line() -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    while line.last() != Some(&b'\n') {
        let take = |bytes: &[u8]| {
            let length = bytes.iter().position(|&byte| byte == b'\n');
            let length = length.map_or(bytes.len(), |before| before + 1);
            line.extend_from_slice(&bytes[..length]);
            length
        };
        if offer(take)? == 0 {
            break;
        }
    }
    Ok(line)
}

/// Waits only for the first bytes, and then takes as many as there are.
pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() && (filled == 0 || wait(Duration::ZERO)) {
        let count = offer(|bytes| {
            let length = bytes.len().min(buffer.len() - filled);
            buffer[filled..][..length].copy_from_slice(&bytes[..length]);
            length
        })?;
        filled += count;
        // A terminal tells of its end only once, so that must not be read along with a line.
        if count == 0 || io::stdin().is_terminal() {
            break;
        }
    }
    Ok(filled)
}

pub fn read_rest() -> io::Result<Vec<u8>> {
    output::flush();
    HAS_SPARE.set(false);
    let mut bytes = Vec::new();
    io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
}

/// Waits until a read would not, but at most so long. Says whether that time has come.
pub fn wait(patience: Duration) -> bool {
    HAS_SPARE.get() || system::wait(patience)
}

#[cfg(not(windows))]
mod system {
    pub fn wait(patience: std::time::Duration) -> bool {
        let input = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
        crate::sys::os::poll(&mut [input], Some(patience))
    }
}

#[cfg(windows)]
mod system {
    use std::io::IsTerminal;
    use std::os::windows::io::{AsRawHandle, RawHandle};
    use std::time::Duration;

    unsafe extern "system" {
        fn WaitForSingleObject(handle: RawHandle, milliseconds: u32) -> u32;
        fn PeekNamedPipe(
            pipe: RawHandle,
            buffer: usize,
            size: u32,
            read: usize,
            waiting: *mut u32,
            left: usize,
        ) -> i32;
    }

    /// A pipe cannot be waited for, so this looks at it after a moment. A console is ready at the
    /// first key, and a file always.
    pub fn wait(patience: Duration) -> bool {
        let (input, mut waiting) = (std::io::stdin().as_raw_handle(), 0);
        if std::io::stdin().is_terminal() {
            let milliseconds = patience.as_micros().div_ceil(1000).min(i32::MAX as u128);
            // SAFETY: it only waits.
            return unsafe { WaitForSingleObject(input, milliseconds as u32) } == 0;
        }
        // SAFETY: it writes to `waiting` only.
        let is_open_pipe = unsafe { PeekNamedPipe(input, 0, 0, 0, &raw mut waiting, 0) } != 0;
        let is_ready = !is_open_pipe || waiting > 0;
        if !is_ready {
            std::thread::sleep(patience.min(Duration::from_millis(1)));
        }
        is_ready
    }
}
