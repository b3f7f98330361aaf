//! A set's cell, and the forms that its members take in it.

use std::cell::Cell;
use std::mem::offset_of;
use std::ops::Deref;

use ajs_abi::layout::{self, set_flags};

use super::constraint::Constraint;
use super::hooks::{SetClass, Sets};
use super::journal::{Journal, Version};
use super::table::{Cursor, Table};
use super::{PackedKey, changes};
use crate::vm::gc::{Buffer, BufferHeader};
use crate::vm::prelude::*;

/// How many words of bits, or how many members, fit in the cell itself.
pub(super) const INLINE: usize = 4;
/// The word in the cell that points at the journal of outer bits.
const JOURNAL: usize = 2;
pub(in crate::sets) const ANY_BITS: u8 = set_flags::INT_BITS | set_flags::NAME_BITS;
/// A set whose loops' list is no longer than this gives it up at a collection.
const LONGEST_DROPPED_LIST: usize = 64;

#[repr(u8)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sets) enum Form {
    /// Integers or names, as the header's flags say. An empty set may have both flags, but none
    /// for a kind of member that its constraint refuses.
    Bits,
    /// Up to [`INLINE`] members that are no objects.
    Few,
    Table,
    /// A part of an automaton: see [`super::view`].
    View,
    /// It has handed on its table or its bits, and [`Set::form`] restores them: see [`super::past`].
    PastTable,
    PastBits,
}

/// What must be seen to before a set changes.
pub(in crate::sets) mod marks {
    pub const FROZEN: u8 = 1;
    /// It is a key of some table: see [`crate::sets::repr::changes`].
    pub const MEMBER: u8 = 1 << 1;
    pub const DEEP_MEMBER: u8 = 1 << 2;
    /// Its table or its bits may have other owners.
    pub const SHARED: u8 = 1 << 3;
    /// It may have a list for loops.
    pub const VISITED: u8 = 1 << 4;
    /// The packed key of its outer bits is known.
    pub const KEY_KNOWN: u8 = 1 << 5;
    /// Its copies share its list for loops, so it keeps that.
    pub const PATTERN: u8 = 1 << 6;
    /// It was looked at after it had handed on its members, so it does not do that again.
    pub const WANTED: u8 = 1 << 7;
}

/// Starts as the fields of [`layout::Set`].
#[repr(C)]
pub struct SetState {
    /// The address of the bits or of the table.
    storage: WideCell<usize>,
    bit_count: Cell<u32>,
    /// For bits, and for a few members.
    pub(super) count: Cell<u32>,
    form: Cell<Form>,
    pub(in crate::sets) marks: Cell<u8>,
    pub(in crate::sets) constraint: Cell<Constraint>,
    /// The members as a list that only loops see.
    pub(super) listed: WideCell<Option<List>>,
    inline: [Cell<u64>; INLINE],
}

const _: () = {
    let start = size_of::<layout::Object>();
    assert!(start + offset_of!(SetState, storage) == offset_of!(layout::Set, words));
    assert!(start + offset_of!(SetState, bit_count) == offset_of!(layout::Set, bit_count));
    assert!(start + offset_of!(SetState, count) == offset_of!(layout::Set, count));
    assert!(start + offset_of!(SetState, form) == offset_of!(layout::Set, form));
    assert!(start + offset_of!(SetState, marks) == offset_of!(layout::Set, marks));
    assert!(start + offset_of!(SetState, listed) == offset_of!(layout::Set, listed));
    assert!(Form::Table as u8 == layout::SET_COUNTED_FORMS);
};

native!(custom SetState = Set);
native!(flat SetState);

// SAFETY: the assertions above, and no other type has this kind.
unsafe impl Native for SetState {
    const KIND: Kind = Kind::Set;
}

// SAFETY: each form's arm visits what that form keeps in the words.
unsafe impl Trace for SetState {
    fn trace(&self, tracer: &mut Tracer) {
        match self.form.get() {
            Form::Bits => {
                // SAFETY: the set kept its bits alive, and they are no handles.
                self.outer_bits().inspect(|&header| _ = unsafe { tracer.buffer(header) });
                self.journal().trace(tracer);
            }
            Form::Few => tracer.values(self.few()),
            Form::Table => self.own_table().trace(tracer),
            Form::View => tracer.values(self.inline_values()),
            Form::PastTable => self.cursor().trace(tracer),
            Form::PastBits => self.version().trace(tracer),
        }
        if self.marks.get() & marks::PATTERN == 0 && self.is_short() {
            self.listed.set(None);
        }
        self.listed.trace(tracer);
    }
}

