//! A Thompson automaton whose loops have counters, so that its size is that of the pattern.
//!
//! A *thread* is a state with registers: the count of each counted loop around it, from the
//! outermost, and then, in the simulation, the slots of the groups.

mod compile;
mod simulation;
mod step;

use std::ops::Range;
use std::rc::Rc;

pub use self::compile::Precision;
pub use self::simulation::Simulation;
pub use self::step::{Place, Step};
use crate::hir::{Repetition, Set};
use crate::subject::Neighbour;
use crate::syntax::{Assertion, Direction, SetId};

#[derive(Clone, Copy)]
struct StateId(u32);

#[derive(Clone, Copy)]
struct LoopId(u32);

enum State {
    Match,
    /// With the innermost counted loop around it.
    Read(SetId, Option<LoopId>, StateId),
    /// The preferred one comes first.
    Choice(Vec<StateId>),
    Save(u32, StateId),
    Clear(Range<u32>, StateId),
    Assert(Assertion, StateId),
    /// Decides whether a counted loop goes on.
    Head(LoopId),
    /// Starts an optional iteration that could be empty, which [`Self::Tail`] does not let pass.
    Optional(LoopId, StateId),
    Tail(LoopId, StateId),
}

struct Loop {
    repetition: Repetition,
    /// How many loops it is in, with itself.
    depth: u16,
    /// The register with its count, if it needs one.
    counter: Option<u32>,
    /// The next counted loop around it.
    parent: Option<LoopId>,
    body: StateId,
    optional_body: StateId,
    exit: StateId,
}

pub struct Nfa {
    states: Vec<State>,
    loops: Vec<Loop>,
    start: StateId,
    pub sets: Vec<Rc<Set>>,
    pub direction: Direction,
    /// How deeply counted loops nest.
    pub counter_count: usize,
    /// What its assertions look for.
    pub neighbours: Neighbour,
}
