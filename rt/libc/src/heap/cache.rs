//! One thread's way into the heap. It keeps some small chunks of each size at hand, so that most
//! calls take no lock. To the arena those are in use.

use std::cell::Cell;

use super::chunk::{ALIGNMENT, Chunk, HEADER, IS_MAPPED, Link, SMALLEST, size_for};
use super::mapped;
use super::shared::{self, TOO_MANY_BYTES, with_arena};

/// The largest size that is kept. A mapped chunk's size is at least a page, and so beyond it.
const LARGEST: usize = 1024 + ALIGNMENT;
/// About how many bytes an empty shelf takes from the arena.
const REFILL: usize = 512;
/// The most bytes on one shelf.
const FULL: usize = 8 << 10;

/// All zeros is an empty cache.
pub struct Cache {
    shelves: [Shelf; LARGEST / ALIGNMENT + 1],
}

/// A list of chunks of one size. A few may be a little larger.
struct Shelf {
    first: Cell<Option<Chunk>>,
    bytes: Cell<usize>,
}

impl Shelf {
    #[inline(always)]
    fn push(&self, chunk: Chunk, size: usize) {
        chunk.set_link(Link::Next, self.first.replace(Some(chunk)));
        self.bytes.set(self.bytes.get() + size);
    }

    #[inline(always)]
    fn pop(&self, size: usize) -> Option<Chunk> {
        let chunk = self.first.get()?;
        self.first.set(chunk.link(Link::Next));
        self.bytes.set(self.bytes.get() - size);
        Some(chunk)
    }

    #[inline(never)]
    fn refill_and_pop(&self, size: usize) -> Option<Chunk> {
        let wanted = REFILL.next_multiple_of(size);
        with_arena(|arena| {
            while self.bytes.get() < REFILL
                && let Some(run) = arena.reuse(size, wanted).or_else(|| Some(arena.grow(size)?.0))
            {
                // The first piece keeps the header's flag, and any bytes that are left over.
                let mut rest = run.size();
                while rest >= 2 * size {
                    rest -= size;
                    run.after(rest).set_header(size);
                    self.push(run.after(rest), size);
                }
                run.set_size(rest);
                self.push(run, size);
            }
        });
        self.pop(size)
    }

    /// Takes the first chunk, joined with those after it in the list that touch it. Chunks are often
    /// freed in the order of their addresses. The arena must be locked, since headers change.
    fn pop_neighbours(&self) -> Option<Chunk> {
        let mut run = self.first.get()?;
        self.first.set(run.link(Link::Next));
        while let Some(other) = self.first.get() {
            let (low, high) =
                if other.address() < run.address() { (other, run) } else { (run, other) };
            if low.after(low.size()) != high {
                break;
            }
            self.first.set(other.link(Link::Next));
            low.set_size(low.size() + high.size());
            run = low;
        }
        Some(run)
    }

    #[inline(never)]
    fn empty(&self) {
        self.bytes.set(0);
        with_arena(|arena| {
            while let Some(run) = self.pop_neighbours() {
                arena.release(run);
            }
        });
    }
}

impl Cache {
    #[inline(always)]
    pub fn allocate(&self, bytes: usize) -> Option<Chunk> {
        if bytes > LARGEST - HEADER {
            return allocate_large(bytes);
        }
        let size = size_for(bytes);
        let shelf = self.shelves.get(size / ALIGNMENT)?;
        shelf.pop(size).or_else(|| shelf.refill_and_pop(size))
    }

    #[inline(always)]
    pub fn allocate_zeroed(&self, bytes: usize) -> Option<Chunk> {
        let (chunk, used_before) = if bytes > LARGEST - HEADER {
            shared::allocate(bytes)?
        } else {
            (self.allocate(bytes)?, bytes)
        };
        // SAFETY: the chunk has room for so many bytes.
        unsafe { (chunk.address() as *mut u8).write_bytes(0, used_before.min(bytes)) };
        Some(chunk)
    }

    /// # Safety
    /// The chunk must be in use, and is not any more.
    #[inline(always)]
    pub unsafe fn release(&self, chunk: Chunk) {
        let size = chunk.size();
        let Some(shelf) = self.shelves.get(size / ALIGNMENT) else { return shared::release(chunk) };
        shelf.push(chunk, size);
        if shelf.bytes.get() > FULL {
            shelf.empty();
        }
    }

    /// # Safety
    /// The chunk must be in use. If this succeeds, the result takes its place.
    #[inline(always)]
    pub unsafe fn reallocate(&self, chunk: Chunk, bytes: usize) -> Option<Chunk> {
        if bytes >= TOO_MANY_BYTES {
            return None;
        }
        let capacity =
            if chunk.has(IS_MAPPED) { mapped::capacity(chunk) } else { chunk.size() - HEADER };
        if (bytes..bytes + SMALLEST).contains(&capacity) {
            return Some(chunk);
        }
        // Copying a small chunk is faster than taking the lock.
        if bytes > LARGEST - HEADER
            && let Some(resized) = shared::resize(chunk, bytes)
        {
            return Some(resized);
        }
        let moved = self.allocate(bytes)?;
        // SAFETY: both chunks have so many bytes, and the caller gives up the old one.
        unsafe {
            let (from, to) = (chunk.address() as *const u8, moved.address() as *mut u8);
            to.copy_from_nonoverlapping(from, capacity.min(bytes));
            self.release(chunk);
        }
        Some(moved)
    }

    /// Gives everything back, as a thread must before it ends.
    pub fn empty(&self) {
        self.shelves.iter().filter(|shelf| shelf.first.get().is_some()).for_each(Shelf::empty);
    }
}

/// It is a function of its own so that the path for small chunks needs no frame.
#[inline(never)]
fn allocate_large(bytes: usize) -> Option<Chunk> {
    shared::allocate(bytes).map(|(chunk, _)| chunk)
}
