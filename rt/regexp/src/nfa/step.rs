//! Takes a list of threads over one character. The simulation and the DFA share this.
//!
//! The ε-moves are followed depth first, in the order in which a backtracker would try them. What
//! a path can still match depends only on its [`Visit`] and its counts, so a path that comes to
//! the same again is dropped. No such path has a cycle, since an optional iteration must read.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::{Loop, LoopId, Nfa, State, StateId};
use crate::hir::Choice;
use crate::subject::{Neighbour, UNSET, holds};
use crate::syntax::Direction;
use crate::unfinished::Unfinished;

/// The most words that one step may take to tell its paths apart: some million paths.
const MOST_KEY_WORDS: usize = 1 << 22;
/// How many of the latest threads in a state a new one is compared with.
const MOST_COMPARED: usize = 8;

/// Where in the subject a step is taken.
#[derive(Clone, Copy)]
pub struct Place {
    pub before: Neighbour,
    pub after: Neighbour,
    /// The character to read, unless the subject ends.
    pub code: Option<u32>,
    /// What a group's slot is set to.
    pub position: u32,
    /// As [`crate::hir::Repetition`] means it.
    pub reach: u32,
}

/// A point on a path of ε-moves. Its loops are given by their depth, and 0 is none.
#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    /// The innermost loop whose iteration is optional and has read nothing yet.
    must_read: u16,
    /// The outermost counted loop whose iteration has read nothing yet.
    is_empty_from: u16,
}

enum Task {
    Visit(Visit),
    /// Sets a register, for a later visit or to undo an earlier one's change.
    Set(u32, u32),
}

/// What is known of a state in the step whose number is `step`.
#[derive(Clone, Copy, Default)]
struct Mark {
    step: u64,
    is_visited: bool,
    /// The latest of the new threads that has read here.
    latest: Option<u32>,
}

#[derive(Default)]
pub struct Step {
    /// The threads after the character, best first, each as its state and then its registers.
    pub threads: Vec<u32>,
    /// The registers of the best thread that has matched before the character.
    pub matched: Vec<u32>,
    pub has_matched: bool,
    /// For each new thread, the one before it that has read in the same state.
    earlier: Vec<Option<u32>>,
    registers: Vec<u32>,
    tasks: Vec<Task>,
    number: u64,
    marks: Vec<Mark>,
    /// The visits that a mark cannot stand for, as offsets into `keys`.
    visited: HashTable<u32>,
    keys: Vec<u32>,
}

impl Step {
    /// Threads carry `slot_count` slots, which is all or none.
    pub fn new(nfa: &Nfa, slot_count: usize) -> Self {
        let marks = vec![Mark::default(); nfa.states.len()];
        Self { marks, registers: vec![0; nfa.counter_count + slot_count], ..Self::default() }
    }

    /// Advances `threads`, and then a new one from the start if `may_start`. Going forward, a
    /// match ends all that are worse.
    pub fn take(
        &mut self,
        nfa: &Nfa,
        threads: &[u32],
        may_start: bool,
        place: Place,
    ) -> Result<(), Unfinished> {
        (self.number, self.has_matched) = (self.number + 1, false);
        self.threads.clear();
        self.earlier.clear();
        self.visited.clear();
        self.keys.clear();
        for thread in threads.chunks_exact(1 + self.registers.len()) {
            self.registers.copy_from_slice(&thread[1..]);
            self.follow(nfa, StateId(thread[0]), place)?;
        }
        if may_start {
            let (counts, slots) = self.registers.split_at_mut(nfa.counter_count);
            counts.fill(0);
            slots.fill(UNSET);
            slots.iter_mut().take(1).for_each(|start| *start = place.position);
            self.follow(nfa, nfa.start, place)?;
        }
        Ok(())
    }

    fn follow(&mut self, nfa: &Nfa, state: StateId, place: Place) -> Result<(), Unfinished> {
        self.tasks.clear();
        self.tasks.push(Task::Visit(Visit { state, must_read: 0, is_empty_from: 0 }));
        while !(self.has_matched && nfa.direction == Direction::Forward) {
            match self.tasks.pop() {
                None => break,
                Some(Task::Set(register, value)) => self.registers[register as usize] = value,
                Some(Task::Visit(_)) if self.keys.len() > MOST_KEY_WORDS => {
                    return Err(Unfinished::TooManyCounts);
                }
                Some(Task::Visit(visit)) => self.visit(nfa, visit, place),
            }
        }
        Ok(())
    }

