//! `readFile`, `writeFile` and `prompt`.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::bytes::bytes_of;
use crate::sys::{file_system, input, machine, output, signals};
use crate::vm::prelude::*;
use crate::vm::string::check_length;

pub static GLOBALS: &[PropertySpec] = members!(FILE_GLOBALS);

fn prompt(call: &Call, cx: &mut Context) -> Completion {
    if let Some(question) = call.argument(0).defined().filter(|_| io::stdin().is_terminal()) {
        output::write_error(&format!("{} ", question.to_js_string(cx)?.to_string().trim_end()));
    }
    let line = input::read_line().map_err(|error| failure("read", "-", &error))?;
    if line.is_empty() {
        return Ok(Value::NULL);
    }
    let line = line.strip_suffix(b"\n").unwrap_or(&line);
    decode(line.strip_suffix(b"\r").unwrap_or(line), "-")
}

fn path_argument(call: &Call) -> Completion<String> {
    let path = call.argument(0).as_string().map(|path| path.to_string());
    path.ok_or_else(|| {
        type_error(format!("{} needs a path, not {}", call.name(), describe(call.argument(0))))
    })
}

fn read_file(call: &Call, _: &mut Context) -> Completion {
    let path = path_argument(call)?;
    decode(&read(&path).map_err(|error| failure("read", &path, &error))?, &path)
}

fn write_file(call: &Call, cx: &mut Context) -> Completion {
    let path = path_argument(call)?;
    if call.argument(1).is_nullish() {
        return Err(type_error(format!(
            "writeFile needs the text to write, not {}",
            describe(call.argument(1))
        )));
    }
    let mut option =
        |key| call.argument(2).as_object().map_or(Ok(Value::UNDEFINED), |it| it.get(key, cx));
    let encoding = call
        .argument(2)
        .as_string()
        .map_or_else(|| option(key!("encoding")), |it| Ok(it.into()))?;
    let opening = Opening::named(option(key!("flag"))?)?;
    let bytes = bytes_of(call.argument(1), encoding, cx)?;
    if path == "-" {
        output::write(&bytes);
    } else {
        opening.write(Path::new(&path), &bytes).map_err(|error| failure("write", &path, &error))?;
    }
    Ok(Value::UNDEFINED)
}

/// What Node's flags ask for.
#[derive(Clone, Copy)]
enum Opening {
    Replace,
    Append,
    /// The file must not exist.
    Create,
}

impl Opening {
    fn named(flag: Value) -> Completion<Self> {
        match flag.as_string().map(|flag| flag.to_string()).as_deref() {
            None if flag.is_nullish() => Ok(Self::Replace),
            Some("w" | "w+") => Ok(Self::Replace),
            Some("a" | "a+" | "as" | "as+") => Ok(Self::Append),
            Some("wx" | "wx+" | "ax" | "ax+") => Ok(Self::Create),
            _ => Err(type_error(format!(
                "writeFile takes the flag \"w\", \"a\" or \"wx\", not {}",
                describe(flag)
            ))),
        }
    }

    /// A failure leaves the file as it was.
    fn write(self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let write = |file: &mut File| file.write_all(bytes);
        if matches!(self, Self::Replace) || is_stream(path) {
            return replace(path, write);
        }
        let (_held, is_new) = (signals::Held::new(), !path.exists());
        let mut options = OpenOptions::new();
        let mut file = options
            .append(true)
            .create(true)
            .create_new(matches!(self, Self::Create))
            .open(path)?;
        let old_length = file.metadata()?.len();
        write(&mut file).inspect_err(|_| {
            _ = if is_new { fs::remove_file(follow_links(path)) } else { file.set_len(old_length) };
        })
    }
}

/// The error for a file that could not be read or written.
pub fn failure(verb: &str, path: &str, error: &io::Error) -> Thrown {
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default();
    plain_error(format!(
        "cannot {verb} {}: {cause}",
        if path == "-" { "standard input" } else { path }
    ))
}

/// A file's bytes. `-` is standard input.
pub fn read(path: &str) -> io::Result<Vec<u8>> {
    if path == "-" { input::read_rest() } else { fs::read(path) }
}

/// UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
fn decode(bytes: &[u8], path: &str) -> Completion {
    /// Where Windows-1252 differs from Latin-1: from 0x80 on.
    const HIGH: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let damaged = |encoding| {
        failure(
            "read",
            path,
            &io::Error::other(format!("its {encoding} text is damaged or cut short")),
        )
    };
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| match rest.as_chunks() {
        (pairs, []) => Ok(pairs.iter().copied().map(unit).collect()),
        _ => Err(damaged("UTF-16")),
    };
    check_length(bytes.len() / 2)?;
    let string = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] => {
            JsString::new(std::str::from_utf8(rest).map_err(|_| damaged("UTF-8"))?)
        }
        _ => std::str::from_utf8(bytes).map(JsString::new).unwrap_or_else(|_| {
            let high: Vec<u16> = HIGH.encode_utf16().collect();
            bytes
                .iter()
                .map(|&byte| {
                    high.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(byte.into())
                })
                .collect()
        }),
    };
    check_length(string.len()).map(|()| string.into())
}

/// Writes a file so that a failure or an interruption leaves the old one whole, and no litter.
pub fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    if is_stream(path) {
        output::flush();
        return write(&mut open_stream(path)?);
    }
    let old = fs::metadata(path).ok();
    if old.is_some() {
        // A file that may not be written must not be replaced either.
        OpenOptions::new().write(true).open(path)?;
    }
    let target = follow_links(path);
    let _held = signals::Held::new();
    let (draft, mut file) = create_beside(&target)?;
    let result = old
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| write(&mut file))
        .and_then(|()| {
            drop(file);
            fs::rename(&draft, &target)
        });
    result.inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Whether a path names a device, a pipe or one of the program's descriptors, which cannot be replaced.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| !file.is_file()) || descriptor_named(path).is_some()
}

/// As `/dev/stdout` names 1, whatever that is redirected to.
fn descriptor_named(path: &Path) -> Option<u32> {
    links_from(path).find_map(|link| {
        let number = link.file_name()?.to_str()?.parse().ok()?;
        (fs::canonicalize(link.parent()?).ok()? == fs::canonicalize("/dev/fd").ok()?)
            .then_some(number)
    })
}

/// Standard output and error are not opened anew, since that would lose their place in a file.
fn open_stream(path: &Path) -> io::Result<File> {
    match descriptor_named(path) {
        Some(1) => file_system::duplicate(io::stdout()),
        Some(2) => file_system::duplicate(io::stderr()),
        other => OpenOptions::new().write(true).append(other.is_some()).open(path),
    }
}

/// The path, and each that a symbolic link leads to from there.
fn links_from(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS)
}

/// The file that a path leads to, which need not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    links_from(path).last().unwrap_or_default()
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = target.with_file_name(format!(".ajs-{}-{attempt}.tmp", machine::process_id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            result => return result.map(|file| (draft, file)),
        }
    }
}
