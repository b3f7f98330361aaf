//! Text as bytes and back, in the encodings of Node's `Buffer`.

use crate::vm::prelude::*;
use crate::vm::string::check_length;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Latin1,
    Ascii,
    Hex,
    Base64,
    Base64Url,
}

const LETTERS_AND_DIGITS: &[u8; 62] =
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

impl Encoding {
    /// Takes only the usual spelling of each.
    pub fn named(name: JsString) -> Completion<Self> {
        let all = [
            ("utf8", Self::Utf8),
            ("utf16le", Self::Utf16),
            ("latin1", Self::Latin1),
            ("ascii", Self::Ascii),
            ("hex", Self::Hex),
            ("base64", Self::Base64),
            ("base64url", Self::Base64Url),
        ];
        let found = all.into_iter().find(|&(spelling, _)| name == spelling);
        found.map(|it| it.1).ok_or_else(|| type_error(format!("Unknown encoding: {name}")))
    }

    pub fn encode(self, text: Units) -> Vec<u8> {
        let low_bytes = text.iter().map(|unit| unit as u8);
        match self {
            Self::Utf8 => text.to_utf8().into_owned().into_bytes(),
            Self::Utf16 => text.iter().flat_map(u16::to_le_bytes).collect(),
            Self::Latin1 | Self::Ascii => low_bytes.collect(),
            Self::Hex => pack(low_bytes.map_while(|digit| char::from(digit).to_digit(16)), 4),
            Self::Base64 | Self::Base64Url => {
                pack(low_bytes.take_while(|&byte| byte != b'=').filter_map(base64_digit), 6)
            }
        }
    }

    /// What is not UTF-8 becomes U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> Completion<JsString> {
        check_length(bytes.len() / 3)?;
        let string = match self {
            Self::Utf8 if !bytes.is_ascii() => match std::str::from_utf8(bytes) {
                Ok(text) => JsString::new(text),
                Err(_) => JsString::new(&String::from_utf8_lossy(bytes)),
            },
            Self::Utf8 | Self::Latin1 => JsString::from_latin1(bytes),
            Self::Utf16 => bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect(),
            Self::Ascii => bytes.iter().map(|byte| u16::from(byte & 0x7F)).collect(),
            Self::Hex => {
                let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
                digits.map(|digit| u16::from(b"0123456789abcdef"[usize::from(digit)])).collect()
            }
            Self::Base64 => {
                let mut digits = base64_digits(bytes, b"+/");
                digits.resize(digits.len().next_multiple_of(4), b'=');
                JsString::from_latin1(&digits)
            }
            Self::Base64Url => JsString::from_latin1(&base64_digits(bytes, b"-_")),
        };
        check_length(string.len()).map(|()| string)
    }
}

/// Either alphabet is read.
fn base64_digit(character: u8) -> Option<u32> {
    Some(u32::from(match character {
        b'A'..=b'Z' => character - b'A',
        b'a'..=b'z' => character - b'a' + 26,
        b'0'..=b'9' => character - b'0' + 52,
        b'+' | b'-' => 62,
        b'/' | b'_' => 63,
        _ => return None,
    }))
}

/// The whole bytes that digits of so many bits make up.
fn pack(digits: impl Iterator<Item = u32>, width: u32) -> Vec<u8> {
    let (mut bytes, mut bits, mut count) = (Vec::new(), 0_u32, 0);
    for digit in digits {
        (bits, count) = (bits << width | digit, count + width);
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    bytes
}

fn base64_digits(bytes: &[u8], last_two: &[u8; 2]) -> Vec<u8> {
    let alphabet = [&LETTERS_AND_DIGITS[..], last_two].concat();
    let mut digits = Vec::with_capacity(bytes.len().div_ceil(3) * 4);
    for group in bytes.chunks(3) {
        let byte = |index| usize::from(group.get(index).copied().unwrap_or(0));
        let bits = byte(0) << 16 | byte(1) << 8 | byte(2);
        digits.extend((0..=group.len()).map(|index| alphabet[bits >> (18 - 6 * index) & 63]));
    }
    digits
}
