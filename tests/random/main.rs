//! Random programs print the same on Node, at `-O0`, optimized, with guards that fail at random,
//! and with a collection at every chance. Those with typed declarations and sets, which Node lacks,
//! agree in the other four.
//!
//! `AJS_RANDOM_PROGRAMS` says how many of each kind to try, and `AJS_RANDOM_SEED` the first seed.

mod generator;
mod grammar;
#[path = "../support/mod.rs"]
mod support;

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use generator::Dialect;
use libtest_mimic::{Arguments, Failed, Trial};
use support::{ajsc, run, same_lines, started, trial_with};

/// Programs share a file, since linking takes longer than compiling one.
const PROGRAMS_PER_FILE: u64 = 10;

/// Collecting at every chance can take ten times as long as all the rest, so only the first
/// hundred of each thousand seeds do.
fn is_stressed(seed: u64) -> bool {
    seed % 1000 < 100
}

/// What must agree with `-O0`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rival {
    Optimizer,
    Node,
}

fn main() {
    let setting = |name: &str| std::env::var(name).ok().map(|text| text.parse().expect("a number"));
    let first: u64 = setting("AJS_RANDOM_SEED").unwrap_or(0);
    let end = first + setting("AJS_RANDOM_PROGRAMS").unwrap_or(60);
    let mut trials = Vec::new();
    for start in (first..end).step_by(PROGRAMS_PER_FILE as usize) {
        let seeds = start..end.min(start + PROGRAMS_PER_FILE);
        let checking = |name: &str, dialect, rival| {
            let (name, seeds) = (name.to_owned(), seeds.clone());
            move || check(&name, seeds, dialect, rival)
        };
        for (dialect, extension) in [(Dialect::JavaScript, "js"), (Dialect::AutomatonJs, "ajs")] {
            let name = format!("from_{start}.{extension}");
            trials.push(Trial::test(&name, checking(&name, dialect, Rival::Optimizer)));
        }
        let name = format!("beside_node_from_{start}.js");
        trials.push(trial_with("node", &name, checking(&name, Dialect::JavaScript, Rival::Node)));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// A file whose runs disagree is left where the message says.
fn check(name: &str, seeds: Range<u64>, dialect: Dialect, rival: Rival) -> Result<(), Failed> {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let programs: String = seeds.clone().map(|seed| generator::program(seed, dialect)).collect();
    std::fs::write(&source, [grammar::PRELUDE, &programs].concat())?;
    compare_runs(&source, seeds, rival).map_err(|why| format!("{}: {why}", source.display()))?;
    Ok(std::fs::remove_file(source)?)
}

fn compare_runs(source: &Path, seeds: Range<u64>, rival: Rival) -> Result<(), String> {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let compile = |level: &str, fail_guards: &str| {
        let program = scratch.path().join(format!("random{level}{fail_guards}.exe"));
        output(
            ajsc()
                .env("AJSC_FAIL_GUARDS", fail_guards)
                .args(support::target_flags())
                .args([level, "-o"])
                .arg(&program)
                .arg(source),
        )
        .map(|_| program)
    };
    let wanted = output(&mut started(&compile("-O0", "0")?))?;
    if wanted.lines().count() != seeds.clone().count() {
        return Err(format!("each program should print a line:\n{wanted}"));
    }
    let agrees = |who: &str, command: &mut Command| {
        same_lines(&output(command)?, wanted.lines()).map_err(|why| format!("{who} and -O0: {why}"))
    };
    if rival == Rival::Node {
        return agrees("Node", Command::new("node").arg(source));
    }
    let optimized = compile("-O2", "0")?;
    agrees("-O2", &mut started(&optimized))?;
    let failing = compile("-O2", "1")?;
    agrees("AJSC_FAIL_GUARDS=1", &mut started(&failing))?;
    if is_stressed(seeds.start) {
        let program =
            if seeds.start.is_multiple_of(2 * PROGRAMS_PER_FILE) { optimized } else { failing };
        agrees("AJS_GC_STRESS=1", started(&program).env("AJS_GC_STRESS", "1"))?;
    }
    Ok(())
}

fn output(command: &mut Command) -> Result<String, String> {
    let finished = run(command, "");
    match finished.status {
        Some(0) => Ok(finished.stdout),
        status => Err(format!("{command:?} ended with {status:?}\n{}", finished.stderr)),
    }
}
