//! Reads a pattern's characters.

use super::{Column, Error, MAX_COUNT};
use crate::unicode::join_surrogates;

pub struct Cursor<'a> {
    source: &'a [u16],
    /// In units. The parser sets it back to read something in another way.
    pub at: usize,
    joins_pairs: bool,
    /// Where each surrogate pair ends.
    pair_ends: Vec<usize>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a [u16], joins_pairs: bool) -> Self {
        let is_pair_end = |&end: &usize| {
            join_surrogates(source[end - 2].into(), source[end - 1].into()).is_some()
        };
        let pair_ends = (2..=source.len()).filter(is_pair_end).collect();
        Self { source, at: 0, joins_pairs, pair_ends }
    }

    pub fn column(&self, at: usize) -> Column {
        Column(1 + at - self.pair_ends.partition_point(|&end| end <= at))
    }

    pub fn error(&self, at: usize, cause: &'static str) -> Error {
        Error { column: self.column(at), cause }
    }

    /// The unit that many places ahead, to compare with signs. A surrogate shows as U+FFFD.
    pub fn peek_at(&self, ahead: usize) -> Option<char> {
        let unit = *self.source.get(self.at + ahead)?;
        Some(char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub fn peek(&self) -> Option<char> {
        self.peek_at(0)
    }

    pub fn sees(&self, ascii: &str) -> bool {
        ascii.bytes().enumerate().all(|(ahead, byte)| self.peek_at(ahead) == Some(byte.into()))
    }

    pub fn eat(&mut self, ascii: &str) -> bool {
        let is_there = self.sees(ascii);
        if is_there {
            self.at += ascii.len();
        }
        is_there
    }

    pub fn eat_if(&mut self, is_wanted: impl FnOnce(&char) -> bool) -> Option<char> {
        self.peek().filter(is_wanted).inspect(|_| self.at += 1)
    }

    /// A unit, or under the flags `u` and `v` a code point.
    pub fn character(&mut self) -> Option<u32> {
        if self.joins_pairs { self.code_point() } else { self.unit() }
    }

    pub fn code_point(&mut self) -> Option<u32> {
        let first = self.unit()?;
        let pair = self.source.get(self.at).and_then(|&low| join_surrogates(first, low.into()));
        Some(pair.inspect(|_| self.at += 1).unwrap_or(first))
    }

    fn unit(&mut self) -> Option<u32> {
        self.source.get(self.at).inspect(|_| self.at += 1).map(|&unit| unit.into())
    }

    /// Goes back if `read` finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// From one to `most` digits.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = std::iter::from_fn(|| self.eat_if(|c| c.is_digit(radix))?.to_digit(radix));
        digits
            .take(most)
            .reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit).min(MAX_COUNT))
    }

    /// Exactly `count` hexadecimal digits, or nothing.
    pub fn hexadecimal(&mut self, count: usize) -> Option<u32> {
        let end = self.at + count;
        self.attempt(|cursor| cursor.number(16, count).filter(|_| cursor.at == end))
    }

    /// What follows `\u` under the flag `u`, and in a group's name.
    pub fn code_point_escape(&mut self) -> Option<u32> {
        if self.eat("{") {
            return self.number(16, usize::MAX).filter(|&code| code <= 0x10_ffff && self.eat("}"));
        }
        let first = self.hexadecimal(4)?;
        let pair = self.attempt(|cursor| {
            cursor.eat("\\u").then(|| join_surrogates(first, cursor.hexadecimal(4)?))?
        });
        Some(pair.unwrap_or(first))
    }
}
