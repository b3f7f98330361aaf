//! Links an object file with the runtime, through a C compiler.
//!
//! The linker works in a private folder on files with fixed names, so nothing that a user names
//! can become one of its options, or reach the executable's bytes.

mod linker;
mod shared_library;

use std::fs;
use std::process::{Command, Stdio};

use self::linker::Kind;
pub use self::linker::Linker;
pub use self::shared_library::SharedLibrary;
use crate::cli::Generation;
use crate::failure::Failure;
use crate::runtime::Archive;
use crate::scratch::Scratch;
use crate::target::{System, Target};

const OBJECT: &str = "program.o";

pub enum Product<'a> {
    Executable,
    SharedLibrary(SharedLibrary<'a>),
}

pub fn link(
    object: &[u8],
    runtime: &Archive,
    linker: &Linker,
    product: &Product,
    generation: &Generation,
) -> Result<Vec<u8>, Failure> {
    let (target, system) = (generation.target, generation.target.system());
    let scratch = Scratch::new()?;
    let folder = scratch.path();
    fs::write(folder.join(OBJECT), object).map_err(Scratch::failure)?;
    let runtime = runtime.path(folder).map_err(Scratch::failure)?;
    let output = match product {
        Product::Executable => "program.exe".into(),
        Product::SharedLibrary(library) => {
            library.prepare(folder, system).map_err(Scratch::failure)?
        }
    };
    let mut command = linker.command(target);
    command.current_dir(folder).arg("-o").arg(&output).arg(OBJECT).arg(runtime);
    add_options(&mut command, linker.kind, product, generation);
    run(linker, &mut command, target)?;
    fs::read(folder.join(output)).map_err(|error| Failure::io("read the linker's output", &error))
}

/// What a C compiler must be told for the runtime's sake.
pub fn system_flags(system: System) -> &'static [&'static str] {
    match system {
        System::Gnu => &["-Wl,--gc-sections", "-lm", "-lpthread", "-ldl"],
        System::Musl | System::Wasi => &["-Wl,--gc-sections"],
        System::Windows => &["-Wl,--gc-sections", "-lntdll", "-luserenv", "-lws2_32", "-ldbghelp"],
        System::MacOs => &["-Wl,-dead_strip"],
    }
}

fn add_options(command: &mut Command, kind: Kind, product: &Product, generation: &Generation) {
    let system = generation.target.system();
    if system == System::Gnu {
        command.arg("-Wl,--as-needed");
    }
    command.args(system_flags(system)).args::<&[&str], _>(match (kind, system) {
        (_, System::MacOs) => &[],
        (Kind::Zig, _) => &["-lunwind"],
        (_, System::Windows) => &["-static-libgcc", "-Wl,--no-insert-timestamp"],
        _ => &["-static-libgcc"],
    });
    match product {
        Product::SharedLibrary(library) => library.add_options(command, system),
        // Few machines have musl's loader, so a dynamic executable would defeat choosing musl.
        Product::Executable if generation.is_static || system == System::Musl => {
            command.arg("-static");
        }
        Product::Executable => {}
    }
    if !generation.debug_info {
        command.arg("-Wl,-S");
        // The names of the runtime's inner functions would be a sixth of a small program.
        if kind != Kind::Zig {
            command.arg("-Wl,-x");
        }
    }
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
