//! Arrays in the collected heap. They need no finalizer, so they are far cheaper than a `Vec`.

use std::cell::Cell;
use std::ops::Deref;

use ajs_abi::layout::Kind;

use super::{Header, Trace, Tracer, address_after, allocate, memory, rounded_size};
use crate::vm::value::Value;

/// A fixed number of values, each 0 at first. All of them are traced.
#[derive(Clone, Copy)]
pub struct Values(&'static Header);

impl Values {
    #[inline]
    pub fn new(length: usize) -> Self {
        let count = u32::try_from(length).unwrap_or_else(|_| memory::exhausted());
        Self(allocate(Header::new(Kind::Values, 0, 0, count), 8 * length))
    }

    /// As many values as fit in the cell that `length` needs.
    #[inline]
    pub fn at_least(length: usize) -> Self {
        Self::new(rounded_size(8 + 8 * length) / 8 - 1)
    }

    /// # Safety
    /// A live cell of `Kind::Values` must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const Header) })
    }

    #[inline]
    pub fn as_slice(self) -> &'static [Cell<Value>] {
        // SAFETY: the header holds the count of the values that follow it.
        unsafe {
            std::slice::from_raw_parts(address_after(self.0) as _, self.0.shape.get() as usize)
        }
    }
}

impl Deref for Values {
    type Target = [Cell<Value>];

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.as_slice()
    }
}

impl Trace for Values {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        tracer.cell(std::ptr::from_ref(self.0) as usize);
    }
}

/// # Safety
/// Zeroed bytes must be a valid `Self`, which needs no `Drop` and at most 8-byte alignment.
pub unsafe trait Plain: Copy + 'static {}

macro_rules! plain {
    // SAFETY: they are numbers.
    ($($type:ty),*) => {$(unsafe impl Plain for $type {})*};
}

plain!(u8, u16, u32, u64, i32, i64, f64);

/// Zeroed numbers, aligned to 8 bytes. Their owner keeps them alive with [`Tracer::buffer`].
#[inline]
pub fn allocate_plain<T: Plain>(length: usize) -> &'static [Cell<T>] {
    let size = length.checked_mul(size_of::<T>()).unwrap_or_else(|| memory::exhausted());
    // Even an empty slice must point into its cell.
    let header = allocate(Header::new(Kind::Bytes, 0, 0, 0), size.max(1));
    // SAFETY: that many zeroed bytes follow the header.
    unsafe { std::slice::from_raw_parts(address_after(header) as _, length) }
}
