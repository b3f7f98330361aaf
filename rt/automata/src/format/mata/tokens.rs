//! Cutting lines into words, and numbering the words.

use std::borrow::Cow;

use crate::HashMap;
use crate::bits::mix;

const EACH_BYTE: u64 = u64::MAX / 0xff;

/// A word of one to eight bytes as a number, and its length. `bytes` starts with it, and has a
/// space or a line end after it. Longer and quoted words, and the end of the file, give `None`.
#[inline(always)]
pub(super) fn short_word(bytes: &[u8]) -> Option<(u64, usize)> {
    let (&chunk, rest) = bytes.split_first_chunk::<8>()?;
    let chunk = u64::from_le_bytes(chunk);
    let blanks = chunk.wrapping_sub(EACH_BYTE * 0x21) & !chunk & (EACH_BYTE * 0x80);
    let length = blanks.trailing_zeros() as usize / 8;
    let is_whole = length > 0 && (length < 8 || *rest.first()? <= b' ');
    (is_whole && chunk as u8 != b'"').then(|| (chunk & u64::MAX >> (64 - 8 * length), length))
}

/// The words of one line, without their quotes, each with whether it had any.
pub(super) fn words(line: &str) -> Result<Vec<(Cow<'_, str>, bool)>, &'static str> {
    let (mut words, mut rest) = (Vec::new(), line.trim_ascii_start());
    while !rest.is_empty() {
        if let Some(inside) = rest.strip_prefix('"') {
            let (mut word, mut characters) = (String::new(), inside.chars());
            loop {
                match characters.next().ok_or("a word lacks its closing \"")? {
                    '"' => break,
                    '\\' if characters.as_str().starts_with(['"', '\\']) => {
                        word.extend(characters.next());
                    }
                    other => word.push(other),
                }
            }
            words.push((Cow::Owned(word), true));
            rest = characters.as_str();
        } else {
            let end = rest.bytes().position(|byte| byte.is_ascii_whitespace());
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
            words.push((Cow::Borrowed(word), false));
            rest = after;
        }
        rest = rest.trim_ascii_start();
    }
    Ok(words)
}

/// A map from words, which is quickest for those that fit in eight bytes.
pub(super) struct WordMap<T> {
    /// Open addressing; the word 0 marks a free slot.
    short: Vec<(u64, Option<T>)>,
    short_count: usize,
    long: HashMap<String, T>,
}

impl<T: Copy> Default for WordMap<T> {
    fn default() -> Self {
        Self { short: vec![(0, None); 256], short_count: 0, long: HashMap::default() }
    }
}

impl<T: Copy> WordMap<T> {
    #[inline(always)]
    fn place(&self, word: u64) -> usize {
        let mask = self.short.len() - 1;
        let mut place = mix(word) as usize & mask;
        while self.short[place].0 != word && self.short[place].0 != 0 {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline(always)]
    pub fn get_short(&self, word: u64) -> Option<T> {
        self.short[self.place(word)].1
    }

    pub fn get_or_insert(&mut self, word: &str, make: impl FnOnce() -> T) -> T {
        if !(1..=8).contains(&word.len()) {
            return *self.long.entry_ref(word).or_insert_with(make);
        }
        let packed = word.bytes().rev().fold(0, |packed, byte| packed << 8 | u64::from(byte));
        self.get_short(packed).unwrap_or_else(|| {
            let (place, value) = (self.place(packed), make());
            self.short[place] = (packed, Some(value));
            self.short_count += 1;
            if self.short_count * 3 > self.short.len() {
                self.grow();
            }
            value
        })
    }

    fn grow(&mut self) {
        let larger = vec![(0, None); 2 * self.short.len()];
        for slot in std::mem::replace(&mut self.short, larger) {
            if slot.0 != 0 {
                let place = self.place(slot.0);
                self.short[place] = slot;
            }
        }
    }
}
