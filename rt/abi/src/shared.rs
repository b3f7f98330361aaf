//! The program's writable data: state that both sides use, then strings, globals and caches.
//!
//! It lies in the program's object and not in the runtime's, because importing data costs text
//! relocations on some targets. It starts zeroed.

use crate::Intrinsic;
use crate::layout::FunctionKind;

/// Cells are allocated in multiples of this.
pub const GRANULE: usize = 16;
/// Compiled code allocates cells of up to this many granules inline.
pub const INLINE_SIZE_CLASSES: usize = 16;

/// Free, zeroed memory for cells of one size that need no finalizer. When `next + size` exceeds
/// `end`, compiled code makes the runtime call for the whole operation, which refills the buffer.
#[repr(C)]
pub struct AllocationBuffer {
    pub next: u64,
    pub end: u64,
}

#[repr(C)]
pub struct Shared {
    /// A function that finds its frame below this address calls `stack_overflow`.
    pub stack_limit: u64,
    /// Compiled code's own: what a register-preserving stub is given, and what it gives back.
    pub stub_args: [u64; 5],
    pub stub_result: u64,
    /// One more than the position of the latest call into the runtime, or 0. It tells where
    /// memory ran out, which can happen in calls that cannot throw.
    pub position: u64,
    /// Not 0 only while a list of the plain shape has the built-in iterators, species, `fill` and
    /// methods that take a callback.
    pub list_protector: u64,
    /// The shape of a set with the original prototype and no property of its own, or 0.
    pub set_shape: u64,
    /// `buffers[n]` serves cells of `n + 1` granules.
    pub buffers: [AllocationBuffer; INLINE_SIZE_CLASSES],
    /// The header of a new unconstrained list.
    pub list_header: u64,
    /// The header of a new closure, by [`FunctionKind`]. Its properties are made on first use.
    pub closure_headers: [u64; FunctionKind::ALL.len()],
    /// Each intrinsic's built-in value, or 0 until the runtime has made it.
    pub originals: [u64; Intrinsic::COUNT],
    /// The same, but 0 as well once looking the intrinsic up may find anything else.
    pub protectors: [u64; Intrinsic::COUNT],
    /// The interned string of each Latin-1 character, or 0 until the runtime has made it.
    pub characters: [u64; 256],
    /// See [`crate::limits`].
    pub steps_left: i64,
}

pub const CACHE_ENTRIES: usize = 4;

/// One remembered case of a property access. The runtime fills it, and empties it (`shape` 0)
/// when a change to a prototype, or the reuse of a shape, could make it wrong.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct CacheEntry {
    pub shape: u32,
    /// For a write: the object's shape afterwards.
    pub next_shape: u32,
    /// For a read: all ones if the property is the object's own, else 0.
    pub own_mask: u64,
    /// A read finds its value at `(object.slots & own_mask) + offset`, so for an inherited or
    /// missing property this is an address. A write stores at `object.slots + offset`, provided
    /// that `offset / 8` is below the object's `capacity`.
    pub offset: u64,
}

/// The cache of one place in the program. Compiled code tries `entries[0]` first.
///
/// `object_literal` keeps the finished shape in `entries[0].shape`, with value `i` in slot `i`.
/// A read of `length` keeps, in the last entry's `next_shape`, a shape whose typed arrays inherit the
/// built-in getter.
/// A runtime call that has no fast path may use its cache as it likes.
#[repr(C)]
pub struct InlineCache {
    pub entries: [CacheEntry; CACHE_ENTRIES],
}

/// Byte offsets in the program's data, which starts with [`Shared`].
#[derive(Clone, Copy, Debug)]
pub struct DataLayout {
    pub string_count: usize,
    pub global_count: usize,
}

impl DataLayout {
    /// The runtime stores the program's strings here, interned, before the program starts.
    pub const fn string(self, index: usize) -> usize {
        size_of::<Shared>() + 8 * index
    }

    /// Top-level variables are roots. The runtime sets each to the hole at the start.
    pub const fn global(self, index: usize) -> usize {
        self.string(self.string_count) + 8 * index
    }

    /// The inline caches come last. The collector does not look at them.
    pub const fn inline_cache(self, index: usize) -> usize {
        self.global(self.global_count) + size_of::<InlineCache>() * index
    }
}
