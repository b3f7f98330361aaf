//! Random work on the heap. Each block is filled, so two that overlap spoil each other.

use std::sync::Mutex;

use fastrand::Rng;

use super::{Cache, Chunk, allocate_aligned};

struct Block {
    chunk: Chunk,
    length: usize,
    filling: u8,
}

impl Block {
    fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: the chunk is ours, and has that length.
        unsafe { std::slice::from_raw_parts_mut(self.chunk.address() as *mut u8, self.length) }
    }

    fn check(&mut self) {
        let expected = vec![self.filling; self.length];
        assert!(self.bytes() == expected, "a block of {} bytes", expected.len());
    }
}

fn new_cache() -> Cache {
    // SAFETY: that is an empty cache.
    unsafe { std::mem::zeroed() }
}

fn some_length(random: &mut Rng) -> usize {
    let bits = if random.u8(..) == 0 { random.u32(..23) } else { random.u32(..14) };
    random.usize(..1 << bits)
}

fn new_block(cache: &Cache, random: &mut Rng) -> Block {
    let length = some_length(random);
    let (kind, alignment) = (random.u8(..8), 8 << random.u32(..12));
    let chunk = match kind {
        0 => allocate_aligned(length, alignment).filter(|it| it.address() % alignment == 0),
        1..4 => cache.allocate_zeroed(length),
        _ => cache.allocate(length),
    };
    let mut block = Block { chunk: chunk.unwrap(), length, filling: 0 };
    if (1..4).contains(&kind) {
        block.check();
    }
    block
}

#[test]
fn threads_allocate_resize_and_free_each_others_blocks() {
    let places: Vec<Mutex<Option<Block>>> = (0..2000).map(|_| Mutex::new(None)).collect();
    let work = |seed| {
        let (cache, random) = (new_cache(), &mut Rng::with_seed(seed));
        for step in 0..100_000 {
            // Times of freeing alone let the arena shrink.
            let is_freeing = step / 10_000 % 3 == 2;
            let mut place = places[random.usize(..places.len())].lock().unwrap();
            place.iter_mut().for_each(Block::check);
            let mut block = match place.take() {
                None if is_freeing => continue,
                None => new_block(&cache, random),
                Some(block) if is_freeing || random.bool() => {
                    // SAFETY: it is in use, and forgotten here.
                    unsafe { cache.release(block.chunk) };
                    continue;
                }
                Some(old) => {
                    let length = some_length(random);
                    // SAFETY: it is in use, and replaced here.
                    let chunk = unsafe { cache.reallocate(old.chunk, length) }.unwrap();
                    Block { chunk, length: length.min(old.length), ..old }.check();
                    Block { chunk, length, ..old }
                }
            };
            assert_eq!(block.chunk.address() % 16, 0);
            let filling = random.u8(1..);
            block.bytes().fill(filling);
            *place = Some(Block { filling, ..block });
        }
        cache.empty();
    };
    std::thread::scope(|scope| (0..4).for_each(|seed| drop(scope.spawn(move || work(seed)))));
}

#[test]
fn too_much_is_refused_and_spoils_nothing() {
    let cache = new_cache();
    for length in [10, 5000, 40 << 20] {
        let mut block = Block { chunk: cache.allocate_zeroed(length).unwrap(), length, filling: 0 };
        for bytes in [1 << 58, isize::MAX as usize, usize::MAX - 7, usize::MAX] {
            assert!(cache.allocate(bytes).is_none() && cache.allocate_zeroed(bytes).is_none());
            assert!(allocate_aligned(bytes, 64).is_none());
            // SAFETY: it is in use.
            assert!(unsafe { cache.reallocate(block.chunk, bytes) }.is_none());
        }
        block.check();
    }
}
