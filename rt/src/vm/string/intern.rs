//! Interned strings, which are compared by address.

use std::cell::{Cell, RefCell};

use ajs_abi::layout::string_flags::INTERNED;
use hashbrown::HashTable;

use super::JsString;
use crate::sys::global::Global;
use crate::vm::gc::{Singleton, Tracer, Untraced};

/// Their hashes lie beside them, to spare a visit to each.
type Strings = RefCell<HashTable<(JsString, u32)>>;

/// It does not keep its strings alive.
// SAFETY: `forget_dead` removes the dead.
static TABLE: Global<Untraced<Strings>> =
    unsafe { Untraced::global(RefCell::new(HashTable::new())) };

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[inline]
fn hash_of(entry: &(JsString, u32)) -> u64 {
    spread(entry.1)
}

#[inline(never)]
fn insert(table: &mut HashTable<(JsString, u32)>, entry: (JsString, u32)) {
    table.insert_unique(hash_of(&entry), entry, hash_of);
}

impl JsString {
    #[inline]
    pub fn is_interned(self) -> bool {
        self.0.header.flags.get() & INTERNED != 0
    }

    /// The one interned string with this text.
    #[inline]
    pub fn intern(self) -> Self {
        if self.is_interned() { self } else { self.find_interned().unwrap_or_else(|| self.enter()) }
    }

    /// The interned string with this text, if there is one.
    pub fn find_interned(self) -> Option<Self> {
        if self.is_interned() {
            return Some(self);
        }
        let hash = self.hash();
        let is_same = |&(other, other_hash): &(Self, u32)| {
            other_hash == hash && other.own_units() == self.own_units()
        };
        TABLE.borrow().find(spread(hash), is_same).map(|&(found, _)| found)
    }

    fn enter(self) -> Self {
        let flags = &self.0.header.flags;
        flags.set(flags.get() | INTERNED);
        insert(&mut TABLE.borrow_mut(), (self, self.hash()));
        self
    }

    /// A word that starts as 0, where sets keep the string's dense id.
    #[inline]
    pub fn dense_id_slot(&self) -> &Cell<u32> {
        &self.0.header.shape
    }
}

pub fn forget_dead(tracer: &Tracer) {
    let mut table = TABLE.borrow_mut();
    let before = table.len();
    table.retain(|&mut (string, _)| tracer.is_live(string.into()));
    if table.capacity() > 8 * before.max(1024) {
        // Unlike `shrink_to`, this shares its code with growing.
        let old = std::mem::take(&mut *table);
        table.reserve(2 * before, hash_of);
        old.iter().for_each(|entry| insert(&mut table, *entry));
    }
}

/// A string constant of the runtime, interned on first use. See `text!`.
pub struct Literal {
    text: &'static str,
    string: Singleton<JsString>,
}

impl Literal {
    pub const fn new(text: &'static str) -> Self {
        Self { text, string: Singleton::unset() }
    }

    #[inline]
    pub fn get(&self) -> JsString {
        self.string.get().unwrap_or_else(|| self.create())
    }

    #[cold]
    #[inline(never)]
    fn create(&self) -> JsString {
        self.string.set(JsString::new(self.text).intern())
    }
}

/// The interned [`JsString`] for a literal.
macro_rules! text {
    ($text:literal) => {{
        static LITERAL: $crate::vm::string::Literal = $crate::vm::string::Literal::new($text);
        LITERAL.get()
    }};
}
pub(crate) use text;
