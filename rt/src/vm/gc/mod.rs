//! The heap and its collector: mark and sweep, with no moving and no write barrier.
//!
//! Small cells are bump-allocated from allocation buffers: stretches of free memory that the
//! sweeper finds lazily in blocks of one size class. Large cells come from the system allocator.
//! The collector runs only where it is given the [`Context`], and takes every word on the stack
//! that points into a cell for a root. It does not read Rust's heap: handles there go in a
//! [`Rooted`], which `tools/rooting.py` checks.

mod buffer;
mod census;
mod collect;
mod context;
pub mod native;
mod roots;
mod slice;
pub(crate) mod stack;
mod trace;
mod tracer;

use std::cell::{Cell, RefCell};

use ajs_abi::layout::{self, Kind};
use ajs_abi::shared::{GRANULE, INLINE_SIZE_CLASSES};
use ajs_abi::value::OBJECT_TAG;
use ajs_automata::saturating_usize;

pub use self::buffer::{Buffer, BufferHeader, Plain, Values};
pub use self::census::census;
pub use self::collect::collect;
pub use self::context::{Context, no_gc};
pub use self::native::{Gc, Native, NativeId, Weak};
pub use self::roots::{Permanent, Root, Rooted, Singleton, SingletonShape, Untraced};
pub use self::slice::Slice;
pub use self::trace::{Trace, derived};
pub use self::tracer::{Tracer, prefetch};
use crate::alloc::blocks::{Blocks, SizeClass};
use crate::alloc::large::{LargeCell, LargeCells};
use crate::alloc::memory;
use crate::sys::global::Global;
use crate::vm::program::{self, AllocationBuffer};
use crate::vm::value::Value;
use crate::vm::wide::WideCell;

/// [`ajs_abi::layout::Header`], changeable behind a reference.
#[repr(C, align(8))]
pub(in crate::vm) struct Header {
    pub kind: Cell<Kind>,
    pub flags: Cell<u8>,
    pub capacity: Cell<u16>,
    pub shape: Cell<u32>,
}

impl Header {
    #[inline]
    pub const fn new(kind: Kind, flags: u8, capacity: u16, shape: u32) -> Self {
        Self {
            kind: Cell::new(kind),
            flags: Cell::new(flags),
            capacity: Cell::new(capacity),
            shape: Cell::new(shape),
        }
    }

    #[inline]
    pub fn into_word(self) -> u64 {
        // SAFETY: the fields fill the word, with no padding.
        unsafe { std::mem::transmute(self) }
    }

    #[inline]
    pub(crate) fn from_shared(word: &Cell<u64>) -> Self {
        // SAFETY: the header words in `Shared` are made by `into_word`.
        unsafe { std::mem::transmute(word.get()) }
    }
}

struct Heap {
    blocks: Blocks,
    large: LargeCells,
}

static HEAP: Global<RefCell<Heap>> =
    Global::ref_cell(Heap { blocks: Blocks::new(), large: LargeCells::new() });

/// The allocation buffers of the classes that compiled code does not allocate from.
static MEDIUM_BUFFERS: Global<[AllocationBuffer; SizeClass::COUNT - INLINE_SIZE_CLASSES]> =
    Global::new(
        [const { AllocationBuffer { next: WideCell::cell(0), end: WideCell::cell(0) } }; _],
    );

/// Collections come often enough to leave room for this many bytes.
const LARGEST_UNANNOUNCED: usize = 1 << 20;

/// Whether the last collection left more than a third of the cap outside the blocks.
static IS_TIGHT: Global<Cell<bool>> = Global::cell(false);
static STRESS: Global<Cell<bool>> = Global::cell(false);

pub(crate) fn initialize() {
    STRESS.set(std::env::var_os("AJS_GC_STRESS").is_some_and(|on| !on.is_empty() && on != "0"));
    HEAP.borrow_mut().blocks.reserve();
    collect::schedule(0);
}

/// Collects if it is time to.
#[inline]
pub fn poll(cx: &mut Context) {
    if memory::collection_is_due() {
        collect(cx);
    }
}

/// Collects if `bytes` more would pass the cap, which an allocation itself cannot do.
#[inline]
pub fn make_room(bytes: usize, cx: &mut Context) {
    if bytes >= LARGEST_UNANNOUNCED && memory::in_use().saturating_add(bytes) > memory::cap() {
        collect(cx);
    }
}

