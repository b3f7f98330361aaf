//! Builds the runtime archive and lists the built-in library, for `ajsc` to embed.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[path = "src/link/trim.rs"]
mod trim;

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=rt");
    println!("cargo::rerun-if-changed=Cargo.lock");
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    fs::write(out.join("library.rs"), library_table(&root.join("rt/lib"))?)?;
    fs::write(out.join("runtime.rs"), runtime_expression(&root, &out)?)?;
    Ok(())
}

fn library_table(folder: &Path) -> Fallible<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut modules: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    modules.retain(|path| path.extension().is_some_and(|extension| extension == "ajs"));
    modules.sort();
    let mut table = String::new();
    for path in modules {
        let name = path.file_stem().unwrap_or_default();
        writeln!(table, "({name:?}, include_str!({path:?})),")?;
    }
    Ok(format!("&[{table}]"))
}

/// A debug build links the archive where it was built, since it is large and changes often.
fn runtime_expression(root: &Path, out: &Path) -> Fallible<String> {
    Ok(if env::var_os("CLIPPY_ARGS").is_some() {
        "Archive::Embedded(&[])".to_owned()
    } else if env::var("PROFILE")? == "release" {
        let mut archive = fs::read(build_runtime(root, out, "rt")?)?;
        trim::cut_backtrace_printer(&mut archive);
        let trimmed = out.join("runtime.a");
        fs::write(&trimmed, archive)?;
        format!("Archive::Embedded(include_bytes!({trimmed:?}))")
    } else {
        format!("Archive::File({:?}.into())", build_runtime(root, out, "rt-dev")?)
    })
}

fn build_runtime(root: &Path, out: &Path, profile: &str) -> Fallible<PathBuf> {
    // The outer Cargo holds the lock on its own folder. `OUT_DIR` would do, but it changes with
    // ajsc's dependencies, which are not the runtime's.
    let folder = out.ancestors().nth(3).unwrap_or(out).join("runtime");
    let target = env::var("TARGET")?;
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo
        .current_dir(root)
        .args(["rustc", "--locked", "--package", "ajs-rt", "--crate-type", "staticlib"])
        .args(["--profile", profile, "--target", &target, "--target-dir"])
        .arg(&folder);
    for inherited in ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER"] {
        cargo.env_remove(inherited);
    }
    if !cargo.status()?.success() {
        return Err("the runtime did not build".into());
    }
    Ok(folder.join(target).join(profile).join("libajs_rt.a"))
}
