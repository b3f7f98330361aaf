//! Links an object file with the runtime, through the system's C compiler.
//!
//! The linker works in a private folder on files with fixed names, so nothing that a user names
//! can become one of its options, or reach the executable's bytes.

mod runtime;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use tempfile::TempDir;

use self::runtime::Archive;
use crate::cli::Generation;
use crate::failure::Failure;
use crate::interrupt;

const LINKER: &str = "cc";
const OBJECT: &str = "program.o";
const PROGRAM: &str = "program.exe";

/// A linked program, which is deleted when this is dropped.
pub struct Executable {
    scratch: TempDir,
    /// Declared last, so that it outlives the folder.
    _deferred: interrupt::Deferred,
}

impl Executable {
    pub fn path(&self) -> PathBuf {
        self.scratch.path().join(PROGRAM)
    }

    pub fn bytes(self) -> Result<Vec<u8>, Failure> {
        fs::read(self.path()).map_err(|error| Failure::io("read the linker's output", &error))
    }
}

pub fn link(object: &[u8], generation: &Generation) -> Result<Executable, Failure> {
    let no_scratch = |error: io::Error| {
        Failure::io(format!("write in `{}`", std::env::temp_dir().display()), &error)
    };
    let _deferred = interrupt::Deferred::new();
    let scratch = TempDir::with_prefix("ajsc-").map_err(no_scratch)?;
    fs::write(scratch.path().join(OBJECT), object).map_err(no_scratch)?;
    let runtime = Archive::for_host().path(scratch.path()).map_err(no_scratch)?;
    let attempt = |choice: &[&str]| {
        run_linker(command(&runtime, generation).args(choice).current_dir(&scratch))
    };
    // The runtime has thousands of sections, which gold collects in a third of GNU ld's time.
    if !has_gold() || attempt(&["-fuse-ld=gold"]).is_err() {
        attempt(&[])?;
    }
    Ok(Executable { scratch, _deferred })
}

fn has_gold() -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join("ld.gold").is_file())
}

fn command(runtime: &Path, generation: &Generation) -> Command {
    let mut command = Command::new(LINKER);
    command.args(["-o", PROGRAM, OBJECT]).arg(runtime);
    command.args([
        "-Wl,--gc-sections",
        "-Wl,--as-needed",
        "-static-libgcc",
        "-lm",
        "-lpthread",
        "-ldl",
    ]);
    if !generation.debug_info {
        command.arg("-Wl,--strip-debug");
    }
    command
}

fn run_linker(command: &mut Command) -> Result<(), Failure> {
    let output = command.stdin(Stdio::null()).output().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Failure::with_hint(
            format!("cannot find the linker `{LINKER}`"),
            "install a C toolchain: `apt install gcc libc6-dev` on Debian and Ubuntu, \
             `dnf install gcc` on Fedora, `xcode-select --install` on macOS",
        ),
        _ => Failure::io(format!("start the linker `{LINKER}`"), &error),
    })?;
    if output.status.success() {
        return Ok(());
    }
    let said = String::from_utf8_lossy(&output.stderr);
    let title = format!("the linker `{LINKER}` failed ({})", output.status);
    Err(Failure::with_hint(title, format!("it said:\n{}", said.trim_end())))
}
