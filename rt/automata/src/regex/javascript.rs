//! The syntax of JavaScript's RegExp, matched against whole words.

use super::characters::{Cases, Characters, DIGITS, LINE_ENDS, SPACES, WORD};
use super::{Construction, Step, fault};
use crate::{Automaton, Error, HashMap, Label, Result};

impl Automaton {
    /// Without the flag `u` or `v` the symbols are UTF-16 units, and with it code points.
    pub fn from_regexp(source: &str, flags: &str) -> Result<Self> {
        let is_unicode = flags.contains(['u', 'v']);
        let mut parser = Parser {
            source,
            flags,
            rest: source,
            offset: 0,
            low_half: None,
            is_unicode,
            cases: flags.contains('i').then(|| Cases::new(is_unicode)),
            labels: HashMap::default(),
            construction: Construction::new(),
        };
        while parser.term()? {}
        if parser.construction.close() {
            return Err(parser.fault("a `(` is not closed"));
        }
        parser.construction.finish()
    }
}

enum Escaped {
    One(u32),
    Class(Characters),
}

struct Parser<'a> {
    source: &'a str,
    flags: &'a str,
    rest: &'a str,
    /// Where the current term starts.
    offset: usize,
    /// The second unit of a character whose first has been read.
    low_half: Option<u32>,
    is_unicode: bool,
    cases: Option<Cases>,
    labels: HashMap<(Characters, bool), Label>,
    construction: Construction,
}

