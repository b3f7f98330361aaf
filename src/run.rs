//! Makes a program for this machine, and runs it in ajsc's place.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use ajs_codegen::Output;
use ajs_frontend::loader::Files;

use crate::cli::{Generation, Reading};
use crate::failure::Failure;
use crate::scratch::Scratch;
use crate::{compile, link, output};

/// An executable that can run here.
pub fn prepare(
    entry: &Path,
    files: &dyn Files,
    reading: &Reading,
    generation: &Generation,
) -> Result<Vec<u8>, Failure> {
    check_target(generation)?;
    let mut ir = compile::lower(entry, files, reading)?.ir;
    compile::optimize(&mut ir, generation.level)?;
    link::link(&compile::generate(&ir, generation, Output::Object)?, generation)
}

pub fn check_target(Generation { target, .. }: &Generation) -> Result<(), Failure> {
    if target.runs_here() {
        return Ok(());
    }
    let title = format!("this machine cannot run a program for {target}");
    let hint = match target.is_wasm() {
        true => "leave out `run` to make a module, and start that with `wasmtime run --dir .`",
        false => "leave out `run` to make an executable for it",
    };
    Err(Failure::with_hint(title, hint))
}

/// Writes the executable into the folder, and gives its path.
pub fn place(executable: &[u8], folder: &Scratch) -> Result<PathBuf, Failure> {
    let path = folder.path().join("program.exe");
    output::replace(&path, executable, true).map_err(Scratch::failure)?;
    Ok(path)
}

pub fn cannot_start(error: io::Error) -> Failure {
    let title = format!("cannot start the program: {}", crate::failure::reason(&error));
    Failure::with_hint(title, "set `TMPDIR` to a folder that allows executables")
}

/// `name` is what the program sees as its own.
pub fn run(executable: &[u8], name: &OsStr, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    let folder = Scratch::new()?;
    let path = place(executable, &folder)?;
    start(folder, path, name, arguments).map_err(cannot_start)
}

#[cfg(unix)]
fn start(
    folder: Scratch,
    path: PathBuf,
    name: &OsStr,
    arguments: &[OsString],
) -> io::Result<ExitCode> {
    use std::os::fd::AsRawFd;
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    // Becoming the program passes on every signal, and an open file can be deleted first.
    let file = std::fs::File::open(&path)?;
    let through_descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
    if std::fs::exists(&through_descriptor)? {
        drop(folder);
        return Err(Command::new(through_descriptor).arg0(name).args(arguments).exec());
    }
    let mut child = Command::new(path).arg0(name).args(arguments).spawn()?;
    drop(folder);
    let status = child.wait()?;
    Ok(ExitCode::from(
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8
    ))
}

#[cfg(not(unix))]
fn start(
    _folder: Scratch,
    path: PathBuf,
    _name: &OsStr,
    arguments: &[OsString],
) -> io::Result<ExitCode> {
    let status = Command::new(path).args(arguments).status()?;
    Ok(ExitCode::from(status.code().unwrap_or(1) as u8))
}
