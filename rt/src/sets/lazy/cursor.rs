//! Going through the candidates of a lazy set.
//!
//! A step tries one candidate, and so ends. That is what makes taking turns fair.

use std::cell::Cell;

use super::algebra::{Outcome, make};
use super::membership::contains_in;
use super::recipe::{Head, Image, Lazy, Operand, Recipe, lazy_sets};
use super::search::count_candidates;
use crate::sets::hashing::own_keys::compute_keys;
use crate::sets::ops::printed::sorted;
use crate::sets::repr::Set;
use crate::sets::repr::hooks::Admission;
use crate::vm::prelude::*;

#[derive(Clone, Copy, Trace)]
pub enum Candidate {
    /// It may have come before.
    Member(Value),
    /// In a set that has an order, the number that it has come to.
    Miss(f64),
}

impl Candidate {
    fn position(self) -> f64 {
        match self {
            Self::Member(member) => member.as_number().unwrap_or(f64::NAN),
            Self::Miss(position) => position,
        }
    }

    fn kept_if(self, test: impl FnOnce(Value) -> Completion<bool>) -> Completion<Self> {
        match self {
            Self::Member(member) if !test(member)? => Ok(Self::Miss(self.position())),
            same => Ok(same),
        }
    }
}

#[derive(Trace)]
pub struct Cursor {
    set: Lazy,
    /// A progression's index, or whose turn it is among `inner`.
    turn: Cell<usize>,
    /// The cursors over the sets that it is made from, and that its body has given.
    inner: List,
    /// The members of a finite set that are yet to be given, from the end of the list.
    waiting: Cell<Option<List>>,
    /// A step that a union has taken, and holds back for the sake of order.
    held: Cell<Option<Candidate>>,
    /// What each side of an intersection has given, where neither can be asked.
    met: Cell<Option<[Set; 2]>>,
}

native!(Cursor = LazySetCursor);

impl Cursor {
    pub fn over(set: Lazy) -> Completion<Gc<Self>> {
        check_stack()?;
        let sources = match set.recipe {
            Recipe::Progression { .. } | Recipe::Integers => Vec::new(),
            Recipe::Union { parts, .. } => lazy_sets(parts).collect(),
            Recipe::Inter(sides) if !sides[1].facts.decides => sides.into(),
            Recipe::Image(Image { source, .. })
            | Recipe::Inter([source, _])
            | Recipe::Minus { whole: source, .. }
            | Recipe::Typed { source, .. } => vec![source],
        };
        let inner = sources.into_iter().map(|source| Self::over(source).map(Value::from));
        let (inner, (turn, waiting, held, met)) =
            (inner.collect::<Completion<_>>()?, Default::default());
        Ok(Gc::internal(Self { set, turn, inner, waiting, held, met }))
    }

    pub fn over_image(image: Image) -> Completion<Gc<Self>> {
        Self::over(make(Recipe::Image(image)))
    }

    fn inner(&self, index: usize) -> Gc<Self> {
        self.inner.at(index).as_native().unwrap_or_else(|| unreachable!())
    }

    fn take_turn(&self) -> usize {
        self.turn.replace(self.turn.get() + 1)
    }

    pub fn step(&self, cx: &mut Context) -> Completion<Candidate> {
        check_stack()?;
        match self.set.recipe {
            Recipe::Progression { first, step } => {
                Ok(Candidate::Member((first + self.take_turn() as f64 * step).into()))
            }
            Recipe::Integers => {
                let turn = self.take_turn() as i64;
                Ok(Candidate::Member(if turn % 2 == 0 { -turn / 2 } else { turn / 2 + 1 }.into()))
            }
            Recipe::Image(image) => self.step_in_image(image, None, cx),
            Recipe::Union { finite, .. } => self.step_in_union(finite, cx),
            Recipe::Inter([_, asked]) if asked.facts.decides => {
                self.inner(0).step(cx)?.kept_if(|it| contains_in(Operand::Lazy(asked), it, cx))
            }
            Recipe::Inter(_) => self.step_on_both_sides(cx),
            Recipe::Minus { removed, .. } => {
                self.inner(0).step(cx)?.kept_if(|it| Ok(!contains_in(removed, it, cx)?))
            }
            Recipe::Typed { constraint, .. } => match self.inner(0).step(cx)? {
                Candidate::Member(member) => constraint.admit(member, cx).map(Candidate::Member),
                miss => Ok(miss),
            },
        }
    }

