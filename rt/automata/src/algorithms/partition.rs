//! Hopcroft's refinement, for DFAs that may lack edges.
//!
//! A splitter is a block, and splits by all classes at once, so the time is O(m log n) for m
//! edges, however large the alphabet. Missing edges need no sink, provided that every state is
//! productive and that both first blocks are used as splitters.

use crate::model::{ClassId, Graph, StateId};
use crate::util::{Progress, Result};

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The marked states are those from `start` up to here.
    marked: u32,
    end: u32,
}

#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    position: u32,
}

pub(super) struct Partition {
    /// The states, block by block.
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    /// The blocks that have yet to serve as splitters.
    pending: Vec<u32>,
}

impl Partition {
    /// The final states and the others, both pending.
    pub fn of_finals(graph: &Graph) -> Self {
        let numbers = 0..graph.state_count() as u32;
        let mut partition = Self {
            states: numbers.clone().map(StateId).collect(),
            blocks: vec![Block { start: 0, marked: 0, end: numbers.end }],
            places: numbers.map(|position| Place { block: 0, position }).collect(),
            touched: Vec::new(),
            pending: vec![0],
        };
        graph.final_states().for_each(|state| partition.mark(state));
        partition.split();
        partition
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    #[inline(always)]
    pub fn block_of(&self, state: StateId) -> usize {
        self.places[state.index()].block as usize
    }

    /// For each state, the least one of its block.
    pub fn leaders(&self) -> Vec<StateId> {
        let mut firsts = vec![None; self.blocks.len()];
        let states = (0..self.states.len()).map(StateId::at);
        states.map(|state| *firsts[self.block_of(state)].get_or_insert(state)).collect()
    }

    /// The states of a pending block, which then no longer is.
    pub fn next_splitter(&mut self) -> Option<&[StateId]> {
        let Block { start, end, .. } = self.blocks[self.pending.pop()? as usize];
        Some(&self.states[start as usize..end as usize])
    }

    /// `state` is not marked yet.
    #[inline(always)]
    pub fn mark(&mut self, state: StateId) {
        let Place { block: number, position } = self.places[state.index()];
        let block = &mut self.blocks[number as usize];
        if block.marked == block.start {
            self.touched.push(number);
        }
        let displaced = std::mem::replace(&mut self.states[block.marked as usize], state);
        self.states[position as usize] = displaced;
        self.places[displaced.index()].position = position;
        self.places[state.index()].position = block.marked;
        block.marked += 1;
    }

    /// Parts the marked states from the others. The smaller half becomes a new, pending block.
    #[inline(always)]
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[number as usize];
            let whole = |(start, end)| Block { start, marked: start, end };
            let (mut small, mut large) = ((start, marked), (marked, end));
            if marked - start > end - marked {
                (small, large) = (large, small);
            }
            self.blocks[number as usize] = whole(large);
            if small.0 < small.1 {
                let new = self.blocks.len() as u32;
                for state in &self.states[small.0 as usize..small.1 as usize] {
                    self.places[state.index()].block = new;
                }
                self.blocks.push(whole(small));
                self.pending.push(new);
            }
        }
    }

    #[inline(always)]
    pub fn is_alone(&self, state: StateId) -> bool {
        let block = &self.blocks[self.places[state.index()].block as usize];
        block.end - block.start == 1
    }
}

fn refine(dfa: &Graph, progress: &Progress) -> Result<Partition> {
    let incoming = dfa.incoming();
    let mut partition = Partition::of_finals(dfa);
    let mut sources = vec![Vec::new(); dfa.class_count];
    let mut classes: Vec<ClassId> = Vec::new();
    while let Some(splitter) = partition.pending.pop() {
        if partition.blocks.len() == dfa.state_count() {
            break;
        }
        let Block { start, end, .. } = partition.blocks[splitter as usize];
        let mut work = 1;
        for state in &partition.states[start as usize..end as usize] {
            let edges = &incoming[state.index()];
            work += 4 * edges.len();
            for edge in edges.iter().filter(|edge| !partition.is_alone(edge.target)) {
                let list = &mut sources[edge.class.index()];
                if list.is_empty() {
                    classes.push(edge.class);
                }
                list.push(edge.target);
            }
        }
        for class in classes.drain(..) {
            sources[class.index()].drain(..).for_each(|state| partition.mark(state));
            partition.split();
        }
        progress.tick(work, partition.blocks.len())?;
    }
    Ok(partition)
}

/// The minimal DFA, numbered breadth first. `dfa` has an initial state and only productive ones.
pub(crate) fn merge_equivalent(dfa: &Graph, progress: &Progress) -> Result<Graph> {
    let Partition { places, blocks, .. } = refine(dfa, progress)?;
    Ok(dfa.quotient(blocks.len(), |state| places[state.index()].block as usize)?.0)
}
