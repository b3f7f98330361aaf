//! One operand of a product. Only the states that the product reaches are prepared for it.

use crate::model::{Automaton, ClassId, Edge, StateId};
use crate::util::{Csr, Result};

/// A class of the product's alphabet, and the edges that read it.
pub(super) type Run<'a> = (ClassId, &'a [Edge]);

pub(super) struct Side<'a> {
    pub automaton: &'a Automaton,
    /// The product's classes that each of the automaton's splits into.
    parts: Csr<ClassId>,
    runs: Csr<Run<'a>>,
    /// For each state, one more than the number of its list in `runs`, or 0.
    lists: Vec<u32>,
}

impl<'a> Side<'a> {
    pub fn new(automaton: &'a Automaton, parts: Csr<ClassId>) -> Self {
        Self { automaton, parts, runs: Csr::default(), lists: vec![0; automaton.state_count()] }
    }

    /// In the order of their classes.
    #[inline]
    pub fn runs(&mut self, state: StateId) -> Result<&[Run<'a>]> {
        if self.lists[state.index()] == 0 {
            self.prepare(state)?;
        }
        Ok(&self.runs[self.lists[state.index()] as usize - 1])
    }

    fn prepare(&mut self, state: StateId) -> Result<()> {
        let start = self.runs.items().len();
        self.runs.extend(self.automaton.graph.split_runs(state, &self.parts));
        self.runs.items_mut()[start..].sort_unstable_by_key(|run| run.0);
        self.runs.close()?;
        self.lists[state.index()] = self.runs.len() as u32;
        Ok(())
    }
}
