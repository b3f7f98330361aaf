//! Runs a freshly linked program in ajsc's place.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use crate::failure::Failure;
use crate::output;
use crate::scratch::Scratch;

/// `name` is what the program sees as its own.
pub fn run(executable: &[u8], name: &OsStr, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    let folder = Scratch::new()?;
    let path = folder.path().join("program.exe");
    output::replace(&path, executable, true).map_err(Scratch::failure)?;
    start(folder, path, name, arguments).map_err(|error| {
        let title = format!("cannot start the program: {}", crate::failure::reason(&error));
        Failure::with_hint(title, "set `TMPDIR` to a folder that allows executables")
    })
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
