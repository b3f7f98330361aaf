//! What an installation holds besides the compiler: completions, man pages and runtimes.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
use crate::failure::Failure;
use crate::output::write_with_folders;
use crate::runtime::{Archive, store};
use crate::target::Target;

/// Where each shell looks, under a prefix.
const COMPLETIONS: [(Shell, &str); 3] = [
    (Shell::Bash, "share/bash-completion/completions/ajsc"),
    (Shell::Fish, "share/fish/vendor_completions.d/ajsc.fish"),
    (Shell::Zsh, "share/zsh/site-functions/_ajsc"),
];

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "ajsc", &mut script);
    script
}

pub fn furnish(prefix: &Path, host: Target) -> Result<(), Failure> {
    for (shell, place) in COMPLETIONS {
        write_with_folders(&prefix.join(place), &completions(shell))?;
    }
    let pages = prefix.join("share/man/man1");
    std::fs::create_dir_all(&pages)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), &pages))
        .map_err(|error| Failure::io(format!("write in `{}`", pages.display()), &error))?;
    for target in Target::all().filter(|&target| target != host) {
        if let Ok(archive) = Archive::own(target) {
            write_with_folders(&store::in_prefix(prefix, target), &archive.exported())?;
        }
    }
    Ok(())
}
