//! Hints for the slips that people make on the command line.

use std::path::Path;

use ajs_frontend::base::diagnostic::closest;
use clap::CommandFactory;

use crate::cli::Cli;
use crate::failure::Failure;

const AUTOMATON_EXTENSIONS: [&str; 5] = ["jff", "mata", "att", "dot", "txt"];

/// `ajsc FIRST SECOND…`, where `FIRST` is not a command.
pub fn second_file(first: &Path, second: &Path) -> Failure {
    let (word, second) = (first.to_string_lossy(), second.to_string_lossy());
    let cli = Cli::command();
    let commands = || cli.get_subcommands().filter(|it| !it.is_hide_set()).map(|it| it.get_name());
    let (title, hint) = if let Some(command) = commands().find(|it| *it == word || *it == second) {
        let hint = format!("write `ajsc {command}`, then the options, then the file");
        (format!("the command `{command}` must come first"), hint)
    } else if first.is_file() || first.extension().is_some() {
        let hint = format!(
            "a program names its other sources with `include`; \
             to run it with an argument, write `ajsc run {word} {second}`"
        );
        (format!("`{second}` is one file too many"), hint)
    } else {
        let hint = match closest(&word, commands()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("`ajsc {second}` compiles, and `ajsc --help` lists the commands"),
        };
        (format!("there is no command `{word}`"), hint)
    };
    Failure { status: 2, ..Failure::with_hint(title, hint) }
}

/// The source whose name is `path` with another extension, or with a letter wrong.
pub fn meant_source(path: &Path) -> Option<String> {
    let folder = path.with_file_name("");
    let entries = Path::new(".").join(&folder).read_dir().ok()?.flatten();
    let mut names: Vec<_> = entries.filter_map(|it| it.file_name().into_string().ok()).collect();
    names.retain(|name| Some(name.as_ref()) != path.file_name() && is_source(Path::new(name)));
    names.sort();
    let stems = || names.iter().filter_map(|name| Path::new(name).file_stem()?.to_str());
    let written = path.file_stem()?.to_str()?;
    let stem = stems().find(|stem| *stem == written).or_else(|| closest(written, stems()))?;
    let meant = &names[stems().position(|other| other == stem)?];
    Some(format!("did you mean `{}`?", folder.join(meant).display()))
}

/// The last word on a file that has syntax errors.
pub fn not_a_program(path: &Path) -> Failure {
    if !has_extension(path, &AUTOMATON_EXTENSIONS) {
        return Failure::REPORTED;
    }
    let path = path.display();
    Failure::with_hint(
        format!("`{path}` was read as a program, but is named like an automaton"),
        format!("a program reads it with `get_automaton(0)`: `ajsc run PROGRAM.ajs {path}`"),
    )
}

pub fn is_source(path: &Path) -> bool {
    has_extension(path, &["ajs", "js", "mjs", "cjs", "sm", "eq", "html", "htm"])
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
}
