//! Finds the C compiler that links for a target.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::failure::Failure;
use crate::target::{Lack, System, Target};

pub struct Linker {
    /// Absolute, because the linker runs in another folder.
    program: PathBuf,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// This machine's own compiler.
    Native,
    /// One that links for the target without being told.
    Dedicated,
    /// Zig, which carries the C library of every target.
    Zig,
}

const ZIG: [&str; 2] = ["zig", "python-zig"];

impl Linker {
    /// The argument of `--linker`: a path, or a name on `PATH`.
    pub fn named(name: &Path) -> Result<Self, Failure> {
        let program = match name.components().count() {
            1 => on_path(name),
            _ => std::path::absolute(name).ok().filter(|path| path.is_file()),
        };
        let program = program.ok_or_else(|| {
            let title = format!("cannot find the linker `{}`", name.display());
            Failure::with_hint(title, "`--linker` takes one C compiler, by its name or its path")
        })?;
        let is_zig = ZIG.iter().any(|zig| program.file_stem().is_some_and(|stem| stem == *zig));
        Ok(Self { program, kind: if is_zig { Kind::Zig } else { Kind::Dedicated } })
    }

    pub fn find(target: Target) -> Result<Self, Lack> {
        let candidates = candidates(target);
        let found = |(name, kind): &(String, Kind)| {
            Some(Self { program: on_path(name.as_ref())?, kind: *kind })
        };
        candidates.iter().find_map(found).ok_or_else(|| {
            missing_toolchain(format!("cannot find the linker `{}`", candidates[0].0), target)
        })
    }

    pub fn name(&self) -> impl std::fmt::Display {
        self.program.file_name().unwrap_or_default().display()
    }

    pub fn command(&self, target: Target) -> Command {
        let mut command = Command::new(&self.program);
        let processor = target.processor();
        match (self.kind, target.system()) {
            (Kind::Zig, system) => {
                let system = match system {
                    System::Gnu => "linux-gnu",
                    System::Musl => "linux-musl",
                    System::Windows => "windows-gnu",
                    System::MacOs => "macos",
                    System::Wasi => "wasi",
                };
                command.args(["cc", "-target", &format!("{processor}-{system}")]);
            }
            (Kind::Native, System::MacOs) => {
                command.args(["-arch", &processor.replace("aarch64", "arm64")]);
            }
            _ => {}
        }
        command
    }
}

/// The best comes first.
fn candidates(target: Target) -> Vec<(String, Kind)> {
    let (processor, system) = (target.processor(), target.system());
    if target == Target::HOST || (system, Target::HOST.system()) == (System::MacOs, System::MacOs) {
        return ["cc", "gcc", "clang"].map(|name| (name.into(), Kind::Native)).into();
    }
    let prefixes = match system {
        System::Gnu => vec![format!("{processor}-linux-gnu"), target.to_string()],
        System::Musl if target.runs_here() => {
            vec![format!("{processor}-linux-musl"), "musl".into()]
        }
        System::Musl => vec![format!("{processor}-linux-musl")],
        System::Windows => vec![format!("{processor}-w64-mingw32")],
        System::MacOs | System::Wasi => vec![],
    };
    let dedicated = prefixes.into_iter().map(|prefix| (prefix + "-gcc", Kind::Dedicated));
    dedicated.chain(ZIG.map(|name| (name.into(), Kind::Zig))).collect()
}

/// Says what to install for linking to work.
pub fn missing_toolchain(fault: String, target: Target) -> Lack {
    const WITH_ZIG: &str = "pip install ziglang";
    let processor = target.processor();
    let packages = match (target.system(), Target::HOST.system()) {
        (System::MacOs, System::MacOs) => return Lack::new(fault, "xcode-select --install"),
        _ if target == Target::HOST => {
            return Lack::new(fault, "apt install gcc libc6-dev")
                .with_remark("to install a C toolchain on Debian; on Fedora, `dnf install gcc`");
        }
        (System::Gnu, System::Gnu) => {
            let debian_name = processor.replace("aarch64", "arm64").replace("x86_64", "amd64");
            format!("gcc-{}-linux-gnu libc6-dev-{debian_name}-cross", processor.replace('_', "-"))
        }
        (System::Windows, System::Gnu) => "gcc-mingw-w64-x86-64-win32".into(),
        (System::Musl, _) if target.runs_here() => "musl-tools".into(),
        _ => return Lack::new(fault, WITH_ZIG),
    };
    Lack::new(fault, format!("apt install {packages}"))
        .with_remark(format!("on Debian and Ubuntu; elsewhere `{WITH_ZIG}`"))
}

fn on_path(name: &Path) -> Option<PathBuf> {
    let mut with_suffix = name.as_os_str().to_owned();
    with_suffix.push(env::consts::EXE_SUFFIX);
    let paths = env::var_os("PATH")?;
    let mut files =
        env::split_paths(&paths).flat_map(|folder| [folder.join(&with_suffix), folder.join(name)]);
    std::path::absolute(files.find(|file| file.is_file())?).ok()
}
