//! From a file's bytes to text with `\n` at the end of its lines.

use std::borrow::Cow;

use super::warning::{Warning, line_at};
use crate::util::{Error, Result, excerpt};

/// Windows-1252 where it differs from Latin-1: the bytes 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Takes UTF-8, UTF-16 or else Windows-1252, with any line ends.
pub(super) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    warnings: &mut Vec<Warning>,
) -> Result<Cow<'a, str>> {
    let text = match &*bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [1..=0xff, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0, 1..=0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        [0xef, 0xbb, 0xbf, ..] => marked_utf8(bytes)?,
        _ => utf8(bytes).unwrap_or_else(|(bytes, _)| windows_1252(&bytes, warnings)),
    };
    if memchr::memchr2(0, b'\r', text.as_bytes()).is_none() {
        return Ok(text);
    }
    let text = with_line_feeds(text.into_owned());
    match text.find('\0') {
        Some(at) => Err(Error::malformed(line_at(&text, at), "this is no text: it has a NUL byte")),
        None => Ok(Cow::Owned(text)),
    }
}

/// Bytes that are not UTF-8 come back, with the length of their start that is.
fn utf8(bytes: Cow<'_, [u8]>) -> std::result::Result<Cow<'_, str>, (Cow<'_, [u8]>, usize)> {
    match bytes {
        Cow::Borrowed(slice) => {
            str::from_utf8(slice).map(Cow::Borrowed).map_err(|fault| (bytes, fault.valid_up_to()))
        }
        Cow::Owned(bytes) => String::from_utf8(bytes).map(Cow::Owned).map_err(|fault| {
            let length = fault.utf8_error().valid_up_to();
            (fault.into_bytes().into(), length)
        }),
    }
}

fn marked_utf8(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, str>> {
    let mut text = utf8(bytes).map_err(|(bytes, length)| {
        let good = String::from_utf8_lossy(&bytes[..length]);
        Error::malformed(line_at(&good, good.len()), "the file is marked as UTF-8, but is not")
    })?;
    text.to_mut().remove(0);
    Ok(text)
}

/// Works in place, since a second copy of a large file would double the peak of memory.
fn with_line_feeds(text: String) -> String {
    let (mut bytes, mut read, mut written) = (text.into_bytes(), 0, 0);
    while let Some(length) = memchr::memchr(b'\r', &bytes[read..]) {
        bytes.copy_within(read..read + length, written);
        (read, written) = (read + length, written + length);
        read += match bytes[read..] {
            [_, b'\r', b'\n', ..] => 3,
            [_, b'\n', ..] => 2,
            _ => 1,
        };
        bytes[written] = b'\n';
        written += 1;
    }
    bytes.drain(written..read);
    // Only ASCII has changed.
    String::from_utf8(bytes).unwrap_or_default()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let broken = |text: &str| {
        Error::malformed(line_at(text, text.len()), "the UTF-16 text is broken or cut short")
    };
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    if odd.is_empty() { Ok(Cow::Owned(text)) } else { Err(broken(&text)) }
}

fn windows_1252(bytes: &[u8], warnings: &mut Vec<Warning>) -> Cow<'static, str> {
    let character = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()),
        _ => char::from(byte),
    };
    let text: String = bytes.iter().map(character).collect();
    // Western words have few accents in a row. Other code pages come out as runs of them.
    let is_odd = |run: &&str| match run.chars().count() {
        0 | 1 => false,
        2 => !run.chars().all(char::is_lowercase) && !run.chars().all(char::is_uppercase),
        _ => true,
    };
    if let Some(run) = text.split(|character: char| character.is_ascii()).find(is_odd) {
        let line = line_at(&text, run.as_ptr().addr() - text.as_ptr().addr());
        let advice = "if that is wrong, save the file as UTF-8";
        let text = format!("read as Windows-1252, the text has {}; {advice}", excerpt(run));
        warnings.push(Warning { line, text });
    }
    Cow::Owned(text)
}
