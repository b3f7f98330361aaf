//! What patterns are made of. Each theme keeps to few characters, so that its patterns match often.

pub struct Theme {
    /// The characters of patterns and subjects, as units.
    pub letters: &'static [&'static [u16]],
    /// Other atoms, between spaces.
    pub atoms: &'static str,
    pub flags: &'static [&'static str],
    pub depth: usize,
    /// The most terms in an alternative, and the most alternatives.
    pub length: usize,
    pub width: usize,
    /// Out of 100 terms.
    pub groups: u8,
    pub quantifiers: u8,
    pub assertions: u8,
    pub classes: u8,
    /// Lookarounds and backreferences.
    pub irregular: u8,
}

macro_rules! letters {
    ($($($unit:literal)+),*) => { &[$(&[$($unit as u16),+]),*] };
}

/// Nested, counted and empty loops, with groups in them.
const LOOPS: Theme = Theme {
    letters: letters!['a', 'a', 'b', 'b', 'c'],
    atoms: ". [ab] [^a] (?:) ()",
    flags: &[""],
    depth: 3,
    length: 2,
    width: 2,
    groups: 55,
    quantifiers: 65,
    assertions: 4,
    classes: 0,
    irregular: 0,
};

/// Literals and lists of words, as prefilters and tries meet them.
const WORDS: Theme = Theme {
    letters: letters!['a', 'a', 'b', 'b', 'A', '@', '1', ' ', '\n', 'é'],
    atoms: r". \w \W \s \S \d [^@] [^\n] [a@] ab@ aab",
    flags: &["", "", "i", "m", "s", "im"],
    depth: 2,
    length: 5,
    width: 5,
    groups: 12,
    quantifiers: 18,
    assertions: 8,
    classes: 3,
    irregular: 0,
};

const CASES: Theme = Theme {
    letters: letters![
        's', 'S', 'ſ', 'k', 'K', 0x212a, 'ß', 'ẞ', 'σ', 'ς', 'Σ', 'µ', 'Μ', 'ÿ', 'Ÿ', 'ı', 'İ',
        'i', 'å', 0x212b, 'ǅ', 'ǆ', '_', '1', 0xd801 0xdc00, 0xd801 0xdc28
    ],
    atoms: r". \w \W \d \D \S \p{Lu} \P{Lu} \p{Ll} \P{Ll} \p{sc=Greek} \u017f \x4b",
    flags: &["i", "i", "iu", "iu", "iv", "v", "u"],
    depth: 1,
    length: 2,
    width: 2,
    groups: 12,
    quantifiers: 35,
    assertions: 8,
    classes: 45,
    irregular: 8,
};

const SURROGATES: Theme = Theme {
    letters: letters![0xd83d 0xde00, 0xd83d 0xde01, 0xd83d, 0xde00, 'a', 'a', '中', 0x2028],
    atoms: r". . \W \S [^a] \ud83d \ude00 \ud83d\ude00 \u{1f600} \u{d83d} \p{Emoji} \P{L}",
    flags: &["", "u", "u", "su", "mu", "v"],
    depth: 2,
    length: 3,
    width: 2,
    groups: 20,
    quantifiers: 40,
    assertions: 6,
    classes: 18,
    irregular: 12,
};

pub const THEMES: [Theme; 8] = [
    LOOPS,
    Theme { depth: 2, length: 3, width: 3, assertions: 12, flags: &["", "m"], ..LOOPS },
    Theme { depth: 2, length: 3, quantifiers: 45, irregular: 30, flags: &["", "i"], ..LOOPS },
    WORDS,
    Theme { width: 1, length: 7, quantifiers: 35, groups: 20, ..WORDS },
    Theme { width: 2, irregular: 20, ..WORDS },
    CASES,
    SURROGATES,
];

/// Pieces of syntax that are put together blindly, between spaces.
pub const FRAGMENTS: &str = r"( ( ) ) (?: (?= (?! (?<= (?<! (?<a> (?<\u0062> (?< (? [ [ [^ ] ] { } {1}
    {1,2} {2,1} {,1} {1, * + ? | ^ $ . - -- && & !! \ \b \B \c \cA \c1 \d \W \k \k<a> \k<b> \0 \00 \1
    \2 \8 \18 \377 \400 \x \x4 \x41 \u \u004 \u0041 \u{41} \u{110000} \p \p{L} \P{L} \p{Lx} \p{sc=L}
    \q{ \q{ab|c|} \- \/ \a \& / , < > a a b c k 1 A";
