//! An automaton's states, or its symbols: a dense id, a frozen object and some marks for each.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Deref;

use ajs_abi::layout::set_flags::NAME_BITS;

use crate::sets::{Member, PackedKey, Set, Table, freeze, frozen_copy};
use crate::vm::gc::{Buffer, Plain};
use crate::vm::prelude::*;

const MOST_DETOURS: usize = 1 << 17;

/// The bits of a state's or a symbol's marks.
pub mod marks {
    /// It is among the states, or in the alphabet. Ids are kept after a removal.
    pub const PRESENT: u8 = 1;
    pub const FINAL: u8 = 1 << 1;
    pub const INITIAL: u8 = 1 << 2;
    /// Used during one search, and off between searches.
    pub const SEEN: u8 = 1 << 3;
    /// A transition may read this symbol.
    pub const READ: u8 = 1 << 4;
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(pub u32);

impl Id {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Numbers in the collected heap, which read as 0 beyond their end.
#[derive(Default, Trace)]
struct Numbers<T: Plain>(Cell<Buffer<T>>);

impl<T: Plain + Default> Numbers<T> {
    #[inline]
    fn get(&self, index: usize) -> T {
        self.0.get().get(index).map_or(T::default(), Cell::get)
    }

    #[inline]
    fn set(&self, index: usize, number: T) {
        if index >= self.0.get().len() {
            self.copy_from(self, 2 * index + 24);
        }
        self.0.get()[index].set(number);
    }

    #[inline(never)]
    fn copy_from(&self, source: &Self, length: usize) {
        let copy = Buffer::<T>::zeroed(length);
        copy.iter().zip(&*source.0.get()).for_each(|(new, old)| new.set(old.get()));
        self.0.set(copy);
    }
}

/// A list or set whose packed key holds all of it has no object until one is asked for: its key in
/// the table is the hole.
#[derive(Trace)]
pub struct Registry {
    table: Cell<Table>,
    marks: Numbers<u8>,
    /// For small integers, and for names: one more than the id, or 0 if the table must be asked.
    direct_ids: [Numbers<u32>; 2],
    /// How often a direct id was missing. Each time pays for one more place in them.
    detours: Cell<usize>,
    present_count: Cell<usize>,
}

impl Default for Registry {
    fn default() -> Self {
        let (marks, direct_ids, detours, present_count) = Default::default();
        Self {
            table: Cell::new(Table::with_capacity(8)),
            marks,
            direct_ids,
            detours,
            present_count,
        }
    }
}

/// The automaton's own object for an id of this table.
#[inline]
pub fn member_in(table: Table, id: Id) -> Member {
    let member = table.entry(id.index()).member();
    if member.value.is_hole() { make_object(table, id) } else { member }
}

#[inline(never)]
fn make_object(table: Table, id: Id) -> Member {
    let packed = table.entry(id.index()).member().packed;
    let value = freeze(packed.unpack());
    table.set_key(id.index(), value);
    Member { packed, value }
}

impl Registry {
    #[inline]
    pub fn table(&self) -> Table {
        self.table.get()
    }

    #[inline]
    pub fn member(&self, id: Id) -> Member {
        member_in(self.table(), id)
    }

    #[inline]
    pub fn value(&self, id: Id) -> Value {
        self.member(id).value
    }

    /// How many ids there are, present or not.
    #[inline]
    pub fn id_count(&self) -> usize {
        self.table().len()
    }

    #[inline]
    pub fn present_count(&self) -> usize {
        self.present_count.get()
    }

    /// The ids whose marks, of those in `mask`, are just `wanted`.
    pub fn marked(&self, mask: u8, wanted: u8) -> impl Iterator<Item = Id> {
        (0..self.id_count() as u32)
            .map(Id)
            .filter(move |id| self.marks.get(id.index()) & mask == wanted)
    }

    pub fn present(&self) -> impl Iterator<Item = Id> {
        self.marked(marks::PRESENT, marks::PRESENT)
    }

    #[inline]
    pub fn has_mark(&self, id: Id, mark: u8) -> bool {
        self.marks.get(id.index()) & mark != 0
    }

    /// For an id that there is. Usually all are present, which spares a visit to its marks.
    #[inline]
    pub fn is_present(&self, id: Id) -> bool {
        self.present_count() == self.id_count() || self.has_mark(id, marks::PRESENT)
    }

    /// Tells whether that was a change.
    #[inline]
    pub fn set_mark(&self, id: Id, mark: u8, on: bool) -> bool {
        let is_change = self.has_mark(id, mark) != on;
        if is_change {
            self.marks.set(id.index(), self.marks.get(id.index()) ^ mark);
            if mark == marks::PRESENT {
                self.present_count.update(|count| if on { count + 1 } else { count - 1 });
            }
        }
        is_change
    }

