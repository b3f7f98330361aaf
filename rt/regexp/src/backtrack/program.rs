//! The instructions of the backtracking engine.

use std::ops::Range;
use std::rc::Rc;

use super::backreference::Backreference;
use super::runs::Run;
use crate::hir::{Peek, PeekSet, Repetition, Set};
use crate::syntax::{Assertion, Lookaround};

/// The place of an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pc(pub u32);

impl Pc {
    /// Every program starts with a [`Instruction::Fail`] to jump to, and is entered after it.
    pub const FAIL: Self = Self(0);
    pub const ENTRY: Self = Self(1);

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The first registers are the slots of the groups. The rest are for loops.
#[derive(Clone, Copy)]
pub struct Register(pub u32);

pub struct Program {
    pub instructions: Vec<Instruction>,
    pub register_count: usize,
}

/// Unless it fails or says where to go, each goes on with the next.
#[repr(u8)]
pub enum Instruction {
    Fail,
    Match,
    Unit(u16),
    Text(Box<[u16]>),
    Set(Rc<Set>),
    SetBackward(Rc<Set>),
    /// The two commonest runs: as many characters as there are, with no going back.
    Star(Rc<Set>),
    Plus(Rc<Set>),
    Run(Box<Run>),
    Fork(Box<[Way; 2]>),
    /// Goes to the first alternative that can start with the next unit.
    Switch(Box<[Pc; Peek::COUNT]>),
    Jump(Pc),
    /// Notes the position.
    Save(Register),
    /// Unsets these slots.
    Clear(Range<u32>),
    Assert(Assertion),
    /// A lookaround of one character.
    Adjacent(Lookaround, Rc<Set>),
    /// Where to go if the lookaround's body fails.
    LookStart(Pc),
    LookEnd {
        is_negated: bool,
    },
    Backreference(Box<Backreference>),
    ResetCount(Register),
    /// Leaves the loop, or goes on with its fork, or past that if the iteration is required.
    CheckCount(Box<Loop>, Pc),
    Increment(Register),
    /// Ends an iteration that may be empty. The register has the position where it began.
    CheckProgress(Box<Loop>, Register),
}

/// One side of a fork.
#[derive(Clone, Copy)]
pub struct Way {
    /// What must come next for it to be worth trying.
    pub guard: PeekSet,
    pub target: Pc,
}

#[derive(Clone, Copy)]
pub struct Loop {
    pub repetition: Repetition,
    pub count: Register,
}
