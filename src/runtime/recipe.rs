//! The Cargo command that builds a runtime archive. `build.rs` shares it with `ajsc target add`.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const ARCHIVE: &str = "libajs_rt.a";

#[derive(Clone, Copy)]
pub enum Profile<'a> {
    Release {
        fingerprint: &'a str,
    },
    #[allow(dead_code, reason = "only build.rs makes it")]
    Debug,
}

pub struct Recipe<'a> {
    pub workspace: &'a Path,
    /// Cargo's target folder, as an absolute path.
    pub folder: &'a Path,
    pub triple: &'a str,
    pub profile: Profile<'a>,
}

impl Recipe<'_> {
    pub fn command(&self, cargo_options: &[&str]) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .current_dir(self.workspace)
            .args(["rustc", "--package", "ajs-rt", "--crate-type", "staticlib"])
            .args(["--profile", self.profile_name(), "--target", self.triple, "--target-dir"])
            .arg(self.folder)
            .args(cargo_options);
        for inherited in ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER"] {
            cargo.env_remove(inherited);
        }
        if let Profile::Release { fingerprint } = self.profile {
            cargo.env("AJS_RUNTIME_ORIGIN", format!("{fingerprint} {}", self.triple));
            // This also overrides the user's own flags, which might raise the processor baseline.
            let mut flags = release_flags();
            if self.triple.contains("windows") {
                // Only here does Rust put all functions in one section, of which none can be dropped.
                flags.push("\x1f-Zfunction-sections=yes");
                cargo.env("RUSTC_BOOTSTRAP", "1");
            }
            cargo.env("CARGO_ENCODED_RUSTFLAGS", flags);
            cargo.arg("--").args(FOR_SIZE.map(|option| format!("-Cllvm-args={option}")));
        }
        cargo
    }

    /// Where the command leaves its result.
    pub fn archive(&self) -> PathBuf {
        self.folder.join(self.triple).join(self.profile_name()).join(ARCHIVE)
    }

    fn profile_name(&self) -> &'static str {
        match self.profile {
            Profile::Release { .. } => "rt",
            Profile::Debug => "rt-dev",
        }
    }
}

/// LLVM's options for the runtime's own crate and for the machine code. Level `s` would save no more,
/// and cost sets up to half their speed.
const FOR_SIZE: [&str; 8] = [
    // On some processors LLVM would join the statics, and so keep all that any of them points to.
    "-enable-global-merge=false",
    // Little padding before functions and loops.
    "-align-all-functions=2",
    "-max-bytes-for-alignment=7",
    // This compiles `#[cold]` functions for size, and with such a threshold splits none.
    "-hot-cold-split",
    "-hotcoldsplit-threshold=1000000",
    // Fewer copies of loops and of blocks.
    "-unroll-runtime=0",
    "-enable-epilogue-vectorization=0",
    "-tail-dup-placement-threshold=1",
];

fn release_flags() -> OsString {
    // Hot code asks to be inlined. Inlining the rest as eagerly adds a tenth to every program.
    let mut flags = OsString::from("-Cllvm-args=--inlinedefault-threshold=50");
    flags.extend(hide_cargo_home().iter().flat_map(|flag| ["\x1f".as_ref(), flag.as_os_str()]));
    flags
}

/// The paths of dependencies reach every executable through panic messages. They differ between
/// users, and most of each is the registry's folder.
fn hide_cargo_home() -> Vec<OsString> {
    let usual = || Some(env::home_dir()?.join(".cargo"));
    let Some(home) = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(usual) else {
        return Vec::new();
    };
    let registries = home.join("registry").join("src").read_dir().into_iter().flatten().flatten();
    let mut folders: Vec<_> = registries.map(|entry| entry.path()).chain([home]).collect();
    // The last flag that fits a path counts.
    folders.sort();
    let flag = |folder: &PathBuf| {
        ["--remap-path-prefix=".as_ref(), folder.as_os_str(), "=/cargo".as_ref()]
            .into_iter()
            .collect()
    };
    folders.iter().map(flag).collect()
}
