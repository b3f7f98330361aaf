//! The compiler as a WebAssembly module with no imports, for the playground's worker.
//!
//! The page writes its input where [`reserve`] says, calls [`load_runtime`] or [`answer`], and reads
//! the results from the module's memory.

mod files;
mod requests;

use std::cell::RefCell;

#[derive(Default)]
struct Buffers {
    input: Vec<u8>,
    runtime: Vec<u8>,
    reply: String,
    program: Vec<u8>,
}

thread_local! {
    static BUFFERS: RefCell<Buffers> = RefCell::default();
}

/// Gives room for the input of the next call.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFERS.with_borrow_mut(|buffers| {
        buffers.input = vec![0; length];
        buffers.input.as_mut_ptr()
    })
}

/// The input is what `ajsc target export wasm` writes.
#[unsafe(no_mangle)]
pub extern "C" fn load_runtime() {
    BUFFERS.with_borrow_mut(|buffers| buffers.runtime = std::mem::take(&mut buffers.input));
}

/// The input is a request in JSON, and so is the reply.
#[unsafe(no_mangle)]
pub extern "C" fn answer() {
    BUFFERS.with_borrow_mut(|buffers| {
        let request = serde_json::from_slice(&buffers.input).unwrap_or_default();
        let (reply, program) = requests::answer(&request, &buffers.runtime);
        (buffers.reply, buffers.program) = (reply.to_string(), program);
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn reply_address() -> *const u8 {
    BUFFERS.with_borrow(|buffers| buffers.reply.as_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn reply_length() -> usize {
    BUFFERS.with_borrow(|buffers| buffers.reply.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn program_address() -> *const u8 {
    BUFFERS.with_borrow(|buffers| buffers.program.as_ptr())
}

/// It is 0 unless the latest request has compiled a program.
#[unsafe(no_mangle)]
pub extern "C" fn program_length() -> usize {
    BUFFERS.with_borrow(|buffers| buffers.program.len())
}
