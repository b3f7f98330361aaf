//! Links an object file with the runtime, through a C compiler.
//!
//! The linker works in a private folder on files with fixed names, so nothing that a user names
//! can become one of its options, or reach the executable's bytes.

mod linker;
mod readiness;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use tempfile::TempDir;

use self::linker::Kind;
pub use self::linker::Linker;
pub use self::readiness::{all_lacks, with_the_rest};
use crate::cli::Generation;
use crate::failure::Failure;
use crate::interrupt;
use crate::runtime::Archive;
use crate::target::{Lack, System, Target};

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
    let (runtime, linker) = tools(generation)?;
    let no_scratch = |error: io::Error| {
        Failure::io(format!("write in `{}`", std::env::temp_dir().display()), &error)
    };
    let _deferred = interrupt::Deferred::new();
    let scratch = TempDir::with_prefix("ajsc-").map_err(no_scratch)?;
    fs::write(scratch.path().join(OBJECT), object).map_err(no_scratch)?;
    let runtime = runtime.path(scratch.path(), generation.debug_info).map_err(no_scratch)?;
    let attempt = |choice: &[&str]| {
        let mut command = command(&linker, &runtime, generation);
        run(&linker, command.args(choice).current_dir(&scratch), generation.target)
    };
    if !prefers_gold(&linker, generation) || attempt(&["-fuse-ld=gold"]).is_err() {
        attempt(&[])?;
    }
    Ok(Executable { scratch, _deferred })
}

fn tools(generation: &Generation) -> Result<(Archive, Linker), Failure> {
    let target = generation.target;
    if generation.is_static && target.system() == System::MacOs {
        let hint = "leave out `--static`; the executable needs only what every Mac has";
        return Err(Failure::with_hint("macOS has no static executables", hint));
    }
    let explain = |lack: Lack| with_the_rest(lack, target);
    let runtime = Archive::find(target).map_err(explain)?;
    let linker = match &generation.linker {
        Some(name) => Linker::named(name)?,
        None => Linker::find(target).map_err(explain)?,
    };
    Ok((runtime, linker))
}

/// The runtime has thousands of sections, which gold collects in a third of GNU ld's time.
fn prefers_gold(linker: &Linker, generation: &Generation) -> bool {
    linker.kind == Kind::Native
        && !generation.is_static
        && linker::on_path("ld.gold".as_ref()).is_some()
}

fn command(linker: &Linker, runtime: &Path, generation: &Generation) -> Command {
    let system = generation.target.system();
    let mut command = linker.command(generation.target);
    command.args(["-o", PROGRAM, OBJECT]).arg(runtime);
    command.args::<&[&str], _>(match system {
        System::Gnu => &["-Wl,--gc-sections", "-Wl,--as-needed", "-lm", "-lpthread", "-ldl"],
        System::Musl => &["-Wl,--gc-sections"],
        System::Windows => &["-Wl,--gc-sections", "-lntdll", "-luserenv", "-lws2_32", "-ldbghelp"],
        System::MacOs => &["-Wl,-dead_strip"],
    });
    command.args::<&[&str], _>(match (linker.kind, system) {
        (_, System::MacOs) => &[],
        (Kind::Zig, _) => &["-lunwind"],
        (_, System::Windows) => &["-static-libgcc", "-Wl,--no-insert-timestamp"],
        _ => &["-static-libgcc"],
    });
    // Few machines have musl's loader, so a dynamic executable would defeat choosing musl.
    if generation.is_static || system == System::Musl {
        command.arg("-static");
    }
    if !generation.debug_info {
        command.arg("-Wl,-S");
        // The names of the runtime's inner functions would be a sixth of a small program.
        if linker.kind != Kind::Zig {
            command.arg("-Wl,-x");
        }
    }
    command
}

fn run(linker: &Linker, command: &mut Command, target: Target) -> Result<(), Failure> {
    let name = linker.name();
    let output = command.stdin(Stdio::null()).output();
    let output =
        output.map_err(|error| Failure::io(format!("start the linker `{name}`"), &error))?;
    if output.status.success() {
        return Ok(());
    }
    let title = format!("the linker `{name}` failed ({})", output.status);
    let said = String::from_utf8_lossy(&output.stderr);
    let mut hint = format!("it said:\n{}", said.trim_end());
    if ["cannot find crt", "cannot find Scrt", "cannot find -l"].iter().any(|s| said.contains(s)) {
        let lack = linker::missing_toolchain("the C library is missing".into(), target);
        hint += &format!("\n{}: {}", lack.fault, lack.remedy());
    }
    Err(Failure::with_hint(title, hint))
}
