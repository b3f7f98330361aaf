//! Seeded property tests of the sets, the collector and the allocator, run as a program of the runtime.

mod collector;
mod item;
mod sets;
mod workers;

use std::ffi::c_char;

use ajs_abi::{shared, tables};
use ajs_rt::vm::prelude::*;
use fastrand::Rng;
use libtest_mimic::{Arguments, Trial};

/// A name, how many seeds it gets, and what must hold for each.
type Property = (&'static str, u64, fn(&mut Rng, &mut Context));

unsafe extern "C" {
    #[link_name = ajs_abi::link_symbol!(WEAK_MAP_PROTOTYPE get)]
    safe fn link_weak_map_get();
    #[link_name = ajs_abi::link_symbol!(WEAK_MAP_PROTOTYPE set)]
    safe fn link_weak_map_set();
    #[link_name = ajs_abi::start_symbol!()]
    fn start(
        argc: isize,
        argv: *const *const c_char,
        data: *mut u64,
        tables: *const u8,
        link_units: extern "C" fn(),
        code: extern "C" fn() -> u64,
    ) -> isize;
}

fn main() {
    let data = vec![0; size_of::<shared::Shared>() / 8].leak();
    let (argv, tables) =
        ([c"properties".as_ptr()], tables::encode(&[], 0, &[], &[], &[], &[]).leak());
    // SAFETY: they are those of a program that has no strings, variables or caches.
    unsafe { start(1, argv.as_ptr(), data.as_mut_ptr(), tables.as_ptr(), link_units, run) };
}

extern "C" fn link_units() {
    ajs_rt::sets::link();
    ajs_rt::vm::global_object::register(ajs_rt::builtins::collections::weak::GLOBALS);
    link_weak_map_get();
    link_weak_map_set();
}

extern "C" fn run() -> u64 {
    // The runtime's own hook would end the process at the first failure.
    drop(std::panic::take_hook());
    let soak = std::env::var("AJS_SOAK").map_or(1, |it| it.parse().expect("AJS_SOAK is a number"));
    let trial = |&(name, seeds, property): &Property| {
        Trial::test(name, move || {
            // SAFETY: this is the program's code, and it has no other context.
            let cx = &mut unsafe { Context::enter() };
            (0..seeds * soak).try_for_each(|seed| {
                let check = || property(&mut Rng::with_seed(seed), cx);
                let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(check));
                outcome.map_err(|_| format!("with seed {seed}").into())
            })
        })
    };
    let all = [sets::PROPERTIES, collector::PROPERTIES, workers::PROPERTIES];
    let trials = all.into_iter().flatten().map(trial).collect();
    // The runtime has one thread, and this keeps the tests on it.
    let arguments = Arguments { test_threads: Some(1), ..Arguments::from_args() };
    libtest_mimic::run(&arguments, trials).exit()
}