    fn visit(&mut self, nfa: &Nfa, mut visit: Visit, place: Place) {
        loop {
            let state = &nfa.states[visit.state.0 as usize];
            if let State::Read(set, ..) = state {
                if !place.code.is_some_and(|code| nfa.sets[set.index()].contains(code)) {
                    return;
                }
                (visit.must_read, visit.is_empty_from) = (0, 0);
            }
            if !self.is_new(visit, nfa.counter_count) {
                return;
            }
            visit.state = match *state {
                State::Match => {
                    self.has_matched = true;
                    return self.matched.clone_from(&self.registers);
                }
                State::Read(_, within, next) => {
                    return self.read(nfa, visit.state, within, next, place);
                }
                State::Choice(ref ways) => {
                    let others = ways[1..].iter().rev();
                    self.tasks.extend(others.map(|&state| Task::Visit(Visit { state, ..visit })));
                    ways[0]
                }
                State::Save(slot, next) => {
                    self.set(nfa.counter_count as u32 + slot, place.position);
                    next
                }
                State::Clear(ref slots, next) => {
                    slots.clone().for_each(|slot| self.set(nfa.counter_count as u32 + slot, UNSET));
                    next
                }
                State::Assert(assertion, next) if holds(assertion, place.before, place.after) => {
                    next
                }
                State::Assert(..) => return,
                State::Head(id) => {
                    return self.choose(&nfa.loops[id.0 as usize], visit, place.reach);
                }
                State::Optional(id, next) => {
                    visit.must_read = nfa.loops[id.0 as usize].depth;
                    next
                }
                State::Tail(id, next) => {
                    let Loop { repetition, depth, counter, .. } = nfa.loops[id.0 as usize];
                    if visit.must_read == depth {
                        return;
                    }
                    if let Some(counter) = counter.filter(|_| visit.is_empty_from != 0) {
                        let count = self.registers[counter as usize];
                        self.set(counter, repetition.after_empty(count, place.reach));
                        visit.is_empty_from *= u16::from(visit.is_empty_from != depth);
                    }
                    next
                }
            };
        }
    }

    /// Changes a register, if threads have it, until the current path has been followed.
    fn set(&mut self, register: u32, value: u32) {
        if let Some(old) = self.registers.get_mut(register as usize).filter(|old| **old != value) {
            self.tasks.push(Task::Set(register, std::mem::replace(old, value)));
        }
    }

    /// Goes round a counted loop or leaves it. Outside the loop its count is 0.
    fn choose(&mut self, counted: &Loop, visit: Visit, reach: u32) {
        let (repetition, counter) = (&counted.repetition, counted.counter.unwrap_or_default());
        let count = self.registers[counter as usize];
        let is_empty_from =
            if visit.is_empty_from == 0 { counted.depth } else { visit.is_empty_from };
        let iterate = |state, count| (Visit { state, is_empty_from, ..visit }, count);
        let exit = (Visit { state: counted.exit, ..visit }, 0);
        let optional =
            iterate(counted.optional_body, count + u32::from(repetition.can_run_out(reach)));
        let worst_first: &[_] = match repetition.choice(count) {
            Choice::Required => &[iterate(counted.body, count + 1)],
            Choice::Optional if repetition.is_greedy => &[exit, optional],
            Choice::Optional => &[optional, exit],
            Choice::Exit => &[exit],
        };
        self.tasks.push(Task::Set(counter, count));
        for &(visit, count) in worst_first {
            self.tasks.extend([Task::Visit(visit), Task::Set(counter, count)]);
        }
    }

    fn mark(&mut self, state: StateId) -> &mut Mark {
        let mark = &mut self.marks[state.0 as usize];
        if mark.step != self.number {
            *mark = Mark { step: self.number, ..Mark::default() };
        }
        mark
    }

    fn is_new(&mut self, visit: Visit, counter_count: usize) -> bool {
        let loops = u32::from(visit.must_read) << 16 | u32::from(visit.is_empty_from);
        let counts = &self.registers[..counter_count];
        if loops == 0 && counts.iter().all(|&count| count == 0) {
            return !std::mem::replace(&mut self.mark(visit.state).is_visited, true);
        }
        let offset = self.keys.len() as u32;
        self.keys.extend([visit.state.0, loops].iter().chain(counts));
        let key = |&offset: &u32| &self.keys[offset as usize..][..2 + counter_count];
        let hash = |offset: &u32| FixedState::default().hash_one(key(offset));
        let entry = self.visited.entry(hash(&offset), |old| key(old) == key(&offset), hash);
        let is_new = *entry.or_insert(offset).get() == offset;
        if !is_new {
            self.keys.truncate(offset as usize);
        }
        is_new
    }

    /// Adds a thread, unless a better one in the same state can match all that it can. That keeps
    /// the threads few where counts are large.
    fn read(
        &mut self,
        nfa: &Nfa,
        state: StateId,
        within: Option<LoopId>,
        next: StateId,
        place: Place,
    ) {
        let (latest, width) = (self.mark(state).latest, 1 + self.registers.len());
        let covers = |thread: u32| {
            let counts = &self.threads[thread as usize * width + 1..];
            let at = |id: LoopId| &nfa.loops[id.0 as usize];
            std::iter::successors(within.map(at), |inner| inner.parent.map(at)).all(|counted| {
                let counter = counted.counter.unwrap_or_default() as usize;
                counted.repetition.covers(counts[counter], self.registers[counter], place.reach)
            })
        };
        let rivals = std::iter::successors(latest, |&thread| self.earlier[thread as usize]);
        if !rivals.take(MOST_COMPARED).any(covers) {
            self.mark(state).latest = Some(self.earlier.len() as u32);
            self.earlier.push(latest);
            self.threads.push(next.0);
            self.threads.extend_from_slice(&self.registers);
        }
    }
}
