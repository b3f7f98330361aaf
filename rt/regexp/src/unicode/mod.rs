//! Sets of characters, and what Unicode says of them.

mod case;
mod properties;
mod set;

pub use case::Folding;
pub(crate) use properties::property;
pub use set::CharSet;

pub(crate) const DIGITS: &[(char, char)] = &[('0', '9')];
pub const WORD: &[(char, char)] = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
/// The long s and the Kelvin sign, which fold into [`WORD`].
pub const FOLDED_WORD: &[(char, char)] = &[('\u{17f}', '\u{17f}'), ('\u{212a}', '\u{212a}')];
pub const LINE_ENDS: &[(char, char)] = &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
pub(crate) const SPACES: &[(char, char)] = &[
    ('\t', '\r'),
    (' ', ' '),
    ('\u{a0}', '\u{a0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200a}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202f}', '\u{202f}'),
    ('\u{205f}', '\u{205f}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{feff}', '\u{feff}'),
];

/// The code point of a surrogate pair, if these two are one.
#[inline]
pub(crate) fn join_surrogates(high: u32, low: u32) -> Option<u32> {
    let (high, low) = (high.wrapping_sub(0xd800), low.wrapping_sub(0xdc00));
    (high < 0x400 && low < 0x400).then(|| 0x1_0000 + (high << 10) + low)
}
