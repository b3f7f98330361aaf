//! Sets of integers or names as bits: when that pays, and what goes a word at a time.

use std::cell::Cell;

use ajs_abi::layout::set_flags::{INT_BITS, NAME_BITS};

use super::cell::{Form, INLINE, marks};
use super::journal::Journal;
use super::{Member, PackedKey, Set, names};
use crate::vm::gc::Buffer;
use crate::vm::prelude::*;

// A table takes about three words a member. The three bounds lie apart so that no set goes back
// and forth between forms.

/// Whether `count` members up to `highest` should become bits.
#[inline]
pub fn may_start(highest: u32, count: usize) -> bool {
    (highest as usize / 64) < 16 + 2 * count
}

/// Whether bits should grow to take `highest`.
#[inline]
pub fn may_stay(highest: u32, count: usize) -> bool {
    (highest as usize / 64) < 32 + 4 * count
}

#[inline]
fn is_sparse(word_count: usize, count: usize) -> bool {
    word_count > 80 + 16 * count
}

#[inline]
fn member(kind: u8, number: u32) -> Member {
    let value = if kind == NAME_BITS { names::string(number).into() } else { number.into() };
    Member { packed: PackedKey::of_bit(kind, number), value }
}

/// The processor may have no instruction for this, and most words have one bit at most.
#[inline]
fn ones_in(word: u64) -> u32 {
    if word & word.wrapping_sub(1) == 0 { (word != 0).into() } else { word.count_ones() }
}

/// The members of a set of bits, in ascending order of their numbers.
pub struct Ones {
    words: Buffer<u64>,
    /// What is left of the word before `next`.
    rest: u64,
    next: usize,
    left: u32,
    kind: u8,
}

impl Ones {
    #[inline]
    pub fn of(set: Set) -> Self {
        let left = if set.form() == Form::Bits { set.count.get() } else { 0 };
        Self { words: set.words(), rest: 0, next: 0, left, kind: set.kinds().get() }
    }

    #[inline]
    fn next_number(&mut self) -> Option<u32> {
        self.left = self.left.checked_sub(1)?;
        while self.rest == 0 {
            self.rest = self.words.get(self.next)?.get();
            self.next += 1;
        }
        let number = 64 * (self.next as u32 - 1) + self.rest.trailing_zeros();
        self.rest &= self.rest - 1;
        Some(number)
    }

    #[inline]
    pub fn write_to(mut self, places: &[Cell<Value>]) {
        let kind = self.kind;
        let pairs = places.iter().zip(std::iter::from_fn(|| self.next_number()));
        if kind == NAME_BITS {
            names::with_strings(|strings| {
                pairs.for_each(|(place, id)| place.set(strings[id as usize - 1].get().into()))
            });
        } else {
            pairs.for_each(|(place, number)| place.set(number.into()));
        }
    }
}

impl Iterator for Ones {
    type Item = Member;

    #[inline]
    fn next(&mut self) -> Option<Member> {
        let number = self.next_number()?;
        Some(member(self.kind, number))
    }
}

impl Set {
    pub(in crate::sets) fn from_word(kind: u8, word: u64) -> Self {
        let set = Self::empty();
        if word != 0 {
            set.kinds().set(kind);
            set.words()[0].set(word);
            set.count.set(ones_in(word));
        }
        set
    }

    /// The integers from `first` to `last`, if bits suit them.
    pub(in crate::sets) fn from_span(first: u32, last: u32) -> Option<Self> {
        let count = last.checked_sub(first)? + 1;
        let set = (last < 1 << 31 && may_start(last, count as usize)).then(Self::empty)?;
        set.use_bits(INT_BITS, last as usize / 64 + 1);
        let words = &set.words()[first as usize / 64..=last as usize / 64];
        words.iter().for_each(|word| word.set(u64::MAX));
        words[0].set(u64::MAX << (first % 64));
        words[words.len() - 1].update(|word| word & u64::MAX >> (63 - last % 64));
        set.count.set(count);
        Some(set)
    }

    /// The kinds of bits that both sets can hold: none unless both are bits.
    #[inline]
    pub(in crate::sets) fn common_kinds(self, other: Self) -> u8 {
        self.kinds().get() & other.kinds().get()
    }

