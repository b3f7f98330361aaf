//! Cutting lines into words.

use std::borrow::Cow;

const EACH_BYTE: u64 = u64::MAX / 0xff;

/// A word of one to eight bytes as a number, and its length. `bytes` starts with it, and has a
/// space or a line end after it. Longer and quoted words, and the end of the file, give `None`.
#[inline(always)]
pub(super) fn short_word(bytes: &[u8]) -> Option<(u64, usize)> {
    let (&chunk, rest) = bytes.split_first_chunk::<8>()?;
    let chunk = u64::from_le_bytes(chunk);
    let blanks = chunk.wrapping_sub(EACH_BYTE * 0x21) & !chunk & (EACH_BYTE * 0x80);
    let length = blanks.trailing_zeros() as usize / 8;
    let is_whole = length > 0 && (length < 8 || *rest.first()? <= b' ');
    (is_whole && chunk as u8 != b'"').then(|| (chunk & u64::MAX >> (64 - 8 * length), length))
}

/// The words of one line, without their quotes, each with whether it had any.
pub(super) fn words(line: &str) -> Result<Vec<(Cow<'_, str>, bool)>, &'static str> {
    let (mut words, mut rest) = (Vec::new(), line.trim_ascii_start());
    while !rest.is_empty() {
        if let Some(inside) = rest.strip_prefix('"') {
            let (mut word, mut characters) = (String::new(), inside.chars());
            loop {
                match characters.next().ok_or("a word lacks its closing \"")? {
                    '"' => break,
                    '\\' if characters.as_str().starts_with(['"', '\\']) => {
                        word.extend(characters.next());
                    }
                    other => word.push(other),
                }
            }
            words.push((Cow::Owned(word), true));
            rest = characters.as_str();
        } else {
            let end = rest.bytes().position(|byte| byte.is_ascii_whitespace());
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
            words.push((Cow::Borrowed(word), false));
            rest = after;
        }
        rest = rest.trim_ascii_start();
    }
    Ok(words)
}