/// Comes before a call that may need [`make_room`], while large cells take much of the cap. Its
/// frames then start clean, and cannot keep a dead one alive.
#[inline]
pub fn prepare_for_large_allocation() {
    if IS_TIGHT.get() {
        stack::wipe_below();
    }
}

/// Puts `cell` in the heap, with `extra` zeroed bytes after it.
///
/// # Safety
/// It must start with a [`Header`], and be laid out as that says. The reference is for a handle to
/// wrap: it is good only while the collector can find it.
#[inline]
pub(crate) unsafe fn allocate<'a, T>(cell: T, extra: usize) -> &'a T {
    const { assert!(align_of::<T>() <= GRANULE) };
    let size = saturating_usize(size_of::<T>() as u64 + extra as u64);
    // SAFETY: the memory is fresh, aligned and large enough, and stays while it is referred to.
    unsafe {
        let address = allocate_zeroed(size) as *mut T;
        address.write(cell);
        &*address
    }
}

/// The cell of a captured variable. It is tagged as an object is, and only compiled code looks in.
#[inline]
pub fn new_variable(value: Value) -> u64 {
    #[repr(C)]
    struct Variable(Header, Value);
    const _: () = assert!(size_of::<Variable>() == size_of::<layout::Cell>());
    // SAFETY: it is laid out as its kind says.
    let cell = unsafe { allocate(Variable(Header::new(Kind::Cell, 0, 0, 0), value), 0) };
    OBJECT_TAG | std::ptr::from_ref(cell) as u64
}

/// How many bytes a request for `size` really gets.
#[inline]
pub(crate) fn rounded_size(size: usize) -> usize {
    SizeClass::of(size).map_or(size, SizeClass::size)
}

/// The address just past a cell's fixed fields.
#[inline]
pub(crate) fn address_after<T>(cell: &T) -> usize {
    std::ptr::from_ref(cell) as usize + size_of::<T>()
}

/// # Safety
/// The caller must write a cell there before the next collection.
#[inline]
pub(in crate::vm) unsafe fn allocate_zeroed(size: usize) -> usize {
    if size <= INLINE_SIZE_CLASSES * GRANULE {
        let granules = size.div_ceil(GRANULE);
        if let Some(address) = bump(&program::shared().buffers[granules - 1], granules * GRANULE) {
            return address;
        }
    }
    allocate_slowly(size)
}

#[inline]
fn bump(buffer: &AllocationBuffer, size: usize) -> Option<usize> {
    let address = buffer.next.get();
    (address + size <= buffer.end.get()).then(|| {
        buffer.next.set(address + size);
        address
    })
}

#[inline(never)]
fn allocate_slowly(size: usize) -> usize {
    let Some(class) = SizeClass::of(size) else {
        let cell = LargeCell::allocate(size);
        return HEAP.borrow_mut().large.add(cell);
    };
    let buffer = buffer_of(class);
    bump(buffer, class.size()).unwrap_or_else(|| {
        // Under stress a buffer is one cell, so that compiled code polls at every allocation.
        let free = HEAP.borrow_mut().blocks.next_buffer(class, STRESS.get());
        memory::count_allocation(free.len());
        buffer.next.set(free.start + class.size());
        buffer.end.set(free.end);
        free.start
    })
}

/// Gives back the memory that is only kept for reuse, unless the heap is being changed.
pub(crate) fn release_free_blocks() {
    if let Ok(mut heap) = HEAP.try_borrow_mut() {
        heap.blocks.release(0);
    }
}

fn buffer_of(class: SizeClass) -> &'static AllocationBuffer {
    let inline = program::shared().buffers.get(class.index());
    inline.unwrap_or_else(|| &MEDIUM_BUFFERS[class.index() - INLINE_SIZE_CLASSES])
}

/// Turns every dense list into a slow one. No list is a large cell.
pub(in crate::vm) fn make_lists_slow() {
    HEAP.borrow().blocks.for_each_cell(|address| {
        // SAFETY: it is the address of an allocated cell, and both kinds are laid out alike.
        let kind = unsafe { &(*(address as *const Header)).kind };
        kind.update(|kind| if kind == Kind::List { Kind::SlowList } else { kind });
    });
}
