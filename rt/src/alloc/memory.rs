//! Counts all the memory that the program uses, to time collections and to enforce its cap.
//!
//! Rust's own allocations are counted by the global allocator, so what a native cell owns needs no
//! bookkeeping, and the automata library is capped like everything else.
//!
//! That library's workers allocate too. They count in a place of their own, so the program's thread
//! needs no locked instruction, and they call nothing of the heap's [`Owner`].

use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::allowance::{self, HIGHEST_CAP, default_cap};
use crate::sys::{os, output};

/// The bytes that the program's thread has allocated and not freed, large cells included. Only that
/// thread changes it.
static ALLOCATED: AtomicIsize = AtomicIsize::new(0);
/// The same for all other threads. One may free what another has allocated, so only the sum of the
/// two has a meaning.
static ALLOCATED_BY_WORKERS: AtomicIsize = AtomicIsize::new(0);
/// The bytes in the blocks of small cells.
static IN_BLOCKS: AtomicIsize = AtomicIsize::new(0);
/// The part of those that the last collection has kept, or that was handed out since.
static IN_SMALL_CELLS: AtomicUsize = AtomicUsize::new(0);
static HELD_AFTER_COLLECTION: AtomicUsize = AtomicUsize::new(0);
/// A collection is due when `ALLOCATED` passes this. Allocating small cells lowers it.
static TRIGGER: AtomicIsize = AtomicIsize::new(isize::MAX);

static CAP: AtomicIsize = AtomicIsize::new(isize::MAX);
static CAP_IS_PROVISIONAL: AtomicBool = AtomicBool::new(false);
static MAY_OVERDRAW: AtomicBool = AtomicBool::new(false);
/// An allocation that passes this has the cap looked into.
static ALARM: AtomicIsize = AtomicIsize::new(isize::MAX);
static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

/// The program's thread is told by its stack, since a thread-local variable is slow on some targets.
static STACK_START: AtomicUsize = AtomicUsize::new(0);
static STACK_LENGTH: AtomicUsize = AtomicUsize::new(0);

