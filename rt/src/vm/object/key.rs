//! Property keys.

use crate::vm::gc::no_gc;
use crate::vm::string::{JsString, Units};
use crate::vm::symbol::{Symbol, WellKnown};
use crate::vm::value::Value;

/// An array index, an interned string that is no array index, or a symbol. So keys are the same
/// exactly when their words are.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(Value);

impl Key {
    /// The runtime's own slots, which no program can name.
    pub(super) const ELEMENTS: Self = Self(Value::NULL);
    pub(super) const CONSTRAINT: Self = Self(Value::TRUE);
    pub(super) const NONE: Self = Self(Value::HOLE);
    pub(super) const FIRST_INDEX: Self = Self(Value::ZERO);

    /// `name` must be a symbol, or an interned string that is no array index.
    #[inline]
    pub fn from_name(name: Value) -> Self {
        debug_assert!(name.as_string().is_none_or(|name| Self::from(name).0 == name.into()));
        Self(name)
    }

    /// Only for comparing with real keys.
    #[inline]
    pub(super) fn unchecked(word: Value) -> Self {
        Self(word)
    }

    #[inline]
    pub fn index(self) -> Option<u32> {
        self.0.as_index()
    }

    /// `None` for an index too.
    #[inline]
    pub fn as_string(self) -> Option<JsString> {
        self.0.as_string()
    }

    #[inline]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.0.as_symbol()
    }

    /// A string or a symbol, as programs see keys.
    pub fn to_value(self) -> Value {
        self.index().map_or(self.0, |index| JsString::from_int(index.into()).into())
    }

    /// The same, but an index stays a number.
    #[inline]
    pub fn raw(self) -> Value {
        self.0
    }

    /// Whether reflection leaves it out.
    #[inline]
    pub(super) fn is_private(self) -> bool {
        self.as_symbol().map_or(!self.0.is_string() && self.index().is_none(), Symbol::is_private)
    }
}

impl Value {
    /// The number, if it is an array index.
    #[inline]
    pub fn as_index(self) -> Option<u32> {
        (self.bits() < u32::MAX.into()).then_some(self.bits() as u32)
    }
}

#[inline]
fn parse_index(units: Units) -> Option<u32> {
    let digit =
        |unit: u16| unit.checked_sub(b'0'.into()).filter(|&digit| digit < 10).map(u32::from);
    if !(1..=10).contains(&units.len()) || digit(units.at(0))? == 0 && units.len() > 1 {
        return None;
    }
    let index =
        units.iter().try_fold(0u32, |index, unit| index.checked_mul(10)?.checked_add(digit(unit)?));
    index.filter(|&index| index < u32::MAX)
}

impl From<JsString> for Key {
    #[inline]
    fn from(string: JsString) -> Self {
        Self(
            no_gc(move |cx| parse_index(string.units(cx)))
                .map_or_else(|| string.intern().into(), Value::from),
        )
    }
}

impl From<&str> for Key {
    fn from(text: &str) -> Self {
        JsString::new(text).into()
    }
}

impl From<Symbol> for Key {
    #[inline]
    fn from(symbol: Symbol) -> Self {
        Self(symbol.into())
    }
}

impl From<WellKnown> for Key {
    #[inline]
    fn from(symbol: WellKnown) -> Self {
        symbol.symbol().into()
    }
}

impl From<u64> for Key {
    #[inline]
    fn from(index: u64) -> Self {
        if index < u32::MAX.into() {
            Self(index.into())
        } else {
            JsString::from_number(index as f64).into()
        }
    }
}

impl From<u32> for Key {
    #[inline]
    fn from(index: u32) -> Self {
        u64::from(index).into()
    }
}

impl From<usize> for Key {
    #[inline]
    fn from(index: usize) -> Self {
        (index as u64).into()
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.as_symbol() {
            Some(symbol) => symbol.fmt(out),
            None => self.to_value().as_string().unwrap_or_else(JsString::empty).fmt(out),
        }
    }
}

/// The [`Key`] for a literal name, which must be no array index.
macro_rules! key {
    ($text:literal) => {
        $crate::vm::object::Key::from_name($crate::vm::string::text!($text).into())
    };
}
pub(crate) use key;
