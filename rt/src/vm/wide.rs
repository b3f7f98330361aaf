//! Compiled code takes every address for 64 bits, on WebAssembly too.

use std::cell::Cell;
use std::ops::Deref;

const SPARE_BYTES: usize = 8 - size_of::<usize>();

/// An address that compiled code reads or writes, with zeros after it up to 64 bits.
#[repr(C, align(8))]
#[derive(Default)]
pub struct Wide<T>(T, Cell<[u8; SPARE_BYTES]>);

pub type WideCell<T> = Wide<Cell<T>>;

impl<T> Wide<T> {
    #[inline]
    pub const fn new(address: T) -> Self {
        const { assert!(size_of::<T>() == size_of::<usize>()) };
        const { assert!(SPARE_BYTES == 0 || cfg!(target_endian = "little")) };
        Self(address, Cell::new([0; _]))
    }
}

impl<T> WideCell<T> {
    #[inline]
    pub const fn cell(address: T) -> Self {
        Self::new(Cell::new(address))
    }
}

impl<T> Deref for Wide<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}
