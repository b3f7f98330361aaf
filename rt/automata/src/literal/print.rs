//! Writing the printed form.

use std::fmt::{self, Display, Write};

use super::parse::ends_bare_word;
use super::{Literal, bare_value};

/// Whether the string `text` prints without quotes, because it reads back as itself.
pub fn is_bare(text: &str) -> bool {
    let needs_quotes = |c: char| ends_bare_word(c) || c.is_control() || c == '\\';
    !text.is_empty()
        && !text.starts_with('\'')
        && !text.contains(needs_quotes)
        && bare_value(text).is_none()
}

/// `text` as a JSON string.
pub(crate) fn quoted(text: &str) -> String {
    let mut string = String::with_capacity(text.len() + 2);
    // Writing to a string cannot fail.
    let _ = quote(text, &mut string);
    string
}

fn quote(text: &str, out: &mut impl Write) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' => out.write_str("\\\""),
            '\\' => out.write_str("\\\\"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.write_char(character),
        }?;
    }
    out.write_char('"')
}

fn string(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if is_bare(text) { f.write_str(text) } else { quote(text, f) }
}

fn members(all: &[Literal], [open, close]: [char; 2], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char(open)?;
    for (index, member) in all.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { "," })?;
        member.fmt(f)?;
    }
    f.write_char(close)
}

impl Literal {
    /// The printed form of a primitive or of `{:}`. Unlike `Display`, it links no parser.
    pub fn leaf(&self) -> impl Display {
        fmt::from_fn(|f| self.fmt_leaf(f))
    }

    fn fmt_leaf(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => match self.as_natural() {
                Some(natural) => natural.fmt(f),
                None => f.write_str(ryu_js::Buffer::new().format(number.get())),
            },
            Self::Character(code) => match char::from_u32(*code) {
                Some(character) => string(character.encode_utf8(&mut [0; 4]), f),
                None => write!(f, "\"\\u{code:04x}\""),
            },
            Self::Text(text) => string(text.as_str(), f),
            Self::Epsilon => f.write_str("ε"),
            Self::Undefined => f.write_str("undefined"),
            Self::Null => f.write_str("null"),
            Self::Boolean(truth) => truth.fmt(f),
            Self::BigInt(digits) => write!(f, "{digits}n"),
            _ => f.write_str("{:}"),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::List(all) => members(all, ['[', ']'], f),
            Self::Set(all) => members(all, ['{', '}'], f),
            Self::Object(fields) if !fields.is_empty() => {
                for (index, (key, value)) in fields.iter().enumerate() {
                    f.write_char(if index == 0 { '{' } else { ',' })?;
                    quote(key, f)?;
                    write!(f, ":{value}")?;
                }
                f.write_char('}')
            }
            Self::Foreign { printed, .. } => match Self::parse(printed) {
                Ok(plain) => plain.fmt(f),
                Err(_) => quote(printed, f),
            },
            _ => self.fmt_leaf(f),
        }
    }
}