    /// The first word, if it holds all the members and lies in the cell.
    #[inline]
    fn only_word(self) -> Option<u64> {
        let [first, rest @ ..] =
            self.inline_words().filter(|_| self.stored_form() == Form::Bits)?;
        (rest.iter().fold(0, |any, word| any | word.get()) == 0).then(|| first.get())
    }

    /// The words up to the last that has a member.
    #[inline]
    fn used_words(self) -> Buffer<u64> {
        let words = self.words();
        words.part(..words.iter().rposition(|word| word.get() != 0).map_or(0, |last| last + 1))
    }

    #[inline]
    pub(super) fn leave_sparse_bits(self) {
        if is_sparse(self.words().len(), self.count.get() as usize) {
            self.leave_bits(0);
        }
    }

    /// The search goes on from where the last ended, so draining a large set takes linear time.
    pub(super) fn any_bit(self) -> Option<Value> {
        let words = self.words();
        if self.count.get() == 0 || words.len() == INLINE {
            return Ones::of(self).next().map(|member| member.value);
        }
        let (_, start) = self.notes();
        let first = self.journal().map_or(0, Journal::first_word);
        let mut order = (first.max(start.get() as usize)..words.len()).chain(first..words.len());
        let index = order.find(|&index| words[index].get() != 0)?;
        start.set(index as u64);
        let number = 64 * index as u32 + words[index].get().trailing_zeros();
        Some(member(self.kinds().get(), number).value)
    }

    /// The first member from bit number `from` on, and its number. The set may be a snapshot.
    pub(super) fn next_bit(self, from: usize) -> Option<(usize, Value)> {
        let version = (self.stored_form() == Form::PastBits).then(|| self.version());
        let (from, (kind, words)) = match version.and_then(|it| Some((it.journal, it.unchanged()?)))
        {
            Some((journal, bits)) => (from.max(64 * journal.first_word()), bits),
            None => {
                self.form();
                (from, (self.kinds().get(), self.words()))
            }
        };
        let wanted = |index| if index == from / 64 { u64::MAX << (from % 64) } else { u64::MAX };
        let mut rest = (from / 64..words.len()).map(|at| (at, words[at].get() & wanted(at)));
        let (index, word) = rest.find(|&(_, word)| word != 0)?;
        let number = 64 * index + word.trailing_zeros() as usize;
        Some((number, member(kind, number as u32).value))
    }

    #[inline(always)]
    pub(in crate::sets) fn key_of_one_word(self) -> Option<PackedKey> {
        PackedKey::of_word(self.kinds().get(), self.only_word()?)
    }

    #[inline]
    pub(super) fn key_of_bits(self) -> PackedKey {
        self.key_of_one_word().unwrap_or_else(|| self.key_of_many_bits())
    }

    fn key_of_many_bits(self) -> PackedKey {
        if self.marks.get() & marks::KEY_KNOWN != 0 {
            return self.notes().0.get();
        }
        let (words, kind) = (self.used_words(), self.kinds().get());
        let exact = PackedKey::of_word(kind, self.words()[0].get()).filter(|_| words.len() <= 1);
        let packed = exact.unwrap_or_else(|| {
            let sum = (0..).step_by(64).zip(&*words).fold(0u64, |sum, (start, word)| {
                let low = PackedKey::of_bit(kind, start).shares(word.get() as u32);
                let high = PackedKey::of_bit(kind, start + 32).shares((word.get() >> 32) as u32);
                sum.wrapping_add(low).wrapping_add(high)
            });
            PackedKey::hashed(sum)
        });
        if self.inline_words().is_none() {
            self.notes().0.set(packed);
            self.mark(marks::KEY_KNOWN);
        }
        packed
    }

    /// Whether this set is a subset of `other`, if both are bits of one kind that lie in their cells.
    #[inline(always)]
    pub(in crate::sets) fn small_within(self, other: Self) -> Option<bool> {
        let [own, others] = self.small_pair(other)?;
        Some((0..INLINE).fold(0, |outside, index| outside | own[index] & !others[index]) == 0)
    }

