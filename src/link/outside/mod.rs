//! Links an object file with the runtime, through a C compiler.
//!
//! The linker works in a private folder on files with fixed names, so nothing that a user names
//! can become one of its options, or reach the executable's bytes.

mod linker;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use self::linker::Kind;
pub use self::linker::Linker;
use crate::cli::Generation;
use crate::failure::Failure;
use crate::runtime::Archive;
use crate::scratch::Scratch;
use crate::target::{System, Target};

const OBJECT: &str = "program.o";
const PROGRAM: &str = "program.exe";

pub fn link(
    object: &[u8],
    runtime: &Archive,
    linker: &Linker,
    generation: &Generation,
) -> Result<Vec<u8>, Failure> {
    let scratch = Scratch::new()?;
    fs::write(scratch.path().join(OBJECT), object).map_err(Scratch::failure)?;
    let runtime = runtime.path(scratch.path()).map_err(Scratch::failure)?;
    run(
        linker,
        command(linker, &runtime, generation).current_dir(scratch.path()),
        generation.target,
    )?;
    fs::read(scratch.path().join(PROGRAM))
        .map_err(|error| Failure::io("read the linker's output", &error))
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
