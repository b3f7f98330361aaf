//! A borrowed run of code units in either width.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

/// `Utf16` may hold units that would all fit in Latin-1.
#[derive(Clone, Copy)]
pub enum Units<'a> {
    Latin1(&'a [u8]),
    Utf16(&'a [u16]),
}

impl<'a> Units<'a> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Latin1(bytes) => bytes.len(),
            Self::Utf16(units) => units.len(),
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn at(self, index: usize) -> u16 {
        match self {
            Self::Latin1(bytes) => bytes[index].into(),
            Self::Utf16(units) => units[index],
        }
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Latin1(bytes) => Self::Latin1(&bytes[range]),
            Self::Utf16(units) => Self::Utf16(&units[range]),
        }
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = u16> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |index| self.at(index))
    }

    /// The code point that starts at `index`, which may be a lone surrogate, and its length.
    pub fn code_point_at(self, index: usize) -> (u32, usize) {
        let first = u32::from(self.at(index));
        if (0xD800..0xDC00).contains(&first) && index + 1 < self.len() {
            let second = u32::from(self.at(index + 1));
            if (0xDC00..0xE000).contains(&second) {
                return (0x1_0000 + ((first - 0xD800) << 10) + (second - 0xDC00), 2);
            }
        }
        (first, 1)
    }

    pub fn code_points(self) -> impl Iterator<Item = u32> + 'a {
        char::decode_utf16(self.iter())
            .map(|decoded| decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from))
    }

    pub fn fits_latin1(self) -> bool {
        match self {
            Self::Latin1(_) => true,
            Self::Utf16(units) => units.iter().all(|&unit| unit <= 0xFF),
        }
    }

    /// Up to 7 Latin-1 units in one word, below their count.
    #[inline]
    pub fn packed(self) -> Option<u64> {
        let length = Some(self.len()).filter(|&length| length < 8)?;
        let at = |index: usize| u64::from(self.at(index)) << (8 * index);
        let text = match self {
            // Reads that overlap save a loop.
            Self::Latin1(bytes)
                if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) =>
            {
                let [first, last] = [first, last].map(|part| u64::from(u32::from_le_bytes(part)));
                first | last << (8 * (length - 4))
            }
            Self::Latin1([_, ..]) => at(0) | at(length / 2) | at(length - 1),
            _ => self.fits_latin1().then(|| (0..length).map(at).sum())?,
        };
        Some((length as u64) << 56 | text)
    }

    /// A lone surrogate becomes U+FFFD.
    pub fn to_utf8(self) -> Cow<'a, str> {
        match self {
            Self::Latin1(bytes) => match std::str::from_utf8(bytes) {
                Ok(text) if text.is_ascii() => text.into(),
                _ => bytes.iter().copied().map(char::from).collect(),
            },
            Self::Utf16(units) => String::from_utf16_lossy(units).into(),
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Latin1(left), Self::Latin1(right)) if left.len().min(right.len()) > 16 => {
                left.cmp(right)
            }
            // A call to `memcmp` costs more than a few steps.
            (Self::Latin1(left), Self::Latin1(right)) => left.iter().cmp(right),
            _ => self.iter().cmp(other.iter()),
        }
    }

    /// The same for the same text in either width and on any target. Never 0.
    pub fn hash(self) -> u32 {
        let hash = match self {
            Self::Latin1(bytes) => hash_bytes(bytes),
            Self::Utf16(units) if self.fits_latin1() => {
                hash_bytes(&units.iter().map(|&unit| unit as u8).collect::<Vec<_>>())
            }
            Self::Utf16(units) => units.iter().fold(SEED, |hash, &unit| mix(hash, unit.into())),
        };
        ((hash >> 32) as u32 ^ hash as u32).max(1)
    }

    /// # Safety
    /// There must be room at `address` for these units in that width, apart from `self`.
    #[inline]
    pub(super) unsafe fn write_to(self, address: usize, is_wide: bool) {
        let (bytes_out, units_out) = (address as *mut u8, address as *mut u16);
        // SAFETY: the caller's promise.
        unsafe {
            match (self, is_wide) {
                (Self::Latin1(bytes), false) => copy_bytes(bytes, bytes_out),
                (Self::Utf16(units), true) => {
                    units_out.copy_from_nonoverlapping(units.as_ptr(), units.len())
                }
                (Self::Latin1(bytes), true) => {
                    bytes
                        .iter()
                        .enumerate()
                        .for_each(|(at, &byte)| units_out.add(at).write(byte.into()));
                }
                (Self::Utf16(units), false) => {
                    units
                        .iter()
                        .enumerate()
                        .for_each(|(at, &unit)| bytes_out.add(at).write(unit as u8));
                }
            }
        }
    }
}

/// Copies `bytes` to the start of `text`, and gives the rest.
#[inline(always)]
pub(super) fn fill<'a>(text: &'a mut [u8], bytes: &[u8]) -> &'a mut [u8] {
    let (start, rest) = text.split_at_mut(bytes.len());
    // SAFETY: `start` is as long as `bytes`, and borrowed apart from them.
    unsafe { copy_bytes(bytes, start.as_mut_ptr()) };
    rest
}

/// Most strings are short, and two overlapping moves beat a call to `memcpy`.
///
/// # Safety
/// There must be room for `bytes` at `out`, apart from them.
#[inline(always)]
unsafe fn copy_bytes(bytes: &[u8], out: *mut u8) {
    let (from, length) = (bytes.as_ptr(), bytes.len());
    // SAFETY: every move lies within both ranges.
    unsafe {
        let both_ends = |size: usize| {
            out.copy_from_nonoverlapping(from, size);
            out.add(length - size).copy_from_nonoverlapping(from.add(length - size), size);
        };
        match length {
            0 => {}
            1..4 => [0, length / 2, length - 1]
                .into_iter()
                .for_each(|at| out.add(at).write(from.add(at).read())),
            4..8 => both_ends(4),
            8..=16 => both_ends(8),
            _ => out.copy_from_nonoverlapping(from, length),
        }
    }
}

impl PartialEq for Units<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Latin1(left), Self::Latin1(right)) => left == right,
            (Self::Utf16(left), Self::Utf16(right)) => left == right,
            _ => self.len() == other.len() && self.compare(*other).is_eq(),
        }
    }
}

const SEED: u64 = 0x243F_6A88_85A3_08D3;

#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    ajs_automata::folded_product(hash ^ word, 0x9E37_79B9_7F4A_7C15)
}

#[inline]
fn hash_bytes(bytes: &[u8]) -> u64 {
    let start = SEED.wrapping_mul(2 * bytes.len() as u64 + 1);
    // The last read overlaps the one before, which saves a loop over the odd bytes.
    if let Some(&last) = bytes.last_chunk::<8>() {
        let words = bytes[..bytes.len() - 1].as_chunks().0.iter();
        mix(
            words.fold(start, |hash, &word| mix(hash, u64::from_le_bytes(word))),
            u64::from_le_bytes(last),
        )
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        mix(start, u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last)))
    } else {
        mix(start, bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
    }
}
