//! The free chunks, in lists by size. Finding one that fits takes a bounded time.

use super::chunk::{ALIGNMENT, Chunk, Link};

const COUNT: usize = 256;
/// Each power of two is divided among `1 << STEPS` bins, or one bin for each size if that is fewer.
const STEPS: u32 = 4;
/// How many chunks of a bin are tried that may be too small.
const TRIES: usize = 8;

pub struct Bins {
    first: [Option<Chunk>; COUNT],
    /// One bit for each bin that has a chunk.
    filled: [u64; COUNT / 64],
}

fn bin_of(size: usize) -> usize {
    let units = size / ALIGNMENT;
    let shift = (units | 1 << STEPS).ilog2() - STEPS;
    (((shift as usize) << STEPS) + (units >> shift)).min(COUNT - 1)
}

impl Bins {
    pub const EMPTY: Self = Self { first: [None; _], filled: [0; _] };

    pub fn insert(&mut self, chunk: Chunk, size: usize) {
        let bin = bin_of(size);
        let next = self.first[bin].replace(chunk);
        chunk.set_link(Link::Next, next);
        chunk.set_link(Link::Previous, None);
        match next {
            Some(next) => next.set_link(Link::Previous, Some(chunk)),
            None => self.filled[bin / 64] |= 1 << (bin % 64),
        }
    }

    /// Gives the chunk's size.
    #[inline(never)]
    pub fn remove(&mut self, chunk: Chunk) -> usize {
        let (previous, next) = (chunk.link(Link::Previous), chunk.link(Link::Next));
        let size = chunk.size();
        if let Some(next) = next {
            next.set_link(Link::Previous, previous);
        }
        if let Some(previous) = previous {
            previous.set_link(Link::Next, next);
        } else {
            let bin = bin_of(size);
            self.first[bin] = next;
            self.filled[bin / 64] &= !(u64::from(next.is_none()) << (bin % 64));
        }
        size
    }

    /// One of the smallest chunks that have at least this size.
    pub fn find(&self, size: usize) -> Option<Chunk> {
        let bin = bin_of(size);
        let similar = std::iter::successors(self.first[bin], |chunk| chunk.link(Link::Next));
        similar.take(TRIES).find(|chunk| chunk.size() >= size).or_else(|| self.first_above(bin))
    }

    fn first_above(&self, bin: usize) -> Option<Chunk> {
        let mut word = bin / 64;
        let mut bits = self.filled[word] & (!1 << (bin % 64));
        while bits == 0 {
            word += 1;
            bits = *self.filled.get(word)?;
        }
        *self.first.get(word * 64 + bits.trailing_zeros() as usize)?
    }
}
