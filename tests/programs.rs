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
    trials.extend(trials_under_node());
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// The JavaScript that tests Node's modules must state what Node itself does.
fn trials_under_node() -> impl Iterator<Item = Trial> {
    let programs = support::programs_under(&root().join("tests/programs/node"));
    programs.into_iter().filter(|(name, _)| !name.ends_with(".ajs")).map(|(name, path)| {
        support::trial_with("node", &name, move || Ok(Case::read(&path).check_under_node()?))
    })
}

fn trials_under(folder: &Path, working_folder: &Path) -> Vec<Trial> {
    let prefix = folder.strip_prefix(root().join("tests")).unwrap_or(folder).display();
    let mut trials = Vec::new();
    for (name, path) in support::programs_under(folder) {
        for (suffix, mode) in [("opt", Mode::Optimized), ("O0", Mode::Unoptimized)] {
            let (case, working_folder) = (Case::read(&path), working_folder.to_owned());
            if case.suits_target && (mode == Mode::Optimized || !case.is_refused()) {
                let check = move || Ok(case.check(mode, &working_folder)?);
                trials.push(Trial::test(format!("{prefix}/{name}::{suffix}"), check));
            }
        }
    }
    trials
}
