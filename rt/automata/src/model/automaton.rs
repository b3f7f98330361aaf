//! A graph with its alphabet and the names of its states.

use std::rc::Rc;

use super::alphabet::Alphabet;
use super::graph::Graph;
use super::ids::ClassId;
use super::names::Names;

/// Immutable, and cheap to clone. The default has no state and no symbol.
#[derive(Clone, Default)]
pub struct Automaton {
    pub(crate) graph: Rc<Graph>,
    pub(crate) alphabet: Rc<Alphabet>,
    pub(crate) names: Names,
}

impl Automaton {
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn state_count(&self) -> usize {
        self.graph.state_count()
    }

    /// The number of transitions, counting each symbol of a class.
    pub fn transition_count(&self) -> u64 {
        let classes = (0..self.alphabet.class_count()).map(ClassId::at);
        let sizes: Vec<u64> = classes.map(|class| self.alphabet.class_size(class)).collect();
        let edges = self.graph.rows.items().iter();
        edges.fold(0, |sum, edge| sum.saturating_add(*sizes.get(edge.class.index()).unwrap_or(&1)))
    }

    pub(crate) fn with(&self, graph: Graph, names: Names) -> Self {
        Self { graph: Rc::new(graph), alphabet: self.alphabet.clone(), names }
    }
}
