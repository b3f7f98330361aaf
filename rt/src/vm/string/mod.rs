//! Strings: immutable sequences of UTF-16 code units, stored as Latin-1 where they can be.
//!
//! Its units lie in its own cell, in the string that it was cut from, or in a buffer with room to
//! grow (see [`concat`]). Where that room is taken, it is a [`rope`] until its units are asked for.

mod builder;
mod concat;
pub mod decimal;
mod intern;
mod rope;
mod units;

use std::cell::Cell;
use std::ops::Range;

use ajs_abi::layout::{Kind, PADDED_UNITS, string_flags};
use ajs_abi::shared::GRANULE;

pub use self::builder::StringBuilder;
pub use self::intern::Literal;
pub(crate) use self::intern::{forget_dead, text};
pub use self::units::Units;
use crate::alloc::memory;
use crate::vm::error::{Completion, range_error};
use crate::vm::gc::{self, Context, Header, Permanent, Tracer, no_gc};
use crate::vm::program;
use crate::vm::wide::WideCell;

pub const MAX_LENGTH: usize = (1 << 29) - 24;

/// A shorter part is copied, so that it does not keep a long string alive.
const SHORTEST_SHARED: usize = 33;

// A short string has a zeroed cell of its own, which pads it.
const _: () = assert!(
    SHORTEST_SHARED > PADDED_UNITS
        && GRANULE.is_multiple_of(PADDED_UNITS)
        && size_of::<StringCell>().is_multiple_of(PADDED_UNITS)
);

/// Starts as [`ajs_abi::layout::Str`].
#[repr(C)]
struct StringCell {
    header: Header,
    length: u32,
    latin1_length: Cell<u32>,
    units: WideCell<usize>,
    /// 0 until it is needed.
    hash: Cell<u32>,
    /// How far `units` lies from the start of the cell that holds them.
    offset: Cell<u32>,
}

