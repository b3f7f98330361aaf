//! Sets that show a part of an automaton as it is now.
//!
//! A view asks its owner about single members. For anything more it keeps a plain set of them all,
//! until the owner says that they have changed.

use super::cell::Form;
use super::{Member, Set};
use crate::vm::prelude::*;

/// What a view shows. `owner` is the value that it was made with.
pub trait Viewed: Sync {
    fn size(&self, owner: Value) -> u64;
    fn has(&self, owner: Value, member: Member) -> bool;
    /// The owner's own object for a member that it has.
    fn own(&self, owner: Value, member: Member) -> Member;
    fn insert(&self, owner: Value, member: Member, cx: &mut Context) -> Completion<()>;
    /// Removes a member that it has.
    fn remove(&self, owner: Value, member: Member);
    /// About how many questions take as long as [`Self::collect`].
    fn cost(&self, owner: Value) -> u64;
    /// All the members, as a new set.
    fn collect(&self, owner: Value) -> Set;
}

const OWNER: usize = 0;
/// An index into [`KINDS`].
const KIND: usize = 1;
/// The plain set, or 0.
const COLLECTED: usize = 2;
/// How many members have been asked about since the last change.
const ASKED: usize = 3;

const LARGEST_FORGOTTEN: usize = 64;

static KINDS: Hook<&[&dyn Viewed]> = Hook::unset();

impl Set {
    /// A view of the kind `kinds[kind]`. All views must be made with the same `kinds`.
    pub fn view(owner: Value, kinds: &'static [&'static dyn Viewed], kind: usize) -> Self {
        KINDS.set(kinds);
        let view = Self::empty();
        view.reset(Form::View);
        view.inline_values()[OWNER].set(owner);
        view.inline_values()[KIND].set(kind.into());
        view
    }

    fn viewed(self) -> (&'static dyn Viewed, Value) {
        let fields = self.inline_values();
        (KINDS.get().unwrap_or_default()[fields[KIND].get().bits() as usize], fields[OWNER].get())
    }

    #[inline]
    fn collected(self) -> Option<Self> {
        Self::from_value(self.inline_values()[COLLECTED].get())
    }

    /// Must come before any change to what this view shows.
    #[inline]
    pub fn forget_members(self) {
        if self.marks.get() != 0 {
            self.hide_bits();
            self.clear_marks();
        }
        self.inline_values()[COLLECTED].set(Value::ZERO);
        self.inline_values()[ASKED].set(Value::ZERO);
    }

    /// Takes the place of [`Self::forget_members`] where the change is the loss of one member, so
    /// that draining a large view does not collect it at every step.
    pub fn forget_member(self, member: impl FnOnce() -> Value) {
        let kept = self.collected().filter(|members| members.len() > LARGEST_FORGOTTEN);
        self.forget_members();
        if let Some(members) = kept.filter(|members| matches!(members.remove(member()), Ok(true))) {
            self.keep(members);
        }
    }

    /// The set itself, or a view's members as a set that must not be changed.
    #[inline]
    pub fn plain(self) -> Self {
        if self.stored_form() == Form::View {
            self.collected().unwrap_or_else(|| self.collect())
        } else {
            self
        }
    }

    #[inline(never)]
    fn collect(self) -> Self {
        let (viewed, owner) = self.viewed();
        self.keep(viewed.collect(owner))
    }

    fn keep(self, members: Self) -> Self {
        self.inline_values()[COLLECTED].set(members.into());
        if members.form() == Form::Bits {
            self.show_bits(members);
        }
        members
    }

    /// The set to ask about `count` members. A view collects its own once that has paid.
    #[inline]
    pub(in crate::sets) fn for_questions(self, count: usize) -> Self {
        if self.stored_form() == Form::View { self.view_for_questions(count) } else { self }
    }

    #[inline(never)]
    fn view_for_questions(self, count: usize) -> Self {
        self.collected().unwrap_or_else(|| {
            let asked = self.inline_values()[ASKED].get().bits() + count as u64;
            self.inline_values()[ASKED].set(asked.into());
            let (viewed, owner) = self.viewed();
            if asked >= viewed.cost(owner) { self.collect() } else { self }
        })
    }

    #[inline(never)]
    pub(super) fn view_size(self) -> u64 {
        let (viewed, owner) = self.viewed();
        viewed.size(owner)
    }

    #[inline(never)]
    pub(super) fn view_has(self, member: Member) -> bool {
        if member.packed.as_bit().is_some() {
            // Once it shows bits, compiled code answers by itself.
            self.for_questions(1);
        }
        let (viewed, owner) = self.viewed();
        viewed.has(owner, member)
    }

    #[inline(never)]
    pub(super) fn view_own(self, member: Member) -> Option<Member> {
        let (viewed, owner) = self.viewed();
        viewed.has(owner, member).then(|| viewed.own(owner, member))
    }

    pub(super) fn view_insert(self, member: Member, cx: &mut Context) -> Completion<()> {
        let (viewed, owner) = self.viewed();
        viewed.insert(owner, member, cx)
    }

    pub(in crate::sets) fn view_remove(self, member: Member) -> bool {
        let (viewed, owner) = self.viewed();
        viewed.has(owner, member).then(|| viewed.remove(owner, member)).is_some()
    }
}