impl Parser<'_> {
    fn fault(&self, cause: &str) -> Error {
        fault(self.source, self.offset, cause)
    }

    fn refusal(&self, what: &str) -> Error {
        self.fault(&format!("{what} cannot be turned into an automaton"))
    }

    fn last_character(&self) -> u32 {
        if self.is_unicode { char::MAX.into() } else { u16::MAX.into() }
    }

    fn next(&mut self) -> Option<u32> {
        self.low_half.take().or_else(|| {
            let mut characters = self.rest.chars();
            let code = u32::from(characters.next()?);
            self.rest = characters.as_str();
            let Some(above) = code.checked_sub(0x1_0000).filter(|_| !self.is_unicode) else {
                return Some(code);
            };
            self.low_half = Some(0xdc00 + (above & 0x3ff));
            Some(0xd800 + (above >> 10))
        })
    }

    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text).filter(|_| self.low_half.is_none());
        rest.map(|rest| self.rest = rest).is_some()
    }

    /// Reads one atom, quantifier or operator. Returns whether there was one.
    fn term(&mut self) -> Result<bool> {
        self.offset = self.source.len() - self.rest.len();
        let Some(code) = self.next() else { return Ok(false) };
        match char::from_u32(code).unwrap_or_default() {
            '|' => self.construction.alternative(),
            '(' => self.group()?,
            ')' if self.construction.close() => {}
            ')' => return Err(self.fault("`)` closes nothing")),
            '^' | '$' if self.flags.contains('m') => {
                return Err(self.refusal("an anchor under the flag `m`"));
            }
            '^' => self.construction.item(Some(Step::AtStart)),
            '$' => self.construction.item(Some(Step::AtEnd)),
            '*' => self.repeat(0, None)?,
            '+' => self.repeat(1, None)?,
            '?' => self.repeat(0, Some(1))?,
            '{' if let Some((least, most)) = self.counts() => self.repeat(least, most)?,
            '.' if self.flags.contains('s') => self.read(Characters::default(), true),
            '.' => self.read(Characters::of(LINE_ENDS), true),
            '[' => self.class()?,
            '\\' if self.eat("b") || self.eat("B") => return Err(self.refusal("a word boundary")),
            '\\' if self.is_backreference() => return Err(self.refusal("a backreference")),
            '\\' => match self.escape()? {
                Escaped::One(code) => self.read(Characters::new(vec![(code, code)]), false),
                Escaped::Class(class) => self.read(class, false),
            },
            _ => self.read(Characters::new(vec![(code, code)]), false),
        }
        Ok(true)
    }

    fn is_backreference(&self) -> bool {
        self.rest.starts_with("k<") || self.rest.starts_with(|c| matches!(c, '1'..='9'))
    }

    fn read(&mut self, characters: Characters, is_negated: bool) {
        let last = self.last_character();
        let entry = self.labels.entry((characters, is_negated));
        let label = *entry.or_insert_with_key(|(characters, _)| {
            let folded = self.cases.as_ref().map(|cases| characters.in_any_case(cases));
            let members = folded.as_ref().unwrap_or(characters);
            let keys = if is_negated { members.complement(last).keys() } else { members.keys() };
            self.construction.builder.symbol_set(keys)
        });
        self.construction.item(Some(Step::Read(label)));
    }

    fn group(&mut self) -> Result<()> {
        if self.eat("?=") || self.eat("?!") {
            return Err(self.refusal("a lookahead"));
        } else if self.eat("?<=") || self.eat("?<!") {
            return Err(self.refusal("a lookbehind"));
        } else if self.eat("?<") {
            let name = self.rest.split_once('>');
            self.rest = name.ok_or_else(|| self.fault("a group's name lacks its `>`"))?.1;
        } else if !self.eat("?:") && self.eat("?") {
            return Err(self.refusal("a group with flags of its own"));
        }
        self.construction.open();
        Ok(())
    }

    /// The rest of `{2}`, `{2,}` or `{2,5}`. Any other brace is a character.
    fn counts(&mut self) -> Option<(usize, Option<usize>)> {
        let length = self.rest.find(|c| !matches!(c, '0'..='9' | ','))?;
        let (inside, rest) = (&self.rest[..length], self.rest[length..].strip_prefix('}')?);
        let number = |digits: &str| {
            (!digits.is_empty() && !digits.contains(','))
                .then(|| digits.parse().unwrap_or(usize::MAX))
        };
        let counts = match inside.split_once(',') {
            None => (number(inside)?, number(inside)),
            Some((least, "")) => (number(least)?, None),
            Some((least, most)) => (number(least)?, Some(number(most)?)),
        };
        self.rest = rest;
        Some(counts)
    }

    fn repeat(&mut self, least: usize, most: Option<usize>) -> Result<()> {
        if !self.construction.has_item() {
            return Err(self.fault("there is nothing to repeat"));
        }
        if most.is_some_and(|most| most < least) {
            return Err(self.fault("the counts are out of order"));
        }
        // Laziness changes which match is found, not whether there is one.
        self.eat("?");
        self.construction.repeat(least, most)
    }

    fn class(&mut self) -> Result<()> {
        let is_negated = self.eat("^");
        let mut ranges = Vec::new();
        while !self.eat("]") {
            let first = self.class_member()?;
            let is_range = !self.rest.starts_with("-]") && self.eat("-");
            let last = if is_range { Some(self.class_member()?) } else { None };
            match (first, last) {
                (Escaped::One(first), Some(Escaped::One(last))) if first > last => {
                    return Err(self.fault("a range is out of order"));
                }
                (Escaped::One(first), Some(Escaped::One(last))) => ranges.push((first, last)),
                (first, last) => {
                    let dash = is_range.then_some(Escaped::One('-'.into()));
                    for member in [Some(first), dash, last].into_iter().flatten() {
                        match member {
                            Escaped::One(code) => ranges.push((code, code)),
                            Escaped::Class(class) => ranges.extend(class.ranges()),
                        }
                    }
                }
            }
        }
        self.read(Characters::new(ranges), is_negated);
        Ok(())
    }

    fn class_member(&mut self) -> Result<Escaped> {
        let is_operation =
            |rest: &str| ["[", "&&", "--", "\\q"].iter().any(|o| rest.starts_with(o));
        let operation_follows = self.rest.get(1..).is_some_and(|rest| rest.starts_with("--"));
        if self.flags.contains('v') && (is_operation(self.rest) || operation_follows) {
            return Err(self.refusal("an operation on classes"));
        }
        if self.eat("\\") {
            return self.escape();
        }
        self.next().map(Escaped::One).ok_or_else(|| self.fault("a `[` is not closed"))
    }

    /// What follows a `\`.
    fn escape(&mut self) -> Result<Escaped> {
        let before = self.rest;
        let code = self.next().ok_or_else(|| self.fault("`\\` escapes nothing"))?;
        let letter = char::from_u32(code).unwrap_or_default();
        Ok(Escaped::One(match letter {
            'd' | 'D' => return Ok(self.named_class(DIGITS, letter)),
            'w' | 'W' => return Ok(self.named_class(WORD, letter)),
            's' | 'S' => return Ok(self.named_class(SPACES, letter)),
            'p' | 'P' if self.is_unicode => return Err(self.refusal("a Unicode property")),
            'b' => 8,
            't' => 9,
            'n' => 10,
            'v' => 11,
            'f' => 12,
            'r' => 13,
            'c' if self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                self.next().unwrap_or(0) % 32
            }
            'c' => {
                self.rest = before;
                '\\'.into()
            }
            '0'..='7' => {
                let most = if letter < '4' { 3 } else { 2 };
                let count = before.bytes().take(most).take_while(|b| matches!(b, b'0'..=b'7'));
                self.rest = before;
                self.digits(count.count(), 8).unwrap_or(0)
            }
            'x' => self.digits(2, 16).unwrap_or(code),
            'u' if self.is_unicode => self.code_point()?,
            'u' => self.digits(4, 16).unwrap_or(code),
            _ => code,
        }))
    }

    fn named_class(&self, ranges: &[(char, char)], letter: char) -> Escaped {
        let class = Characters::of(ranges);
        let class = self.cases.as_ref().map_or(class.clone(), |cases| class.in_any_case(cases));
        let is_negated = letter.is_ascii_uppercase();
        Escaped::Class(if is_negated { class.complement(self.last_character()) } else { class })
    }

    fn digits(&mut self, count: usize, radix: u32) -> Option<u32> {
        let digits = self.rest.get(..count).filter(|digits| !digits.starts_with('+'))?;
        let value = u32::from_str_radix(digits, radix).ok()?;
        self.rest = &self.rest[count..];
        Some(value)
    }

    /// What follows `\u` under the flag `u`.
    fn code_point(&mut self) -> Result<u32> {
        let code = if self.eat("{") {
            self.rest.find('}').and_then(|count| self.digits(count, 16)).filter(|_| self.eat("}"))
        } else {
            self.digits(4, 16).map(|high| {
                let before = self.rest;
                let is_high = (0xd800..0xdc00).contains(&high);
                let low = (is_high && self.eat("\\u")).then(|| self.digits(4, 16)).flatten();
                if let Some(low @ 0xdc00..0xe000) = low {
                    return 0x1_0000 + ((high - 0xd800) << 10) + (low - 0xdc00);
                }
                self.rest = before;
                high
            })
        };
        code.filter(|&code| code <= char::MAX.into())
            .ok_or_else(|| self.fault("`\\u` is malformed"))
    }
}
