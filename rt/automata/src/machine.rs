//! What the processor and the system offer beyond portable Rust. All of the crate's `unsafe` is here.

/// Runs `work`, compiled for the widest vectors and the bit instructions that this processor has.
/// What `work` calls must be inlined to gain from it.
#[inline(always)]
pub(crate) fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        use std::arch::is_x86_feature_detected as has;
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
            // SAFETY: the processor has the features, as just checked.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}

/// Starts to bring `item` into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, which changes nothing.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    let _ = item;
}

/// Asks for huge pages under a large vector, which saves page faults and misses of the TLB.
pub(crate) fn prefer_huge_pages<T>(items: &Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        const PAGE: usize = 1 << 12;
        const WORTHWHILE: usize = 4 << 20;
        let bytes = items.capacity() * size_of::<T>();
        if bytes >= WORTHWHILE {
            // Whole pages, so that the allocator's mapping stays one piece and can grow in place.
            let start = items.as_ptr().map_addr(|address| address & !(PAGE - 1));
            let length = bytes + items.as_ptr().addr() % PAGE;
            // SAFETY: the advice changes no byte, and the system checks the range.
            unsafe { libc::madvise(start.cast_mut().cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    let _ = items;
}

/// Makes room for `more` items. A vector that has become large grows in few steps, on huge pages.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve(more);
        prefer_huge_pages(items);
    }
}
