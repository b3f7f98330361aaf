//! Small cells: one reserved region, cut into blocks that each hold cells of one size.
//!
//! WebAssembly reserves nothing. There the region is the memory from its first block on, and what
//! `malloc` has taken in between counts as foreign blocks.

use std::ops::Range;

use ajs_abi::layout::Kind;
use ajs_abi::shared::{GRANULE, INLINE_SIZE_CLASSES};

use super::memory;
use crate::sys::os;

const BLOCK_SIZE: usize = 32 << 10;
const BITMAP_WORDS: usize = BLOCK_SIZE / GRANULE / 64;
const LARGEST_INLINE: usize = INLINE_SIZE_CLASSES * GRANULE;
pub const LARGEST_SMALL: usize = 8 << 10;
pub const POISON: u8 = 0xDB;

/// Sizes go up by a granule as far as compiled code allocates, then by four steps a doubling.
#[derive(Clone, Copy)]
pub struct SizeClass(u8);

impl SizeClass {
    pub const COUNT: usize =
        INLINE_SIZE_CLASSES + 4 * (LARGEST_SMALL / LARGEST_INLINE).ilog2() as usize;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    #[inline]
    pub fn of(size: usize) -> Option<Self> {
        let last = size - 1;
        if size <= LARGEST_INLINE {
            return Some(Self((last / GRANULE) as u8));
        }
        let doublings = (last / LARGEST_INLINE).ilog2() as usize;
        let step = (last >> (last.ilog2() - 2)) & 3;
        (size <= LARGEST_SMALL).then_some(Self((INLINE_SIZE_CLASSES + 4 * doublings + step) as u8))
    }

