//! What the test programs share: running ajsc and its output, and judging annotated programs.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod case;
#[cfg(unix)]
pub mod folder;

use std::fs;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use libtest_mimic::{Failed, Trial};

/// Only against hangs: no test measures time.
const PATIENCE: Duration = Duration::from_secs(300);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The compiler under test: the one that `AJSC` names, or else the one that Cargo built.
pub fn ajsc_path() -> PathBuf {
    std::env::var_os("AJSC").map_or(env!("CARGO_BIN_EXE_ajsc").into(), |path| root().join(path))
}

pub fn ajsc() -> Command {
    let mut command = Command::new(ajsc_path());
    command.env("AJSC_VERIFY", "1").current_dir(root());
    command
}

pub fn words(line: &str) -> Vec<String> {
    shlex::split(line).expect("balanced quotes")
}

/// This and [`started`] serve to test another target: see `docs/targets.md`.
pub fn target_flags() -> Vec<String> {
    words(&std::env::var("AJSC_TEST_FLAGS").unwrap_or_default())
}

pub fn started(program: &Path) -> Command {
    let mut line = words(&std::env::var("AJSC_TEST_RUNNER").unwrap_or_default());
    line.push(program.display().to_string());
    let mut command = Command::new(line.remove(0));
    command.args(line);
    command
}

#[derive(Debug)]
pub struct Finished {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command, input: &str) -> Finished {
    let [mut stdin, stdout, stderr] =
        [(); 3].map(|()| tempfile::tempfile().expect("a scratch file"));
    stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).expect("writing the input");
    let share = |file: &fs::File| file.try_clone().expect("a second handle");
    command.stdin(stdin).stdout(share(&stdout)).stderr(share(&stderr));
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let started = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait().expect("waiting") {
            break status;
        }
        if started.elapsed() > PATIENCE {
            child.kill().expect("ending a hung program");
        }
        std::thread::sleep((started.elapsed() / 16).min(Duration::from_millis(100)));
    };
    let [stdout, stderr] = [stdout, stderr].map(|mut file| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).expect("reading the output");
        String::from_utf8_lossy(&bytes).into_owned()
    });
    Finished { status: status.code(), stdout, stderr }
}

/// Every file under a folder, sorted.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<PathBuf> = entries
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] })
        .collect();
    files.sort();
    files
}

/// The programs under a folder. A file or folder whose name starts with `_` only serves them.
pub fn programs_under(folder: &Path) -> Vec<(String, PathBuf)> {
    let named = files_under(folder).into_iter().filter_map(|path| {
        let name = path.strip_prefix(folder).ok()?.to_str()?.replace('\\', "/");
        let is_program =
            ["ajs", "js", "mjs", "sm", "eq", "html"].contains(&path.extension()?.to_str()?);
        (is_program && !name.split('/').any(|part| part.starts_with('_'))).then_some((name, path))
    });
    named.collect()
}

/// Fails with the first line that differs.
pub fn same_lines<'a>(got: &str, wanted: impl IntoIterator<Item = &'a str>) -> Result<(), String> {
    let (mut got, mut wanted) = (got.lines(), wanted.into_iter());
    for number in 1.. {
        match (got.next(), wanted.next()) {
            (None, None) => break,
            (got, wanted) if got == wanted => {}
            (got, wanted) => {
                let [got, wanted] = [got, wanted].map(|line| line.unwrap_or("(nothing)"));
                return Err(format!("output line {number}\n     is: {got}\n wanted: {wanted}"));
            }
        }
    }
    Ok(())
}

/// A test that is ignored unless `tool` is on the path. CI picks these by the word `needs_`.
pub fn trial_with(
    tool: &str,
    name: &str,
    test: impl FnOnce() -> Result<(), Failed> + Send + 'static,
) -> Trial {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_installed = std::env::split_paths(&path).any(|folder| folder.join(tool).is_file());
    Trial::test(format!("needs_{tool}::{name}"), test).with_ignored_flag(!is_installed)
}

/// The folders of the released corpus, one for each release. Each is a root for its own paths.
pub fn releases() -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join("tests/released")).expect("the released corpus");
    let mut folders: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    folders.retain(|path| path.is_dir());
    folders.sort();
    folders
}

/// The value of `PATH` on which `ajsc` is the compiler under test.
pub fn path_with_ajsc() -> std::ffi::OsString {
    let usual = std::env::var_os("PATH").unwrap_or_default();
    let folders =
        std::iter::once(ajsc_path().with_file_name("")).chain(std::env::split_paths(&usual));
    std::env::join_paths(folders).expect("folders without a separator in their names")
}
