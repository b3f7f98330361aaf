//! Strings as literals, and the room that text takes.

use std::fmt::Write;

use crate::vm::prelude::*;

/// The characters that show, which those that set a colour do not.
fn visible(text: &str) -> impl Iterator<Item = char> {
    let mut is_in_code = false;
    text.chars().filter(move |&character| {
        let is_hidden = is_in_code || character == '\x1B';
        is_in_code = is_hidden && character != 'm';
        !is_hidden
    })
}

/// How many characters show.
#[inline(never)]
pub fn length(text: &str) -> usize {
    visible(text).count()
}

/// How many places a text takes on a terminal.
#[inline(never)]
pub fn width(text: &str) -> usize {
    let of_one = |character| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200F | 0x20D0..=0x20FF | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4C6 | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1_F300..=0x1_FAFF | 0x2_0000..=0x3_FFFD => 2,
        _ => 1,
    };
    visible(text).map(of_one).sum()
}

/// A line end, and the spaces that start the next line.
#[inline(never)]
pub fn margin(indent: usize) -> String {
    format!("\n{}", " ".repeat(indent))
}

/// With every line but the first moved to the right.
#[inline(never)]
pub fn indented(text: &str, indent: usize) -> String {
    text.replace('\n', &margin(indent))
}

/// As in `2 more items`.
#[inline(never)]
pub fn counted(count: u64, things: &str) -> String {
    format!("{count} {things}{}", if count == 1 { "" } else { "s" })
}

/// In the first kind of quotes that it does not hold.
pub fn quote(units: Units) -> String {
    let is_free = |mark: &char| {
        let mut previous = 0;
        !units.iter().any(|unit| {
            let pair = [std::mem::replace(&mut previous, unit), unit];
            unit == *mark as u16 || *mark == '`' && pair == [b'$', b'{'].map(u16::from)
        })
    };
    let mark = ['\'', '"', '`'].into_iter().find(is_free).unwrap_or('\'');
    let mut text = String::from(mark);
    for character in char::decode_utf16(units.iter()) {
        _ = match character {
            Ok('\n') => text.write_str("\\n"),
            Ok('\t') => text.write_str("\\t"),
            Ok('\r') => text.write_str("\\r"),
            Ok('\x08') => text.write_str("\\b"),
            Ok('\x0C') => text.write_str("\\f"),
            Ok(special) if special == mark || special == '\\' => write!(text, "\\{special}"),
            Ok(control @ ('\0'..' ' | '\x7F'..='\u{9F}')) => {
                write!(text, "\\x{:02X}", control as u32)
            }
            Ok(character) => text.write_char(character),
            Err(lone) => write!(text, "\\u{:X}", lone.unpaired_surrogate()),
        };
    }
    text.push(mark);
    text
}