    #[inline]
    pub fn size(self) -> usize {
        match self.index().checked_sub(INLINE_SIZE_CLASSES) {
            None => (self.index() + 1) * GRANULE,
            Some(steps) => ((LARGEST_INLINE / 4) << (steps / 4)) * (5 + steps % 4),
        }
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A bit for each granule of a block, set where a cell starts.
#[derive(Clone, Copy)]
struct Bitmap([u64; BITMAP_WORDS]);

impl Bitmap {
    const EMPTY: Self = Self([0; BITMAP_WORDS]);

    #[inline]
    fn has(&self, offset: usize) -> bool {
        self.0[offset / GRANULE / 64 % BITMAP_WORDS] >> (offset / GRANULE % 64) & 1 != 0
    }

    /// Returns whether the bit was clear.
    #[inline]
    fn insert(&mut self, offset: usize) -> bool {
        let word = &mut self.0[offset / GRANULE / 64 % BITMAP_WORDS];
        let bit = 1 << (offset / GRANULE % 64);
        let was_clear = *word & bit == 0;
        *word |= bit;
        was_clear
    }

    fn first_from(&self, offset: usize) -> Option<usize> {
        let mut index = offset / GRANULE / 64;
        let mut word = self.0[index] & u64::MAX << (offset / GRANULE % 64);
        while word == 0 {
            index += 1;
            word = *self.0.get(index)?;
        }
        Some((index * 64 + word.trailing_zeros() as usize) * GRANULE)
    }

    fn count(&self) -> usize {
        self.0.iter().filter(|&&word| word != 0).map(|word| word.count_ones() as usize).sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    InUse,
    /// Holds nothing but garbage.
    Free,
    /// Holds zeros, and none of the system's memory.
    Released,
    Foreign,
}

struct Block {
    state: State,
    class: SizeClass,
    cell_size: u32,
    /// `2^32 / cell_size`, rounded up, which divides any offset exactly.
    reciprocal: u32,
    /// Below this offset the dead cells have been zeroed, and perhaps allocated again.
    swept: u32,
    marks: Bitmap,
    /// The marks of the last collection.
    survivors: Bitmap,
}

impl Block {
    const fn unused(state: State) -> Self {
        let (class, marks) = (SizeClass(0), Bitmap::EMPTY);
        Self { state, class, cell_size: 0, reciprocal: 0, swept: 0, marks, survivors: marks }
    }

    #[inline]
    fn is_ours(&self) -> bool {
        !cfg!(target_os = "wasi") || self.state != State::Foreign
    }

    #[inline]
    fn cell_offset(&self, offset: usize) -> usize {
        ((offset as u64 * u64::from(self.reciprocal)) >> 32) as usize * self.cell_size as usize
    }

    fn end(&self) -> usize {
        self.cell_offset(BLOCK_SIZE)
    }

    /// Sweeps on to the next stretch of dead cells.
    fn next_gap(&mut self, one_cell: bool) -> Option<Range<usize>> {
        let (size, limit) = (self.cell_size as usize, self.end());
        let mut start = self.swept as usize;
        while start < limit && self.survivors.has(start) {
            start += size;
        }
        if start == limit {
            return None;
        }
        let end =
            if one_cell { start + size } else { self.survivors.first_from(start).unwrap_or(limit) };
        self.swept = end as u32;
        Some(start..end)
    }
}

pub struct Blocks {
    base: usize,
    reserved: usize,
    blocks: Vec<Block>,
    /// For each class, the blocks that are left to sweep. The last is being swept.
    unswept: [Vec<u32>; SizeClass::COUNT],
    /// The lowest comes last, so that the same memory is used again and stays in the cache.
    free: Vec<u32>,
}

impl Blocks {
    pub(crate) const fn new() -> Self {
        let unswept = [const { Vec::new() }; _];
        Self { base: 0, reserved: 0, blocks: Vec::new(), unswept, free: Vec::new() }
    }

    #[cfg(not(target_os = "wasi"))]
    pub fn reserve(&mut self) {
        let wanted = os::physical_memory().min(os::address_space() / 2);
        (self.base, self.reserved) = os::reserve(wanted).unwrap_or_else(|| memory::exhausted());
    }

    #[cfg(target_os = "wasi")]
    pub fn reserve(&mut self) {
        self.base = os::extend(0).unwrap_or_else(|| memory::exhausted()).start;
    }

    /// Zeroed memory for one or more cells of this class.
    pub fn next_buffer(&mut self, class: SizeClass, one_cell: bool) -> Range<usize> {
        loop {
            let Some(&index) = self.unswept[class.index()].last() else {
                let index = self.take_block(class);
                self.unswept[class.index()].push(index);
                continue;
            };
            let start = self.start_of(index as usize);
            let block = &mut self.blocks[index as usize];
            let Some(gap) = block.next_gap(one_cell) else {
                self.unswept[class.index()].pop();
                continue;
            };
            if std::mem::replace(&mut block.state, State::InUse) != State::Released {
                // SAFETY: the gap lies in a committed block and holds no live cell.
                unsafe { ((start + gap.start) as *mut u8).write_bytes(0, gap.len()) };
            }
            return start + gap.start..start + gap.end;
        }
    }

    fn take_block(&mut self, class: SizeClass) -> u32 {
        let index = self.free.pop().unwrap_or_else(|| self.grow());
        let block = &mut self.blocks[index as usize];
        if block.state == State::Released {
            memory::count_blocks(BLOCK_SIZE as isize);
        }
        block.class = class;
        block.cell_size = class.size() as u32;
        block.reciprocal = u32::MAX / block.cell_size + 1;
        index
    }

    /// Growing takes an engine long, however few the pages.
    #[cfg(target_os = "wasi")]
    fn make_room(&mut self, index: usize) -> Option<usize> {
        if index * BLOCK_SIZE < self.reserved {
            return Some(index);
        }
        let wanted = (self.reserved / 8).clamp(32 * BLOCK_SIZE, 1024 * BLOCK_SIZE);
        let pages = os::extend(wanted).or_else(|| os::extend(BLOCK_SIZE))?;
        self.reserved = pages.end - self.base;
        let first = (pages.start - self.base) / BLOCK_SIZE;
        self.blocks.resize_with(first, || Block::unused(State::Foreign));
        Some(first)
    }

    /// Gives the index of the next block, which is at least `index`.
    #[cfg(not(target_os = "wasi"))]
    fn make_room(&mut self, index: usize) -> Option<usize> {
        let fits = (index + 1) * BLOCK_SIZE <= self.reserved;
        (fits && os::commit(self.start_of(index), BLOCK_SIZE)).then_some(index)
    }

    fn grow(&mut self) -> u32 {
        let index = self.make_room(self.blocks.len()).unwrap_or_else(|| memory::exhausted());
        if index * BLOCK_SIZE == memory::SMALLEST_IN_HUGE_PAGES {
            os::prefer_huge_pages(self.start_of(index), self.reserved - index * BLOCK_SIZE);
        }
        self.blocks.push(Block::unused(State::Released));
        index as u32
    }

    fn start_of(&self, index: usize) -> usize {
        self.base + index * BLOCK_SIZE
    }

    #[inline]
    fn locate(&self, address: usize) -> Option<(&Block, usize)> {
        let offset = address.wrapping_sub(self.base);
        Some((self.blocks.get(offset / BLOCK_SIZE).filter(|it| it.is_ours())?, offset % BLOCK_SIZE))
    }

    /// Marks the cell that starts here, and tells whether it was unmarked. `None` if it is large.
    #[inline]
    pub fn mark(&mut self, cell: usize) -> Option<bool> {
        let offset = cell.wrapping_sub(self.base);
        Some(
            self.blocks
                .get_mut(offset / BLOCK_SIZE)
                .filter(|it| it.is_ours())?
                .marks
                .insert(offset),
        )
    }

    #[inline]
    pub fn is_marked(&self, cell: usize) -> Option<bool> {
        self.locate(cell).map(|(block, offset)| block.marks.has(offset))
    }

    /// The extent of the cell around an address that is known to lie in one.
    #[inline]
    pub fn cell_around(&self, address: usize) -> Option<Range<usize>> {
        let (block, offset) = self.locate(address)?;
        let start = address - offset + block.cell_offset(offset);
        Some(start..start + block.cell_size as usize)
    }

    /// The start of the allocated cell, if any, that an arbitrary address points into.
    #[inline]
    pub fn allocated_cell(&self, address: usize) -> Option<usize> {
        let (block, offset) = self.locate(address)?;
        let start = block.cell_offset(offset);
        let cell = address - offset + start;
        // SAFETY: the block is committed, and swept memory is zero or a cell.
        let is_new =
            start < block.swept as usize && unsafe { *(cell as *const u8) } != Kind::Free as u8;
        (is_new || block.survivors.has(start)).then_some(cell)
    }

    pub fn for_each_cell(&self, mut visit: impl FnMut(usize)) {
        for (index, block) in self.blocks.iter().enumerate() {
            if block.state == State::InUse {
                let cells = (0..block.end()).step_by(block.cell_size as usize);
                cells
                    .filter_map(|at| self.allocated_cell(self.start_of(index) + at))
                    .for_each(&mut visit);
            }
        }
    }

    /// Overwrites the cells that the collection under way has found dead.
    pub fn poison(&self) {
        for (index, block) in self.blocks.iter().enumerate().filter(|(_, it)| it.is_ours()) {
            let size = block.cell_size as usize;
            let mut dead = block.survivors;
            (0..block.swept as usize).step_by(size).for_each(|offset| _ = dead.insert(offset));
            for (word, (dead, marks)) in dead.0.iter().zip(&block.marks.0).enumerate() {
                let mut bits = dead & !marks;
                while bits != 0 {
                    let offset = (word * 64 + bits.trailing_zeros() as usize) * GRANULE;
                    // SAFETY: nothing refers to an unmarked cell.
                    unsafe {
                        ((self.start_of(index) + offset) as *mut u8).write_bytes(POISON, size)
                    };
                    bits &= bits - 1;
                }
            }
        }
    }

    /// Ends a collection: sorts the blocks for sweeping, and returns the bytes that survived.
    pub fn start_sweeping(&mut self) -> usize {
        self.unswept.iter_mut().for_each(Vec::clear);
        self.free.clear();
        let mut total = 0;
        for (index, block) in self.blocks.iter_mut().enumerate().rev() {
            if block.state == State::InUse {
                block.survivors = std::mem::replace(&mut block.marks, Bitmap::EMPTY);
                block.swept = 0;
                let live = block.survivors.count() * block.cell_size as usize;
                total += live;
                if live == 0 {
                    block.state = State::Free;
                } else if live < BLOCK_SIZE / 4 * 3 {
                    // The gaps in a fuller block are too short to repay finding them.
                    self.unswept[block.class.index()].push(index as u32);
                }
            }
            if block.state != State::InUse && block.is_ours() {
                self.free.push(index as u32);
            }
        }
        total
    }

    /// Gives the system back the free blocks beyond the first `keep` bytes.
    pub fn release(&mut self, keep: usize) {
        let surplus = self.free.len().saturating_sub(keep / BLOCK_SIZE);
        let mut unused = self.free[..surplus].to_vec();
        unused.retain(|&index| self.blocks[index as usize].state == State::Free);
        for neighbours in unused.chunk_by(|&higher, &lower| higher == lower + 1) {
            let (first, count) = (neighbours[0] as usize + 1 - neighbours.len(), neighbours.len());
            if os::release(self.start_of(first), count * BLOCK_SIZE) {
                self.blocks[first..][..count].iter_mut().for_each(|it| it.state = State::Released);
                memory::count_blocks(-((count * BLOCK_SIZE) as isize));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_size_gets_the_smallest_class_that_fits() {
        for size in 1..=LARGEST_SMALL {
            let smallest = SizeClass::all().find(|class| class.size() >= size).unwrap();
            assert_eq!(SizeClass::of(size).unwrap().index(), smallest.index());
        }
        assert!(SizeClass::of(LARGEST_SMALL + 1).is_none());
    }
}