/// What the "out of memory" error says, on whichever thread. Nothing allocates under the lock.
struct Circumstances {
    /// The algorithm that is running, and the states that it has made.
    activity: Option<(&'static str, usize)>,
    /// Where the program was when it started workers.
    place: String,
}

static CIRCUMSTANCES: Mutex<Circumstances> =
    Mutex::new(Circumstances { activity: None, place: String::new() });

/// What the heap's owner does when memory runs short. Only the program's thread may call it.
pub struct Owner {
    /// Gives back the memory that is only kept for reuse.
    pub release_spare: fn(),
    /// How the "out of memory" error starts.
    pub current_place: fn() -> String,
}

static OWNER: OnceLock<Owner> = OnceLock::new();

/// Finding the machine's limits takes system calls, which a program this small is spared.
const PROVISIONAL_CAP: isize = 16 << 20;
/// Less memory than this stays in small pages, of which only those in use count.
pub const SMALLEST_IN_HUGE_PAGES: usize = 4 << 20;

pub(crate) fn initialize(owner: Owner) {
    _ = OWNER.set(owner);
    let Some(cap) = allowance::setting("AJS_MAX_MEMORY") else {
        CAP_IS_PROVISIONAL.store(true, Relaxed);
        ALARM.store(PROVISIONAL_CAP, Relaxed);
        return;
    };
    CAP.store((cap as isize).min(HIGHEST_CAP), Relaxed);
    set_alarm();
}

/// Says that the program runs on this stack from now on.
pub(crate) fn claim_thread(stack: Range<usize>) {
    STACK_START.store(stack.start, Relaxed);
    STACK_LENGTH.store(stack.len(), Relaxed);
}

#[inline(always)]
fn is_program_thread() -> bool {
    os::stack_address().wrapping_sub(STACK_START.load(Relaxed)) < STACK_LENGTH.load(Relaxed)
}

/// Does what a worker may need and cannot do itself.
pub fn prepare_for_workers() {
    cap();
    let place = current_place();
    circumstances().place = place;
}

/// Lets what workers have allocated bring the next collection nearer.
pub fn take_over_from_workers() {
    debug_assert!(is_program_thread());
    if ALLOCATED_BY_WORKERS.load(Relaxed) != 0 {
        count(ALLOCATED_BY_WORKERS.swap(0, Relaxed));
    }
}

pub fn set_activity(activity: Option<(&'static str, usize)>) {
    circumstances().activity = activity;
}

fn circumstances() -> MutexGuard<'static, Circumstances> {
    CIRCUMSTANCES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn current_place() -> String {
    OWNER.get().map_or(String::new(), |owner| (owner.current_place)())
}

/// The bytes that the program has taken from the system.
pub fn in_use() -> usize {
    taken().max(0) as usize
}

#[inline]
fn taken() -> isize {
    sum(ALLOCATED.load(Relaxed) + ALLOCATED_BY_WORKERS.load(Relaxed), IN_BLOCKS.load(Relaxed))
}

/// With 32-bit addresses, one request can take a count past its range.
#[inline]
fn sum(bytes: isize, more: isize) -> isize {
    if cfg!(target_pointer_width = "32") { bytes.saturating_add(more) } else { bytes + more }
}

/// The same without the free room in blocks: what is live, and the garbage since the last collection.
pub fn held() -> usize {
    outside_blocks() + IN_SMALL_CELLS.load(Relaxed)
}

pub fn held_after_collection() -> usize {
    HELD_AFTER_COLLECTION.load(Relaxed)
}

/// Ends a collection that has kept so many bytes of small cells. Gives all that is held.
pub fn note_survivors(bytes: usize) -> usize {
    IN_SMALL_CELLS.store(bytes, Relaxed);
    HELD_AFTER_COLLECTION.store(held(), Relaxed);
    held_after_collection()
}

/// The most bytes that the program may hold.
pub fn cap() -> usize {
    if CAP_IS_PROVISIONAL.swap(false, Relaxed) {
        // Finding the cap allocates.
        ALARM.store(isize::MAX, Relaxed);
        CAP.store(default_cap(), Relaxed);
        set_alarm();
    }
    CAP.load(Relaxed) as usize
}

/// Lets the program have twice the cap, for work that a check will soon stop. An allocation cannot
/// throw, and a vector that doubles may pass the cap from far below it.
pub fn allow_overdraft(is_allowed: bool) {
    if MAY_OVERDRAW.swap(is_allowed, Relaxed) != is_allowed {
        set_alarm();
    }
}

fn fatal_size() -> usize {
    (cap() << u8::from(MAY_OVERDRAW.load(Relaxed))).min(isize::MAX as usize - 1)
}

fn set_alarm() {
    ALARM.store(fatal_size() as isize, Relaxed);
}

/// The lowest limit that is known without reading a file.
pub fn evident_limit() -> usize {
    os::address_space().min(if CAP_IS_PROVISIONAL.load(Relaxed) { usize::MAX } else { cap() })
}

pub fn outside_blocks() -> usize {
    (ALLOCATED.load(Relaxed) + ALLOCATED_BY_WORKERS.load(Relaxed)).max(0) as usize
}

#[inline]
pub fn collection_is_due() -> bool {
    ALLOCATED.load(Relaxed) > TRIGGER.load(Relaxed)
}

pub fn collect_after(bytes: isize) {
    TRIGGER.store(ALLOCATED.load(Relaxed).saturating_add(bytes), Relaxed);
}

/// Only ever brings the next collection nearer.
pub fn collect_within(bytes: usize) {
    TRIGGER.fetch_min(ALLOCATED.load(Relaxed).saturating_add_unsigned(bytes), Relaxed);
}

pub fn count_allocation(bytes: usize) {
    IN_SMALL_CELLS.store(IN_SMALL_CELLS.load(Relaxed) + bytes, Relaxed);
    TRIGGER.store(TRIGGER.load(Relaxed) - bytes as isize, Relaxed);
}

pub(super) fn count_blocks(change: isize) {
    IN_BLOCKS.fetch_add(change, Relaxed);
    check_cap();
}

#[inline]
fn count(change: isize) {
    if is_program_thread() {
        // A locked addition would cost as much as a small allocation.
        ALLOCATED.store(sum(ALLOCATED.load(Relaxed), change), Relaxed);
    } else {
        ALLOCATED_BY_WORKERS.fetch_add(change, Relaxed);
    }
}

#[inline]
pub fn check_cap() {
    if taken() > ALARM.load(Relaxed) {
        passed_alarm();
    }
}

#[cold]
fn passed_alarm() {
    if IS_EXHAUSTED.load(Relaxed) {
        return;
    }
    let most = fatal_size();
    if !is_program_thread() {
        // A worker cannot give free blocks back, so it leaves those to the program's thread.
        if held() > most {
            exhausted();
        }
        return;
    }
    if in_use() > most {
        // Releasing allocates.
        ALARM.store(isize::MAX, Relaxed);
        _ = OWNER.get().map(|owner| (owner.release_spare)());
        set_alarm();
    }
    if in_use() > most {
        exhausted();
    }
}

/// Ends the program with an "out of memory" error.
#[cold]
pub fn exhausted() -> ! {
    /// How long a second thread waits for the first to say it.
    const PATIENCE: Duration = Duration::from_secs(5);
    let wanted = in_use();
    if IS_EXHAUSTED.swap(true, Relaxed) {
        std::thread::sleep(PATIENCE);
        std::process::exit(1);
    }
    let (cap, activity) = (cap(), circumstances().activity);
    let place = if is_program_thread() {
        current_place()
    } else {
        std::mem::take(&mut circumstances().place)
    };
    let cause = if wanted > cap {
        format!("the cap is {} MB (AJS_MAX_MEMORY sets it)", cap >> 20)
    } else {
        "the system gives no more".into()
    };
    let wanted = wanted.div_ceil(1 << 20);
    let activity = activity
        .map_or(String::new(), |(task, states)| format!(" in {task}, after {states} states"));
    output::write_error(&format!(
        "{place}out of memory{activity}: the program has come to need {wanted} MB, and {cause}\n"
    ));
    output::exit(1)
}

/// Keeps glibc from giving back, after each collection, the memory that the next cells will need.
/// It holds on to twice the largest mapping that it has seen freed: see `mallopt(3)`.
pub(super) fn keep_freed_memory() {
    if cfg!(target_env = "gnu") && evident_limit() > 16 * SMALLEST_IN_HUGE_PAGES {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(SMALLEST_IN_HUGE_PAGES / 2)));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

impl Counting {
    #[inline]
    fn grow(old_size: usize, size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        count(size as isize - old_size as isize);
        check_cap();
        let address = allocate();
        if address.is_null() {
            exhausted();
        }
        if size >= SMALLEST_IN_HUGE_PAGES {
            os::prefer_huge_pages(address as usize, size);
        }
        address
    }
}

// SAFETY: every request goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        Self::grow(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline(never)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        Self::grow(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(never)]
    unsafe fn realloc(&self, address: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        Self::grow(layout.size(), size, || unsafe { System.realloc(address, layout, size) })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, address: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(address, layout) }
    }
}
