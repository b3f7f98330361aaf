//! Compiles and runs every program under `tests/programs`; `support/case.rs` has their format.
//!
//! `cargo test --test programs -- sets/` runs those whose name has `sets/`, and `-- ::O0` only the
//! unoptimized builds.

mod support;

use libtest_mimic::{Arguments, Trial};
use support::case::{Case, Mode};

fn main() {
    let mut trials = Vec::new();
    for (name, path) in support::programs_under(&support::root().join("tests/programs")) {
        for (suffix, mode) in [("opt", Mode::Optimized), ("O0", Mode::Unoptimized)] {
            let case = Case::read(&path);
            if mode == Mode::Optimized || !case.is_refused() {
                let check = move || Ok(case.check(mode, support::root())?);
                trials.push(Trial::test(format!("{name}::{suffix}"), check));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