    /// A step for one who looks for `wanted` only, so that an inner set can be asked, not listed.
    pub fn step_or_ask(&self, wanted: Value, cx: &mut Context) -> Completion<Candidate> {
        match self.set.recipe {
            Recipe::Image(image) => self.step_in_image(image, Some(wanted), cx),
            _ => self.step(cx),
        }
    }

    fn next_waiting(&self) -> Option<Value> {
        let waiting = self.waiting.get()?;
        let last = waiting.len().checked_sub(1)?;
        waiting.get(last).inspect(|_| waiting.resize(last, Value::UNDEFINED))
    }

    fn wait_with(&self, members: List) {
        self.waiting.set(Some((0..members.len()).rev().map(|index| members.at(index)).collect()));
    }

    /// Each round takes one member of the source, and one step in each lazy set that the body has given.
    fn step_in_image(
        &self,
        Image { body, head, .. }: Image,
        wanted: Option<Value>,
        cx: &mut Context,
    ) -> Completion<Candidate> {
        if let Some(member) = self.next_waiting() {
            return Ok(Candidate::Member(member));
        }
        let turn = self.turn.get();
        self.turn.set(if turn + 1 < self.inner.len() { turn + 1 } else { 0 });
        let candidate = match wanted.filter(|_| turn > 0) {
            Some(wanted) => self.inner(turn).step_or_ask(wanted, cx)?,
            None => self.inner(turn).step(cx)?,
        };
        let outcome = match candidate {
            _ if turn > 0 => return Ok(candidate),
            Candidate::Member(member) => body.apply(member, cx)?,
            Candidate::Miss(_) => Outcome::Nothing,
        };
        match (outcome, wanted) {
            (Outcome::Nothing, _) => {}
            (Outcome::Member(Value::NEGATIVE_ZERO), _) => {
                return Ok(Candidate::Member(Value::ZERO));
            }
            (Outcome::Member(member), _) => return Ok(Candidate::Member(member)),
            (Outcome::Members(set), Some(wanted)) if set.decides() => {
                return Candidate::Member(wanted).kept_if(|_| contains_in(set, wanted, cx));
            }
            (Outcome::Members(Operand::Finite(set)), _) => self.wait_with(set.to_list()),
            (Outcome::Members(Operand::Lazy(set)), _) => {
                self.inner.push(Self::over(set)?.into());
                self.turn.set(1);
            }
        }
        let position = match head {
            Head::Monotonic { formula, .. } => formula.at(candidate.position()),
            _ => candidate.position(),
        };
        Ok(self.next_waiting().map_or(Candidate::Miss(position), Candidate::Member))
    }

    fn step_in_union(&self, finite: Set, cx: &mut Context) -> Completion<Candidate> {
        if self.waiting.get().is_none() {
            self.wait_with(sorted(finite, cx)?);
        }
        if self.set.facts.order.is_none() {
            return match self.next_waiting() {
                Some(member) => Ok(Candidate::Member(member)),
                None => self.inner(self.take_turn() % self.inner.len()).step(cx),
            };
        }
        count_candidates(self.inner.len() as u64 - 1);
        let mut least: Option<(Gc<Self>, Candidate)> = None;
        for part in (0..self.inner.len()).map(|index| self.inner(index)) {
            let held = part.held.get().map_or_else(|| part.step(cx), Ok)?;
            part.held.set(Some(held));
            if least.is_none_or(|least| held.position() < least.1.position()) {
                least = Some((part, held));
            }
        }
        let Some((part, held)) = least else { unreachable!("a union has a lazy part") };
        let waiting = self.waiting.get().and_then(|all| all.get(all.len().checked_sub(1)?));
        if waiting.and_then(Value::as_number).is_some_and(|number| number <= held.position()) {
            return Ok(self.next_waiting().map_or(held, Candidate::Member));
        }
        part.held.set(None);
        Ok(held)
    }

    fn step_on_both_sides(&self, cx: &mut Context) -> Completion<Candidate> {
        let met = self.met.get().unwrap_or_else(|| [Set::empty(), Set::empty()]);
        self.met.set(Some(met));
        let side = self.take_turn() % 2;
        // All that it meets is kept, so it must give up long before memory does.
        count_candidates(32);
        self.inner(side).step(cx)?.kept_if(|member| {
            compute_keys(&[member], cx)?;
            met[side].insert(member, cx).map(|()| met[1 - side].contains(member))
        })
    }
}
