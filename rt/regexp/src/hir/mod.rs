//! The high-level intermediate representation: a simpler tree than the syntax's, which knows
//! enough about each part for the engines to compile it well.

mod facts;
mod lower;
mod peek;
mod repetition;
mod trie;

use std::rc::Rc;

pub use self::facts::{Emptiness, Facts};
pub use self::peek::{Peek, PeekSet};
pub use self::repetition::{Choice, Repetition};
use crate::syntax::{Assertion, GroupId, Lookaround, SetId};
use crate::unicode::{CharSet, Folding};

pub struct Pattern {
    pub root: Hir,
    /// By [`SetId`].
    pub sets: Vec<Rc<Set>>,
    /// Two for the match, and two for each group.
    pub slot_count: usize,
}

pub struct Hir {
    pub kind: Kind,
    pub facts: Facts,
}

pub enum Kind {
    /// A character of each set in turn. It may be empty.
    Text(Vec<SetId>),
    /// None of the parts is a concatenation, and no two texts are neighbours.
    Concat(Vec<Hir>),
    Alternation(Vec<Hir>),
    Capture(GroupId, Box<Hir>),
    Repeat(Box<Hir>, Repetition),
    Assertion(Assertion),
    Lookaround(Lookaround, Box<Hir>),
    /// To whichever of the groups has matched.
    Backreference(Rc<[GroupId]>, Folding),
}

impl Hir {
    /// The set, if this is one character of a set.
    pub fn as_set(&self) -> Option<SetId> {
        match &self.kind {
            Kind::Text(text) if text.len() == 1 => Some(text[0]),
            _ => None,
        }
    }

    /// Whether every match ends with `$`, at the end of the subject.
    pub fn ends_at_end(&self) -> bool {
        match &self.kind {
            Kind::Assertion(assertion) => *assertion == Assertion::End,
            Kind::Concat(parts) => parts.last().is_some_and(Self::ends_at_end),
            Kind::Alternation(branches) => branches.iter().all(Self::ends_at_end),
            Kind::Capture(_, body) => body.ends_at_end(),
            _ => false,
        }
    }

    /// Whether every match begins with one of these assertions.
    pub fn starts_with(&self, anchors: &[Assertion]) -> bool {
        match &self.kind {
            Kind::Assertion(assertion) => anchors.contains(assertion),
            Kind::Concat(parts) => parts[0].starts_with(anchors),
            Kind::Alternation(branches) => branches.iter().all(|one| one.starts_with(anchors)),
            Kind::Capture(_, body) => body.starts_with(anchors),
            Kind::Repeat(body, repetition) => repetition.min > 0 && body.starts_with(anchors),
            Kind::Text(_) | Kind::Lookaround(..) | Kind::Backreference(..) => false,
        }
    }
}

/// A set of characters, ready for matching.
pub struct Set {
    latin1: [bool; 256],
    pub members: CharSet,
    pub peeks: PeekSet,
}

impl Set {
    pub fn new(members: CharSet) -> Self {
        let (peeks, mut latin1) = (PeekSet::of(&members), [false; 256]);
        peeks.iter().filter_map(Peek::as_byte).for_each(|byte| latin1[usize::from(byte)] = true);
        Self { latin1, members, peeks }
    }

    #[inline(always)]
    pub fn contains(&self, code: u32) -> bool {
        self.latin1.get(code as usize).copied().unwrap_or_else(|| self.members.contains(code))
    }

    /// The unit that it stands for, if it has one member and that is never part of a pair.
    pub fn as_unit(&self) -> Option<u16> {
        let unit = u16::try_from(self.members.only()?).ok()?;
        (!(0xd800..0xe000).contains(&unit)).then_some(unit)
    }

    /// The fewest and the most units that a member takes.
    pub fn widths(&self) -> (u32, u32) {
        let width = |code: Option<u32>| 1 + u32::from(code > Some(0xffff));
        let ranges = self.members.ranges();
        (width(ranges.first().map(|range| range.0)), width(ranges.last().map(|range| range.1)))
    }
}
