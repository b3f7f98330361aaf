//! Comparing, for processors with fast unaligned loads. The caller of each function promises that
//! its ranges are valid.

use super::access::{barrier, load};

#[inline(always)]
pub unsafe fn compare(left: *const u8, right: *const u8, length: usize) -> i32 {
    // SAFETY: every load is within the length.
    let (a, b) = unsafe {
        if length < 8 {
            (short_word(left, length), short_word(right, length))
        } else {
            let mut at = if length > BLOCK { skip_equal_blocks(left, right, length) } else { 0 };
            while at < length - 8 && load::<u64>(left, at) == load(right, at) {
                at += 8;
                barrier();
            }
            at = at.min(length - 8);
            (load::<u64>(left, at), load::<u64>(right, at))
        }
    };
    a.swap_bytes().cmp(&b.swap_bytes()) as i32
}

#[inline(always)]
pub unsafe fn differ(left: *const u8, right: *const u8, length: usize) -> bool {
    // SAFETY: every load is within the length.
    unsafe {
        if length < 8 {
            short_word(left, length) != short_word(right, length)
        } else if length <= 16 {
            let difference = |at| load::<u64>(left, at) ^ load::<u64>(right, at);
            difference(0) | difference(length - 8) != 0
        } else if length <= 32 {
            !are_equal(left, right, [0, length - 16])
        } else if length <= BLOCK {
            !are_equal(left, right, [0, 16, length - 32, length - 16])
        } else {
            let at = skip_equal_blocks(left, right, length).min(length - BLOCK);
            !are_equal(left.add(at), right.add(at), WHOLE_BLOCK)
        }
    }
}

/// Up to seven bytes in their order, of which some may come twice.
#[inline(always)]
unsafe fn short_word(bytes: *const u8, length: usize) -> u64 {
    // SAFETY: every load is within the length.
    unsafe {
        if length >= 4 {
            u64::from(load::<u32>(bytes, 0)) | u64::from(load::<u32>(bytes, length - 4)) << 32
        } else if length > 0 {
            let byte = |at| u64::from(load::<u8>(bytes, at));
            byte(0) | byte(length / 2) << 8 | byte(length - 1) << 16
        } else {
            0
        }
    }
}

const BLOCK: usize = 64;
const WHOLE_BLOCK: [usize; 4] = [0, 16, 32, 48];

/// The offset of the first block that differs or is the last. The length is more than a block.
#[inline(always)]
unsafe fn skip_equal_blocks(left: *const u8, right: *const u8, length: usize) -> usize {
    let mut at = 0;
    // SAFETY: the block is within the length.
    while at < length - BLOCK && unsafe { are_equal(left.add(at), right.add(at), WHOLE_BLOCK) } {
        at += BLOCK;
        barrier();
    }
    at
}

/// Compares the 16 bytes at each of the offsets.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn are_equal<const N: usize>(left: *const u8, right: *const u8, at: [usize; N]) -> bool {
    use std::arch::x86_64::{_mm_and_si128, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8};
    // SAFETY: the caller's promise, and the baseline has SSE2.
    unsafe {
        let mut same = _mm_set1_epi8(-1);
        for &at in &at {
            same = _mm_and_si128(same, _mm_cmpeq_epi8(load(left, at), load(right, at)));
        }
        _mm_movemask_epi8(same) == 0xffff
    }
}

/// Compares the 16 bytes at each of the offsets.
#[cfg(target_arch = "aarch64")]
#[inline(always)]
unsafe fn are_equal<const N: usize>(left: *const u8, right: *const u8, at: [usize; N]) -> bool {
    use std::arch::aarch64::{vdupq_n_u32, veorq_u32, vmaxvq_u32, vorrq_u32};
    // SAFETY: the caller's promise, and the baseline has Neon.
    unsafe {
        let mut difference = vdupq_n_u32(0);
        for &at in &at {
            difference = vorrq_u32(difference, veorq_u32(load(left, at), load(right, at)));
        }
        vmaxvq_u32(difference) == 0
    }
}
