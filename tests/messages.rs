//! Checks each source under `tests/messages`, and compares what ajsc says with the `.stderr` file
//! beside it. `UPDATE_SNAPSHOTS=1` writes those files instead; read the difference before keeping it.

mod support;

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Failed, Trial};

fn main() {
    let sources = support::programs_under(&support::root().join("tests/messages"));
    let trials = sources.into_iter().map(|(name, path)| Trial::test(name, move || compare(&path)));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn compare(source: &Path) -> Result<(), Failed> {
    let (folder, name) = source.parent().zip(source.file_name()).ok_or("not a file")?;
    let checked = support::run(support::ajsc().current_dir(folder).arg("check").arg(name), "");
    let has_error = checked.stderr.lines().any(|line| line.starts_with("error"));
    if checked.stderr.is_empty() || checked.status != Some(has_error.into()) {
        return Err(format!("{checked:?}").into());
    }
    let snapshot = source.with_extension("stderr");
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&snapshot, &checked.stderr)?;
    }
    Ok(support::same_lines(&checked.stderr, fs::read_to_string(snapshot)?.lines())?)
}
