//! From `main` to the program's end.

mod link_units;
mod realm;

use std::cell::Cell;
use std::ffi::c_char;

use ajs_abi::stamp;

use crate::alloc::memory::{self, Owner};
use crate::sys::output;
use crate::vm::error::current_place;
use crate::vm::gc;
use crate::vm::object::{self, Code};
use crate::vm::prelude::*;
use crate::vm::program::{self, Shared};
use crate::{builtins, host};

#[derive(Clone, Copy)]
pub(crate) struct Program {
    pub link_units: extern "C" fn(),
    pub code: Code,
}

#[unsafe(no_mangle)]
static AJS_STAMP: [u8; stamp::SIZE] = stamp::encode(option_env!("AJS_RUNTIME_ORIGIN"));

static PROGRAM: Global<Cell<Option<Program>>> = Global::cell(None);

/// # Safety
/// The arguments must be as [`ajs_abi::START_SYMBOL`] describes them.
#[unsafe(export_name = ajs_abi::start_symbol!())]
unsafe extern "C" fn ajs_start(
    argc: isize,
    argv: *const *const c_char,
    data: *const Shared,
    tables: *const u8,
    link_units: extern "C" fn(),
    code: Code,
) -> isize {
    // SAFETY: the caller's promise. C's `main` gets an `int`, so only that much of `argc` counts.
    unsafe {
        program::attach(data, tables);
        host::attach(argc as i32 as usize, argv);
    }
    PROGRAM.set(Some(Program { link_units, code }));
    initialize_memory();
    gc::stack::run_on_large_stack(run)
}

#[inline(always)]
pub(crate) fn initialize_memory() {
    memory::initialize(Owner { release_spare: gc::release_free_blocks, current_place });
}

fn run() -> ! {
    // SAFETY: the program starts here.
    let cx = &mut unsafe { Context::enter() };
    let Some(program) = PROGRAM.get() else { unreachable!() };
    host::finish(run_top_level(program, cx).map(drop), cx)
}

/// Sets up the heap and the built-ins first, so it runs only once, on the program's stack.
#[inline(always)]
pub(crate) fn run_top_level(Program { link_units, code }: Program, _: &mut Context) -> Completion {
    std::panic::set_hook(Box::new(report_panic));
    gc::initialize();
    object::initialize();
    program::fill_data();
    object::static_shapes::bind_literals();
    builtins::register();
    host::register();
    link_units();
    let nothing = Value::UNDEFINED;
    // SAFETY: the program's code takes no arguments and captures nothing.
    match unsafe { code(nothing, nothing, nothing, 0, [].as_ptr()) } {
        ajs_abi::value::EXCEPTION => Err(Thrown::pending()),
        // SAFETY: compiled code returns a value unless it throws.
        result => Ok(unsafe { Value::from_bits(result) }),
    }
}

fn report_panic(panic: &std::panic::PanicHookInfo) {
    // With 32-bit addresses, a vector of 1 GB cannot double.
    if cfg!(target_pointer_width = "32") && panic.payload_as_str() == Some("capacity overflow") {
        memory::exhausted();
    }
    let near =
        program::latest_position().map(|row| format!(" near {}", crate::vm::error::place(row)));
    let near = near.unwrap_or_default();
    output::fail(&format!(
        "a fault in ajsc's runtime{near}, not in your program. Please report it.\n{panic}"
    ))
}

/// Stands in for the import of that name, so that executables start under Wine 8, which lacks
/// `bcryptprimitives.dll`. Lying beside `ajs_start`, it is linked before the import can be.
#[cfg(windows)]
#[unsafe(export_name = "ProcessPrng")]
unsafe extern "system" fn fill_at_random(buffer: *mut u8, length: usize) -> i32 {
    unsafe extern "system" {
        /// Also known as `RtlGenRandom`.
        fn SystemFunction036(buffer: *mut u8, length: u32) -> u8;
    }
    // SAFETY: the caller gives a buffer of that length.
    let fill = |length| unsafe { SystemFunction036(buffer, length) } != 0;
    u32::try_from(length).is_ok_and(fill).into()
}
