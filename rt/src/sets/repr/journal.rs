//! Changing a large set of bits in place, while loops and past sets still need it as it was.
//!
//! The journal lists the bits that have been flipped. It counts as an owner of the words, so any
//! change that it does not record moves the set to a copy. So does a full journal, and by then the
//! changes have paid for the copy.

use std::cell::Cell;

use super::cell::{Form, marks};
use super::{Member, Set};
use crate::vm::gc::{self, Buffer, BufferHeader};
use crate::vm::prelude::*;

/// Fewer words are simply copied.
const FEWEST_WORDS: usize = 128;
/// About how many words can be copied in the time that a change takes.
const WORDS_PER_CHANGE: usize = 8;

/// Followed by room for as many bit numbers as there are words.
#[repr(C)]
struct Head {
    header: BufferHeader,
    words: Buffer<u64>,
    kind: u8,
    changes: Cell<usize>,
    /// The words before this one are 0 now.
    first_word: Cell<usize>,
}

#[derive(Clone, Copy)]
pub struct Journal(&'static Head);

/// The bits as they were after so many changes.
#[derive(Clone, Copy, Trace)]
pub struct Version {
    pub journal: Journal,
    pub changes: usize,
}

impl Journal {
    pub fn of(words: Buffer<u64>, kind: u8) -> Self {
        let (header, changes, first_word): (BufferHeader, _, _) = Default::default();
        header.note_cells(true);
        // SAFETY: it starts with its header, and `trace` keeps the words.
        Self(unsafe {
            gc::allocate(Head { header, words, kind, changes, first_word }, 4 * words.len())
        })
    }

    /// # Safety
    /// `address` must be that of a live journal.
    pub unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const Head) })
    }

    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    fn room(&self) -> &[Cell<u32>] {
        // SAFETY: `of` allocated that many.
        unsafe { std::slice::from_raw_parts(gc::address_after(self.0) as _, self.0.words.len()) }
    }

    /// The first word that has a member now.
    pub fn first_word(self) -> usize {
        let Head { words, first_word, .. } = self.0;
        let empty = words[first_word.get()..].iter().take_while(|word| word.get() == 0).count();
        first_word.update(|first| first + empty);
        first_word.get()
    }

    /// Tells whether there was room.
    fn flip(self, number: u32) -> bool {
        let Some(place) = self.room().get(self.0.changes.get()) else { return false };
        place.set(number);
        flip(&self.0.words, number);
        self.0.changes.update(|count| count + 1);
        self.0.first_word.update(|first| first.min(number as usize / 64));
        true
    }
}

fn flip(words: &[Cell<u64>], number: u32) {
    words[number as usize / 64].update(|word| word ^ 1 << (number % 64));
}

impl Version {
    /// The kind of the bits and their words, unless they have changed since.
    #[inline]
    pub fn unchanged(self) -> Option<(u8, Buffer<u64>)> {
        let Head { kind, words, changes, .. } = self.journal.0;
        (changes.get() == self.changes).then_some((*kind, *words))
    }

    /// Gives these bits to `set`, in words of its own, and leaves its count to the caller.
    pub fn restore(self, set: Set) {
        let Head { kind, words, changes, .. } = self.journal.0;
        set.use_bits(*kind, words.len());
        set.words().iter().zip(&**words).for_each(|(new, old)| new.set(old.get()));
        let later = &self.journal.room()[self.changes..changes.get()];
        later.iter().for_each(|number| flip(&set.words(), number.get()));
    }
}

impl Set {
    /// The present version, if the set is large bits that can keep a journal, and `changes` are few.
    pub(super) fn present_version(self, changes: usize) -> Option<Version> {
        let is_large = self.form() == Form::Bits
            && self.words().len() >= FEWEST_WORDS.max(WORDS_PER_CHANGE * changes);
        let started = || (self.sharers()?.get() == 0).then(|| self.use_journal());
        let journal = is_large.then(|| self.journal().or_else(started))??;
        Some(Version { journal, changes: journal.0.changes.get() })
    }

    /// Adds or removes a member with no [`Self::prepare`], and tells whether that could be done.
    #[inline]
    pub(super) fn change_on_record(self, member: Member, is_added: bool) -> bool {
        self.journal().is_some_and(|journal| self.record(journal, member, is_added))
    }

    /// The same for the members of `other`, which is no view. It may fail halfway.
    #[inline]
    pub(in crate::sets) fn change_all_on_record(self, other: Self, are_added: bool) -> bool {
        self.journal().is_some()
            && WORDS_PER_CHANGE * other.len() <= self.words().len()
            && other.members().all(|member| self.change_on_record(member, are_added))
    }

    #[inline(never)]
    fn record(self, journal: Journal, member: Member, is_added: bool) -> bool {
        const HARMLESS: u8 = marks::SHARED | marks::VISITED | marks::KEY_KNOWN | marks::WANTED;
        if self.has(member) == is_added {
            return true;
        }
        let is_free =
            self.marks.get() & !HARMLESS == 0 && self.sharers().is_some_and(|it| it.get() == 1);
        let fits = |&(kind, number): &(u8, u32)| {
            kind == journal.0.kind && (number as usize) < 64 * journal.0.words.len()
        };
        if !(is_free && member.packed.as_bit().filter(fits).is_some_and(|bit| journal.flip(bit.1)))
        {
            return false;
        }
        self.count.update(|count| if is_added { count + 1 } else { count - 1 });
        self.marks.set(marks::SHARED);
        self.listed.set(None);
        self.leave_sparse_bits();
        true
    }
}

// SAFETY: it keeps the journal and its words.
unsafe impl Trace for Journal {
    fn trace(&self, tracer: &mut Tracer) {
        // SAFETY: its one handle follows.
        unsafe { tracer.buffer(self.0) };
        self.0.words.trace(tracer);
    }
}
