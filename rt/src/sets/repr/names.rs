//! Dense ids for strings, so that sets of named states can be bits.
//!
//! Ids are given in the order in which strings are first looked up and are never taken back, so
//! they are the same on every run. Each string remembers its code in its header.

use std::cell::RefCell;

use hashbrown::HashTable;

use super::key::mix;
use crate::vm::prelude::*;

/// Named strings are never freed, so both their number and their length are bounded: to about
/// 17 MB with their tables, which garbage may triple.
const MOST_NAMES: usize = 1 << 17;
const LONGEST_NAME: usize = 32;
/// The code of a string without an id. It lies beyond the bits of any set.
const NAMELESS: u32 = 1 << 31;
const HASHED: u64 = 1 << 63;

struct Names {
    /// Name `n` is at `n - 1`.
    strings: Vec<Permanent<JsString>>,
    /// Each with its string's [`key_of`], which spares a visit to the string.
    ids: HashTable<(u64, u32)>,
}

static NAMES: Global<RefCell<Names>> =
    Global::ref_cell(Names { strings: Vec::new(), ids: HashTable::new() });

impl Names {
    #[inline]
    fn find(&self, key: u64, string: JsString) -> Option<u32> {
        let is_same = |&(other, id): &(u64, u32)| {
            other == key && (key < HASHED || self.strings[id as usize - 1].get() == string)
        };
        self.ids.find(mix(key), is_same).map(|&(_, id)| id)
    }
}

/// The string's id, or a number that is in no set's bits.
#[inline]
pub fn code(string: JsString) -> u32 {
    match string.dense_id_slot().get() {
        0 => assign(string),
        code => code,
    }
}

#[inline]
pub fn id(string: JsString) -> Option<u32> {
    Some(code(string)).filter(|&code| code != NAMELESS)
}

/// The id, if the string has been looked up before.
#[inline(always)]
pub fn known_id(string: JsString) -> Option<u32> {
    Some(string.dense_id_slot().get()).filter(|code| (1..NAMELESS).contains(code))
}

/// Whether it has an id, as any short member or key has. Asking gives it none, which would change
/// the order of later names.
pub fn is_name(string: JsString) -> bool {
    NAMES.borrow().find(key_of(string), string).is_some()
}

#[inline]
pub fn string(id: u32) -> JsString {
    NAMES.borrow().strings[id as usize - 1].get()
}

/// Name `n` is at `n - 1`.
#[inline]
pub fn with_strings(read: impl FnOnce(&[Permanent<JsString>])) {
    read(&NAMES.borrow().strings);
}

#[inline(never)]
fn assign(string: JsString) -> u32 {
    let code = if string.len() <= LONGEST_NAME { look_up(string) } else { NAMELESS };
    string.dense_id_slot().set(code);
    code
}

/// A short text itself, or else [`HASHED`] and a hash.
#[inline]
fn key_of(string: JsString) -> u64 {
    no_gc(move |cx| string.units(cx).packed()).unwrap_or_else(|| HASHED | u64::from(string.hash()))
}

fn look_up(string: JsString) -> u32 {
    let (mut names, key) = (NAMES.borrow_mut(), key_of(string));
    if let Some(id) = names.find(key, string) {
        return id;
    }
    let Names { strings, ids } = &mut *names;
    // Single characters are the usual symbols, so they get ids however late they come.
    if strings.len() >= MOST_NAMES && string.len() != 1 {
        return NAMELESS;
    }
    let kept = string.intern();
    strings.push(Permanent::new(kept));
    let id = strings.len() as u32;
    kept.dense_id_slot().set(id);
    ids.insert_unique(mix(key), (key, id), |entry| mix(entry.0));
    id
}
