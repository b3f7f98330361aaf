//! A long string as two halves, for when it cannot grow in its buffer.
//!
//! So it is with a string that serves as a stack: in `"AB" + stack.slice(1)`, the place before the
//! slice still belongs to the old `stack`. Cutting and reading near the ends of a rope leave it a
//! rope, until that has cost as much as a copy. Anything else flattens it at once.

use std::cell::Cell;
use std::ops::Range;

use ajs_abi::layout::string_flags::{FLAT_UTF16, ROPE, WIDE_ROPE};

use super::concat::{Growth, SHORTEST_BUFFERED};
use super::{JsString, StringCell};
use crate::sys::global::Hook;
use crate::vm::gc::{self, Tracer};

/// A shorter string is copied.
pub(super) const SHORTEST_ROPE: usize = 1024;
/// A rope in which a part lies deeper is flattened.
const DEEPEST_SEARCH: usize = 8;
/// About how many units can be copied in the time that a search takes.
const UNITS_PER_SEARCH: usize = 256;

/// Set with the first rope, so that a program which joins no strings links no joining.
static CUT: Hook<fn(JsString, Range<usize>) -> JsString> = Hook::unset();

/// Its string's `offset` counts the searches in it.
#[repr(C)]
struct RopeCell {
    string: StringCell,
    halves: [JsString; 2],
}

impl JsString {
    #[inline]
    pub(super) fn is_rope(self) -> bool {
        self.0.header.flags.get() & ROPE != 0
    }

    fn halves(self) -> Option<[Self; 2]> {
        // SAFETY: only `tie` sets the flag, and the halves are traced for as long as it is on.
        self.is_rope().then(|| unsafe { (*(self.address() as *const RopeCell)).halves })
    }

    /// A short addition joins a short half at that end, so that a rope has few parts.
    pub(super) fn rope(left: Self, right: Self) -> Self {
        CUT.set(Self::cut_rope);
        let joined = |first: Self, second: Self| {
            (first.len() + second.len() < SHORTEST_BUFFERED).then(|| first.concat(second).ok())?
        };
        let at_front = || right.halves().and_then(|[near, far]| Some([joined(left, near)?, far]));
        let at_back = || left.halves().and_then(|[far, near]| Some([far, joined(near, right)?]));
        Self::tie(at_front().or_else(at_back).unwrap_or([left, right]))
    }

    fn tie(halves: [Self; 2]) -> Self {
        let string = StringCell {
            latin1_length: Cell::new(0),
            ..Self::cell(halves[0].len() + halves[1].len(), false, 0, 0)
        };
        assert!(string.length as usize >= SHORTEST_ROPE);
        let is_wide = halves.iter().any(|half| half.is_wide());
        string.header.flags.set(if is_wide { ROPE | WIDE_ROPE } else { ROPE });
        // SAFETY: the flag says that the halves follow.
        Self(&unsafe { gc::allocate(RopeCell { string, halves }, 0) }.string)
    }

    #[inline(never)]
    pub(super) fn part_of_rope(self, range: Range<usize>) -> Self {
        let Some(cut) = CUT.get() else { unreachable!() };
        cut(self, range)
    }

    fn cut_rope(self, range: Range<usize>) -> Self {
        let searches = &self.0.offset;
        searches.update(|count| count + 1);
        let has_paid = searches.get() as usize > self.len() / UNITS_PER_SEARCH;
        let depth = if has_paid { 0 } else { DEEPEST_SEARCH };
        self.part_within(range.clone(), depth).unwrap_or_else(|| {
            self.flatten();
            self.substring(range)
        })
    }

    fn part_within(self, range: Range<usize>, depth: usize) -> Option<Self> {
        if range.len() == self.len() {
            return Some(self);
        }
        let Some([left, right]) = self.halves() else { return Some(self.substring(range)) };
        let (depth, middle) = (depth.checked_sub(1)?, left.len());
        if range.end <= middle {
            return left.part_within(range, depth);
        }
        let end =
            right.part_within(range.start.saturating_sub(middle)..range.end - middle, depth)?;
        if range.start >= middle {
            return Some(end);
        }
        let start = left.part_within(range.start..middle, depth)?;
        if range.len() >= SHORTEST_ROPE {
            Some(Self::tie([start, end]))
        } else {
            start.concat(end).ok()
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn flatten(self) {
        let mut pending = vec![self];
        let leaves = std::iter::from_fn(|| {
            let mut string = pending.pop()?;
            while let Some([left, right]) = string.halves() {
                pending.push(right);
                string = left;
            }
            Some(string)
        });
        let flat = Self::in_new_buffer(self.len(), self.is_wide(), Growth::LITTLE, leaves);
        self.0.latin1_length.set(flat.0.latin1_length.get());
        self.0.units.set(flat.0.units.get());
        self.0.offset.set(flat.0.offset.get());
        self.0.header.flags.set(if flat.is_wide() { FLAT_UTF16 } else { 0 });
    }

    pub(super) fn trace_halves(self, tracer: &mut Tracer) {
        self.halves().into_iter().flatten().for_each(|half| tracer.value(half.into()));
    }
}
