//! The memory that all threads share, in which free neighbours merge.
//!
//! It is one region that grows and shrinks at its end, where a chunk of size zero stands as a
//! fence. If something else is mapped there, a new region starts.

use super::bins::Bins;
use super::chunk::{ALIGNMENT, Chunk, FOLLOWS_FREE, IS_FREE, SMALLEST};
use crate::image::{LARGEST_PAGE, align_up};
use crate::kernel;

/// What is mapped beyond the need, and kept when the rest is given back.
const SPARE: usize = 128 << 10;
/// The arena does not grow for a larger chunk than this, until such chunks have been freed.
const LARGE_AT_FIRST: usize = 128 << 10;
const ALWAYS_LARGE: usize = 32 << 20;

pub struct Arena {
    bins: Bins,
    /// The address of the newest region's fence, which is also where that region ends.
    end: usize,
    /// The largest mapped chunk that has been freed, up to `ALWAYS_LARGE`. A program that frees one
    /// will probably want another, and reuse spares it the page faults.
    largest_freed: usize,
}

impl Arena {
    pub const EMPTY: Self = Self { bins: Bins::EMPTY, end: 0, largest_freed: 0 };

    /// Whether a chunk had better get its own mapping than make the arena grow.
    pub fn is_large(&self, size: usize) -> bool {
        size > self.largest_freed.max(LARGE_AT_FIRST)
    }

    pub fn note_unmapped(&mut self, size: usize) {
        if size <= ALWAYS_LARGE {
            self.largest_freed = self.largest_freed.max(size);
        }
    }

    /// Takes a chunk from the free ones. It gets the size `wanted` if the one that fits has so much.
    #[inline(never)]
    pub fn reuse(&mut self, size: usize, wanted: usize) -> Option<Chunk> {
        let chunk = self.bins.find(size)?;
        let room = self.bins.remove(chunk);
        self.occupy(chunk, room, if room >= wanted { wanted } else { size });
        Some(chunk)
    }

    /// Takes a chunk from new memory. Also gives how many of its first bytes may not be zero.
    #[inline(never)]
    pub fn grow(&mut self, size: usize) -> Option<(Chunk, usize)> {
        let fresh = self.map_more(size)?;
        let (chunk, room) = self.merge(fresh);
        self.occupy(chunk, room, size);
        Some((chunk, fresh.address() - chunk.address()))
    }

    /// Gives the new memory as one chunk in use, which is larger than `size`.
    #[inline(never)]
    fn map_more(&mut self, size: usize) -> Option<Chunk> {
        let length = align_up(size + SPARE, LARGEST_PAGE);
        let wish = if self.end == 0 { roomy_address() } else { self.end };
        let start = kernel::map(wish, length, 0)?;
        // The old fence becomes the new chunk's header. New memory is a fence as it is.
        let first = if start == self.end { start } else { start + ALIGNMENT };
        self.end = start + length;
        // SAFETY: it lies in the new mapping.
        let fresh = unsafe { Chunk::at(first) };
        fresh.set_size(self.end - first);
        Some(fresh)
    }

    #[inline(never)]
    pub fn release(&mut self, chunk: Chunk) {
        let (chunk, mut size) = self.merge(chunk);
        if chunk.address() + size == self.end && size > 2 * self.largest_freed + 6 * SPARE {
            let surplus = (size - SPARE) & !(LARGEST_PAGE - 1);
            // SAFETY: the range is the end of a free chunk, and of its region.
            if unsafe { kernel::unmap(self.end - surplus, surplus) } {
                self.end -= surplus;
                size -= surplus;
                chunk.after(size).set_header(0);
            }
        }
        self.mark_free(chunk, size);
    }

    /// Changes a chunk's size where it lies, if there is room or the arena would have to grow anyway.
    pub fn resize(&mut self, chunk: Chunk, size: usize) -> bool {
        let mut room = chunk.size();
        let next = chunk.after(room);
        let free = if next.has(IS_FREE) { next.size() } else { 0 };
        if room + free < size
            && next.address() + free == self.end
            && !self.is_large(size)
            && self.bins.find(size).is_none()
            && let Some(fresh) = self.map_more(size - room - free)
        {
            let (fresh, fresh_size) = self.merge(fresh);
            self.mark_free(fresh, fresh_size);
        }
        if next.has(IS_FREE) && room + next.size() >= size {
            room += self.bins.remove(next);
        }
        if room >= size {
            self.occupy(chunk, room, size);
        }
        room >= size
    }

    /// Frees the start of a chunk, which must be enough for a chunk of its own.
    pub fn skip(&mut self, chunk: Chunk, bytes: usize) -> Chunk {
        let rest = chunk.after(bytes);
        rest.set_header(chunk.size() - bytes);
        chunk.set_size(bytes);
        self.release(chunk);
        rest
    }

    /// Joins a chunk with its free neighbours, which leave their bins. Gives the start and size.
    #[inline(never)]
    fn merge(&mut self, mut chunk: Chunk) -> (Chunk, usize) {
        let mut size = chunk.size();
        let next = chunk.after(size);
        if chunk.has(FOLLOWS_FREE) {
            chunk = chunk.free_one_before();
            size += self.bins.remove(chunk);
        }
        if next.has(IS_FREE) {
            size += self.bins.remove(next);
        }
        (chunk, size)
    }

    /// Uses the start of some room, which no free chunk follows, and frees the rest.
    #[inline(never)]
    fn occupy(&mut self, chunk: Chunk, room: usize, size: usize) {
        if room - size >= SMALLEST {
            chunk.set_size(size);
            self.mark_free(chunk.after(size), room - size);
        } else {
            chunk.set_size(room);
            let next = chunk.after(room);
            next.set_header(next.header() & !FOLLOWS_FREE);
        }
    }

    /// Neither neighbour may be free.
    #[inline(never)]
    fn mark_free(&mut self, chunk: Chunk, size: usize) {
        chunk.set_header(size | IS_FREE);
        let next = chunk.after(size);
        next.set_distance_back(size);
        next.set_header(next.header() | FOLLOWS_FREE);
        self.bins.insert(chunk, size);
    }
}

/// Halfway to the stack, far from where the kernel puts other mappings. The program break would do,
/// but its addresses are so low that the collector would take many an integer for one of them.
fn roomy_address() -> usize {
    let on_stack = 0_u8;
    ((&raw const on_stack).addr() / 2) & !(LARGEST_PAGE - 1)
}
