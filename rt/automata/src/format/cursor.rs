//! Quick steps over the plain lines that make up most of a large file.
//!
//! A reader tries these first. They give `None` for anything unusual, which its general code reads.

const EACH_BYTE: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = EACH_BYTE * 0x80;

/// Whether a word has only ASCII letters, digits and `_`. It then means the same in every format.
pub(super) fn is_plain(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// A plain word of up to eight bytes as a number, with its first byte lowest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ShortWord(pub u64);

impl ShortWord {
    pub fn with_text<T>(self, take: impl FnOnce(&str) -> T) -> T {
        let length = 8 - self.0.leading_zeros() as usize / 8;
        take(str::from_utf8(&self.0.to_le_bytes()[..length]).unwrap_or_default())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline(always)]
    pub fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    /// Moves on only if `step` succeeds.
    #[inline(always)]
    pub fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        step(&mut ahead).inspect(|_| *self = ahead)
    }

    #[inline(always)]
    pub fn eat(&mut self, mark: &str) -> Option<&mut Self> {
        self.bytes().starts_with(mark.as_bytes()).then(|| {
            self.at += mark.len();
            self
        })
    }

    #[inline(always)]
    fn skip(&mut self, is_skipped: impl Fn(&u8) -> bool) -> &mut Self {
        self.at += self.bytes().iter().take_while(|byte| is_skipped(byte)).count();
        self
    }

    #[inline(always)]
    pub fn skip_blanks(&mut self) -> &mut Self {
        self.skip(|byte| matches!(byte, b' ' | b'\t'))
    }

    /// Skips line ends too.
    #[inline(always)]
    pub fn skip_space(&mut self) -> &mut Self {
        self.skip(u8::is_ascii_whitespace)
    }

    /// Takes the first eight bytes of a longer word too, so the caller checks what follows.
    #[inline(always)]
    pub fn word(&mut self) -> Option<ShortWord> {
        let chunk = u64::from_le_bytes(*self.bytes().first_chunk()?);
        let within = |bytes: u64, first: u8, last: u8| {
            (bytes + EACH_BYTE * u64::from(0x80 - first))
                & !(bytes + EACH_BYTE * u64::from(0x7f - last))
        };
        let ascii = chunk & !HIGH_BITS;
        let letters = within(ascii | (EACH_BYTE * 0x20), b'a', b'z');
        let plain = (letters | within(ascii, b'0', b'9') | within(ascii, b'_', b'_')) & !chunk;
        let length = (!plain & HIGH_BITS).trailing_zeros() as usize / 8;
        self.at += length;
        (length > 0).then(|| ShortWord(chunk & u64::MAX >> (64 - 8 * length)))
    }

    #[inline(always)]
    pub fn number(&mut self) -> Option<u32> {
        let (start, mut number) = (self.at, 0u32);
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.at) {
            number = number.checked_mul(10)?.checked_add(u32::from(digit - b'0'))?;
            self.at += 1;
        }
        (self.at > start).then_some(number)
    }

    /// The text before the next of these ASCII bytes, or before the line's end.
    #[inline(always)]
    pub fn until<const N: usize>(&mut self, stops: [u8; N]) -> Option<&'a str> {
        let length = self
            .bytes()
            .iter()
            .position(|byte| *byte == b'\n' || stops.iter().any(|stop| stop == byte))?;
        Some(self.take(length))
    }

    /// The inside of a string in double quotes that has no escape.
    #[inline(always)]
    pub fn quoted(&mut self) -> Option<&'a str> {
        let inside = self.eat("\"")?.until(*b"\"\\")?;
        self.eat("\"").map(|_| inside)
    }

    /// The rest of the line, without its end.
    pub fn line(&mut self) -> &'a str {
        let line = self.take(memchr::memchr(b'\n', self.bytes()).unwrap_or(self.bytes().len()));
        self.eat("\n");
        line
    }
}

/// Each line with its number, from 1.
pub(super) struct Lines<'a> {
    cursor: Cursor<'a>,
    /// Of the latest line.
    pub number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text), number: 0 }
    }

    /// Passes over lines for as long as `read` takes a whole one, with its end.
    #[inline(always)]
    pub fn read_plain(&mut self, mut read: impl FnMut(&mut Cursor<'a>) -> Option<()>) -> &mut Self {
        while self.cursor.attempt(&mut read).is_some() {
            self.number += 1;
        }
        self
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (&'a str, usize);

    fn next(&mut self) -> Option<Self::Item> {
        (!self.cursor.bytes().is_empty()).then(|| {
            self.number += 1;
            (self.cursor.line(), self.number)
        })
    }
}
