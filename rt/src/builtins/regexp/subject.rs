//! The text that a pattern runs on, in the UTF-16 that the matcher reads.
//!
//! A tokenizer matches many times in one long Latin-1 string, or in what is left of it, so the
//! last few long strings are kept widened.

use std::cell::RefCell;

use crate::prelude::*;

const SHORTEST_KEPT: usize = 256;
const MOST_KEPT: usize = 4;

#[derive(Default)]
struct Widened {
    scratch: Vec<u16>,
    /// The most recently used comes last.
    kept: Vec<(JsString, Vec<u16>)>,
}

impl Trace for Widened {
    fn trace(&self, tracer: &mut Tracer) {
        self.kept.iter().for_each(|(string, _)| string.trace(tracer));
    }
}

static WIDENED: Global<RefCell<Option<Rooted<Widened>>>> = Global::ref_cell(None);

/// `read` must not run the program's code.
pub fn with_utf16<T>(string: JsString, read: impl FnOnce(&[u16]) -> T) -> T {
    let bytes = match string.units() {
        Units::Utf16(units) => return read(units),
        Units::Latin1(bytes) => bytes,
    };
    let mut widened = WIDENED.borrow_mut();
    read(widened.get_or_insert_default().widen(string, bytes))
}

impl Widened {
    fn widen(&mut self, string: JsString, bytes: &[u8]) -> &[u16] {
        let units = bytes.iter().map(|&byte| u16::from(byte));
        if bytes.len() < SHORTEST_KEPT {
            self.scratch.clear();
            self.scratch.extend(units);
            return &self.scratch;
        }
        let mut kept = self.kept.iter().enumerate();
        let found = kept.find_map(|(index, (whole, _))| Some((index, offset_in(*whole, bytes)?)));
        let (index, offset) = found.unwrap_or_else(|| {
            if self.kept.len() == MOST_KEPT {
                self.kept.remove(0);
            }
            self.kept.push((string, units.collect()));
            (self.kept.len() - 1, 0)
        });
        self.kept[index..].rotate_left(1);
        &self.kept[self.kept.len() - 1].1[offset..offset + bytes.len()]
    }
}

/// Where `part` starts, if its memory lies within that of `whole`.
fn offset_in(whole: JsString, part: &[u8]) -> Option<usize> {
    let Units::Latin1(whole) = whole.units() else { return None };
    let offset = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    (offset + part.len() <= whole.len()).then_some(offset)
}
