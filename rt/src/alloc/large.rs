//! Cells too large for a block, each allocated by itself.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::ops::Range;

use ajs_abi::shared::GRANULE;

use ajs_automata::sorting::sort_by;

use super::blocks::POISON;
use super::memory;

pub struct LargeCell {
    pub extent: Range<usize>,
    pub marked: bool,
}

impl LargeCell {
    pub fn allocate(size: usize) -> Self {
        // SAFETY: the size is not zero.
        let start = unsafe { alloc_zeroed(layout(size)) } as usize;
        Self { extent: start..start + size, marked: false }
    }
}

pub struct LargeCells(Vec<LargeCell>);

impl LargeCells {
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    /// Returns its address.
    pub fn add(&mut self, cell: LargeCell) -> usize {
        if self.0.capacity() == 0 {
            memory::keep_freed_memory();
        }
        self.0.push_mut(cell).extent.start
    }

    /// Must come before any search.
    pub fn sort(&mut self) {
        sort_by(&mut self.0, |a, b| a.extent.start.cmp(&b.extent.start));
    }

    #[inline]
    pub fn around(&self, address: usize) -> Option<&LargeCell> {
        self.position(address).map(|index| &self.0[index])
    }

    /// Tells whether the cell was unmarked.
    #[inline(never)]
    pub fn mark(&mut self, address: usize) -> bool {
        self.position(address)
            .is_some_and(|index| !std::mem::replace(&mut self.0[index].marked, true))
    }

    #[inline]
    fn position(&self, address: usize) -> Option<usize> {
        // Most words that a cautious scan asks about are no addresses at all.
        (self.0.first()?.extent.start..self.0.last()?.extent.end)
            .contains(&address)
            .then(|| self.search(address))?
    }

    #[inline(never)]
    fn search(&self, address: usize) -> Option<usize> {
        let index = self.0.partition_point(|cell| cell.extent.end <= address);
        (self.0.get(index)?.extent.start <= address).then_some(index)
    }

    pub fn sweep(&mut self, poison: bool) {
        self.0.retain_mut(|cell| {
            if !cell.marked {
                let (start, size) = (cell.extent.start as *mut u8, cell.extent.len());
                // SAFETY: nothing refers to the cell, which `allocate` made with this layout.
                unsafe {
                    if poison {
                        std::hint::black_box(start).write_bytes(POISON, size);
                    }
                    dealloc(start, layout(size));
                }
            }
            std::mem::take(&mut cell.marked)
        });
    }
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size, GRANULE).unwrap_or_else(|_| memory::exhausted())
}
