//! States and symbols as plain data, and their printed form: `{1,2,a,"b c",[1,2],{"k":3}}`.

mod decimal;
mod parse;
mod print;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

pub use decimal::parse_decimal;
pub use parse::{BareWords, MAX_DEPTH, bare_value};
pub(crate) use parse::{Scanner, bare_name, bare_symbol};
pub use print::is_bare;
pub(crate) use print::quoted;

use crate::util::sort_by;

/// Ordered as sets print: numbers, then strings, then the rest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Number(Number),
    /// A string of one code point, which may be half of a surrogate pair.
    Character(u32),
    Text(Text),
    Epsilon,
    Undefined,
    Null,
    Boolean(bool),
    /// Decimal digits, after a `-` if negative.
    BigInt(Rc<str>),
    List(Rc<[Literal]>),
    /// Sorted and distinct, as [`Literal::set`] makes it.
    Set(Rc<[Literal]>),
    /// Sorted by key, as [`Literal::object`] makes it.
    Object(Rc<[(Rc<str>, Literal)]>),
    /// A value with no other form here. Its owner gives equal values equal keys.
    Foreign {
        printed: Rc<str>,
        key: u32,
    },
}

/// A double in which all NaNs are one value, and `-0` is `0`.
#[derive(Clone, Copy, Debug)]
pub struct Number(f64);

/// A string that is not one character long.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text(Rc<str>);

impl Number {
    pub fn get(self) -> f64 {
        self.0
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl Text {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Literal {
    pub fn number(number: f64) -> Self {
        Self::Number(Number(if number.is_nan() { f64::NAN.abs() } else { number + 0.0 }))
    }

    pub fn text(text: &str) -> Self {
        let mut characters = text.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Self::Character(only.into()),
            _ => Self::Text(Text(text.into())),
        }
    }

    /// A character from a source without types, in which a digit is a number.
    pub(crate) fn untyped(code: u32) -> Self {
        match code.checked_sub('0'.into()) {
            Some(digit @ ..=9) => Self::number(digit.into()),
            _ => Self::Character(code),
        }
    }

    pub fn set(mut members: Vec<Self>) -> Self {
        sort_by(&mut members, Self::cmp);
        members.dedup();
        Self::Set(members.into())
    }

    /// Of two fields with the same key, the later holds.
    pub fn object(mut fields: Vec<(Rc<str>, Self)>) -> Self {
        fields.reverse();
        sort_by(&mut fields, |a, b| a.0.encode_utf16().cmp(b.0.encode_utf16()));
        fields.dedup_by(|a, b| a.0 == b.0);
        Self::Object(fields.into())
    }

    /// Reads a printed form back.
    pub fn parse(printed: &str) -> Result<Self, String> {
        Self::parse_with(printed, &bare_value)
    }

    /// The same, where `bare` takes the place of [`bare_value`].
    pub fn parse_with(printed: &str, bare: BareWords) -> Result<Self, String> {
        let mut scanner = Scanner::new(printed);
        let literal = scanner.with(bare).value()?;
        scanner.end().map(|()| literal)
    }

    /// The value that a word stands for in a format without types: the value that prints exactly
    /// so, or else the word as a string.
    pub(crate) fn from_token(token: &str) -> Self {
        match Self::parse(token) {
            Ok(literal) if literal.to_string() == token && literal.to_token() == token => literal,
            _ => Self::text(token),
        }
    }

    /// The word from which [`Self::from_token`] makes this value.
    pub(crate) fn to_token(&self) -> String {
        let is_visible = |text: &str| {
            !text.is_empty() && text.trim() == text && !text.contains(char::is_control)
        };
        match self.as_string() {
            Some(text) if is_bare(&text) => text,
            // Existing files have quotes round these, and only a value's own token reads back.
            Some(text) if matches!(bare_value(&text), Some(Self::Epsilon | Self::BigInt(_))) => {
                self.to_string()
            }
            Some(text) if is_visible(&text) && Self::from_token(&text) == *self => text,
            _ => self.to_string(),
        }
    }

    pub(crate) fn as_string(&self) -> Option<String> {
        match self {
            Self::Character(code) => char::from_u32(*code).map(String::from),
            Self::Text(text) => Some(text.as_str().to_owned()),
            _ => None,
        }
    }

    /// The value of a whole number from 0 to 2^53.
    pub(crate) fn as_natural(&self) -> Option<u64> {
        let Self::Number(Number(number)) = *self else { return None };
        let natural = number as u64;
        (natural as f64 == number && natural <= 1 << 53).then_some(natural)
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Number(_) => 0,
            Self::Character(_) | Self::Text(_) => 1,
            Self::List(_) => 2,
            Self::Set(_) => 3,
            Self::Object(_) => 4,
            Self::BigInt(_) => 5,
            Self::Boolean(_) => 6,
            Self::Null => 7,
            Self::Undefined => 8,
            Self::Epsilon => 9,
            Self::Foreign { .. } => 10,
        }
    }

    fn code_points(&self) -> impl Iterator<Item = u32> + '_ {
        let (single, text) = match self {
            Self::Character(code) => (Some(*code), ""),
            Self::Text(text) => (None, text.as_str()),
            _ => (None, ""),
        };
        single.into_iter().chain(text.chars().map(u32::from))
    }
}

impl Ord for Literal {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.0.total_cmp(&b.0),
            (Self::Text(a), Self::Text(b)) => a.0.cmp(&b.0),
            (Self::Character(_) | Self::Text(_), Self::Character(_) | Self::Text(_)) => {
                self.code_points().cmp(other.code_points())
            }
            (Self::List(a), Self::List(b)) | (Self::Set(a), Self::Set(b)) => a.cmp(b),
            (Self::Object(a), Self::Object(b)) => a.cmp(b),
            (Self::BigInt(a), Self::BigInt(b)) => (a.len(), a).cmp(&(b.len(), b)),
            (Self::Boolean(a), Self::Boolean(b)) => a.cmp(b),
            (Self::Foreign { printed: a, key: i }, Self::Foreign { printed: b, key: j }) => {
                (a, i).cmp(&(b, j))
            }
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Literal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
