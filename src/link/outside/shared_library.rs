//! What a C compiler is told to make a shared library.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::target::System;

/// Only Windows needs the extension.
const EXPORTS: &str = "exports.def";
/// The library lies here under its real name, which Windows records in it. After the folder's name,
/// no name that a user gives can be taken for an option.
const OUTPUT_FOLDER: &str = "out";

pub struct SharedLibrary<'a> {
    pub file_name: &'a str,
    /// Every other symbol is hidden, so that each library in a process has a runtime of its own.
    pub exports: Vec<String>,
}

impl SharedLibrary<'_> {
    /// Makes what the linker needs in its folder, and gives the output's path from there.
    pub(super) fn prepare(&self, folder: &Path, system: System) -> std::io::Result<PathBuf> {
        let lines = |line: fn(&String) -> String| self.exports.iter().map(line).collect::<String>();
        let exports = match system {
            System::Gnu | System::Musl | System::Wasi => {
                format!("{{\nglobal:\n{}local: *;\n}};\n", lines(|name| format!("{name};\n")))
            }
            System::Windows => format!("EXPORTS\n{}", lines(|name| format!("{name}\n"))),
            System::MacOs => lines(|name| format!("_{name}\n")),
        };
        fs::write(folder.join(EXPORTS), exports)?;
        fs::create_dir(folder.join(OUTPUT_FOLDER))?;
        Ok(Path::new(OUTPUT_FOLDER).join(self.file_name))
    }

    pub(super) fn add_options(&self, command: &mut Command, system: System) {
        let file_name = self.file_name;
        match system {
            // The heap outlives `dlclose`, so the code must too. `-Wl,` would split a name at commas.
            System::Gnu | System::Musl | System::Wasi => command
                .args(["-shared", "-Wl,-z,nodelete"])
                .arg(format!("-Wl,--version-script={EXPORTS}"))
                .args(["-Xlinker", &format!("-soname={file_name}")]),
            System::Windows => command.args(["-shared", EXPORTS]),
            System::MacOs => command
                .args(["-dynamiclib", "-install_name", &format!("@rpath/{file_name}")])
                .arg(format!("-Wl,-exported_symbols_list,{EXPORTS}")),
        };
    }
}
