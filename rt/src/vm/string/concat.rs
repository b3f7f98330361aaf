//! Joining strings, in amortized constant time for each unit added at either end.
//!
//! A long result is a view of a buffer with spare room. When a string that reaches the edge of what
//! is used in its buffer is extended, the new units go into that room and a longer view is made.

use std::cell::Cell;

use ajs_abi::layout::{Kind, PADDED_UNITS};
use ajs_automata::saturating_usize;

use super::rope::SHORTEST_ROPE;
use super::units::fill;
use super::{JsString, MAX_LENGTH, Units, check_length, decimal};
use crate::vm::error::Completion;
use crate::vm::gc::Context;
use crate::vm::gc::{self, Header};
use crate::vm::value::Value;

/// A shorter result is copied whole.
pub(super) const SHORTEST_BUFFERED: usize = 96;

/// The fields are addresses. The room, of one width throughout, follows them.
#[repr(C)]
struct Buffer {
    header: Header,
    used_start: Cell<usize>,
    used_end: Cell<usize>,
    end: Cell<usize>,
}

/// In a buffer's flags, of which the collector has the first.
const FRONT: u8 = 1 << 1;
const BACK: u8 = 1 << 2;

/// Where a new buffer gets room.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    /// Those of the buffer that the string has outgrown, which its flags remember.
    old_ends: Option<u8>,
    end: u8,
}

impl Growth {
    pub const LITTLE: Self = Self { old_ends: None, end: BACK };
}

impl JsString {
    #[inline]
    pub fn concat(self, right: Self) -> Completion<Self> {
        let length = self.len() + right.len();
        match self.padded().zip(right.padded()).filter(|_| length <= PADDED_UNITS) {
            Some((start, end)) => Ok(Self::from_padded(start | end << (8 * self.len()), length)),
            None => self.concat_any(right),
        }
    }

    #[inline(never)]
    fn concat_any(self, right: Self) -> Completion<Self> {
        if right.is_empty() {
            return Ok(self);
        }
        if self.is_empty() {
            return Ok(right);
        }
        let (length, is_wide) = (self.len() + right.len(), self.is_wide() || right.is_wide());
        if length < SHORTEST_BUFFERED {
            // SAFETY: both are too short to be ropes.
            let parts = unsafe { [self.flat_units(), right.flat_units()] };
            return Ok(Self::from_parts(length, is_wide, parts));
        }
        check_length(length)?;
        let extended = self.append(right, is_wide).or_else(|| right.prepend(self, is_wide));
        Ok(extended.unwrap_or_else(|| self.concat_elsewhere(right, is_wide)))
    }

    #[inline(never)]
    fn concat_elsewhere(self, right: Self, is_wide: bool) -> Self {
        let appends = self.len() >= right.len();
        let (grown, added) = if appends { (self, right) } else { (right, self) };
        let is_blocked = grown.is_rope()
            || grown.buffer().is_some_and(|buffer| match appends {
                true => {
                    grown.0.units.get() + grown.size_in(grown.is_wide()) != buffer.used_end.get()
                }
                false => grown.0.units.get() != buffer.used_start.get(),
            });
        if is_blocked && grown.len() >= SHORTEST_ROPE.max(4 * added.len()) {
            return Self::rope(self, right);
        }
        let ends = grown.buffer().map(|buffer| buffer.header.flags.get());
        let growth = Growth { old_ends: ends, end: if appends { BACK } else { FRONT } };
        Self::in_new_buffer(self.len() + right.len(), is_wide, growth, [self, right])
    }

    #[inline]
    pub fn concat_int(self, int: i64) -> Completion<Self> {
        let length = self.len() + decimal::length(int);
        match (length < SHORTEST_BUFFERED).then(|| self.own_units()) {
            Some(Units::Latin1(start @ [_, ..])) => {
                Ok(Self::written(length, |text| decimal::write(int, fill(text, start))))
            }
            _ => self.concat(Self::from_int(int)),
        }
    }

