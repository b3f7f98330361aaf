//! The arena and the mappings as one source of chunks, for any thread.

use std::sync::{Mutex, PoisonError};

use super::arena::Arena;
use super::chunk::{Chunk, IS_MAPPED, SMALLEST, size_for};
use super::mapped;
use crate::image::align_up;

/// No system has so much, and sums of such sizes do not overflow.
pub const TOO_MANY_BYTES: usize = 1 << 60;

static ARENA: Mutex<Arena> = Mutex::new(Arena::EMPTY);

#[inline(always)]
pub fn with_arena<T: Default>(mut work: impl FnMut(&mut Arena) -> T) -> T {
    /// Every program has this code, so there is only one copy of the locking.
    #[inline(never)]
    fn locked(work: &mut dyn FnMut(&mut Arena)) {
        work(&mut ARENA.lock().unwrap_or_else(PoisonError::into_inner));
    }
    let mut result = T::default();
    locked(&mut |arena| result = work(arena));
    result
}

/// Also gives how many of the chunk's first bytes may not be zero.
#[inline(never)]
pub fn allocate(bytes: usize) -> Option<(Chunk, usize)> {
    if bytes >= TOO_MANY_BYTES {
        return None;
    }
    let size = size_for(bytes);
    let in_arena = with_arena(|arena| match arena.reuse(size, size) {
        Some(chunk) => Some((chunk, bytes)),
        None if arena.is_large(size) => None,
        None => arena.grow(size),
    });
    in_arena.or_else(|| Some((mapped::allocate(bytes)?, 0)))
}

/// The alignment is a power of two.
pub fn allocate_aligned(bytes: usize, alignment: usize) -> Option<Chunk> {
    let (chunk, _) = allocate(bytes.saturating_add(alignment).saturating_add(2 * SMALLEST))?;
    let skipped = align_up(chunk.address() + SMALLEST, alignment) - chunk.address();
    if chunk.has(IS_MAPPED) {
        return Some(mapped::skip(chunk, skipped));
    }
    with_arena(|arena| {
        let chunk = arena.skip(chunk, skipped);
        arena.resize(chunk, size_for(bytes));
        Some(chunk)
    })
}

/// Changes a chunk's size, if that takes no copying.
pub fn resize(chunk: Chunk, bytes: usize) -> Option<Chunk> {
    if chunk.has(IS_MAPPED) {
        return mapped::resize(chunk, bytes);
    }
    with_arena(|arena| arena.resize(chunk, size_for(bytes))).then_some(chunk)
}

#[inline(never)]
pub fn release(chunk: Chunk) {
    if chunk.has(IS_MAPPED) {
        let size = chunk.size();
        mapped::release(chunk);
        with_arena(|arena| arena.note_unmapped(size));
    } else {
        with_arena(|arena| arena.release(chunk));
    }
}
