//! Address space from the operating system.

#[cfg(not(target_os = "wasi"))]
pub use self::system::commit;
#[cfg(target_os = "wasi")]
pub use self::system::extend;
pub use self::system::{address_space, physical_memory, release};

/// Reserves `wanted` bytes, or as many as the system grants. Returns the address and the size.
#[cfg(not(target_os = "wasi"))]
pub fn reserve(wanted: usize) -> Option<(usize, usize)> {
    const SMALLEST: usize = 1 << 20;
    let sizes = std::iter::successors(Some(wanted), |size| Some(size / 2));
    sizes
        .map(|size| size & !(SMALLEST - 1))
        .take_while(|&size| size > 0)
        .find_map(|size| Some((system::reserve(size)?, size)))
}

/// Asks for huge pages in a range that is ours. They spare hundreds of page faults each.
pub fn prefer_huge_pages(_address: usize, _size: usize) {
    // SAFETY: the advice changes no contents.
    #[cfg(target_os = "linux")]
    unsafe {
        let into_page = _address % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise((_address - into_page) as *mut _, _size + into_page, libc::MADV_HUGEPAGE);
    }
}

/// A file in which Linux gives a setting, or else nothing. `std::fs` would add 9 KB to every program.
pub fn read_setting(_path: &[&[u8]]) -> Vec<u8> {
    #[cfg_attr(not(target_os = "linux"), expect(unused_mut))]
    let mut text = Vec::new();
    // SAFETY: the path ends with a zero, and each read fits the buffer.
    #[cfg(target_os = "linux")]
    unsafe {
        let (mut path, mut buffer) = (Vec::new(), [0u8; 256]);
        _path.iter().for_each(|part| path.extend_from_slice(part));
        path.push(0);
        let file = libc::open64(path.as_ptr().cast(), libc::O_RDONLY | libc::O_CLOEXEC);
        while let count @ 1.. = libc::read(file, buffer.as_mut_ptr().cast(), buffer.len()) {
            text.extend_from_slice(&buffer[..count as usize]);
        }
        libc::close(file);
    }
    text
}

#[cfg(unix)]
mod system {
    const ACCESS: i32 = libc::PROT_READ | libc::PROT_WRITE;
    const FLAGS: i32 = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;

    pub fn reserve(size: usize) -> Option<usize> {
        // SAFETY: a new anonymous mapping disturbs nothing.
        let address = unsafe { libc::mmap(std::ptr::null_mut(), size, ACCESS, FLAGS, -1, 0) };
        (address != libc::MAP_FAILED).then_some(address as usize)
    }

    /// Pages are committed as they are touched.
    pub fn commit(_address: usize, _size: usize) -> bool {
        true
    }

    /// Replaces reserved pages that hold nothing with zeroed ones that take no memory.
    pub fn release(address: usize, size: usize) -> bool {
        // SAFETY: the range is ours, and it is whole pages, so nothing beside it is touched.
        unsafe {
            let start = address as *mut libc::c_void;
            (address | size).is_multiple_of(libc::sysconf(libc::_SC_PAGESIZE) as usize)
                && if cfg!(target_os = "linux") {
                    libc::madvise(start, size, libc::MADV_DONTNEED) == 0
                } else {
                    libc::mmap(start, size, ACCESS, FLAGS | libc::MAP_FIXED, -1, 0) == start
                }
        }
    }

    pub fn physical_memory() -> usize {
        // SAFETY: these only read settings.
        let (pages, size) =
            unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
        if pages > 0 { pages as usize * size as usize } else { 16 << 30 }
    }

    /// The cap that `ulimit -v` or `ulimit -d` sets.
    pub fn address_space() -> usize {
        let cap = |resource| {
            let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
            // SAFETY: it writes to `limit` only.
            unsafe { libc::getrlimit(resource, &mut limit) };
            limit.rlim_cur as usize
        };
        cap(libc::RLIMIT_AS).min(cap(libc::RLIMIT_DATA))
    }
}

#[cfg(windows)]
mod system {
    const MEM_COMMIT: u32 = 0x1000;
    const MEM_RESERVE: u32 = 0x2000;
    const MEM_DECOMMIT: u32 = 0x4000;
    const PAGE_READWRITE: u32 = 4;

    /// `MEMORYSTATUSEX`.
    #[repr(C)]
    struct MemoryStatus {
        length: u32,
        load: u32,
        total_physical: u64,
        others: [u64; 6],
    }

    unsafe extern "system" {
        fn VirtualAlloc(address: usize, size: usize, action: u32, access: u32) -> usize;
        fn VirtualFree(address: usize, size: usize, action: u32) -> i32;
        fn GlobalMemoryStatusEx(status: *mut MemoryStatus) -> i32;
    }

    pub fn reserve(size: usize) -> Option<usize> {
        // SAFETY: a new reservation disturbs nothing.
        let address = unsafe { VirtualAlloc(0, size, MEM_RESERVE, PAGE_READWRITE) };
        (address != 0).then_some(address)
    }

    pub fn commit(address: usize, size: usize) -> bool {
        // SAFETY: the range lies in our reservation.
        unsafe { VirtualAlloc(address, size, MEM_COMMIT, PAGE_READWRITE) != 0 }
    }

    pub fn release(address: usize, size: usize) -> bool {
        // SAFETY: the range lies in our reservation and holds nothing.
        let freed = unsafe { VirtualFree(address, size, MEM_DECOMMIT) } != 0;
        freed
            && (commit(address, size)
                || crate::sys::output::fail("out of memory: the system gives no more"))
    }

    pub fn physical_memory() -> usize {
        let length = size_of::<MemoryStatus>() as u32;
        let mut status = MemoryStatus { length, load: 0, total_physical: 16 << 30, others: [0; 6] };
        // SAFETY: it writes to `status` only.
        unsafe { GlobalMemoryStatusEx(&mut status) };
        status.total_physical as usize
    }

    pub fn address_space() -> usize {
        usize::MAX
    }
}

#[cfg(target_os = "wasi")]
mod system {
    use std::arch::wasm32::memory_grow;
    use std::ops::Range;

    const PAGE_SIZE: usize = 64 << 10;

    /// New zeroed pages at the end of the memory.
    pub fn extend(size: usize) -> Option<Range<usize>> {
        let pages = size.div_ceil(PAGE_SIZE);
        // A failure gives the largest number.
        let start = memory_grow::<0>(pages).checked_mul(PAGE_SIZE)?;
        Some(start..start.checked_add(pages * PAGE_SIZE)?)
    }

    /// A module cannot give pages back, so they are only cleared.
    pub fn release(address: usize, size: usize) -> bool {
        // SAFETY: the range is ours and holds nothing.
        unsafe { (address as *mut u8).write_bytes(0, size) };
        true
    }

    pub fn physical_memory() -> usize {
        isize::MAX as usize
    }

    pub fn address_space() -> usize {
        usize::MAX
    }
}

/// An address in the caller's frame.
#[inline(always)]
pub fn stack_address() -> usize {
    let marker = std::mem::MaybeUninit::<usize>::uninit();
    marker.as_ptr() as usize
}

/// Waits until one of the descriptors is ready, but at most so long. Says whether one is.
#[cfg(not(windows))]
pub fn poll(descriptors: &mut [libc::pollfd], patience: Option<std::time::Duration>) -> bool {
    let limit =
        patience.map_or(-1, |it| it.as_micros().div_ceil(1000).min(i32::MAX as u128) as i32);
    // SAFETY: it writes to the records only.
    unsafe { libc::poll(descriptors.as_mut_ptr(), descriptors.len() as libc::nfds_t, limit) > 0 }
}
