//! Copying and filling, for processors with fast unaligned vectors. A short range is covered by
//! pieces from both ends, which may overlap, so it takes no loop. The caller of each function
//! promises that its ranges are valid.

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::{uint8x16_t as Vector, vdupq_n_u8 as repeated};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m128i as Vector, _mm_set1_epi8 as repeated};

use super::access::{barrier, can_copy_upwards, load, store};

#[inline(always)]
pub unsafe fn copy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    // SAFETY: each case has a length that its function takes.
    unsafe {
        if length < 16 {
            if length >= 8 {
                copy_ends::<u64>(to, from, length);
            } else if length >= 4 {
                copy_ends::<u32>(to, from, length);
            } else if length > 0 {
                let middle: u8 = load(from, length / 2);
                copy_ends::<u8>(to, from, length);
                store(to, length / 2, middle);
            }
        } else if length <= 32 {
            copy_ends::<Vector>(to, from, length);
        } else if length <= 64 {
            copy_double_ends::<Vector>(to, from, length);
        } else if length <= 128 {
            let (first, last) =
                (Four::<Vector>::load(from, 0), Four::<Vector>::load(from, length - 64));
            first.store(to, 0);
            last.store(to, length - 64);
        } else {
            #[cfg(target_arch = "x86_64")]
            return avx::copy(to, from, length);
            #[cfg(not(target_arch = "x86_64"))]
            copy_long::<Vector>(to, from, length);
        }
    }
    to
}

/// For a length of one to two `T`.
#[inline(always)]
unsafe fn copy_ends<T: Copy>(to: *mut u8, from: *const u8, length: usize) {
    let last = length - size_of::<T>();
    // SAFETY: both pieces are within the length.
    unsafe {
        let (a, b): (T, T) = (load(from, 0), load(from, last));
        store(to, 0, a);
        store(to, last, b);
    }
}

/// For a length of two to four `T`.
#[inline(always)]
unsafe fn copy_double_ends<T: Copy>(to: *mut u8, from: *const u8, length: usize) {
    let size = size_of::<T>();
    // SAFETY: all pieces are within the length, and are loaded before the first store.
    unsafe {
        let (a, b): (T, T) = (load(from, 0), load(from, size));
        let (c, d): (T, T) = (load(from, length - 2 * size), load(from, length - size));
        store(to, 0, a);
        store(to, size, b);
        store(to, length - 2 * size, c);
        store(to, length - size, d);
    }
}

/// For a length of more than four `T`. The loop's stores are aligned. What it leaves at the two
/// ends is loaded first, since the loop may overwrite that.
#[inline(always)]
unsafe fn copy_long<T: Copy>(to: *mut u8, from: *const u8, length: usize) {
    let (size, step) = (size_of::<T>(), 4 * size_of::<T>());
    // SAFETY: every piece is within the length, and is loaded before any store reaches it.
    unsafe {
        if can_copy_upwards(to, from, length) {
            let (first, last) = (load::<T>(from, 0), Four::<T>::load(from, length - step));
            let mut at = size - to.addr() % size;
            while at < length - step {
                Four::<T>::load(from, at).store(to, at);
                at += step;
                barrier();
            }
            last.store(to, length - step);
            store(to, 0, first);
        } else {
            let (first, last) = (Four::<T>::load(from, 0), load::<T>(from, length - size));
            let mut left = length - (to.addr() + length) % size;
            while left > step {
                left -= step;
                Four::<T>::load(from, left).store(to, left);
                barrier();
            }
            first.store(to, 0);
            store(to, length - size, last);
        }
    }
}

/// Neighbouring pieces, which stay in registers.
struct Four<T>(T, T, T, T);

impl<T: Copy> Four<T> {
    #[inline(always)]
    fn all(piece: T) -> Self {
        Self(piece, piece, piece, piece)
    }