impl SetState {
    /// Unlike [`Set::form`], this leaves a past set as it is.
    #[inline]
    pub(super) fn stored_form(&self) -> Form {
        self.form.get()
    }

    pub(super) fn cursor(&self) -> Cursor {
        assert!(self.form.get() == Form::PastTable);
        // SAFETY: the set had this table before `use_cursor`.
        let table = unsafe { Table::at(self.storage.get()) };
        let [first, end, since, _] = self.inline.each_ref().map(Cell::get);
        Cursor { table, rest: first as usize..end as usize, since: since as u32 }
    }

    /// The cursor must be over the set's own table.
    pub(super) fn use_cursor(&self, Cursor { rest, since, .. }: Cursor) {
        assert!(self.form.replace(Form::PastTable) == Form::Table);
        let words = [rest.start as u64, rest.end as u64, since.into()];
        self.inline.iter().zip(words).for_each(|(place, word)| place.set(word));
    }

    /// That of outer bits, if they have one.
    #[inline]
    pub(super) fn journal(&self) -> Option<Journal> {
        let has_room = self.form.get() == Form::Bits && self.outer_bits().is_some();
        let address = Some(self.inline[JOURNAL].get()).filter(|&at| has_room && at != 0)?;
        // SAFETY: `use_journal` stored the address, and the set keeps it alive.
        Some(unsafe { Journal::at(address as usize) })
    }

    pub(super) fn version(&self) -> Version {
        assert!(self.form.get() == Form::PastBits);
        // SAFETY: `use_version` stored the address, and the set keeps it alive.
        let journal = unsafe { Journal::at(self.inline[JOURNAL].get() as usize) };
        Version { journal, changes: self.inline[JOURNAL + 1].get() as usize }
    }

    #[inline]
    fn point_at(&self, table: Table) {
        self.storage.set(table.address());
        self.bit_count.set(0);
        self.form.set(Form::Table);
    }

    /// It spares the collector a visit to the list.
    #[inline]
    fn is_short(&self) -> bool {
        match self.form.get() {
            Form::Bits | Form::Few => self.count.get() as usize <= LONGEST_DROPPED_LIST,
            _ => self.listed.get().is_none_or(|list| list.len() <= LONGEST_DROPPED_LIST),
        }
    }

    /// Empty unless the form is bits, or it is a view that shows some.
    #[inline]
    pub(super) fn words(&self) -> Buffer<u64> {
        let count = self.bit_count.get() as usize / 64;
        // SAFETY: `storage` is a live, aligned address, and `bit_count` is 0 without bits.
        unsafe { Buffer::new(std::slice::from_raw_parts(self.storage.get() as _, count)) }
    }

    /// The words, if they lie in the cell.
    #[inline]
    pub(super) fn inline_words(&self) -> Option<&[Cell<u64>; INLINE]> {
        (self.bit_count.get() as usize == 64 * INLINE).then_some(&self.inline)
    }

    /// The header before bits that lie in a cell of their own.
    #[inline]
    fn outer_bits(&self) -> Option<&BufferHeader> {
        // SAFETY: `use_bits` makes longer bits with `Buffer`.
        let header = || unsafe {
            &*((self.storage.get() - size_of::<BufferHeader>()) as *const BufferHeader)
        };
        (self.bit_count.get() as usize > 64 * INLINE).then(header)
    }

    /// Beside outer bits: their packed key, and the word where a search for any member starts.
    #[inline]
    pub(super) fn notes(&self) -> (&Cell<PackedKey>, &Cell<u64>) {
        assert!(self.outer_bits().is_some());
        // SAFETY: a packed key is any word.
        (unsafe { &*std::ptr::from_ref(&self.inline[0]).cast() }, &self.inline[1])
    }

    /// Room for a few members, or the fields of a view.
    #[inline]
    pub(super) fn inline_values(&self) -> &[Cell<Value>; INLINE] {
        assert!(matches!(self.form.get(), Form::Few | Form::View));
        // SAFETY: in these forms the words are values.
        unsafe { &*std::ptr::from_ref(&self.inline).cast() }
    }

