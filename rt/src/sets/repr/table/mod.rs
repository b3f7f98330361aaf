//! The hash table of large sets, mappings and automata: one cell, with no finalizer.
//!
//! Entries lie in the order of their insertion. Past a few there is an [`index`] too.

mod collisions;
mod copies;
mod cursor;
mod direct;
mod front;
mod index;

use std::cell::Cell;
use std::marker::PhantomData;

pub use self::cursor::Cursor;
use self::direct::Direct;
use super::changes::ChangeTracker;
use super::constraint::Checked;
use super::{Member, PackedKey};
use crate::alloc::memory;
use crate::vm::gc::{self, BufferHeader};
use crate::vm::prelude::*;

const LARGEST: usize = 1 << 30;
const SMALLEST_WITH_TAIL: usize = 64;

/// Followed by `capacity` entries, the index, and in a large table a [`Tail`].
#[repr(C)]
struct Head {
    header: BufferHeader,
    capacity: u32,
    /// The index's length less one, or 0 if there is none.
    mask: u32,
    /// The entries in use lie in `first..end`, among removed ones.
    first: Cell<u32>,
    end: Cell<u32>,
    len: Cell<u32>,
    /// For the next entry that is removed: 0 unless the table has had a cursor.
    stamp: Cell<u32>,
    /// The sum of the keys' [`PackedKey::share`]s.
    sum: Cell<u64>,
    tracker: ChangeTracker,
    is_direct: Cell<bool>,
    /// Objects are filed under their deep hashes too: see [`collisions`].
    is_deep: Cell<bool>,
}

/// What only a large table has a use for. It starts as zeroed bytes.
struct Tail {
    direct: Cell<Direct>,
    /// How many places before the entries have never been used: see [`front`].
    front_room: Cell<u32>,
    /// Where the entries ended when that room was made.
    moved_end: Cell<u32>,
    checked: Cell<Checked>,
}

/// The place of an entry. Once that is removed, its key and value may be dead.
#[repr(C)]
struct Place<V> {
    packed: Cell<PackedKey>,
    key: Cell<Value>,
    value: Cell<V>,
}

#[derive(Clone, Copy)]
pub struct Entry<V> {
    packed: PackedKey,
    pub key: Value,
    pub value: V,
}

/// The entries in use, as far as the table reached when this was made.
pub struct Entries<V>(Slice<Place<V>>);

/// What a table holds beside each key.
///
/// # Safety
/// Zeroed bytes must be a valid one, and `as_value` must give any handle in it.
pub unsafe trait Payload: Copy + 'static {
    fn as_value(self) -> Option<Value>;
}

// SAFETY: both hold.
unsafe impl Payload for () {
    #[inline]
    fn as_value(self) -> Option<Value> {
        None
    }
}

// SAFETY: both hold.
unsafe impl Payload for Value {
    #[inline]
    fn as_value(self) -> Option<Value> {
        Some(self)
    }
}

