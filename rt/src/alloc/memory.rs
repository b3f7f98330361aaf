//! Counts all the memory that the program uses, to time collections and to enforce its cap.
//!
//! Rust's own allocations are counted by the global allocator, so what a native cell owns needs no
//! bookkeeping, and the automata library is capped like everything else.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

use crate::sys::global::Global;
use crate::sys::{os, output};

/// The bytes that Rust has allocated and not freed, large cells included.
static ALLOCATED: AtomicIsize = AtomicIsize::new(0);
/// The bytes in the blocks of small cells.
static IN_BLOCKS: AtomicIsize = AtomicIsize::new(0);
/// A collection is due when `ALLOCATED` passes this. Allocating small cells lowers it.
static TRIGGER: AtomicIsize = AtomicIsize::new(isize::MAX);
static CAP: AtomicIsize = AtomicIsize::new(isize::MAX);
static CAP_IS_PROVISIONAL: AtomicBool = AtomicBool::new(false);

/// The algorithm that is running and the states that it has made, for the "out of memory" error.
pub static ACTIVITY: Global<Cell<Option<(&str, usize)>>> = Global::cell(None);

/// What the heap's owner does when memory runs short.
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
    let Some(setting) = std::env::var_os("AJS_MAX_MEMORY").filter(|text| !text.is_empty()) else {
        CAP_IS_PROVISIONAL.store(true, Relaxed);
        CAP.store(PROVISIONAL_CAP, Relaxed);
        return;
    };
    let setting = setting.to_string_lossy();
    let Some(cap) = parse_size(&setting) else {
        output::fail(&format!(
            "AJS_MAX_MEMORY is \"{setting}\", but must be a size such as 200M or 4G"
        ));
    };
    CAP.store(cap, Relaxed);
}

fn parse_size(text: &str) -> Option<isize> {
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let shift = match unit.trim_end_matches("IB").trim_end_matches('B') {
        "" => 0,
        "K" => 10,
        "M" => 20,
        "G" => 30,
        "T" => 40,
        _ => return None,
    };
    let (whole, fraction) = number.trim().split_once('.').unwrap_or((number.trim(), ""));
    let digits = i128::from(format!("{whole}{fraction}").parse::<u64>().ok()?);
    let size = (digits << shift) / 10i128.checked_pow(fraction.len() as u32)?;
    isize::try_from(size).ok().filter(|&size| size > 0)
}

/// Most of what the machine, the control group or `ulimit` allows: the rest is left for the stack,
/// the code and the allocator's overhead.
fn default_cap() -> isize {
    let allowed = os::physical_memory().min(os::address_space()).min(control_group_limit());
    (allowed / 8 * 7) as isize
}

fn control_group_limit() -> usize {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    let mut lowest = usize::MAX;
    for line in read("/proc/self/cgroup").lines() {
        let mut fields = line.splitn(3, ':').skip(1);
        let (root, file) = match fields.next() {
            Some("") => ("/sys/fs/cgroup", "memory.max"),
            Some("memory") => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => continue,
        };
        let mut group = fields.next();
        while let Some(path) = group {
            let limit = read(&format!("{root}{path}/{file}")).trim().parse();
            lowest = lowest.min(limit.unwrap_or(usize::MAX));
            group = path.rsplit_once('/').map(|(parent, _)| parent);
        }
    }
    lowest
}

/// The bytes that the program holds.
pub fn in_use() -> usize {
    (ALLOCATED.load(Relaxed) + IN_BLOCKS.load(Relaxed)).max(0) as usize
}

/// The most bytes that the program may hold.
pub fn cap() -> usize {
    if CAP_IS_PROVISIONAL.swap(false, Relaxed) {
        // Finding the cap allocates.
        CAP.store(isize::MAX, Relaxed);
        CAP.store(default_cap(), Relaxed);
    }
    CAP.load(Relaxed) as usize
}

/// The lowest limit that is known without reading a file.
pub fn evident_limit() -> usize {
    os::address_space().min(if CAP_IS_PROVISIONAL.load(Relaxed) { usize::MAX } else { cap() })
}

pub fn outside_blocks() -> usize {
    ALLOCATED.load(Relaxed).max(0) as usize
}

#[inline]
pub fn collection_is_due() -> bool {
    ALLOCATED.load(Relaxed) > TRIGGER.load(Relaxed)
}

pub fn collect_after(bytes: isize) {
    TRIGGER.store(ALLOCATED.load(Relaxed) + bytes, Relaxed);
}

pub fn count_allocation(bytes: usize) {
    TRIGGER.store(TRIGGER.load(Relaxed) - bytes as isize, Relaxed);
}

pub(super) fn count_blocks(change: isize) {
    IN_BLOCKS.fetch_add(change, Relaxed);
    check_cap();
}

#[inline]
fn count(change: isize) {
    // A locked addition would cost as much as a small allocation. Worker threads may lose a few
    // updates this way, which an estimate can bear.
    if change.unsigned_abs() < 4096 {
        ALLOCATED.store(ALLOCATED.load(Relaxed) + change, Relaxed);
    } else {
        ALLOCATED.fetch_add(change, Relaxed);
    }
}

#[inline]
fn check_cap() {
    if ALLOCATED.load(Relaxed) + IN_BLOCKS.load(Relaxed) > CAP.load(Relaxed) {
        passed_cap();
    }
}

#[cold]
fn passed_cap() {
    if in_use() > cap() {
        // Releasing allocates.
        let limit = CAP.swap(isize::MAX, Relaxed);
        _ = OWNER.get().map(|owner| (owner.release_spare)());
        CAP.store(limit, Relaxed);
    }
    if in_use() > cap() {
        exhausted();
    }
}

/// Ends the program with an "out of memory" error.
#[cold]
pub fn exhausted() -> ! {
    let (wanted, cap) = (in_use(), cap());
    CAP.store(isize::MAX, Relaxed);
    let place = OWNER.get().map_or(String::new(), |owner| (owner.current_place)());
    let cause = if wanted > cap {
        format!("the cap is {} MB (AJS_MAX_MEMORY sets it)", cap >> 20)
    } else {
        "the system gives no more".into()
    };
    let wanted = wanted.div_ceil(1 << 20);
    let activity = ACTIVITY.get();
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

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        assert_eq!(parse_size("200M"), Some(200 << 20));
        assert_eq!(parse_size(" 1.5 GiB"), Some(3 << 29));
        assert_eq!(parse_size("64kb"), Some(64 << 10));
        for wrong in ["lots", "0", "-1M", "1X", "99999999999T"] {
            assert_eq!(parse_size(wrong), None);
        }
    }
}
