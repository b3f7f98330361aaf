//! The flags of a regular expression.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags(u8);

impl Flags {
    /// Each flag's letter and property, in the order of the bits below.
    pub const NAMES: [(char, &str); 8] = [
        ('d', "hasIndices"),
        ('g', "global"),
        ('i', "ignoreCase"),
        ('m', "multiline"),
        ('s', "dotAll"),
        ('u', "unicode"),
        ('v', "unicodeSets"),
        ('y', "sticky"),
    ];
    pub const HAS_INDICES: u8 = 1;
    pub const GLOBAL: u8 = 1 << 1;
    pub const IGNORE_CASE: u8 = 1 << 2;
    pub const MULTILINE: u8 = 1 << 3;
    pub const DOT_ALL: u8 = 1 << 4;
    pub const UNICODE: u8 = 1 << 5;
    pub const UNICODE_SETS: u8 = 1 << 6;
    pub const STICKY: u8 = 1 << 7;

    /// `None` for an unknown or repeated letter, and for `u` with `v`.
    pub fn parse(text: &str) -> Option<Self> {
        let flags = Self::among(text);
        let is_clean = flags.0.count_ones() as usize == text.len();
        (is_clean && !(flags.has(Self::UNICODE) && flags.has(Self::UNICODE_SETS))).then_some(flags)
    }

    /// The flags whose letters are in `text`.
    pub fn among(text: &str) -> Self {
        Self(
            Self::NAMES
                .iter()
                .rev()
                .fold(0, |bits, name| bits << 1 | u8::from(text.contains(name.0))),
        )
    }

    /// Whether any of `bits` is on.
    pub fn has(self, bits: u8) -> bool {
        self.0 & bits != 0
    }

    pub fn by_code_points(self) -> bool {
        self.has(Self::UNICODE | Self::UNICODE_SETS)
    }

    pub fn letters(self) -> String {
        let on = Self::NAMES.iter().enumerate().filter(|(bit, _)| self.has(1 << bit));
        on.map(|(_, name)| name.0).collect()
    }
}