#[derive(Clone, Copy)]
pub struct Table<V = ()>(&'static Head, PhantomData<V>);

#[inline]
fn rounded(capacity: usize) -> usize {
    if capacity > LARGEST {
        memory::exhausted();
    }
    capacity.max(4).next_power_of_two()
}

impl<V> Entry<V> {
    #[inline]
    pub fn member(self) -> Member {
        Member { packed: self.packed.shallow(), value: self.key }
    }
}

impl<V: Payload> Place<V> {
    #[inline]
    fn is_removed(&self) -> bool {
        self.packed.get().stamp().is_some()
    }

    #[inline]
    fn read(&self) -> Entry<V> {
        Entry { packed: self.packed.get(), key: self.key.get(), value: self.value.get() }
    }
}

impl<V: Payload> Iterator for Entries<V> {
    type Item = Entry<V>;

    #[inline]
    fn next(&mut self) -> Option<Entry<V>> {
        loop {
            let place = self.0.pop_front()?;
            if !place.is_removed() {
                return Some(place.read());
            }
        }
    }

    #[inline]
    fn fold<T, F: FnMut(T, Entry<V>) -> T>(self, start: T, step: F) -> T {
        self.0.iter().filter(|place| !place.is_removed()).map(Place::read).fold(start, step)
    }
}

impl<V: Payload> Table<V> {
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        let capacity = rounded(capacity);
        Self::allocate(capacity, index::hashed_slots(capacity))
    }

    /// A table of distinct keys.
    #[inline]
    pub fn filled(capacity: usize, entries: impl Iterator<Item = (Member, V)>) -> Self {
        let table = Self::with_capacity(capacity);
        let mut entries = entries.peekable();
        while let Some((member, value)) = entries.next_if(|entry| !entry.0.may_collide()) {
            table.append(member, value);
            table.follow(member.value);
        }
        if table.mask() != 0 {
            table.build_index(table.spread(table.mask() as usize + 1));
        }
        for (member, value) in entries {
            // Only a search notices collisions.
            table.find(member);
            table.push(member, value);
            table.follow(member.value);
        }
        table
    }

    #[inline]
    fn allocate(capacity: usize, slots: usize) -> Self {
        let (first, end, len, stamp, sum, tracker, is_direct, is_deep) = Default::default();
        let (header, mask) = (BufferHeader::default(), slots.saturating_sub(1) as u32);
        let tail = if capacity >= SMALLEST_WITH_TAIL { size_of::<Tail>() } else { 0 };
        let entries = capacity as u64 * size_of::<Place<V>>() as u64;
        let size = saturating_usize(entries + 4 * slots as u64 + tail as u64);
        let capacity = capacity as u32;
        let head = Head {
            header,
            capacity,
            mask,
            first,
            end,
            len,
            stamp,
            sum,
            tracker,
            is_direct,
            is_deep,
        };
        // SAFETY: it starts with its header, and `trace` keeps what follows.
        Self(unsafe { gc::allocate(head, size) }, PhantomData)
    }

    /// # Safety
    /// `address` must be that of a live table with this payload.
    #[inline]
    pub(super) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const Head) }, PhantomData)
    }

    #[inline]
    pub(super) fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    #[inline]
    pub fn is(self, other: Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }

    #[inline]
    fn room(&self) -> &[Place<V>] {
        // SAFETY: that many entries follow the head.
        unsafe {
            std::slice::from_raw_parts(gc::address_after(self.0) as _, self.0.capacity as usize)
        }
    }

    #[inline]
    fn mask(self) -> u32 {
        self.0.mask
    }

    /// The table must have an index.
    #[inline]
    fn slot(&self, position: u32) -> &Cell<u32> {
        debug_assert!(self.0.mask != 0);
        let index = self.room().as_ptr_range().end.cast::<Cell<u32>>();
        // SAFETY: `mask + 1` slots follow the entries.
        unsafe { &*index.add((position & self.0.mask) as usize) }
    }

    #[inline]
    fn tail(&self) -> Option<&Tail> {
        let index = self.room().as_ptr_range().end as usize;
        let address = index + 4 * (self.0.mask as usize + 1);
        // SAFETY: such a table has the room, and an even number of slots keeps it aligned.
        (self.room().len() >= SMALLEST_WITH_TAIL).then(|| unsafe { &*(address as *const Tail) })
    }

    #[inline]
    fn direct(self) -> Option<Direct> {
        Some(self.0.is_direct.get().then(|| self.tail())??.direct.get())
    }

    fn set_direct(self, direct: Option<Direct>) {
        let stored = direct.zip(self.tail()).map(|(direct, tail)| tail.direct.set(direct));
        self.0.is_direct.set(stored.is_some());
    }

    /// A note on the entries by their numbers, if no number will be used twice.
    pub(in crate::sets) fn checked(&self) -> Option<&Cell<Checked>> {
        self.tail().filter(|_| self.0.stamp.get() != 0).map(|tail| &tail.checked)
    }

    /// The entries by their numbers, with removed ones among them.
    #[inline]
    fn places(&self) -> &[Place<V>] {
        // SAFETY: `end` is at most the capacity.
        unsafe { self.room().get_unchecked(..self.0.end.get() as usize) }
    }

    /// The entries in use.
    #[inline]
    pub fn iter(self) -> Entries<V> {
        // SAFETY: they lie in the table's cell.
        Entries(unsafe { Slice::new(&self.places()[self.first()..]) })
    }

    /// One more than the number of the newest entry.
    #[inline]
    pub fn end(self) -> usize {
        self.0.end.get() as usize
    }

    /// The number of the oldest entry.
    #[inline]
    pub fn first(self) -> usize {
        self.0.first.get() as usize
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<Entry<V>> {
        Some(&self.room()[index]).filter(|place| !place.is_removed()).map(Place::read)
    }

    /// It must not have been removed.
    #[inline]
    pub fn entry(self, index: usize) -> Entry<V> {
        self.get(index).expect("the entry is in use")
    }

    /// The new key must equal the old.
    pub fn set_key(self, index: usize, key: Value) {
        self.room()[index].key.set(key);
        self.note(key);
    }

    #[inline]
    pub fn set_value(self, index: usize, value: V) {
        self.room()[index].value.set(value);
        value.as_value().inspect(|&value| self.note(value));
    }

    #[inline]
    pub fn key(self, index: usize) -> Value {
        self.entry(index).key
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len.get() as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn is_full(self) -> bool {
        self.0.end.get() == self.0.capacity
    }

    #[inline]
    pub(super) fn sum(self) -> u64 {
        self.0.sum.get()
    }

    #[inline]
    pub(super) fn tracker(&self) -> &ChangeTracker {
        &self.0.tracker
    }

    /// How many owners it has besides one. An owner may change it only while this is 0.
    #[inline]
    pub fn sharers(&self) -> &Cell<u32> {
        self.0.header.sharers()
    }

    #[inline]
    pub fn holds_cells(self) -> bool {
        self.0.header.holds_cells()
    }

    #[inline]
    fn note(self, stored: Value) {
        self.0.header.note_cells(stored.is_cell());
    }

    #[inline]
    pub fn find(self, member: Member) -> Option<usize> {
        if member.packed.is_exact() {
            self.probe(member.packed, |_| true)
        } else {
            self.find_inexact(member)
        }
    }

    /// Adds a key that is not there to a table that is not full, and gives its number.
    #[inline]
    pub fn push(self, member: Member, value: V) -> usize {
        let member = Member { packed: self.filed_under(member), ..member };
        let index = self.append(member, value);
        self.enter_in_index(index, member.packed);
        index
    }

    /// Leaves the index to the caller.
    #[inline]
    fn append(self, member: Member, value: V) -> usize {
        let index = self.0.end.replace(self.0.end.get() + 1) as usize;
        self.store(index, member, value);
        index
    }

    #[inline]
    fn store(self, index: usize, member: Member, value: V) {
        let entry = &self.room()[index];
        entry.key.set(member.value);
        entry.value.set(value);
        self.note(member.value);
        value.as_value().inspect(|&value| self.note(value));
        self.0.len.set(self.0.len.get() + 1);
        self.set_packed_key(index, member.packed);
    }

    #[inline]
    fn set_packed_key(self, index: usize, packed: PackedKey) {
        self.room()[index].packed.set(packed);
        if size_of::<V>() == 0 {
            self.0.sum.set(self.sum().wrapping_add(packed.shallow().share()));
        }
    }

    /// Makes an entry that cannot be found findable as `member`.
    pub(super) fn link(self, index: usize, member: Member) {
        let packed = self.filed_under(member);
        self.set_packed_key(index, packed);
        self.enter_in_index(index, packed);
    }

    /// Leaves an entry in its place, but not findable.
    pub(super) fn unlink(self, index: usize) {
        let packed = self.room()[index].packed.replace(PackedKey::PENDING);
        self.0.sum.set(self.sum().wrapping_sub(packed.shallow().share()));
        self.remove_from_index(index, packed);
    }

    /// Removes an entry that [`Self::unlink`] has left.
    pub(super) fn discard(self, index: usize) {
        let (entries, head) = (self.room(), self.0);
        entries[index].packed.set(PackedKey::removed(head.stamp.get()));
        head.len.set(head.len.get() - 1);
        if head.stamp.get() == 0 {
            let last = self.places()[self.first()..].iter().rposition(|entry| !entry.is_removed());
            head.end.set(last.map_or(0, |last| head.first.get() + last as u32 + 1));
        } else {
            head.stamp.update(|stamp| stamp + 1);
        }
        head.first.set(head.first.get().min(head.end.get()));
        while head.first.get() < head.end.get() && entries[self.first()].is_removed() {
            head.first.set(head.first.get() + entries[self.first()].packed.get().gap());
        }
    }

    /// Gives the stamp that the next removed entry will have.
    fn start_stamping(self) -> u32 {
        self.0.stamp.update(|stamp| stamp.max(1));
        self.0.stamp.get()
    }

    /// Gives the table to use from now on, which is a smaller one if this is mostly gaps.
    #[must_use]
    pub fn remove(self, index: usize) -> Self {
        self.unlink(index);
        self.discard(index);
        let span = self.end() - self.first();
        let is_loose = span > 4 * self.len() + 16 || self.room().len() > 16 * self.len() + 64;
        if is_loose { self.grown() } else { self }
    }
}

// SAFETY: it visits the entries in use, and only a `Cursor` reads any other.
unsafe impl<V: Payload> Trace for Table<V> {
    fn trace(&self, tracer: &mut Tracer) {
        // SAFETY: whoever marks it first traces its entries.
        if unsafe { tracer.buffer(self.0) } && self.holds_cells() {
            self.iter().for_each(|entry| entry.trace(tracer));
        }
    }
}

impl<V: Payload> Entry<V> {
    #[inline]
    fn trace(self, tracer: &mut Tracer) {
        tracer.value(self.key);
        self.value.as_value().inspect(|&value| tracer.value(value));
    }
}
