//! Lists the modules of `rt/lib`, which the compiler embeds.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("../rt/lib");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=../rt/lib");
    for (table, folder, extension) in
        [("library.rs", folder.clone(), ".ajs"), ("node_modules.rs", folder.join("node"), ".js")]
    {
        let mut rows = rows(&folder, "", extension)?;
        rows.sort();
        fs::write(out.join(table), format!("&[{}]", rows.join(",\n")))?;
    }
    Ok(())
}

/// A module's name is its path without the extension, with `/` on every system.
fn rows(folder: &Path, prefix: &str, extension: &str) -> io::Result<Vec<String>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (file, name) = (entry.path(), format!("{prefix}{}", entry.file_name().display()));
        if file.is_dir() {
            found.extend(rows(&file, &format!("{name}/"), extension)?);
        } else if let Some(name) = name.strip_suffix(extension) {
            found.push(format!("({name:?}, include_str!({file:?}))"));
        }
    }
    Ok(found)
}
