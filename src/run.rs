//! Runs a freshly linked program in ajsc's place.

use std::ffi::{OsStr, OsString};
use std::io;
use std::process::{Command, ExitCode};

use crate::failure::Failure;
use crate::link::Executable;

/// `name` is what the program sees as its own.
pub fn run(program: Executable, name: &OsStr, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    start(program, name, arguments).map_err(|error| {
        let title = format!("cannot start the program: {}", crate::failure::reason(&error));
        Failure::with_hint(title, "set `TMPDIR` to a folder that allows executables")
    })
}

#[cfg(unix)]
fn start(program: Executable, name: &OsStr, arguments: &[OsString]) -> io::Result<ExitCode> {
    use std::os::fd::AsRawFd;
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    // Becoming the program passes on every signal, and an open file can be deleted first.
    let file = std::fs::File::open(program.path())?;
    let through_descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
    if std::fs::exists(&through_descriptor)? {
        drop(program);
        return Err(Command::new(through_descriptor).arg0(name).args(arguments).exec());
    }
    let mut child = Command::new(program.path()).arg0(name).args(arguments).spawn()?;
    drop(program);
    let status = child.wait()?;
    Ok(ExitCode::from(
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8
    ))
}

#[cfg(not(unix))]
fn start(program: Executable, _name: &OsStr, arguments: &[OsString]) -> io::Result<ExitCode> {
    let status = Command::new(program.path()).args(arguments).status()?;
    Ok(ExitCode::from(status.code().unwrap_or(1) as u8))
}