    #[inline]
    pub(super) fn few(&self) -> &[Cell<Value>] {
        &self.inline_values()[..self.count.get() as usize]
    }

    #[inline]
    fn own_table(&self) -> Option<Table> {
        // SAFETY: `point_at` stored the address.
        (self.form.get() == Form::Table).then(|| unsafe { Table::at(self.storage.get()) })
    }
}

/// A set of values. `==` is identity.
#[derive(Clone, Copy, PartialEq, Eq, Trace)]
pub struct Set(Gc<SetState>);

impl Set {
    #[inline]
    pub fn empty() -> Self {
        Self::allocate(|state| Gc::new(Sets::CLASS, state))
    }

    /// An empty instance of a subclass.
    pub(in crate::sets) fn inheriting(prototype: Object) -> Self {
        Self::allocate(|state| Gc::inheriting(Sets::CLASS, prototype, state))
    }

    #[inline]
    fn allocate(new: impl FnOnce(SetState) -> Gc<SetState>) -> Self {
        let (storage, count, marks, constraint, listed, inline) = Default::default();
        let (bit_count, form) = (Cell::new(64 * INLINE as u32), Cell::new(Form::Bits));
        let state = SetState { storage, bit_count, count, form, marks, constraint, listed, inline };
        let set = Self(new(state));
        set.storage.set(set.inline.as_ptr() as usize);
        set.kinds().set(ANY_BITS);
        set
    }

    #[inline]
    pub fn from_value(value: Value) -> Option<Self> {
        value.as_native().map(Self)
    }

    /// Never one of the past forms.
    #[inline]
    pub(in crate::sets) fn form(self) -> Form {
        match self.form.get() {
            Form::PastTable | Form::PastBits => self.take_back(),
            form => form,
        }
    }

    /// The table, whose packed keys may be out of date.
    #[inline]
    pub(super) fn table_as_it_is(self) -> Option<Table> {
        self.form();
        self.own_table()
    }

    #[inline]
    pub(in crate::sets) fn table(self) -> Option<Table> {
        self.table_as_it_is().map(Table::settled)
    }

    #[inline]
    pub(super) fn sharers(&self) -> Option<&Cell<u32>> {
        // SAFETY: a table starts with such a header, and a pointer to it keeps it alive.
        let of_table = |table: Table| unsafe { &*(table.address() as *const BufferHeader) };
        self.table_as_it_is().map(of_table).or_else(|| self.outer_bits()).map(BufferHeader::sharers)
    }

    /// Whether no copy, loop or earlier value would see a change to its table or its bits.
    pub(in crate::sets) fn is_sole_owner(self) -> bool {
        self.sharers().is_none_or(|sharers| sharers.get() == 0)
    }

    /// Starts a journal for outer bits that have no other owner. It counts as one.
    pub(super) fn use_journal(self) -> Journal {
        assert!(self.form() == Form::Bits);
        assert!(self.outer_bits().is_some_and(|header| header.sharers().replace(1) == 0));
        let journal = Journal::of(self.words(), self.kinds().get());
        self.inline[JOURNAL].set(journal.address() as u64);
        self.mark(marks::SHARED);
        journal
    }

    /// Forgets the members, and stands for the `count` of this version.
    pub(super) fn use_version(self, version: Version, count: u32) {
        self.reset(Form::PastBits);
        self.inline[JOURNAL].set(version.journal.address() as u64);
        self.inline[JOURNAL + 1].set(version.changes as u64);
        self.count.set(count);
        self.marks.update(|old| old & !marks::KEY_KNOWN);
    }

    /// Its [`set_flags`].
    #[inline]
    pub(in crate::sets) fn kinds(&self) -> &Cell<u8> {
        self.0.header_flags()
    }

    /// Forgets the members, and takes a form that needs nothing outside the cell.
    #[inline]
    pub(in crate::sets) fn reset(self, form: Form) {
        let is_bits = form == Form::Bits;
        self.inline.iter().for_each(|word| word.set(0));
        self.storage.set(self.inline.as_ptr() as usize);
        self.bit_count.set(if is_bits { 64 * INLINE as u32 } else { 0 });
        self.kinds().set(if is_bits { self.constraint.get().bit_kinds() } else { 0 });
        self.count.set(0);
        self.form.set(form);
    }

