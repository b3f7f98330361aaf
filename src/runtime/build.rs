//! Builds a runtime with the user's Rust, from the sources that ajsc carries.

use std::path::Path;
use std::process::Stdio;
use std::{env, fs, io};

use tempfile::TempDir;

use super::recipe::{Profile, Recipe};
use super::stamp::{self, Demand, FINGERPRINT};
use super::toolchain::{StandardLibrary, Toolchain};
use super::{read_checked, store};
use crate::failure::Failure;
use crate::interrupt;
use crate::target::Target;

/// A Cargo workspace that holds the runtime alone: each file's path and text.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// Without the library's optional parts, which unwind and print backtraces.
const BUILD_LIBRARY: [&str; 2] = ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="];

/// Cargo reports its progress on standard error.
pub fn build(target: Target, toolchain: Toolchain) -> Result<Vec<u8>, Failure> {
    // Cargo obeys the settings in every folder above the workspace, so `/tmp` would not be safe.
    let home = store::user_folder()?;
    let no_room = |error| Failure::io(format!("write in `{}`", home.display()), &error);
    let _deferred = interrupt::Deferred::new();
    fs::create_dir_all(&home).map_err(no_room)?;
    let scratch = TempDir::with_prefix_in("build-", &home).map_err(no_room)?;
    let workspace = scratch.path();
    unpack(workspace).map_err(no_room)?;

    let kept = env::var_os("CARGO_TARGET_DIR").and_then(|path| std::path::absolute(path).ok());
    let folder = &kept.unwrap_or_else(|| workspace.join("target"));
    let profile = Profile::Release { fingerprint: FINGERPRINT };
    let recipe = Recipe { workspace, folder, triple: target.triple(), profile };
    let builds_library = toolchain.library == StandardLibrary::Sources;
    let mut cargo = recipe.command(if builds_library { &BUILD_LIBRARY } else { &[] });
    cargo.env("RUSTC", toolchain.rustc);
    if builds_library {
        cargo.env("RUSTC_BOOTSTRAP", "1");
    }
    let status = cargo.stdin(Stdio::null()).status();
    if !status.map_err(|error| Failure::io("start `cargo`", &error))?.success() {
        let title = format!("the runtime for {target} did not build");
        let hint = format!(
            "Cargo's reasons are above. It needs Rust {} or later, and downloads a few crates",
            env!("CARGO_PKG_RUST_VERSION")
        );
        return Err(Failure::with_hint(title, hint));
    }
    let mut archive =
        read_checked(&recipe.archive(), target, Demand::SameSources).map_err(Failure::new)?;
    if target.is_wasm() {
        archive = ajs_linker::wasm::prepare(&archive)
            .map_err(|why| Failure::new(format!("cannot link the runtime for {target}: {why}")))?;
    }
    stamp::seal(&mut archive);
    Ok(archive)
}

fn unpack(workspace: &Path) -> io::Result<()> {
    SOURCES.iter().try_for_each(|(name, text)| {
        let path = workspace.join(name);
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(path, text)
    })
}
