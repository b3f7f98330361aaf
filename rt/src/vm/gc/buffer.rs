//! Arrays in the collected heap. They need no finalizer, so they are far cheaper than a `Vec`.

use std::cell::Cell;
use std::ops::Deref;

use ajs_abi::layout::Kind;
use ajs_automata::saturating_usize;

use super::{Header, Slice, Trace, Tracer, address_after, allocate, memory, rounded_size};
use crate::vm::value::Value;

/// A fixed number of values, each 0 at first. All of them are traced.
#[derive(Clone, Copy)]
pub struct Values(&'static Header);

impl Values {
    #[inline]
    pub fn new(length: usize) -> Self {
        let count = u32::try_from(length).unwrap_or_else(|_| memory::exhausted());
        let size = saturating_usize(8 * u64::from(count));
        // SAFETY: that many values follow, and 0 is one.
        Self(unsafe { allocate(Header::new(Kind::Values, 0, 0, count), size) })
    }

    /// As many values as fit in the cell that `length` needs.
    #[inline]
    pub fn at_least(length: usize) -> Self {
        Self::new(rounded_size(saturating_usize(8 + 8 * length as u64)) / 8 - 1)
    }

    /// # Safety
    /// A live cell of `Kind::Values` must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const Header) })
    }
}

impl Deref for Values {
    type Target = [Cell<Value>];

    #[inline]
    fn deref(&self) -> &Self::Target {
        // SAFETY: the header holds the count of the values that follow it.
        unsafe {
            std::slice::from_raw_parts(address_after(self.0) as _, self.0.shape.get() as usize)
        }
    }
}

impl From<Values> for Slice<Cell<Value>> {
    #[inline]
    fn from(values: Values) -> Self {
        // SAFETY: they fill the cell, and all are traced.
        unsafe { Self::new(&values) }
    }
}

// SAFETY: the tracer scans a cell of this kind.
unsafe impl Trace for Values {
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

/// Numbers in a cell of their own.
pub type Buffer<T> = Slice<Cell<T>>;

impl<T: Plain> Buffer<T> {
    /// They are aligned to 8 bytes, and follow a [`BufferHeader`].
    #[inline]
    pub fn zeroed(length: usize) -> Self {
        let size = length.checked_mul(size_of::<T>()).unwrap_or_else(|| memory::exhausted());
        // SAFETY: that many zeroed bytes follow the header. Even an empty slice points into its cell.
        unsafe {
            let header = allocate(BufferHeader::default(), size.max(1));
            Self::new(std::slice::from_raw_parts(address_after(header) as _, length))
        }
    }
}

// SAFETY: it keeps the cell, which may be of any kind, as the stack would.
unsafe impl<T: Plain> Trace for Buffer<T> {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        tracer.conservative_root(self.as_ptr() as usize);
    }
}

/// The flag of a buffer whose owner traces handles in it. With no owner, it is read as the stack is.
pub(super) const HOLDS_CELLS: u8 = 1;

/// The header of a cell whose layout only its owner knows.
#[repr(transparent)]
pub struct BufferHeader(Header);

impl Default for BufferHeader {
    #[inline]
    fn default() -> Self {
        Self(Header::new(Kind::Bytes, 0, 0, 0))
    }
}

impl BufferHeader {
    /// How many owners it has besides one, for those that count them.
    #[inline]
    pub fn sharers(&self) -> &Cell<u32> {
        &self.0.shape
    }

    #[inline]
    pub fn holds_cells(&self) -> bool {
        self.0.flags.get() != 0
    }

    /// Once true, it stays so.
    #[inline]
    pub fn note_cells(&self, holds_cells: bool) {
        self.0.flags.update(|flags| flags | (u8::from(holds_cells) * HOLDS_CELLS));
    }
}
