//! For a processor on which an unaligned access may trap to the kernel: words where the addresses
//! allow it, and else bytes. The caller of each function promises that its ranges are valid.

use super::access::{barrier, can_copy_upwards, load};

const WORD: usize = size_of::<u64>();

fn is_aligned(address: *const u8, offset: usize) -> bool {
    (address.addr() + offset).is_multiple_of(WORD)
}

/// One load if the word is aligned, and else one for each byte.
#[inline(always)]
unsafe fn word_at(base: *const u8, offset: usize) -> u64 {
    // SAFETY: the caller's promise. Being volatile keeps LLVM from merging the two cases.
    unsafe {
        if is_aligned(base, offset) {
            base.add(offset).cast::<u64>().read_volatile()
        } else {
            load(base, offset)
        }
    }
}

pub unsafe fn copy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    // SAFETY: every step is within the length, and reads its bytes before any step overwrites them.
    unsafe {
        let copy_byte = |at| *to.add(at) = *from.add(at);
        let copy_word = |at| *to.add(at).cast::<u64>() = word_at(from, at);
        if can_copy_upwards(to, from, length) {
            in_steps(to, length, copy_byte, copy_word);
            return to;
        }
        let mut left = length;
        while left > 0 {
            while left >= WORD && is_aligned(to, left) {
                left -= WORD;
                copy_word(left);
                barrier();
            }
            if left > 0 {
                left -= 1;
                copy_byte(left);
            }
            barrier();
        }
    }
    to
}

pub unsafe fn fill(to: *mut u8, byte: u8, length: usize) -> *mut u8 {
    let word = u64::from(byte) * (u64::MAX / 0xff);
    // SAFETY: every step is within the length.
    unsafe { in_steps(to, length, |at| *to.add(at) = byte, |at| *to.add(at).cast() = word) };
    to
}

/// Covers a range from its start: bytes, then aligned words, then bytes.
#[inline(always)]
fn in_steps(start: *const u8, length: usize, byte: impl Fn(usize), word: impl Fn(usize)) {
    let mut at = 0;
    while at < length && !is_aligned(start, at) {
        byte(at);
        at += 1;
        barrier();
    }
    while at + WORD <= length {
        word(at);
        at += WORD;
        barrier();
    }
    while at < length {
        byte(at);
        at += 1;
        barrier();
    }
}

pub unsafe fn compare(left: *const u8, right: *const u8, length: usize) -> i32 {
    let mut at = 0;
    // SAFETY: every load is within the length.
    unsafe {
        while at + WORD <= length && word_at(left, at) == word_at(right, at) {
            at += WORD;
        }
        while at < length && *left.add(at) == *right.add(at) {
            at += 1;
            barrier();
        }
        if at < length { i32::from(*left.add(at)) - i32::from(*right.add(at)) } else { 0 }
    }
}

pub unsafe fn differ(left: *const u8, right: *const u8, length: usize) -> bool {
    // SAFETY: the caller's promise.
    unsafe { compare(left, right, length) != 0 }
}
