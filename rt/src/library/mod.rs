//! The way in for a host that calls a library which `ajsc --lib` has made.
//!
//! A call takes a lock, moves to the runtime's stack, and starts the program if it is the first.

mod arguments;
mod c_memory;
mod error;
mod handles;
mod own_stack;
mod result;
mod services;

use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

use ajs_abi::library::{self, Callee, Crossing, Signature};

use self::arguments::Arguments;
use self::error::{CError, Report};
use self::own_stack::OwnStack;
use self::result::ResultPlace;
use crate::host;
use crate::start::{self, Program};
use crate::sys::output;
use crate::vm::gc;
use crate::vm::object::Code;
use crate::vm::prelude::*;
use crate::vm::program::{self, Shared};

/// Whoever holds this lock may use the runtime. The first call makes the stack.
static STACK: Mutex<Option<OwnStack>> = Mutex::new(None);

/// Once the top level has run, one of these is set: its result, or what it has thrown.
static EXPORTS: Singleton<List> = Singleton::unset();
static FAILED_START: Global<RefCell<Option<Report>>> = Global::ref_cell(None);

/// # Safety
/// The arguments must be as [`ajs_abi::library`] describes them, and the words as the library's
/// header does.
#[unsafe(export_name = ajs_abi::library_call_symbol!())]
unsafe extern "C" fn ajs_library_call(
    data: *const Shared,
    tables: *const u8,
    link_units: extern "C" fn(),
    code: Code,
    signature: *const u64,
    words: *const u64,
) -> *mut CError {
    // SAFETY: a signature starts with its length.
    let signature = unsafe { std::slice::from_raw_parts(signature.add(1), *signature as usize) };
    let Signature { callee, params, result } = library::decode(signature);
    let argument_count: usize = params.clone().map(Crossing::word_count).sum();
    // SAFETY: the words are the arguments and then the places, and the host waits for this call.
    let (mut arguments, place) = unsafe {
        let count = argument_count + result.map_or(0, Crossing::word_count);
        let (arguments, places) = std::slice::from_raw_parts(words, count).split_at(argument_count);
        (Arguments::new(arguments), ResultPlace::new(result, places))
    };

    let mut stack = STACK.lock().unwrap_or_else(PoisonError::into_inner);
    let stack = stack.get_or_insert_with(|| {
        // SAFETY: the caller's promise, and this is the first call.
        unsafe { program::attach(data, tables) };
        output::become_guest();
        start::initialize_memory();
        // SAFETY: there is no other, and the heap is used only in its `run`.
        unsafe { OwnStack::new() }
    });
    let mut error = std::ptr::null_mut();
    stack.run(&mut |cx| {
        let outcome = started(Program { link_units, code }, cx).and_then(|exports| {
            gc::poll(cx);
            let done = match callee {
                Callee::Service(service) => services::serve(service, &mut arguments, &place, cx),
                Callee::Export(index) => {
                    let function = exports.get(index).unwrap_or(Value::UNDEFINED);
                    call_export(function, params.clone(), &mut arguments, &place, cx)
                }
            };
            done.map_err(|thrown| Report::of(thrown, cx))
        });
        if let Err(report) = outcome {
            place.clear();
            error = report.to_c();
        }
        output::flush();
    });
    error
}

/// The exported functions. The top level runs only once, even if it throws.
fn started(program: Program, cx: &mut Context) -> Result<List, Report> {
    if let Some(exports) = EXPORTS.get() {
        return Ok(exports);
    }
    if let Some(report) = &*FAILED_START.borrow() {
        return Err(report.clone());
    }
    let result = start::run_top_level(program, cx);
    match result.and_then(|exports| host::event_loop::run_after(Ok(()), cx).map(|()| exports)) {
        Ok(exports) => Ok(EXPORTS.set(exports.as_list().expect("a library gives its exports"))),
        Err(thrown) => {
            let report = Report::of(thrown, cx);
            FAILED_START.replace(Some(report.clone()));
            Err(report)
        }
    }
}

fn call_export(
    function: Value,
    params: impl Iterator<Item = Crossing>,
    arguments: &mut Arguments,
    place: &ResultPlace,
    cx: &mut Context,
) -> Completion<()> {
    let values: Slice<Value> =
        params.map(|it| arguments.value(it, cx)).collect::<Completion<_>>()?;
    let result = function.call(Value::UNDEFINED, &values, cx)?;
    host::event_loop::run_after(Ok(()), cx)?;
    place.set(result, cx)
}
