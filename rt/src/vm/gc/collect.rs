//! One collection, and when the next comes.

use super::{
    Context, HEAP, IS_TIGHT, STRESS, Trace, Tracer, buffer_of, memory, native, roots, stack,
};
use crate::alloc::blocks::SizeClass;
use crate::vm::{limits, object, program, string};

/// A small heap is collected this often, so that it stays in the processor's cache.
const SMALLEST_BUDGET: usize = 1 << 20;
/// Between two collections a tiny heap may grow fivefold, a small one triple, and a huge one grow
/// by half.
const TINY_HEAP: usize = 4 << 20;
const SMALL_HEAP: usize = 16 << 20;
const LARGE_HEAP: usize = 32 << 20;

#[cold]
#[inline(never)]
pub fn collect(_: &mut Context) {
    stack::wipe_below();
    mark_and_sweep();
    // It has taken time, and found how much memory is held.
    limits::check_after(0);
}

/// By this name the linker for WebAssembly finds the calls that may collect.
#[cfg_attr(target_os = "wasi", unsafe(export_name = "ajs_collect"))]
#[inline(never)]
fn mark_and_sweep() {
    let heap = &mut *HEAP.borrow_mut();
    heap.large.sort();

    let mut tracer = Tracer::new(heap);
    let stack_depth = stack::scan(&mut |word| tracer.conservative_root(word));
    program::roots().trace(&mut tracer);
    roots::trace(&mut tracer);
    object::trace_roots(&mut tracer);
    tracer.finish();

    string::forget_dead(&tracer);
    object::forget_dead(&tracer);
    native::drop_dead(&tracer);
    drop(tracer);

    if STRESS.get() {
        heap.blocks.poison();
    }
    heap.large.sweep(STRESS.get());
    for buffer in SizeClass::all().map(buffer_of) {
        buffer.next.set(0);
        buffer.end.set(0);
    }
    let live = memory::note_survivors(heap.blocks.start_sweeping());
    IS_TIGHT.set(live > SMALLEST_BUDGET && memory::outside_blocks() > memory::cap() / 3);
    let budget = schedule(live + stack_depth);
    heap.blocks.release(2 * budget);
}

/// Sets and returns how many bytes may be allocated before the next collection.
pub(super) fn schedule(live: usize) -> usize {
    let mut budget = live.min(SMALL_HEAP) + (live.min(LARGE_HEAP) + live) / 2;
    budget = budget.max(4 * live.min(TINY_HEAP));
    if live > SMALLEST_BUDGET {
        // Garbage must leave most of the room below the cap to one large allocation.
        budget = budget.min(memory::cap().saturating_sub(live) / 4).max(live / 32);
    }
    budget = budget.max(SMALLEST_BUDGET);
    memory::collect_after(if STRESS.get() { isize::MIN / 2 } else { budget as isize });
    budget
}