    #[inline]
    fn direct_id(&self, packed: PackedKey) -> Option<(&Numbers<u32>, usize)> {
        let (kind, number) = packed.as_bit()?;
        Some((&self.direct_ids[usize::from(kind == NAME_BITS)], number as usize))
    }

    /// The id, whether it is present or not.
    #[inline]
    pub fn find(&self, member: Member) -> Option<Id> {
        let known =
            self.direct_id(member.packed).and_then(|(ids, number)| ids.get(number).checked_sub(1));
        known.map(Id).or_else(|| self.find_in_table(member))
    }

    /// The same, without a packed key for the usual values.
    #[inline(always)]
    pub fn find_value(&self, value: Value) -> Option<Id> {
        self.recall(value).or_else(|| self.find_other_value(value))
    }

    /// The id, if it is known without the table.
    #[inline(always)]
    pub fn recall(&self, value: Value) -> Option<Id> {
        let known = match value.as_string() {
            Some(name) => self.direct_ids[1].get(name.dense_id_slot().get() as usize),
            None => self.direct_ids[0].get(saturating_usize(value.bits())),
        };
        known.checked_sub(1).map(Id)
    }

    #[inline(never)]
    fn find_other_value(&self, value: Value) -> Option<Id> {
        self.find(Member::of(value))
    }

    #[inline(never)]
    fn find_in_table(&self, member: Member) -> Option<Id> {
        let id = Id(self.table().find(member)? as u32);
        if member.packed.as_bit().is_some() {
            self.detours.update(|count| MOST_DETOURS.min(count + 1));
            self.add_shortcut(member.packed, id);
        }
        Some(id)
    }

    #[inline]
    fn add_shortcut(&self, packed: PackedKey, id: Id) {
        let reach = 4 * self.id_count() + 64 + self.detours.get();
        if let Some((ids, number)) = self.direct_id(packed).filter(|found| found.1 < reach) {
            ids.set(number, id.0 + 1);
        }
    }

    #[inline]
    pub fn find_marked(&self, member: Member, mark: u8) -> Option<Id> {
        self.find(member).filter(|&id| self.has_mark(id, mark))
    }

    /// Gives the next id to a value that has none.
    #[inline]
    pub fn enter(&self, member: Member) -> Completion<Id> {
        let value =
            if member.packed.can_unpack() { Value::HOLE } else { frozen_copy(member.value)? };
        Ok(self.enter_frozen(Member { packed: member.packed, value }))
    }

    #[inline]
    pub fn enter_frozen(&self, member: Member) -> Id {
        let table = self.table().unshared();
        self.table.set(if table.is_full() { table.grown() } else { table });
        let id = Id(self.table().push(member, ()) as u32);
        self.add_shortcut(member.packed, id);
        id
    }

    pub fn reserve(&self, count: usize) {
        self.table.set(self.table().resized(count));
    }

    /// A new set of what these ids stand for. They may repeat.
    #[inline]
    pub fn set_of(&self, ids: impl Iterator<Item = Id>) -> Set {
        ids.map(|id| self.member(id)).collect()
    }
}

impl Clone for Registry {
    fn clone(&self) -> Self {
        let (marks, direct_ids, detours): (Numbers<u8>, _, _) = Default::default();
        marks.copy_from(&self.marks, self.id_count());
        let (table, present_count) = (Cell::new(self.table().shared()), self.present_count.clone());
        Self { table, marks, direct_ids, detours, present_count }
    }
}

/// An automaton's states, with what their marks would take a search to tell.
#[derive(Clone, Default, Trace)]
pub struct States {
    pub registry: Registry,
    pub final_count: Cell<usize>,
    /// Those that have lost their mark stay until it is next read.
    initial: RefCell<Vec<Id>>,
    initial_count: Cell<usize>,
}

impl States {
    /// The id of a state that is present.
    #[inline]
    pub fn id_of(&self, state: Value) -> Option<Id> {
        self.find_value(state).filter(|&id| self.is_present(id))
    }

    /// In the order in which they became initial.
    pub fn initial(&self) -> Ref<'_, [Id]> {
        if self.initial.borrow().len() != self.initial_count.get() {
            self.initial.borrow_mut().retain(|&id| self.has_mark(id, marks::INITIAL));
        }
        Ref::map(self.initial.borrow(), Vec::as_slice)
    }

    pub fn initial_set(&self) -> Set {
        self.set_of(self.initial().iter().copied())
    }

    pub fn set_initial(&self, id: Id, is_initial: bool) {
        if is_initial {
            drop(self.initial());
        }
        if self.set_mark(id, marks::INITIAL, is_initial) {
            self.initial.borrow_mut().extend(is_initial.then_some(id));
            self.initial_count.update(|count| if is_initial { count + 1 } else { count - 1 });
        }
    }
}

impl Deref for States {
    type Target = Registry;

    #[inline]
    fn deref(&self) -> &Registry {
        &self.registry
    }
}
