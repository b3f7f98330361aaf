//! Packs the Unicode data that patterns need, so that a program carries neither ICU's code nor a
//! table of pointers to relocate. `src/unicode` reads what this writes.

mod cases;
mod properties;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("upper_case_orbits.rs"), cases::orbits(cases::upper_case))?;
    fs::write(out.join("folding_orbits.rs"), cases::orbits(cases::simple_folding))?;
    let properties = properties::pack();
    fs::write(out.join("properties.txt"), properties.index)?;
    fs::write(out.join("properties.bin"), properties.data)?;
    Ok(())
}