/// `==` and `<` compare the text.
#[derive(Clone, Copy)]
pub struct JsString(&'static StringCell);

pub fn check_length(length: usize) -> Completion<()> {
    if length > MAX_LENGTH {
        return Err(range_error(format!("Invalid string length: the limit is {MAX_LENGTH}")));
    }
    Ok(())
}

impl JsString {
    pub fn new(text: &str) -> Self {
        if text.is_ascii() {
            Self::from_latin1(text.as_bytes())
        } else {
            text.encode_utf16().collect()
        }
    }

    #[inline]
    pub fn empty() -> Self {
        text!("")
    }

    #[inline]
    pub fn from_latin1(bytes: &[u8]) -> Self {
        match *bytes {
            [byte] => Self::from_unit(byte.into()),
            _ => Self::from_parts(bytes.len(), false, [Units::Latin1(bytes)]),
        }
    }

    pub fn from_utf16(units: &[u16]) -> Self {
        Self::from_units(Units::Utf16(units))
    }

    pub fn from_units(units: Units) -> Self {
        match units.len() {
            1 => Self::from_unit(units.at(0)),
            length => Self::from_parts(length, !units.fits_latin1(), [units]),
        }
    }

    #[inline]
    pub fn from_unit(unit: u16) -> Self {
        let known = program::shared().characters.get(usize::from(unit));
        known.and_then(|slot| slot.get().as_string()).unwrap_or_else(|| Self::new_character(unit))
    }

    fn new_character(unit: u16) -> Self {
        let string = Self::from_parts(1, unit > 0xFF, [Units::Utf16(&[unit])]);
        let Some(slot) = program::shared().characters.get(usize::from(unit)) else { return string };
        let string = Permanent::new(string.intern()).get();
        slot.set(string.into());
        string
    }

    /// `parts` must have `length` units in all, and fit in Latin-1 unless `is_wide`.
    #[inline(always)]
    fn from_parts<'a>(
        length: usize,
        is_wide: bool,
        parts: impl IntoIterator<Item = Units<'a>>,
    ) -> Self {
        let (string, mut written) = (Self::blank(length, is_wide), 0);
        for part in parts {
            assert!(written + part.len() <= length);
            // SAFETY: the new cell has room for `length` units.
            unsafe {
                part.write_to(string.0.units.get() + (written << u8::from(is_wide)), is_wide)
            };
            written += part.len();
        }
        string
    }

    /// The Latin-1 string that `write` fills in.
    #[inline]
    pub fn written(length: usize, write: impl FnOnce(&mut [u8])) -> Self {
        let string = Self::blank(length, false);
        // SAFETY: the new cell has that many zeroed bytes, and nothing else has seen it.
        write(unsafe { std::slice::from_raw_parts_mut(string.0.units.get() as *mut u8, length) });
        string
    }

    #[inline]
    fn blank(length: usize, is_wide: bool) -> Self {
        if length > 2 * MAX_LENGTH {
            memory::exhausted();
        }
        let offset = size_of::<StringCell>();
        // SAFETY: the memory is fresh, aligned and large enough.
        unsafe {
            let address = gc::allocate_zeroed(offset + (length << u8::from(is_wide)));
            (address as *mut StringCell).write(Self::cell(
                length,
                is_wide,
                address + offset,
                offset,
            ));
            Self::at(address)
        }
    }

    /// A string whose units lie in the cell `owner`.
    #[inline]
    fn view(owner: usize, units: usize, length: usize, is_wide: bool) -> Self {
        // SAFETY: that is the cell of a flat string.
        Self(unsafe { gc::allocate(Self::cell(length, is_wide, units, units - owner), 0) })
    }

    #[inline]
    fn cell(length: usize, is_wide: bool, units: usize, offset: usize) -> StringCell {
        StringCell {
            header: Header::new(
                Kind::String,
                if is_wide { string_flags::FLAT_UTF16 } else { 0 },
                0,
                0,
            ),
            length: length as u32,
            latin1_length: Cell::new(if is_wide { 0 } else { length as u32 }),
            units: WideCell::cell(units),
            hash: Cell::new(0),
            offset: Cell::new(offset as u32),
        }
    }

    /// # Safety
    /// A live string must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const StringCell) })
    }

    #[inline]
    pub(crate) fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.length as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.length == 0
    }

    #[inline(always)]
    pub fn units(self, _: &Context) -> Units<'_> {
        // SAFETY: nothing is freed while the context is borrowed.
        unsafe { self.units_for() }
    }

    /// For this module, in which nothing collects.
    #[inline(always)]
    fn own_units(&self) -> Units<'_> {
        // SAFETY: no function here has a `&mut Context`.
        unsafe { self.units_for() }
    }

    /// # Safety
    /// There must be no collection during `'a`.
    #[inline(always)]
    unsafe fn units_for<'a>(self) -> Units<'a> {
        self.make_flat();
        // SAFETY: it is no rope now.
        unsafe { self.flat_units() }
    }

    #[inline(always)]
    pub fn make_flat(self) {
        if self.is_rope() {
            self.flatten();
        }
    }

    /// # Safety
    /// It must be no rope, as no string is that is shorter than [`rope::SHORTEST_ROPE`], and
    /// there must be no collection during `'a`.
    #[inline(always)]
    unsafe fn flat_units<'a>(self) -> Units<'a> {
        // SAFETY: `units` points at `length` units of the width that the flag gives.
        unsafe {
            if self.is_wide() {
                Units::Utf16(std::slice::from_raw_parts(self.0.units.get() as _, self.len()))
            } else {
                Units::Latin1(std::slice::from_raw_parts(self.0.units.get() as _, self.len()))
            }
        }
    }

    #[inline]
    pub fn unit_at(self, index: usize) -> Option<u16> {
        (index < self.len()).then(|| no_gc(move |cx| self.units_in(index..index + 1, cx).at(0)))
    }

    /// Some of [`Self::units`], for which a rope need not be flattened.
    #[inline]
    pub fn units_in(self, range: Range<usize>, cx: &Context) -> Units<'_> {
        if self.is_rope() {
            self.part_of_rope(range).units(cx)
        } else {
            self.units(cx).slice(range)
        }
    }

    pub fn substring(self, range: Range<usize>) -> Self {
        if self.is_rope() {
            return self.part_of_rope(range);
        }
        let part = self.own_units().slice(range.clone());
        if part.len() == self.len() {
            self
        } else if part.len() < SHORTEST_SHARED {
            Self::from_units(part)
        } else {
            let units = self.0.units.get() + (range.start << u8::from(self.is_wide()));
            Self::view(self.owner(), units, part.len(), self.is_wide())
        }
    }

    /// The same for the same text, on every run and target. Never 0.
    #[inline]
    pub fn hash(self) -> u32 {
        if self.0.hash.get() == 0 {
            self.compute_hash();
        }
        self.0.hash.get()
    }

    #[inline(never)]
    fn compute_hash(self) {
        self.0.hash.set(self.own_units().hash());
    }

    #[inline]
    fn is_wide(self) -> bool {
        self.0.header.flags.get() & (string_flags::FLAT_UTF16 | string_flags::WIDE_ROPE) != 0
    }

    /// The bytes of a short Latin-1 string that is not empty, the first lowest.
    #[inline(always)]
    fn padded(self) -> Option<u128> {
        let is_short = (1..=PADDED_UNITS).contains(&(self.0.latin1_length.get() as usize));
        // SAFETY: such a string has that many bytes.
        is_short.then(|| u128::from_le_bytes(unsafe { *(self.0.units.get() as *const [u8; _]) }))
    }

    /// Undoes [`Self::padded`].
    #[inline(always)]
    fn from_padded(bytes: u128, length: usize) -> Self {
        assert!((1..=PADDED_UNITS).contains(&length));
        let string = Self::blank(length, false);
        // SAFETY: the new cell has room for that many bytes.
        unsafe { *(string.0.units.get() as *mut [u8; PADDED_UNITS]) = bytes.to_le_bytes() };
        string
    }

    #[inline(never)]
    fn has_long_text_of(self, other: Self) -> bool {
        !(self.is_interned() && other.is_interned()) && self.own_units() == other.own_units()
    }

    /// It must be no rope.
    #[inline]
    fn owner(self) -> usize {
        self.0.units.get() - self.0.offset.get() as usize
    }

    #[inline]
    pub(crate) fn trace_units(self, tracer: &mut Tracer) {
        if self.is_rope() {
            self.trace_halves(tracer);
        } else if self.owner() != self.address() {
            // SAFETY: it is a buffer, or a string that holds its own units.
            unsafe { tracer.leaf(self.owner()) };
        }
    }
}

impl FromIterator<u16> for JsString {
    fn from_iter<I: IntoIterator<Item = u16>>(units: I) -> Self {
        Self::from_utf16(&units.into_iter().collect::<Vec<_>>())
    }
}

impl PartialEq for JsString {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
            || self.len() == other.len()
                && match self.padded().zip(other.padded()) {
                    Some((own, other)) => own == other,
                    None => self.has_long_text_of(*other),
                }
    }
}

impl Eq for JsString {}

impl PartialEq<&str> for JsString {
    fn eq(&self, text: &&str) -> bool {
        self.own_units().iter().eq(text.encode_utf16())
    }
}

impl PartialOrd for JsString {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for JsString {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.own_units().compare(other.own_units())
    }
}

/// A lone surrogate shows as U+FFFD.
impl std::fmt::Display for JsString {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(&self.own_units().to_utf8())
    }
}
