//! Finds a Rust that can build a target's runtime.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use crate::target::{Lack, Target};

/// Each compiler, and the folder in which it keeps its targets. It is the one that `RUSTC` names,
/// or else all on the path, since a distribution's Rust may have what rustup's lacks.
static INSTALLED: LazyLock<Vec<(PathBuf, PathBuf)>> = LazyLock::new(|| {
    let on_path = || {
        let paths = env::var_os("PATH").unwrap_or_default();
        let name = format!("rustc{}", env::consts::EXE_SUFFIX);
        env::split_paths(&paths)
            .filter_map(|folder| std::path::absolute(folder.join(&name)).ok())
            .collect()
    };
    let compilers: Vec<PathBuf> = env::var_os("RUSTC").map_or_else(on_path, |it| vec![it.into()]);
    compilers
        .into_iter()
        .filter_map(|rustc| rustlib(&rustc).map(|folder| (rustc, folder)))
        .collect()
});

fn rustlib(rustc: &Path) -> Option<PathBuf> {
    let output =
        Command::new(rustc).args(["--print", "sysroot"]).stdin(Stdio::null()).output().ok()?;
    let sysroot = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    Some(Path::new(sysroot.trim_end()).join("lib/rustlib"))
}

/// The form in which Rust's standard library for a target is at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandardLibrary {
    Compiled,
    Sources,
}

#[derive(Clone, Copy)]
pub struct Toolchain {
    pub rustc: &'static Path,
    pub library: StandardLibrary,
}

impl Toolchain {
    pub fn find(target: Target) -> Result<Self, Lack> {
        let with = |library, folder: &str| {
            let (rustc, _) = INSTALLED.iter().find(|(_, rustlib)| rustlib.join(folder).is_dir())?;
            Some(Self { rustc, library })
        };
        let found = with(StandardLibrary::Compiled, &format!("{target}/lib"))
            .or_else(|| with(StandardLibrary::Sources, "src/rust/library/std"));
        let command = format!("rustup target add {target}");
        found.ok_or_else(|| match INSTALLED.is_empty() {
            false => Lack::new(format!("Rust lacks the target {target}"), command),
            true => Lack::new("Rust is not installed", command)
                .with_remark("after installing Rust from https://rustup.rs"),
        })
    }
}
