//! Prepares what `ajsc` embeds: the runtime archive and its sources.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

#[path = "src/runtime/recipe.rs"]
mod recipe;

use recipe::{Profile, Recipe};

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for input in ["rt", "Cargo.toml", "Cargo.lock"] {
        println!("cargo::rerun-if-changed={input}");
    }
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    let sources = runtime_sources(&root, &out)?;
    let fingerprint = fingerprint(&sources)?;
    println!("cargo::rustc-env=AJSC_FINGERPRINT={fingerprint}");
    println!("cargo::rustc-env=AJSC_HOST={}", env::var("TARGET")?);
    fs::write(out.join("sources.rs"), source_table(&sources)?)?;
    fs::write(out.join("runtime.rs"), runtime_expression(&root, &out, &fingerprint)?)?;
    Ok(())
}

/// A file of the workspace that holds the runtime alone.
struct Source {
    /// Its path in that workspace, with `/` on every system.
    name: String,
    file: PathBuf,
}

fn runtime_sources(root: &Path, out: &Path) -> Fallible<Vec<Source>> {
    let manifest = fs::read_to_string(root.join("Cargo.toml"))?;
    let settings = manifest.find("[workspace.package]").ok_or("Cargo.toml has no workspace")?;
    let members = "[workspace]\nmembers = [\"rt\"]\nresolver = \"3\"\n\n";
    fs::write(out.join("workspace.toml"), [members, &manifest[settings..]].concat())?;
    let mut sources = vec![
        Source { name: "Cargo.toml".into(), file: out.join("workspace.toml") },
        Source { name: "Cargo.lock".into(), file: root.join("Cargo.lock") },
    ];
    let mut folders = vec!["rt".to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let entry = entry?;
            let name = format!("{folder}/{}", entry.file_name().display());
            if entry.file_type()?.is_dir() {
                folders.extend((entry.file_name() != "target").then_some(name));
            } else if [".rs", ".toml"].iter().any(|end| name.ends_with(end)) {
                sources.push(Source { name, file: entry.path() });
            }
        }
    }
    sources.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(sources)
}

/// FNV-1a, since the standard library's hash may change between Rust's releases.
fn fingerprint(sources: &[Source]) -> Fallible<String> {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for Source { name, file } in sources {
        for byte in name.bytes().chain(fs::read(file)?) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    Ok(format!("{hash:016x}"))
}

fn source_table(sources: &[Source]) -> Fallible<String> {
    let mut table = String::new();
    for Source { name, file } in sources {
        writeln!(table, "({name:?}, include_str!({file:?})),")?;
    }
    Ok(format!("&[{table}]"))
}

/// A debug build reads the archive where it was built, since it is large and changes often.
fn runtime_expression(root: &Path, out: &Path, fingerprint: &str) -> Fallible<String> {
    Ok(if env::var_os("CLIPPY_ARGS").is_some() {
        "Ok(Cow::Borrowed(&[][..]))".to_owned()
    } else if env::var("OPT_LEVEL")? != "0" {
        let archive = out.join("runtime.a");
        fs::copy(build_runtime(root, out, Profile::Release { fingerprint })?, &archive)?;
        format!("Ok(Cow::Borrowed(&include_bytes!({archive:?})[..]))")
    } else {
        format!("read({:?}.as_ref()).map(Cow::Owned)", build_runtime(root, out, Profile::Debug)?)
    })
}

fn build_runtime(root: &Path, out: &Path, profile: Profile) -> Fallible<PathBuf> {
    // The outer Cargo holds the lock on its own folder. `OUT_DIR` would do, but it changes with
    // ajsc's dependencies, which are not the runtime's.
    let folder = &out.ancestors().nth(3).unwrap_or(out).join("runtime");
    let recipe = Recipe { workspace: root, folder, triple: &env::var("TARGET")?, profile };
    if !recipe.command(&["--locked"]).status()?.success() {
        return Err("the runtime did not build".into());
    }
    Ok(recipe.archive())
}
