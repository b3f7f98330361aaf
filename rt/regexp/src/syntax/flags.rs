//! The flags of a regular expression.

use std::ops::BitOr;

use crate::unicode::Folding;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(u8);

impl Flags {
    /// In the order of the bits below.
    const LETTERS: &str = "dgimsuvy";
    pub const HAS_INDICES: Self = Self(1);
    pub const GLOBAL: Self = Self(1 << 1);
    pub const IGNORE_CASE: Self = Self(1 << 2);
    pub const MULTILINE: Self = Self(1 << 3);
    pub const DOT_ALL: Self = Self(1 << 4);
    pub const UNICODE: Self = Self(1 << 5);
    pub const UNICODE_SETS: Self = Self(1 << 6);
    pub const STICKY: Self = Self(1 << 7);

    /// The error says what is wrong.
    pub fn parse(letters: &str) -> Result<Self, String> {
        let mut flags = Self::default();
        for letter in letters.chars() {
            match Self::of(letter) {
                None => return Err(format!("there is no flag `{letter}`")),
                Some(flag) if flags.has(flag) => {
                    return Err(format!("the flag `{letter}` is given twice"));
                }
                Some(flag) => flags = flags | flag,
            }
        }
        if flags.has(Self::UNICODE) && flags.has(Self::UNICODE_SETS) {
            return Err("the flags `u` and `v` exclude each other".into());
        }
        Ok(flags)
    }

    /// The flags whose letters are in `text`.
    pub fn among(text: &str) -> Self {
        text.chars().filter_map(Self::of).fold(Self::default(), Self::bitor)
    }

    pub(super) fn of(letter: char) -> Option<Self> {
        Self::LETTERS.chars().position(|known| known == letter).map(|bit| Self(1 << bit))
    }

    /// Whether any of `flags` is on.
    #[inline]
    pub fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    pub(super) fn without(self, flags: Self) -> Self {
        Self(self.0 & !flags.0)
    }

    /// Whether a surrogate pair is one character.
    #[inline]
    pub fn by_code_points(self) -> bool {
        self.has(Self::UNICODE | Self::UNICODE_SETS)
    }

    pub(crate) fn last_character(self) -> u32 {
        if self.by_code_points() { char::MAX.into() } else { u16::MAX.into() }
    }

    pub(super) fn folding(self) -> Folding {
        match (self.has(Self::IGNORE_CASE), self.by_code_points()) {
            (false, _) => Folding::Exact,
            (true, false) => Folding::UpperCase,
            (true, true) => Folding::Simple,
        }
    }

    /// In alphabetical order.
    pub fn letters(self) -> String {
        let on = Self::LETTERS.char_indices().filter(|&(bit, _)| self.has(Self(1 << bit)));
        on.map(|(_, letter)| letter).collect()
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
