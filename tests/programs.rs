//! Compiles and runs every program under `tests/programs`, and those of the released corpus.
//! `support/case.rs` has their format.
//!
//! `cargo test --test programs -- sets/` runs those whose name has `sets/`, and `-- ::O0` only the
//! unoptimized builds.

mod support;

use std::path::Path;

use libtest_mimic::{Arguments, Trial};
use support::case::{Case, Mode};
use support::root;

fn main() {
    let mut trials = trials_under(&root().join("tests/programs"), root());
    for release in support::releases() {
        for folder in ["programs", "formats"] {
            trials.extend(trials_under(&release.join(folder), &release));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn trials_under(folder: &Path, working_folder: &Path) -> Vec<Trial> {
    let prefix = folder.strip_prefix(root().join("tests")).unwrap_or(folder).display();
    let mut trials = Vec::new();
    for (name, path) in support::programs_under(folder) {
        for (suffix, mode) in [("opt", Mode::Optimized), ("O0", Mode::Unoptimized)] {
            let (case, working_folder) = (Case::read(&path), working_folder.to_owned());
            if mode == Mode::Optimized || !case.is_refused() {
                let check = move || Ok(case.check(mode, &working_folder)?);
                trials.push(Trial::test(format!("{prefix}/{name}::{suffix}"), check));
            }
        }
    }
    trials
}
