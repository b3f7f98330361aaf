//! Makes states and transitions, and keeps them within a fixed amount of memory.

use std::rc::Rc;

use super::GaveUp;
use super::classes::{ClassId, Classes};
use crate::hash::HashMap;
use crate::nfa::{Nfa, Place, Step};
use crate::subject::{Anchoring, Neighbour};
use crate::syntax::Direction;

/// When the states take more words than this, they are all forgotten.
const MOST_WORDS: usize = 1 << 21;
/// What a state takes besides its threads and its row.
const OVERHEAD_WORDS: usize = 16;
/// A state this large is slower to make than to simulate.
const LARGEST_STATE: usize = 1 << 14;
/// States that are forgotten must have served for this many units each.
const LEAST_USE: usize = 16;

/// The offset of a state's row in the table.
#[derive(Clone, Copy)]
pub struct StateId(u32);

/// A target, with flags above it for all that the inner loop of a search does not handle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Transition(u32);

impl Transition {
    const TARGET: u32 = (1 << 28) - 1;
    pub const UNKNOWN: Self = Self(1 << 28);
    /// A match ends before the character.
    pub const MATCH: Self = Self(1 << 29);
    /// No thread is left, and none will start.
    pub const DEAD: Self = Self(1 << 30);
    /// No thread is left, so a prefilter may skip ahead.
    pub const IDLE: Self = Self(1 << 31);

    #[inline(always)]
    pub fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    /// Its target, if it has no flag.
    #[inline(always)]
    pub fn plain(self) -> Option<StateId> {
        (self.0 <= Self::TARGET).then_some(StateId(self.0))
    }

    #[inline(always)]
    pub fn target(self) -> StateId {
        StateId(self.0 & Self::TARGET)
    }
}

/// The first word of a state's key, before its threads.
#[derive(Clone, Copy)]
struct Header {
    /// The character last read.
    behind: Neighbour,
    /// Whether a new thread starts here, and whether one does at every later place too.
    start: Option<Anchoring>,
}

impl Header {
    const STARTS: [Option<Anchoring>; 3] =
        [None, Some(Anchoring::Anchored), Some(Anchoring::Unanchored)];
    const COUNT: usize = Self::STARTS.len() * Neighbour::COUNT;

    #[inline(always)]
    fn pack(self) -> usize {
        let start = Self::STARTS.iter().position(|&start| start == self.start).unwrap_or(0);
        start * Neighbour::COUNT + usize::from(self.behind.0)
    }

    fn unpack(word: usize) -> Self {
        let behind = Neighbour((word % Neighbour::COUNT) as u8);
        Self { behind, start: Self::STARTS[word / Neighbour::COUNT] }
    }
}

pub struct States {
    nfa: Nfa,
    step: Step,
    pub classes: Classes,
    table: Vec<Transition>,
    /// By row.
    keys: Vec<Rc<[u32]>>,
    ids: HashMap<Rc<[u32]>, StateId>,
    /// By header.
    starts: [Option<StateId>; Header::COUNT],
    words: usize,
    /// How many units searches have passed since the states were last forgotten.
    pub progress: usize,
    reports_idle: bool,
}

impl States {
    pub fn new(nfa: Nfa, reports_idle: bool) -> Self {
        Self {
            step: Step::new(&nfa, 0),
            classes: Classes::new(&nfa),
            nfa,
            table: Vec::new(),
            keys: Vec::new(),
            ids: HashMap::default(),
            starts: [None; _],
            words: 0,
            progress: 0,
            reports_idle,
        }
    }

    fn stride(&self) -> usize {
        self.classes.end().0 as usize + 1
    }

    #[inline(always)]
    pub fn transition(&self, state: StateId, class: ClassId) -> Transition {
        self.table[state.0 as usize + class.0 as usize]
    }

    #[inline(always)]
    pub fn start(&mut self, behind: Neighbour, anchoring: Anchoring) -> StateId {
        let header = Header { behind: behind & self.nfa.neighbours, start: Some(anchoring) }.pack();
        self.starts[header].unwrap_or_else(|| {
            let state = self.intern(&[header as u32]);
            *self.starts[header].insert(state)
        })
    }

    pub fn stop_reporting_idle(&mut self) {
        self.reports_idle = false;
        self.table.iter_mut().for_each(|transition| transition.0 &= !Transition::IDLE.0);
    }

    /// Makes a transition that is not known yet. All other ids may be void afterwards.
    #[cold]
    pub fn compute(&mut self, mut state: StateId, class: ClassId) -> Result<Transition, GaveUp> {
        let key = self.keys[state.0 as usize / self.stride()].clone();
        if self.words > MOST_WORDS {
            self.forget()?;
            state = self.intern(&key);
        }
        let (Header { behind, start }, code) =
            (Header::unpack(key[0] as usize), self.classes.member(class));
        let ahead = code.map_or(Neighbour::EDGE, Neighbour::of) & self.nfa.neighbours;
        let (before, after) = match self.nfa.direction {
            Direction::Forward => (behind, ahead),
            Direction::Backward => (ahead, behind),
        };
        let place = Place { before, after, code, position: 0, reach: u32::MAX };
        let taken = self.step.take(&self.nfa, &key[1..], start.is_some(), place);
        let Step { threads, has_matched, .. } = &self.step;
        if taken.is_err() || threads.len() > LARGEST_STATE {
            return Err(GaveUp);
        }

        let start = start.filter(|&start| start == Anchoring::Unanchored && !has_matched);
        let mut bits = if *has_matched { Transition::MATCH.0 } else { 0 };
        if threads.is_empty() && start.is_none() || code.is_none() {
            bits |= Transition::DEAD.0;
        } else {
            bits |= if threads.is_empty() && self.reports_idle { Transition::IDLE.0 } else { 0 };
            let key = [&[Header { behind: ahead, start }.pack() as u32], &threads[..]].concat();
            bits |= self.intern(&key).0;
        }
        self.table[state.0 as usize + class.0 as usize] = Transition(bits);
        Ok(Transition(bits))
    }

    #[inline(never)]
    fn intern(&mut self, key: &[u32]) -> StateId {
        if let Some(&state) = self.ids.get(key) {
            return state;
        }
        let (state, key) = (StateId(self.table.len() as u32), Rc::<[u32]>::from(key));
        self.words += key.len() + self.stride() + OVERHEAD_WORDS;
        self.table.resize(self.table.len() + self.stride(), Transition::UNKNOWN);
        self.keys.push(key.clone());
        self.ids.insert(key, state);
        state
    }

    fn forget(&mut self) -> Result<(), GaveUp> {
        if self.progress < LEAST_USE * self.keys.len() {
            return Err(GaveUp);
        }
        self.table.clear();
        self.keys.clear();
        self.ids.clear();
        (self.starts, self.words, self.progress) = ([None; _], 0, 0);
        Ok(())
    }
}