    /// The same for bits of any size.
    #[inline]
    pub(in crate::sets) fn bits_within(self, other: Self) -> Option<bool> {
        (self.common_kinds(other) != 0).then(|| {
            let (own, others) = (self.words(), other.words());
            own.iter().zip(&*others).all(|(own, other)| own.get() & !other.get() == 0)
                && own.iter().skip(others.len()).all(|word| word.get() == 0)
        })
    }

    /// Adds the members of bits of a common kind to this prepared set.
    #[inline(always)]
    pub(in crate::sets) fn add_bits(self, other: Self) {
        if other.count.get() == 0 {
            return;
        }
        if let Some(word) = other.only_word() {
            let old = self.words()[0].get();
            self.words()[0].set(old | word);
            self.count.update(|count| count + ones_in(word & !old));
            return self.kinds().set(other.kinds().get());
        }
        self.add_many_bits(other);
    }

    /// The words of both, if they are bits of a common kind that lie in their cells.
    #[inline]
    fn small_pair(self, other: Self) -> Option<[[u64; INLINE]; 2]> {
        let words = |set: Self| {
            let words = set.inline_words().filter(|_| set.stored_form() == Form::Bits)?;
            Some(words.each_ref().map(Cell::get))
        };
        (self.common_kinds(other) != 0).then_some([words(self)?, words(other)?])
    }

    /// Gives a prepared set, whose bits lie in its cell, the union of two such.
    #[inline]
    fn set_to_union(self, count: u32, [left, right]: [[u64; INLINE]; 2]) {
        let added = (0..INLINE).map(|index| (right[index] & !left[index]).count_ones());
        self.count.set(count + added.sum::<u32>());
        (0..INLINE).for_each(|index| self.words()[index].set(left[index] | right[index]));
    }

    #[inline]
    pub(in crate::sets) fn small_union(self, other: Self) -> Option<Self> {
        let (pair, result) = (self.small_pair(other)?, Self::empty());
        result.set_to_union(self.count.get(), pair);
        if result.count.get() != 0 {
            result.kinds().set(if self.count.get() == 0 { other } else { self }.kinds().get());
        }
        Some(result)
    }

    #[inline(never)]
    fn add_many_bits(self, other: Self) {
        if let Some(pair) = self.small_pair(other) {
            self.set_to_union(self.count.get(), pair);
            return self.kinds().set(other.kinds().get());
        }
        if other.words().len() > self.words().len() {
            self.make_room_for_bits(other);
        }
        let mut count = self.count.get();
        for (own, other) in self.words().iter().zip(&*other.words()) {
            count += ones_in(other.get() & !own.get());
            own.set(own.get() | other.get());
        }
        self.count.set(count);
        self.kinds().set(other.kinds().get());
    }

    #[inline(never)]
    fn make_room_for_bits(self, other: Self) {
        if other.used_words().len() > self.words().len() {
            self.move_bits(other.words().len());
        }
    }

    /// Removes from this prepared set the members of bits of a common kind.
    #[inline]
    pub(in crate::sets) fn remove_bits(self, other: Self) {
        let mut count = self.count.get();
        for (own, other) in self.words().iter().zip(&*other.words()) {
            count -= ones_in(other.get() & own.get());
            own.set(own.get() & !other.get());
        }
        self.count.set(count);
        self.leave_sparse_bits();
    }

    /// The difference with bits of a common kind, if this set has just one word of them.
    #[inline]
    pub(in crate::sets) fn small_difference(self, other: Self) -> Option<Self> {
        let word = self.only_word().filter(|_| self.common_kinds(other) != 0)?;
        Some(Self::from_word(self.kinds().get(), word & !other.words()[0].get()))
    }

    /// The intersection with bits of a common kind.
    #[inline]
    pub(in crate::sets) fn common_bits(self, other: Self) -> Self {
        if let Some(word) = self.only_word() {
            return Self::from_word(self.common_kinds(other), word & other.words()[0].get());
        }
        let (own, others) = (self.words(), other.words());
        let common = || own.iter().zip(&*others).map(|(own, other)| own.get() & other.get());
        let result = Self::empty();
        if let Some(last) = common().rposition(|word| word != 0) {
            result.use_bits(self.common_kinds(other), last + 1);
            for (word, common) in result.words().iter().zip(common()) {
                word.set(common);
                result.count.set(result.count.get() + ones_in(common));
            }
            result.leave_sparse_bits();
        }
        result
    }
}
