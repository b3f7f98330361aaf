//! Finding, adding and removing one member, and choosing the form that suits the members.

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};

use super::cell::{ANY_BITS, Form, INLINE};
use super::hooks::{Admission, Hashing, Sets};
use super::table::{Entry, Table};
use super::{Member, PackedKey, Set, bits, names};
use crate::vm::prelude::*;

impl Set {
    #[inline]
    pub fn len(self) -> usize {
        saturating_usize(self.size())
    }

    /// A view may have more members than there are addresses.
    #[inline]
    pub fn size(self) -> u64 {
        match self.form() {
            Form::Bits | Form::Few => self.count.get().into(),
            Form::View => self.view_size(),
            _ => self.table().map_or(0, Table::len) as u64,
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// If the bits alone say whether `value` is a member: its kind and its number.
    #[inline]
    fn bit_for(self, value: Value) -> Option<(u8, u64)> {
        let kinds = self.kinds().get();
        if kinds & INT_BITS != 0 && value.as_int().is_some() {
            return Some((INT_BITS, value.bits()));
        }
        let string = value.as_string().filter(|_| kinds & NAME_BITS != 0)?;
        Some((NAME_BITS, names::code(string).into()))
    }

    #[inline]
    fn has_bit(self, number: u64) -> bool {
        self.words()
            .get(saturating_usize(number / 64))
            .is_some_and(|word| word.get() >> (number % 64) & 1 != 0)
    }

    /// What the program's `contains` says.
    #[inline]
    pub fn contains(self, value: Value) -> bool {
        match self.bit_for(value) {
            Some((_, number)) => self.has_bit(number),
            None => self.has(Member::of(self.constraint.get().as_looked_up(value))),
        }
    }

    #[inline]
    pub fn has(self, member: Member) -> bool {
        match self.form() {
            Form::Bits => member.packed.as_bit().is_some_and(|(kind, number)| {
                self.kinds().get() & kind != 0 && self.has_bit(number.into())
            }),
            _ => self.has_beyond_bits(member),
        }
    }

    #[inline]
    fn has_beyond_bits(self, member: Member) -> bool {
        match self.table() {
            Some(table) => table.find(member).is_some(),
            None if self.form() == Form::Few => self.place_among_few(member).is_some(),
            None => self.view_has(member),
        }
    }

    #[inline]
    fn place_among_few(self, member: Member) -> Option<usize> {
        self.few().iter().position(|other| {
            let other = other.get();
            other == member.value
                || other.is_cell()
                    && PackedKey::of(other) == member.packed
                    && (member.packed.is_exact() || other.same_value(member.value))
        })
    }

    /// The set's own member that equals this one.
    #[inline]
    pub fn own(self, member: Member) -> Option<Member> {
        match self.table() {
            Some(table) => table.find(member).map(|index| table.entry(index).member()),
            None if self.form() == Form::View => self.view_own(member),
            None => self.has(member).then_some(member),
        }
    }

    /// What the program's `add` does.
    #[inline]
    pub fn insert(self, value: Value, cx: &mut Context) -> Completion<()> {
        if let Some((kind, number)) = self.bit_for(value)
            && (self.has_bit(number) || self.marks.get() == 0 && self.put_bit(kind, number))
        {
            return Ok(());
        }
        self.insert_slowly(value, cx)
    }

    #[inline(never)]
    fn insert_slowly(self, value: Value, cx: &mut Context) -> Completion<()> {
        Sets::compute_keys(value, cx)?;
        self.insert_admitted(Member::of(self.constraint.get().admit(value, cx)?), cx)
    }

    /// The same for a member that fits the constraint.
    #[inline]
    pub fn insert_admitted(self, member: Member, cx: &mut Context) -> Completion<()> {
        if self.form() == Form::View {
            return self.view_insert(member, cx);
        }
        if self.marks.get() == 0 || !self.change_on_record(member, true) && !self.has(member) {
            self.prepare()?;
            self.put(member);
        }
        Ok(())
    }

    /// Sets a bit if the set has it.
    #[inline]
    fn put_bit(self, kind: u8, number: u64) -> bool {
        let words = self.words();
        let Some(word) = words.get(saturating_usize(number / 64)) else { return false };
        let old = word.replace(word.get() | 1 << (number % 64));
        self.count.set(self.count.get() + (!old >> (number % 64) & 1) as u32);
        self.kinds().set(kind);
        true
    }

    /// Adds a member with no checks, to a set that is new or prepared, and no view.
    #[inline]
    pub fn put(self, member: Member) {
        debug_assert!(self.is_sole_owner());
        if let Some((kind, number)) = member.packed.as_bit()
            && self.kinds().get() & kind != 0
            && self.put_bit(kind, number.into())
        {
            return;
        }
        self.put_beyond_bits(member);
    }

    fn put_beyond_bits(self, member: Member) {
        if let Some(table) = self.table() {
            if table.find(member).is_none() {
                self.put_new_in(table, member);
            }
        } else if self.form() == Form::Bits {
            self.outgrow_bits(member);
        } else if self.place_among_few(member).is_none() {
            self.put_new_among_few(member);
        }
    }

    #[inline]
    fn put_new_in(self, table: Table, member: Member) {
        if table.is_full() {
            return self.outgrow_table(table, member);
        }
        table.push(member, ());
        table.follow(member.value);
    }

    #[inline(never)]
    fn outgrow_table(self, table: Table, member: Member) {
        let members = || table.iter().map(Entry::member).chain([member]);
        if !self.try_bits(table.len() + 1, members) {
            self.use_table(table.grown());
            self.put(member);
        }
    }

    #[inline]
    fn put_new_among_few(self, member: Member) {
        match self.inline_values().get(self.count.get() as usize) {
            Some(place) if !member.value.is_object() => {
                place.set(member.value);
                self.count.set(self.count.get() + 1);
            }
            _ => self.outgrow_few(member),
        }
    }

    #[inline(never)]
    fn outgrow_few(self, member: Member) {
        let (mut all, count) = ([member; INLINE + 1], self.count.get() as usize);
        for (place, value) in all[..count].iter_mut().zip(self.inline_values()) {
            *place = Member::of(value.get());
        }
        let members = || all[..=count].iter().copied();
        if !self.try_bits(count + 1, members) {
            self.fill_table(count + 1, members());
        }
    }

    #[inline]
    fn outgrow_bits(self, member: Member) {
        let bit = member.packed.as_bit();
        if self.count.get() != 0 {
            return self.outgrow_used_bits(member);
        }
        if member.value.is_object() {
            self.fill_table(1, [member].into_iter());
        } else if let Some((kind, number)) = bit.filter(|bit| (bit.1 as usize) < 64 * INLINE) {
            self.reset(Form::Bits);
            self.put_bit(kind, number.into());
        } else {
            self.reset(Form::Few);
            self.put_new_among_few(member);
        }
    }

    #[inline(never)]
    fn outgrow_used_bits(self, member: Member) {
        let count = self.count.get() as usize;
        match member.packed.as_bit() {
            Some((kind, number))
                if kind == self.kinds().get()
                    && count >= INLINE
                    && bits::may_stay(number, count) =>
            {
                self.move_bits((number as usize / 64 + 1).max(self.words().len() * 2));
                self.put_bit(kind, number.into());
            }
            _ => {
                self.leave_bits(1);
                self.put_beyond_bits(member);
            }
        }
    }

    /// Takes another form, with room for `more` further members.
    #[inline(never)]
    pub(super) fn leave_bits(self, more: usize) {
        let count = self.count.get() as usize;
        if count + more > INLINE {
            return self.fill_table(count + more, self.members());
        }
        let mut few = [Value::ZERO; INLINE];
        few.iter_mut().zip(self.members()).for_each(|(place, member)| *place = member.value);
        self.reset(Form::Few);
        self.inline_values().iter().zip(few).for_each(|(place, value)| place.set(value));
        self.count.set(count as u32);
    }

    /// Replaces the members with distinct others.
    #[inline]
    pub(in crate::sets) fn fill_table(
        self,
        capacity: usize,
        members: impl Iterator<Item = Member>,
    ) {
        self.use_table(Table::filled(capacity, members.map(|member| (member, ()))));
    }

    /// Replaces the members with `count` others, if bits suit those.
    #[inline]
    pub(super) fn try_bits<I: Iterator<Item = Member>>(
        self,
        count: usize,
        members: impl Fn() -> I,
    ) -> bool {
        let (mut kinds, mut highest) = (ANY_BITS, 0);
        let suits = members().all(|member| {
            let (kind, number) = member.packed.as_bit().unwrap_or_default();
            (kinds, highest) = (kinds & kind, highest.max(number));
            kinds != 0 && bits::may_start(highest, count)
        });
        if suits {
            self.use_bits(kinds, highest as usize / 64 + 1);
            let numbers = members().filter_map(|member| member.packed.as_bit());
            numbers.for_each(|(kind, number)| _ = self.put_bit(kind, number.into()));
        }
        suits
    }

    /// A new set of `count` distinct members, in the best form at once.
    pub fn of_distinct<I: Iterator<Item = Member>>(count: usize, members: impl Fn() -> I) -> Self {
        let set = Self::empty();
        if count <= INLINE {
            members().for_each(|member| set.put(member));
        } else if !set.try_bits(count, &members) {
            set.fill_table(count, members());
        }
        set
    }

    /// What the program's `remove` does. Tells whether it was a member.
    pub fn remove(self, value: Value) -> Completion<bool> {
        let member = Member::of(self.constraint.get().as_looked_up(value));
        if self.form() == Form::View {
            return Ok(self.view_remove(member));
        }
        if self.marks.get() != 0 {
            let is_member = self.has(member);
            if !is_member || self.change_on_record(member, false) {
                return Ok(is_member);
            }
        }
        self.prepare()?;
        Ok(self.take(member))
    }

    /// Removes a member with no checks, from a set that is new or prepared, and no view.
    pub(in crate::sets) fn take(self, member: Member) -> bool {
        debug_assert!(self.is_sole_owner());
        if let Some(table) = self.table() {
            return table.find(member).map(|index| self.use_table(table.remove(index))).is_some();
        }
        if self.form() == Form::Few {
            let Some(place) = self.place_among_few(member) else { return false };
            self.few()[place..].windows(2).for_each(|pair| pair[0].set(pair[1].get()));
            self.count.set(self.count.get() - 1);
            return true;
        }
        let Some((_, number)) = member.packed.as_bit().filter(|_| self.has(member)) else {
            return false;
        };
        let word = &self.words()[number as usize / 64];
        word.set(word.get() & !(1 << (number % 64)));
        self.count.set(self.count.get() - 1);
        self.leave_sparse_bits();
        true
    }

    /// Any one member, the same until the set changes.
    pub fn any_member(self) -> Option<Value> {
        let set = self.plain();
        if set.form() == Form::Bits {
            set.any_bit()
        } else {
            set.members().next().map(|member| member.value)
        }
    }

    /// A new set with the same members and no constraint.
    #[inline]
    pub fn copy(self) -> Self {
        let copy = Self::empty();
        copy.share(self.plain());
        copy
    }

    #[inline]
    pub fn packed_key(self) -> PackedKey {
        let set = self.plain();
        if set.form() == Form::Bits { set.key_of_bits() } else { set.key_of_members() }
    }

    fn key_of_members(self) -> PackedKey {
        let (mut kinds, mut word) = (ANY_BITS, 0u64);
        let is_small = self.members().all(|member| {
            let (kind, number) = member.packed.as_bit().unwrap_or_default();
            (kinds, word) = (kinds & kind, word | 1 << (number % 64));
            kinds != 0 && number < PackedKey::SET_BITS
        });
        PackedKey::of_word(kinds, word).filter(|_| is_small).unwrap_or_else(|| {
            let add = |sum: u64, member: Member| sum.wrapping_add(member.packed.share());
            PackedKey::hashed(self.table().map_or_else(|| self.members().fold(0, add), Table::sum))
        })
    }
}

impl FromIterator<Member> for Set {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Member>>(members: I) -> Self {
        let set = Self::empty();
        members.into_iter().for_each(|member| set.put(member));
        set
    }
}
