//! Joining strings, in amortized constant time for each unit added at either end.
//!
//! A long result is a view of a buffer with spare room. When a string that reaches the edge of what
//! is used in its buffer is extended, the new units go into that room and a longer view is made.

use std::cell::Cell;

use ajs_abi::layout::Kind;

use super::units::fill;
use super::{JsString, MAX_LENGTH, Units, check_length, decimal};
use crate::error::Completion;
use crate::heap::{self, Header};
use crate::value::Value;

/// A shorter result is copied whole.
const SHORTEST_BUFFERED: usize = 96;

/// The fields are addresses. The room, of one width throughout, follows them.
#[repr(C)]
struct Buffer {
    header: Header,
    used_start: Cell<usize>,
    used_end: Cell<usize>,
    end: Cell<usize>,
}

impl JsString {
    #[inline]
    pub fn concat(self, right: Self) -> Completion<Self> {
        if right.is_empty() {
            return Ok(self);
        }
        if self.is_empty() {
            return Ok(right);
        }
        let (length, is_wide) = (self.len() + right.len(), self.is_wide() || right.is_wide());
        if length < SHORTEST_BUFFERED {
            return Ok(Self::from_parts(length, is_wide, [self.units(), right.units()]));
        }
        check_length(length)?;
        let extended = self.append(right, is_wide).or_else(|| right.prepend(self, is_wide));
        Ok(extended.unwrap_or_else(|| self.concat_in_new_buffer(right, is_wide)))
    }

    #[inline]
    pub fn concat_int(self, int: i64) -> Completion<Self> {
        let length = self.len() + decimal::length(int);
        match self.units() {
            Units::Latin1(start @ [_, ..]) if length < SHORTEST_BUFFERED => {
                Ok(Self::written(length, |text| decimal::write(int, fill(text, start))))
            }
            _ => self.concat(Self::from_int(int)),
        }
    }

    /// Joins integers and Latin-1 strings, the usual parts of a key. `None` for anything else.
    pub fn join_simple(items: &[Value], separator: Self) -> Option<Self> {
        let latin1 = |string: Self| match string.units() {
            Units::Latin1(bytes) => Some(bytes),
            Units::Utf16(_) => None,
        };
        let separator = latin1(separator)?;
        let mut length = items.len().checked_sub(1)? * separator.len();
        for item in items {
            length += match item.as_int() {
                Some(int) => decimal::length(int),
                None => latin1(item.as_string()?)?.len(),
            };
        }
        (length <= MAX_LENGTH).then(|| {
            Self::written(length, |mut text| {
                for (index, item) in items.iter().enumerate() {
                    if index > 0 {
                        text = fill(text, separator);
                    }
                    if let Some(int) = item.as_int() {
                        let digits;
                        (digits, text) = text.split_at_mut(decimal::length(int));
                        decimal::write(int, digits);
                    } else {
                        text = fill(text, item.as_string().and_then(latin1).unwrap_or_default());
                    }
                }
            })
        })
    }

    pub fn concat_all(parts: impl Iterator<Item = Self> + Clone) -> Completion<Self> {
        let length = parts.clone().map(Self::len).sum();
        check_length(length)?;
        // As in `${text}…`, one long part may be growing a little at a time.
        if parts.clone().any(|part| part.len() >= SHORTEST_BUFFERED.max(length / 2)) {
            return parts.into_iter().try_fold(Self::empty(), Self::concat);
        }
        Ok(Self::from_parts(length, parts.clone().any(Self::is_wide), parts.map(Self::units)))
    }

    #[inline]
    fn buffer(self) -> Option<&'static Buffer> {
        // SAFETY: an owner is a live cell, and one of this kind is a `Buffer`.
        unsafe {
            let is_buffer = (*(self.owner() as *const Header)).kind.get() == Kind::Bytes;
            is_buffer.then(|| &*(self.owner() as *const Buffer))
        }
    }

    #[inline]
    fn size_in(self, is_wide: bool) -> usize {
        self.len() << u8::from(is_wide)
    }

    #[inline]
    fn append(self, right: Self, is_wide: bool) -> Option<Self> {
        let buffer = self.buffer().filter(|_| self.is_wide() == is_wide)?;
        let end = self.0.units + self.size_in(is_wide);
        if end != buffer.used_end.get() || end + right.size_in(is_wide) > buffer.end.get() {
            return None;
        }
        // SAFETY: the room was just checked, and no string views it.
        unsafe { right.units().write_to(end, is_wide) };
        buffer.used_end.set(end + right.size_in(is_wide));
        Some(Self::view(self.owner(), self.0.units, self.len() + right.len(), is_wide))
    }

    fn prepend(self, left: Self, is_wide: bool) -> Option<Self> {
        let buffer = self.buffer().filter(|_| self.is_wide() == is_wide)?;
        let start = self.0.units.checked_sub(left.size_in(is_wide))?;
        if self.0.units != buffer.used_start.get() || start < heap::address_after(buffer) {
            return None;
        }
        // SAFETY: the room was just checked, and no string views it.
        unsafe { left.units().write_to(start, is_wide) };
        buffer.used_start.set(start);
        Some(Self::view(self.owner(), start, left.len() + self.len(), is_wide))
    }

    fn concat_in_new_buffer(self, right: Self, is_wide: bool) -> Self {
        let length = self.len() + right.len();
        let size = length << u8::from(is_wide);
        let appends = self.len() >= right.len();
        let grown = if appends { self } else { right };
        // A string that has outgrown a buffer is likely to go on growing. It keeps room at its
        // other end too if it has been extended there, which its buffer's flags remember.
        let (front, back) = (1, 2);
        let old_ends = grown.buffer().map(|buffer| buffer.header.flags.get());
        let ends = old_ends.unwrap_or(0) | if appends { back } else { front };
        let spare = (size / if old_ends.is_some() { 2 } else { 8 }) & !1;
        let room_at = |end: u8| if ends & end != 0 { spare } else { 0 };
        let total = heap::rounded_size(size_of::<Buffer>() + room_at(front) + size + room_at(back));

        let [used_start, used_end, end] = Default::default();
        let buffer =
            Buffer { header: Header::new(Kind::Bytes, ends, 0, 0), used_start, used_end, end };
        let buffer = heap::allocate(buffer, total - size_of::<Buffer>());
        let owner = std::ptr::from_ref(buffer) as usize;
        let start = heap::address_after(buffer) + room_at(front);
        // SAFETY: the new buffer has room for both from `start` on.
        unsafe {
            self.units().write_to(start, is_wide);
            right.units().write_to(start + self.size_in(is_wide), is_wide);
        }
        buffer.used_start.set(start);
        buffer.used_end.set(start + size);
        buffer.end.set(owner + total);
        Self::view(owner, start, length, is_wide)
    }
}