    /// Forgets the members, and takes at least this many words of bits.
    #[inline]
    pub(super) fn use_bits(self, kind: u8, word_count: usize) {
        self.reset(Form::Bits);
        self.kinds().set(kind);
        if word_count > INLINE {
            // With its header, an odd number of words fills a cell.
            let words = Buffer::<u64>::zeroed(word_count | 1);
            self.storage.set(words.as_ptr() as usize);
            self.bit_count.set((64 * words.len()).min(1 << 31) as u32);
        }
    }

    #[inline]
    pub(in crate::sets) fn use_table(self, table: Table) {
        self.point_at(table);
        self.kinds().set(0);
    }

    /// Moves the bits to this many words of the set's own, which must be no fewer than it uses.
    pub(super) fn move_bits(self, word_count: usize) {
        let (old, count) = (self.words(), self.count.get());
        let saved = self.inline.clone();
        let old = if self.inline_words().is_some() { &saved } else { &*old };
        self.use_bits(self.kinds().get(), word_count);
        self.words().iter().zip(old).for_each(|(new, old)| new.set(old.get()));
        self.count.set(count);
    }

    /// Takes the members of a set that is no view, sharing what lies outside its cell.
    #[inline]
    pub(in crate::sets) fn share(self, source: Self) {
        let sharers = source.sharers();
        debug_assert!(!matches!(source.form.get(), Form::View | Form::PastTable | Form::PastBits));
        self.inline.iter().zip(&source.inline).for_each(|(new, old)| new.set(old.get()));
        self.storage.set(self.inline.as_ptr() as usize);
        self.bit_count.set(source.bit_count.get());
        self.count.set(source.count.get());
        self.form.set(source.form.get());
        self.kinds().set(source.kinds().get());
        if let Some(sharers) = sharers {
            sharers.set(sharers.get().saturating_add(1));
            self.storage.set(source.storage.get());
            self.mark(marks::SHARED | source.marks.get() & marks::KEY_KNOWN);
            source.mark(marks::SHARED);
        }
    }

    /// Lets a view answer from the bits of its collected members, which it must keep alive.
    pub(super) fn show_bits(self, members: Self) {
        self.storage.set(members.storage.get());
        self.bit_count.set(members.bit_count.get());
        self.count.set(members.count.get());
        self.kinds().set(members.kinds().get());
        self.mark(marks::SHARED);
    }

    #[inline]
    pub(super) fn hide_bits(self) {
        self.storage.set(self.inline.as_ptr() as usize);
        self.bit_count.set(0);
        self.kinds().set(0);
    }

    /// Empties a copy that nobody will look at again, so that its source need not copy.
    pub(in crate::sets) fn release(self) {
        self.sharers().inspect(|sharers| sharers.set(sharers.get().saturating_sub(1)));
        self.reset(Form::Bits);
    }

    #[inline]
    pub(in crate::sets) fn mark(self, marks: u8) {
        self.marks.set(self.marks.get() | marks);
    }

    #[inline]
    pub(super) fn mark_as_member(self, is_deep: bool) {
        self.mark(if is_deep { marks::MEMBER | marks::DEEP_MEMBER } else { marks::MEMBER });
    }

    #[inline]
    pub fn is_frozen(self) -> bool {
        self.marks.get() & marks::FROZEN != 0
    }

    /// Must come before any change.
    #[inline]
    pub(in crate::sets) fn prepare(self) -> Completion<()> {
        if self.marks.get() == 0 {
            Ok(())
        } else if self.is_frozen() {
            Err(super::frozen_error("set", "copy()"))
        } else {
            self.clear_marks();
            Ok(())
        }
    }

    #[inline(never)]
    pub(in crate::sets) fn clear_marks(self) {
        if self.marks.get() & marks::MEMBER != 0 {
            changes::log(self.packed_key(), self.marks.get() & marks::DEEP_MEMBER != 0);
        }
        let table = self.table();
        self.marks.set(0);
        self.listed.set(None);
        if let Some(table) = table {
            self.use_table(table.unshared());
        } else if let Some(sharers) = self.sharers().filter(|sharers| sharers.get() > 0) {
            sharers.set(sharers.get() - 1);
            self.move_bits(self.words().len());
        }
    }
}

impl Deref for Set {
    type Target = SetState;

    #[inline]
    fn deref(&self) -> &SetState {
        &self.0
    }
}

impl From<Set> for Value {
    #[inline]
    fn from(set: Set) -> Self {
        set.0.into()
    }
}
