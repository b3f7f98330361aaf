//! The part of a buffer that a typed array or a `DataView` shows.

use super::buffer::ArrayBuffer;
use super::bytes::Bytes;
use crate::vm::prelude::*;

/// Until it is checked, it has whatever numbers the program gave, so they take 64 bits.
#[derive(Clone, Copy, Trace)]
pub struct Window {
    pub buffer: Gc<ArrayBuffer>,
    pub offset: u64,
    /// In bytes. `None` if it ends wherever its resizable buffer does.
    pub length: Option<u64>,
}

impl Window {
    /// Without a `length` it takes the rest of the buffer. It may be out of bounds.
    pub fn new(buffer: Gc<ArrayBuffer>, offset: u64, length: Option<u64>) -> Self {
        let rest = buffer.bytes().map_or(0, |bytes| (bytes.len() as u64).saturating_sub(offset));
        Self { buffer, offset, length: length.or(buffer.maximum.is_none().then_some(rest)) }
    }

    /// What it shows until the program's code next runs. `None` if the buffer is detached, or too
    /// short for all of it.
    #[inline]
    pub fn bytes(&self) -> Option<Bytes> {
        let all = self.buffer.bytes()?;
        let end = self.length.map_or(all.len() as u64, |length| self.offset + length);
        (self.offset <= end && end <= all.len() as u64)
            .then(|| all.part(self.offset as usize..end as usize))
    }

    #[inline]
    pub fn checked_bytes(&self) -> Completion<Bytes> {
        self.bytes().ok_or_else(|| self.lost())
    }

    /// For a view that is being made, which gets a `RangeError` if it is out of bounds.
    pub fn check_fit(&self, class: &Class) -> Completion<()> {
        self.check_fit_in(self.buffer.attached_bytes()?.len(), class)
    }

    /// The same, by a length that the buffer had earlier.
    pub fn check_fit_in(&self, available: usize, class: &Class) -> Completion<()> {
        let end = self.offset + self.length.unwrap_or(0);
        if end > available as u64 {
            return Err(range_error(format!(
                "The {} would end at byte {end} of a buffer of {available}",
                class.name()
            )));
        }
        Ok(())
    }

    #[cold]
    fn lost(&self) -> Thrown {
        let shrunk = || type_error("The view is out of the bounds of its resized ArrayBuffer");
        self.buffer.attached_bytes().err().unwrap_or_else(shrunk)
    }
}
