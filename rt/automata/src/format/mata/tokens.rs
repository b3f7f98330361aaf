//! Cutting text into lines, and lines into words.

use std::borrow::Cow;

const EACH_BYTE: u64 = u64::MAX / 0xff;

/// A word of one to eight bytes as a number, and its length. `bytes` starts with it, and it stops
/// at a blank, `!`, `"` or `#`. Longer words, and the end of the file, give `None`.
#[inline(always)]
pub(super) fn short_word(bytes: &[u8]) -> Option<(u64, usize)> {
    let (&chunk, rest) = bytes.split_first_chunk::<8>()?;
    let chunk = u64::from_le_bytes(chunk);
    let blanks = chunk.wrapping_sub(EACH_BYTE * u64::from(b'#' + 1)) & !chunk & (EACH_BYTE * 0x80);
    let length = blanks.trailing_zeros() as usize / 8;
    let is_whole = length > 0 && (length < 8 || *rest.first()? <= b' ');
    is_whole.then(|| (chunk & u64::MAX >> (64 - 8 * length), length))
}

/// The first line without its comment, joined with those that a `\` at its end continues it with,
/// and their length.
pub(super) fn logical_line(text: &str) -> (Cow<'_, str>, usize) {
    let (mut joined, mut length) = (String::new(), 0);
    while length < text.len() {
        let (line, whole) = physical_line(&text[length..]);
        let is_comment = line.trim_ascii().is_empty() && whole.contains('#');
        length += whole.len();
        match line.trim_ascii_end().strip_suffix('\\') {
            Some(start) => joined.extend([start, " "]),
            None if joined.is_empty() => return (Cow::Borrowed(line), length),
            None if is_comment => {}
            None => return (Cow::Owned(joined + line), length),
        }
    }
    (Cow::Owned(joined), length)
}

/// The first line, without and with its comment.
fn physical_line(text: &str) -> (&str, &str) {
    let bytes = text.as_bytes();
    let Some(stop) = memchr::memchr2(b'\n', b'#', bytes) else { return (text, text) };
    if bytes[stop] == b'\n' {
        return (&text[..stop], &text[..=stop]);
    }
    let whole = memchr::memchr(b'\n', bytes).map_or(text, |end| &text[..=end]);
    let mut rest = whole.trim_ascii_start();
    while let Ok(Some(((word, is_quoted), after))) = first_word(rest) {
        if let Some(mark) = word.find('#').filter(|_| !is_quoted) {
            return (&whole[..whole.len() - rest.len() + mark], whole);
        }
        rest = after;
    }
    (whole, whole)
}

/// A word without its quotes, and whether it had any.
pub(super) type Word<'a> = (Cow<'a, str>, bool);

/// The word that `line` starts with, and the text from the next one on.
#[inline]
fn first_word(line: &str) -> Result<Option<(Word<'_>, &str)>, &'static str> {
    let Some(inside) = line.strip_prefix('"') else {
        let end = line.bytes().position(|byte| byte.is_ascii_whitespace());
        let (word, after) = line.split_at(end.unwrap_or(line.len()));
        return Ok((!word.is_empty()).then(|| ((word.into(), false), after.trim_ascii_start())));
    };
    let (mut word, mut characters) = (String::new(), inside.chars());
    loop {
        match characters.next().ok_or("a word lacks its closing \"")? {
            '"' => return Ok(Some(((word.into(), true), characters.as_str().trim_ascii_start()))),
            '\\' if characters.as_str().starts_with(['"', '\\']) => word.extend(characters.next()),
            other => word.push(other),
        }
    }
}

pub(super) fn words(line: &str) -> Result<Vec<Word<'_>>, &'static str> {
    let (mut words, mut rest) = (Vec::new(), line.trim_ascii_start());
    while let Some((word, after)) = first_word(rest)? {
        words.push(word);
        rest = after;
    }
    Ok(words)
}
