//! Reading the printed form, which JSON is a part of.

use super::{Literal, parse_decimal};

/// How deeply the lists and sets of a printed value may nest.
pub const MAX_DEPTH: usize = 1000;

type Parsed<T> = Result<T, String>;

pub(super) fn ends_bare_word(character: char) -> bool {
    matches!(character, ',' | ':' | '"' | '{' | '}' | '[' | ']' | '(' | ')' | '\u{feff}')
        || character.is_whitespace()
}

/// What a bare word stands for, if not for a string. `007` is a string, so that it differs from `7`.
pub fn bare_value(word: &str) -> Option<Literal> {
    Some(match word {
        "ε" | "λ" | "\\e" => Literal::Epsilon,
        "∅" => Literal::Set([].into()),
        "true" => Literal::Boolean(true),
        "false" => Literal::Boolean(false),
        "null" => Literal::Null,
        "undefined" => Literal::Undefined,
        "NaN" => Literal::number(f64::NAN),
        "Infinity" => Literal::number(f64::INFINITY),
        "-Infinity" => Literal::number(f64::NEG_INFINITY),
        _ => {
            let unsigned = word.strip_prefix('-').unwrap_or(word).as_bytes();
            let digits = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if digits == 0 || (digits > 1 && unsigned[0] == b'0') || word.ends_with('.') {
                return None;
            }
            match word.strip_suffix('n') {
                Some("-0") => Literal::BigInt("0".into()),
                Some(whole) if digits + 1 == unsigned.len() => Literal::BigInt(whole.into()),
                _ => Literal::number(parse_decimal(word.as_bytes())?),
            }
        }
    })
}

/// The same for a symbol in a file. Only the way a number prints is that number, so `1.10` is a
/// string and differs from `1.1`.
pub(crate) fn bare_symbol(word: &str) -> Option<Literal> {
    let is_small = word.len() <= 15 && word.bytes().all(|byte| byte.is_ascii_digit());
    bare_value(word).filter(|value| match value {
        Literal::Number(_) | Literal::BigInt(_) => is_small || value.to_string() == word,
        _ => true,
    })
}

/// The same for a state, where `λ` is a name of its own beside `ε`.
pub(crate) fn bare_name(word: &str) -> Option<Literal> {
    bare_symbol(word).filter(|value| *value != Literal::Epsilon || word == "ε")
}

/// Gives the value of each bare word that is no string.
pub type BareWords<'a> = &'a dyn Fn(&str) -> Option<Literal>;

pub(crate) struct Scanner<'a> {
    rest: &'a str,
    depth: usize,
    bare: BareWords<'a>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, depth: 0, bare: &bare_value }
    }

    /// Reads bare words as `bare` says from here on.
    pub fn with(&mut self, bare: BareWords<'a>) -> &mut Self {
        self.bare = bare;
        self
    }

    /// What is still to be read, from its first character that is no space.
    pub fn rest(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        self.rest
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.rest().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, mark: char) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    pub fn end(&mut self) -> Parsed<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.unexpected("nothing more")) }
    }

    fn unexpected(&mut self, wanted: &str) -> String {
        match self.rest().chars().next() {
            Some(found) => format!("expected {wanted}, found `{}`", found.escape_debug()),
            None => format!("expected {wanted}, but the text ends"),
        }
    }

    /// Reads items that commas separate, up to `close`.
    pub fn items(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        if self.depth == MAX_DEPTH {
            return Err(format!("values nest at most {MAX_DEPTH} deep"));
        }
        self.depth += 1;
        while !self.eat(close) {
            item(self)?;
            if !self.eat(',') && !self.rest().starts_with(close) {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    pub fn value(&mut self) -> Parsed<Literal> {
        for (open, close) in [('[', ']'), ('(', ')')] {
            if self.eat(open) {
                let mut members = Vec::new();
                self.items(close, |this| this.value().map(|member| members.push(member)))?;
                return Ok(Literal::List(members.into()));
            }
        }
        if self.eat('{') {
            return self.set_or_object();
        }
        for quote in ['"', '\''] {
            if self.eat(quote) {
                return self.string(quote);
            }
        }
        let length = self.rest.find(ends_bare_word).unwrap_or(self.rest.len());
        if length == 0 {
            return Err(self.unexpected("a value"));
        }
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok((self.bare)(word).unwrap_or_else(|| Literal::text(word)))
    }

    fn set_or_object(&mut self) -> Parsed<Literal> {
        if self.eat(':') {
            return self.expect('}').map(|()| Literal::object(Vec::new()));
        }
        let (mut members, mut fields) = (Vec::new(), Vec::new());
        self.items('}', |this| {
            let first = this.value()?;
            if this.eat(':') {
                let key = first.as_string().unwrap_or_else(|| first.to_string());
                fields.push((key.into(), this.value()?));
            } else {
                members.push(first);
            }
            Ok(())
        })?;
        match (members.is_empty(), fields.is_empty()) {
            (_, true) => Ok(Literal::set(members)),
            (true, false) => Ok(Literal::object(fields)),
            (false, false) => Err("braces hold both members and `key: value` fields".into()),
        }
    }

    fn string(&mut self, quote: char) -> Parsed<Literal> {
        let unclosed = || format!("a string lacks its closing {quote}");
        let mut characters = self.rest.chars();
        let mut units = Vec::new();
        loop {
            let character = match characters.next().ok_or_else(unclosed)? {
                '\n' => return Err(unclosed()),
                '\\' => match characters.next().ok_or_else(unclosed)? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'b' => '\u{8}',
                    'f' => '\u{c}',
                    'v' => '\u{b}',
                    '0' => '\0',
                    kind @ ('u' | 'x') => {
                        let count = if kind == 'u' { 4 } else { 2 };
                        let unit = (0..count).try_fold(0, |unit, _| {
                            Some(unit * 16 + characters.next()?.to_digit(16)? as u16)
                        });
                        units.push(unit.ok_or(format!("`\\{kind}` needs {count} hex digits"))?);
                        continue;
                    }
                    other => other,
                },
                closing if closing == quote => break,
                other => other,
            };
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
        self.rest = characters.as_str();
        match (units.as_slice(), String::from_utf16(&units)) {
            (&[unit], _) => Ok(Literal::Character(unit.into())),
            (_, Ok(text)) => Ok(Literal::text(&text)),
            (_, Err(_)) => Err("a string holds half of a surrogate pair".into()),
        }
    }
}
