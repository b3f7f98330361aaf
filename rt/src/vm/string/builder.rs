//! Building a string piece by piece.

use super::{JsString, MAX_LENGTH, Units, check_length, decimal};
use crate::vm::error::Completion;

/// Stays Latin-1 until a wider unit comes. Past the longest string it drops what comes, and
/// [`Self::finish`] throws.
#[derive(Default)]
pub struct StringBuilder {
    narrow: Vec<u8>,
    /// Once this is not empty, it holds everything.
    wide: Vec<u16>,
    /// 0, or more than the longest string has. A true count could wrap on 32 bits.
    dropped: usize,
}

impl StringBuilder {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with_capacity(units: usize) -> Self {
        Self { narrow: Vec::with_capacity(units), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.narrow.len() + self.wide.len() + self.dropped
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn push_unit(&mut self, unit: u16) {
        match u8::try_from(unit) {
            Ok(byte) if self.wide.is_empty() => self.narrow.push(byte),
            _ => self.push_units(Units::Utf16(&[unit])),
        }
    }

    /// Takes a lone surrogate too.
    pub fn push_code_point(&mut self, code_point: u32) {
        if let Some(beyond) = code_point.checked_sub(0x1_0000) {
            self.push_units(Units::Utf16(&[
                0xD800 + (beyond >> 10) as u16,
                0xDC00 + (beyond & 0x3FF) as u16,
            ]));
        } else {
            self.push_unit(code_point as u16);
        }
    }

    pub fn push(&mut self, string: JsString) {
        self.push_units(string.own_units());
    }

    pub fn push_int(&mut self, int: i64) {
        let digits = &mut [0; 20][..decimal::length(int)];
        decimal::write(int, digits);
        self.push_units(Units::Latin1(digits));
    }

    pub fn push_str(&mut self, text: &str) {
        if text.is_ascii() {
            self.push_units(Units::Latin1(text.as_bytes()));
        } else {
            text.chars().for_each(|character| self.push_code_point(character.into()));
        }
    }

    pub fn push_units(&mut self, units: Units) {
        if self.len() + units.len() > MAX_LENGTH {
            self.dropped = MAX_LENGTH + 1;
        } else if !self.wide.is_empty() || !units.fits_latin1() {
            self.wide.extend(std::mem::take(&mut self.narrow).into_iter().map(u16::from));
            self.wide.extend(units.iter());
        } else {
            match units {
                Units::Latin1(&[byte]) => self.narrow.push(byte),
                Units::Latin1(bytes) => self.narrow.extend_from_slice(bytes),
                Units::Utf16(units) => self.narrow.extend(units.iter().map(|&unit| unit as u8)),
            }
        }
    }

    pub fn units(&self) -> Units<'_> {
        if self.wide.is_empty() { Units::Latin1(&self.narrow) } else { Units::Utf16(&self.wide) }
    }

    pub fn finish(&self) -> Completion<JsString> {
        check_length(self.len())?;
        Ok(JsString::from_units(self.units()))
    }
}

impl JsString {
    /// For code that every program has: slower than [`Self::concat_all`], and far smaller.
    pub fn joined(parts: &[Self]) -> Completion<Self> {
        let mut text = StringBuilder::with_capacity(parts.iter().map(|part| part.len()).sum());
        parts.iter().for_each(|&part| text.push(part));
        text.finish()
    }
}

impl std::fmt::Write for StringBuilder {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
