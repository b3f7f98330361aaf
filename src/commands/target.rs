//! `ajsc target …`

use std::fmt::Write;
use std::path::Path;

use crate::cli::TargetCommand;
use crate::failure::Failure;
use crate::link::{Linker, all_lacks, with_the_rest};
use crate::output::Destination;
use crate::runtime::build::build;
use crate::runtime::toolchain::{StandardLibrary, Toolchain};
use crate::runtime::{self, Archive, store};
use crate::target::{System, Target};

pub fn execute(command: &TargetCommand) -> Result<(), Failure> {
    match command {
        TargetCommand::List => list(),
        TargetCommand::Add { targets, from } => {
            targets.iter().try_for_each(|&target| add(target, from.as_deref()))
        }
        TargetCommand::Remove { target } => {
            say(&format!("removed {}\n", store::remove(*target)?.display()))
        }
        TargetCommand::Export { target, output } => {
            let archive = Archive::own(*target).map_err(|lack| with_the_rest(lack, *target))?;
            Destination::for_archive(output)?.write(&archive.exported())
        }
    }
}

fn say(text: &str) -> Result<(), Failure> {
    Destination::StandardOutput.write(text.as_bytes())
}

fn list() -> Result<(), Failure> {
    let mut text = String::new();
    for target in Target::all() {
        let lacks = all_lacks(target);
        let state = if lacks.is_empty() { "ready" } else { "incomplete" };
        let place = if target == Target::HOST { " (this machine)" } else { "" };
        _ = writeln!(text, "{target:29} {state}{place}");
        for lack in lacks {
            _ = writeln!(text, "    {}: {}", lack.fault, lack.remedy());
        }
    }
    say(&text)
}

fn add(target: Target, from: Option<&Path>) -> Result<(), Failure> {
    if target == Target::HOST {
        return say(&format!("the runtime for {target} is built in\n"));
    }
    let archive = match from {
        Some(path) => runtime::import(path, target)?,
        None if Archive::own(target).is_ok() => {
            say(&format!("the runtime for {target} is up to date\n"))?;
            return mention_lacks(target);
        }
        None => build(target, prerequisites(target)?)?,
    };
    say(&format!("installed {}\n", store::install(target, &archive)?.display()))?;
    mention_lacks(target)
}

fn prerequisites(target: Target) -> Result<Toolchain, Failure> {
    let toolchain = Toolchain::find(target).map_err(|lack| with_the_rest(lack, target))?;
    if target.system() == System::Windows && toolchain.library == StandardLibrary::Sources {
        // Compiling the library takes `dlltool`, which comes with the C compiler.
        Linker::find(target)?;
    }
    Ok(toolchain)
}

fn mention_lacks(target: Target) -> Result<(), Failure> {
    all_lacks(target)
        .iter()
        .try_for_each(|lack| say(&format!("{}: {}\n", lack.fault, lack.remedy())))
}
