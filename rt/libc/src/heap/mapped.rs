//! Large chunks, each in a mapping of its own. They grow without being copied, and go back to the
//! system when they are freed. The size in such a chunk's header is the mapping's length.

use super::chunk::{ALIGNMENT, Chunk, IS_MAPPED};
use crate::image::{align_up, page_size};
use crate::kernel::{self, call};

/// The chunk that lies so far into a mapping.
fn place(start: usize, length: usize, offset: usize) -> Chunk {
    // SAFETY: the mapping is the heap's.
    let chunk = unsafe { Chunk::at(start + offset) };
    chunk.set_header(length | IS_MAPPED);
    chunk.set_distance_back(offset);
    chunk
}

fn start(chunk: Chunk) -> usize {
    chunk.address() - chunk.distance_back()
}

/// The bytes are zero. The mapping has no page beyond them, since advice that the caller gives for
/// its bytes would else split it in two, and then it could not be resized.
pub fn allocate(bytes: usize) -> Option<Chunk> {
    let length = align_up(ALIGNMENT + bytes, page_size());
    Some(place(kernel::map(0, length, 0)?, length, ALIGNMENT))
}

pub fn capacity(chunk: Chunk) -> usize {
    chunk.size() - chunk.distance_back()
}

pub fn skip(chunk: Chunk, bytes: usize) -> Chunk {
    place(start(chunk), chunk.size(), chunk.distance_back() + bytes)
}

pub fn resize(chunk: Chunk, bytes: usize) -> Option<Chunk> {
    let offset = chunk.distance_back();
    let length = align_up(offset + bytes, page_size());
    if length == chunk.size() {
        return Some(chunk);
    }
    // SAFETY: the mapping holds this chunk alone, whose owner is told where it goes.
    let moved =
        unsafe { call!(SYS_mremap, start(chunk), chunk.size(), length, libc::MREMAP_MAYMOVE) };
    Some(place(moved.ok()?, length, offset))
}

pub fn release(chunk: Chunk) {
    // SAFETY: the mapping holds this chunk alone, whose owner has given it up.
    unsafe { kernel::unmap(start(chunk), chunk.size()) };
}
