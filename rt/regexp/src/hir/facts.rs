//! What is known of a part of a pattern, from what is known of its own parts.

use std::ops::Range;
use std::rc::Rc;

use super::{Hir, Kind, Peek, PeekSet, Repetition, Set};
use crate::syntax::{Assertion, Direction, Lookaround};
use crate::unicode::{CharSet, LINE_ENDS};

/// Whether something matches the empty string. Each says more than the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emptiness {
    Never,
    /// Where some assertion holds.
    Sometimes,
    Always,
    /// Always, and only after every longer match has been tried.
    AlwaysLast,
}

#[derive(Clone)]
pub struct Facts {
    /// In units. `u32::MAX` is no bound.
    pub min_length: u32,
    pub max_length: u32,
    pub emptiness: Emptiness,
    /// What a match that is not empty can start with.
    pub first: PeekSet,
    /// What can follow an empty match.
    pub passes: PeekSet,
    /// What a match can be made of.
    pub alphabet: PeekSet,
    /// The slots of the groups inside.
    pub slots: Range<u32>,
    /// Whether it has neither lookarounds nor backreferences.
    pub is_regular: bool,
}

impl Facts {
    const EMPTY: Self = Self {
        min_length: 0,
        max_length: 0,
        emptiness: Emptiness::AlwaysLast,
        first: PeekSet::NONE,
        passes: PeekSet::ANY,
        alphabet: PeekSet::NONE,
        slots: 0..0,
        is_regular: true,
    };
    const CONDITION: Self = Self { emptiness: Emptiness::Sometimes, ..Self::EMPTY };

    /// What can stand at the start of a match after which one of `follow` stands.
    pub fn peeks(&self, follow: PeekSet) -> PeekSet {
        self.first | self.passes & follow
    }

    pub fn is_nullable(&self) -> bool {
        self.emptiness > Emptiness::Never
    }

    pub(super) fn of(kind: &Kind, sets: &[Rc<Set>]) -> Self {
        match kind {
            Kind::Text(text) => {
                text.iter().fold(Self::EMPTY, |all, set| all.then(&Self::set(&sets[set.index()])))
            }
            Kind::Concat(parts) => parts.iter().fold(Self::EMPTY, |all, one| all.then(&one.facts)),
            Kind::Alternation(branches) => {
                branches[1..].iter().fold(branches[0].facts.clone(), |all, one| all.or(&one.facts))
            }
            Kind::Capture(group, body) => Self {
                slots: hull(&(group.slot()..group.slot() + 2), &body.facts.slots),
                ..body.facts
            },
            Kind::Repeat(body, repetition) => body.facts.repeated(repetition),
            Kind::Assertion(Assertion::End) => {
                Self { passes: PeekSet::NONE.with(Peek::END), ..Self::CONDITION }
            }
            Kind::Assertion(Assertion::LineEnd) => {
                let passes = PeekSet::of(&CharSet::of(LINE_ENDS)).with(Peek::END);
                Self { passes, ..Self::CONDITION }
            }
            Kind::Assertion(_) => Self::CONDITION,
            Kind::Lookaround(look, body) => Self::lookaround(*look, body),
            Kind::Backreference(..) => Self {
                max_length: u32::MAX,
                first: PeekSet::ANY,
                alphabet: PeekSet::ANY,
                is_regular: false,
                ..Self::CONDITION
            },
        }
    }

    fn set(set: &Set) -> Self {
        let (min_length, max_length) = set.widths();
        let (emptiness, passes) = (Emptiness::Never, PeekSet::NONE);
        let (first, alphabet) = (set.peeks, set.peeks);
        Self { min_length, max_length, emptiness, first, passes, alphabet, ..Self::EMPTY }
    }

    fn lookaround(look: Lookaround, body: &Hir) -> Self {
        let is_positive_ahead = look.direction == Direction::Forward && !look.is_negated;
        Self {
            passes: if is_positive_ahead { body.facts.peeks(PeekSet::ANY) } else { PeekSet::ANY },
            slots: body.facts.slots.clone(),
            is_regular: false,
            ..Self::CONDITION
        }
    }

    fn then(self, next: &Self) -> Self {
        Self {
            min_length: self.min_length.saturating_add(next.min_length),
            max_length: self.max_length.saturating_add(next.max_length),
            emptiness: self.emptiness.min(next.emptiness),
            first: self.peeks(next.first),
            passes: self.passes & next.passes,
            alphabet: self.alphabet | next.alphabet,
            slots: hull(&self.slots, &next.slots),
            is_regular: self.is_regular && next.is_regular,
        }
    }

    fn or(self, other: &Self) -> Self {
        Self {
            min_length: self.min_length.min(other.min_length),
            max_length: self.max_length.max(other.max_length),
            emptiness: match self.emptiness {
                Emptiness::Never => other.emptiness,
                emptiness => emptiness.max(other.emptiness).min(Emptiness::Always),
            },
            first: self.first | other.first,
            passes: self.passes | other.passes,
            alphabet: self.alphabet | other.alphabet,
            slots: hull(&self.slots, &other.slots),
            is_regular: self.is_regular && other.is_regular,
        }
    }

    fn repeated(&self, repetition: &Repetition) -> Self {
        let &Repetition { min, max, is_greedy, .. } = repetition;
        let required = if min == 0 { Emptiness::AlwaysLast } else { self.emptiness };
        Self {
            min_length: self.min_length.saturating_mul(min),
            max_length: self.max_length.saturating_mul(max),
            emptiness: if is_greedy { required } else { required.min(Emptiness::Always) },
            passes: if min == 0 { PeekSet::ANY } else { self.passes },
            ..self.clone()
        }
    }
}

fn hull(a: &Range<u32>, b: &Range<u32>) -> Range<u32> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}
