//! Reading and writing automata.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use ajs_automata::{Automaton as Dense, Error, Format};

use super::{operand, receiver, thrown, with_progress};
use crate::automaton::dense::with_described_states;
use crate::automaton::{AutomatonState, from_dense};
use crate::host::command_line::{format_named, format_of_file, why_unwritten};
use crate::host::files;
use crate::sys::output;
use crate::vm::prelude::*;
use crate::vm::string::check_length;

pub static GLOBALS: &[PropertySpec] = members!(AUTOMATON_TEXT_GLOBALS);

fn string_argument(call: &Call, what: &str) -> Completion<String> {
    let argument = call.argument(0);
    let wrong = || type_error(format!("{} needs {what}, not {}", call.name(), describe(argument)));
    Ok(argument.as_string().ok_or_else(wrong)?.to_string())
}

fn string(text: String) -> Completion {
    check_length(text.len()).map(|()| text.into())
}

/// The format that a file's extension names, or the one before `.gz`.
fn hinted_format(path: &str) -> Option<Format> {
    let path = Path::new(path);
    let is_packed = path.extension()?.eq_ignore_ascii_case("gz");
    let unpacked = if is_packed { Path::new(path.file_stem()?) } else { path };
    Format::named(unpacked.extension()?.to_str()?)
}

/// `name` starts each message, and its extension hints at the format.
fn from_bytes(bytes: Vec<u8>, name: Option<&str>) -> Completion<Dense> {
    let place = |line| name.map_or_else(|| format!("line {line}"), |name| format!("{name}:{line}"));
    let hint = name.and_then(hinted_format);
    let reading = Dense::read(bytes, hint).map_err(|error| match (error, name) {
        (Error::Malformed { line, cause }, _) => syntax_error(format!("{}: {cause}", place(line))),
        (Error::Limit(cause), Some(name)) => range_error(format!("{name}: {cause}")),
        (other, _) => thrown(other),
    })?;
    for warning in reading.warnings {
        output::write_error(&format!("{}: warning: {}\n", place(warning.line), warning.text));
    }
    Ok(reading.automaton)
}

/// `-` is standard input.
pub fn read_path(path: &str) -> Completion<Dense> {
    let bytes = files::read(path).map_err(|error| files::failure("read", path, &error))?;
    from_bytes(bytes, Some(if path == "-" { "standard input" } else { path }))
}

pub fn read(call: &Call, _: &mut Context) -> Completion {
    Ok(from_dense(read_path(&string_argument(call, "a path")?)?).into())
}

pub fn parse(call: &Call, _: &mut Context) -> Completion {
    from_text(string_argument(call, "a string")?)
}

pub fn from_text(text: String) -> Completion {
    Ok(from_dense(from_bytes(text.into_bytes(), None)?).into())
}

fn unknown_format(name: &str) -> Thrown {
    let mut message = why_unwritten(name);
    message[..1].make_ascii_uppercase();
    range_error(message)
}

pub fn text_of(automaton: &AutomatonState, format: &str, cx: &mut Context) -> Completion<String> {
    let automaton = Rooted::new(automaton.dense(cx)?);
    let mut written = |format| {
        with_described_states(&automaton, cx, || {
            with_progress("format", |progress| automaton.write(format, progress))
        })
    };
    match Format::WRITTEN.into_iter().find(|known| known.name() == format) {
        Some(format) => written(format),
        None if format == "svg" => draw(&written(Format::Dot)?),
        None => Err(unknown_format(format)),
    }
}

fn draw(graph: &str) -> Completion<String> {
    let run = || {
        let mut dot = Command::new("dot");
        dot.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = dot.spawn()?;
        // Graphviz reads all before it writes. If it stops early, its own message says why.
        let _ = child.stdin.take().map(|mut input| input.write_all(graph.as_bytes()));
        child.wait_with_output()
    };
    match run() {
        Ok(ran) if ran.status.success() => Ok(String::from_utf8_lossy(&ran.stdout).into_owned()),
        Ok(ran) => Err(plain_error(format!(
            "Graphviz could not draw the automaton ({}): {}",
            ran.status,
            String::from_utf8_lossy(&ran.stderr).trim()
        ))),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(plain_error(
            "The svg format needs Graphviz, whose `dot` is not on the PATH: install it \
             (apt install graphviz, brew install graphviz), or use the dot format",
        )),
        Err(error) => Err(plain_error(format!("Graphviz's `dot` could not be run: {error}"))),
    }
}

fn code_of_argument(call: &Call, cx: &mut Context) -> Completion {
    string(text_of(&*operand(call)?, "text", cx)?)
}

pub fn format(call: &Call, cx: &mut Context) -> Completion {
    let is_given = call.argument(0).defined().is_some();
    let name = if is_given { string_argument(call, "a format's name")? } else { "text".into() };
    string(text_in_named_format(&*receiver(call)?, &name, cx)?)
}

pub fn text_in_named_format(
    automaton: &AutomatonState,
    name: &str,
    cx: &mut Context,
) -> Completion<String> {
    text_of(automaton, format_named(name).ok_or_else(|| unknown_format(name))?, cx)
}

pub fn write(call: &Call, cx: &mut Context) -> Completion {
    let path = string_argument(call, "a path")?;
    let text = text_of(&*receiver(call)?, format_of_file(&path).unwrap_or("text"), cx)?;
    if path == "-" {
        output::write(text.as_bytes());
    } else {
        files::replace(Path::new(&path), |file| file.write_all(text.as_bytes()))
            .map_err(|error| files::failure("write", &path, &error))?;
    }
    Ok(Value::UNDEFINED)
}
