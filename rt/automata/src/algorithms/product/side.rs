//! One operand of a product. Only the states that the product reaches are prepared for it.

use std::borrow::Cow;

use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{Csr, Result};

/// A class of the product's alphabet, and the edges that read it.
pub(super) type Run<'a> = (ClassId, &'a [Edge]);

pub(super) struct Side<'a> {
    pub graph: &'a Graph,
    /// The product's classes that each of the graph's splits into.
    parts: Csr<ClassId>,
    runs: Csr<Run<'a>>,
    /// For each state, one more than the number of its list in `runs`, or 0.
    lists: Vec<u32>,
}

impl<'a> Side<'a> {
    pub fn new(graph: &'a Graph, parts: Csr<ClassId>) -> Self {
        Self { graph, parts, runs: Csr::default(), lists: vec![0; graph.state_count()] }
    }

    /// The graph over the product's `count` classes.
    pub fn aligned(&self, count: usize) -> Result<Cow<'a, Graph>> {
        if self.graph.keeps_classes(&self.parts, count) {
            return Ok(Cow::Borrowed(self.graph));
        }
        self.graph.split_classes(&self.parts, count).map(Cow::Owned)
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
        self.runs.extend(self.graph.split_runs(state, &self.parts));
        self.runs.items_mut()[start..].sort_unstable_by_key(|run| run.0);
        self.runs.close()?;
        self.lists[state.index()] = self.runs.len() as u32;
        Ok(())
    }
}
