//! Finding what a word of a file stands for, without parsing it again.

use super::cursor::ShortWord;
use crate::util::{HashMap, mix};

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

    #[inline]
    pub fn get(&self, word: &str) -> Option<T> {
        packed(word).map_or_else(|| self.long.get(word).copied(), |word| self.get_short(word))
    }

    pub fn get_or_insert(&mut self, word: &str, make: impl FnOnce() -> T) -> T {
        let Some(packed) = packed(word) else {
            return *self.long.entry_ref(word).or_insert_with(make);
        };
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

    /// Searches all words, for a message.
    pub fn word_where(&self, is_wanted: impl Fn(T) -> bool) -> Option<String> {
        let short = self.short.iter().find(|slot| slot.1.is_some_and(&is_wanted));
        let long = || self.long.iter().find(|entry| is_wanted(*entry.1)).map(|it| it.0.clone());
        short.map(|slot| ShortWord(slot.0).with_text(str::to_owned)).or_else(long)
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

/// A word of one to eight bytes as a number, with its first byte lowest.
#[inline]
fn packed(word: &str) -> Option<u64> {
    let pack = || word.bytes().rev().fold(0, |packed, byte| packed << 8 | u64::from(byte));
    (1..=8).contains(&word.len()).then(pack)
}
