//! The layout of a piece of memory.
//!
//! ```text
//! in use:  | header | the caller's bytes ...                  | next header
//! free:    | header | next in bin | previous in bin | ... size | next header
//!                   ^ the chunk's address, a multiple of 16
//! ```
//!
//! The header holds the distance to the next chunk, and flags in its low bits.

use std::num::NonZero;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

pub const ALIGNMENT: usize = 16;
pub const HEADER: usize = size_of::<usize>();
/// A free chunk needs room for its header, its links and its size.
pub const SMALLEST: usize = 4 * HEADER;

pub const IS_FREE: usize = 1;
pub const FOLLOWS_FREE: usize = 2;
/// It has a mapping to itself, and no neighbours.
pub const IS_MAPPED: usize = 4;

/// The size of the chunk that holds so many bytes, which must be far from overflowing.
#[inline(always)]
pub fn size_for(bytes: usize) -> usize {
    ((bytes + HEADER + ALIGNMENT - 1) & !(ALIGNMENT - 1)).max(SMALLEST)
}

/// Its methods are private to the heap, which calls them only as the layout above allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Chunk(NonZero<usize>);

impl Chunk {
    /// # Safety
    /// The heap must own the memory around this address.
    #[inline(always)]
    pub unsafe fn at(address: usize) -> Self {
        // SAFETY: nothing is mapped at zero.
        Self(unsafe { NonZero::new_unchecked(address) })
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.get()
    }

    /// A header is atomic because its owner reads it without the lock, while another thread may
    /// set `FOLLOWS_FREE`.
    #[inline(always)]
    fn word(self, index: isize) -> &'static AtomicUsize {
        // SAFETY: the word is the heap's own, and aligned.
        unsafe { &*(self.address() as *const AtomicUsize).offset(index) }
    }

    #[inline(always)]
    pub(super) fn header(self) -> usize {
        self.word(-1).load(Relaxed)
    }

    #[inline(always)]
    pub(super) fn set_header(self, header: usize) {
        self.word(-1).store(header, Relaxed);
    }

    #[inline(always)]
    pub(super) fn size(self) -> usize {
        self.header() & !(ALIGNMENT - 1)
    }

    #[inline(always)]
    pub(super) fn has(self, flag: usize) -> bool {
        self.header() & flag != 0
    }

    /// Gives a chunk that is in use a new size.
    #[inline(always)]
    pub(super) fn set_size(self, size: usize) {
        self.set_header(size | self.header() & FOLLOWS_FREE);
    }

    /// How far back the free chunk before this one starts, or a mapped chunk's mapping.
    #[inline(always)]
    pub(super) fn distance_back(self) -> usize {
        self.word(-2).load(Relaxed)
    }

    #[inline(always)]
    pub(super) fn set_distance_back(self, distance: usize) {
        self.word(-2).store(distance, Relaxed);
    }

    #[inline(always)]
    pub(super) fn after(self, distance: usize) -> Self {
        // SAFETY: the heap asks only for places in the same mapping.
        unsafe { Self::at(self.address() + distance) }
    }

    #[inline(always)]
    pub(super) fn free_one_before(self) -> Self {
        // SAFETY: a free chunk leaves its size at its end.
        unsafe { Self::at(self.address() - self.distance_back()) }
    }

    #[inline(always)]
    pub(super) fn link(self, link: Link) -> Option<Self> {
        NonZero::new(self.word(link as isize).load(Relaxed)).map(Self)
    }

    #[inline(always)]
    pub(super) fn set_link(self, link: Link, to: Option<Self>) {
        self.word(link as isize).store(to.map_or(0, Self::address), Relaxed);
    }
}

/// A chunk's neighbours in a list.
#[derive(Clone, Copy)]
pub enum Link {
    Next,
    Previous,
}