    #[inline(always)]
    unsafe fn load(from: *const u8, at: usize) -> Self {
        // SAFETY: the caller's promise.
        let piece = |index| unsafe { load(from, at + index * size_of::<T>()) };
        Self(piece(0), piece(1), piece(2), piece(3))
    }

    #[inline(always)]
    unsafe fn store(&self, to: *mut u8, at: usize) {
        // SAFETY: the caller's promise.
        unsafe {
            store(to, at, self.0);
            store(to, at + size_of::<T>(), self.1);
            store(to, at + 2 * size_of::<T>(), self.2);
            store(to, at + 3 * size_of::<T>(), self.3);
        }
    }
}

#[inline(always)]
pub unsafe fn fill(to: *mut u8, byte: u8, length: usize) -> *mut u8 {
    // SAFETY: each case has a length that its function takes, and the baseline has these vectors.
    unsafe {
        if length < 16 {
            let word = u64::from(byte) * (u64::MAX / 0xff);
            if length >= 8 {
                fill_ends(to, word, length);
            } else if length >= 4 {
                fill_ends(to, word as u32, length);
            } else if length > 0 {
                fill_ends(to, byte, length);
                store(to, length / 2, byte);
            }
        } else if length <= 64 {
            let vector = repeated(byte as _);
            fill_ends(to, vector, length);
            if length > 32 {
                store(to, 16, vector);
                store(to, length - 32, vector);
            }
        } else if length <= 128 {
            let four = Four::all(repeated(byte as _));
            four.store(to, 0);
            four.store(to, length - 64);
        } else {
            #[cfg(target_arch = "x86_64")]
            return avx::fill(to, byte, length);
            #[cfg(not(target_arch = "x86_64"))]
            fill_long(to, repeated(byte), length);
        }
    }
    to
}

/// For a length of one to two `T`.
#[inline(always)]
unsafe fn fill_ends<T: Copy>(to: *mut u8, piece: T, length: usize) {
    // SAFETY: both pieces are within the length.
    unsafe {
        store(to, 0, piece);
        store(to, length - size_of::<T>(), piece);
    }
}

/// For a length of more than four `T`.
#[inline(always)]
unsafe fn fill_long<T: Copy>(to: *mut u8, piece: T, length: usize) {
    let (size, step) = (size_of::<T>(), 4 * size_of::<T>());
    let four = Four::all(piece);
    // SAFETY: every piece is within the length.
    unsafe {
        store(to, 0, piece);
        let mut at = size - to.addr() % size;
        while at < length - step {
            four.store(to, at);
            at += step;
            barrier();
        }
        four.store(to, length - step);
    }
}

/// Ranges of more than 128 bytes, with vectors twice as wide if the processor has them.
#[cfg(target_arch = "x86_64")]
mod avx {
    use std::arch::x86_64::{__m256i, _mm256_set1_epi8};

    use super::{Vector, copy_long, fill_long, repeated};
    use crate::processor::has_avx2;

    #[inline(never)]
    pub unsafe extern "C" fn copy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
        // SAFETY: the length is more than four of either vector.
        unsafe {
            if has_avx2() {
                return copy_wide(to, from, length);
            }
            copy_long::<Vector>(to, from, length);
        }
        to
    }

    #[target_feature(enable = "avx2")]
    unsafe extern "C" fn copy_wide(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe { copy_long::<__m256i>(to, from, length) };
        to
    }

    #[inline(never)]
    pub unsafe extern "C" fn fill(to: *mut u8, byte: u8, length: usize) -> *mut u8 {
        // SAFETY: the length is more than four of either vector.
        unsafe {
            if has_avx2() {
                return fill_wide(to, byte, length);
            }
            fill_long(to, repeated(byte as i8), length);
        }
        to
    }

    #[target_feature(enable = "avx2")]
    unsafe extern "C" fn fill_wide(to: *mut u8, byte: u8, length: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe { fill_long(to, _mm256_set1_epi8(byte as i8), length) };
        to
    }
}