    /// Joins integers and Latin-1 strings, the usual parts of a key. `None` for anything else.
    pub fn join_simple(items: &[Cell<Value>], separator: Self, cx: &Context) -> Option<Self> {
        let latin1 = |string: Self| match string.units(cx) {
            Units::Latin1(bytes) => Some(bytes),
            Units::Utf16(_) => None,
        };
        let separator = latin1(separator)?;
        let mut length = items.len().checked_sub(1)? as u64 * separator.len() as u64;
        for item in items.iter().map(Cell::get) {
            length += match item.as_int() {
                Some(int) => decimal::length(int),
                None => latin1(item.as_string()?)?.len(),
            } as u64;
        }
        let length = saturating_usize(length);
        (length <= MAX_LENGTH).then(|| {
            Self::written(length, |mut text| {
                for (index, item) in items.iter().map(Cell::get).enumerate() {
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
        let length = saturating_usize(parts.clone().map(|part| part.len() as u64).sum());
        check_length(length)?;
        // As in `${text}…`, one long part may be growing a little at a time.
        if parts.clone().any(|part| part.len() >= SHORTEST_BUFFERED.max(length / 2)) {
            return parts.into_iter().try_fold(Self::empty(), Self::concat);
        }
        // SAFETY: nothing here collects.
        let units = parts.clone().map(|part| unsafe { part.units_for() });
        Ok(Self::from_parts(length, parts.into_iter().any(Self::is_wide), units))
    }

    #[inline]
    fn buffer(&self) -> Option<&Buffer> {
        if self.is_rope() {
            return None;
        }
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
        let end = self.0.units.get() + self.size_in(is_wide);
        if end != buffer.used_end.get() || right.size_in(is_wide) > buffer.end.get() - end {
            return None;
        }
        // SAFETY: the room was just checked, and no string views it.
        unsafe { right.own_units().write_to(end, is_wide) };
        buffer.used_end.set(end + right.size_in(is_wide));
        Some(Self::view(self.owner(), self.0.units.get(), self.len() + right.len(), is_wide))
    }

    fn prepend(self, left: Self, is_wide: bool) -> Option<Self> {
        let buffer = self.buffer().filter(|_| self.is_wide() == is_wide)?;
        let start = self.0.units.get().checked_sub(left.size_in(is_wide))?;
        if self.0.units.get() != buffer.used_start.get() || start < gc::address_after(buffer) {
            return None;
        }
        // SAFETY: the room was just checked, and no string views it.
        unsafe { left.own_units().write_to(start, is_wide) };
        buffer.used_start.set(start);
        Some(Self::view(self.owner(), start, left.len() + self.len(), is_wide))
    }

    /// `parts` must have `length` units in all, and fit in Latin-1 unless `is_wide`.
    pub(super) fn in_new_buffer(
        length: usize,
        is_wide: bool,
        growth: Growth,
        parts: impl IntoIterator<Item = Self>,
    ) -> Self {
        let size = length << u8::from(is_wide);
        // A string that has outgrown a buffer is likely to go on growing. It keeps room at its
        // other end too if it has been extended there.
        let ends = growth.old_ends.unwrap_or(0) | growth.end;
        let spare = (size / if growth.old_ends.is_some() { 2 } else { 8 }) & !1;
        let room_at = |end: u8| if ends & end != 0 { spare } else { 0 };
        let total = gc::rounded_size(size_of::<Buffer>() + room_at(FRONT) + size + room_at(BACK));

        let [used_start, used_end, end] = Default::default();
        let buffer =
            Buffer { header: Header::new(Kind::Bytes, ends, 0, 0), used_start, used_end, end };
        // SAFETY: the collector looks no further into bytes.
        let buffer = unsafe { gc::allocate(buffer, total - size_of::<Buffer>()) };
        let owner = std::ptr::from_ref(buffer) as usize;
        let start = gc::address_after(buffer) + room_at(FRONT);
        let mut next = start;
        for part in parts {
            assert!(next + part.size_in(is_wide) <= start + size);
            // SAFETY: the room was just checked.
            unsafe { part.own_units().write_to(next, is_wide) };
            next += part.size_in(is_wide);
        }
        buffer.used_start.set(start);
        buffer.used_end.set(start + size);
        buffer.end.set(owner + total);
        Self::view(owner, start, length, is_wide)
    }
}
