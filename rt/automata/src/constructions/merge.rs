//! Renaming states, and merging those that get one name.

use crate::model::{Automaton, Edge, Graph, Names, StateId};
use crate::util::Csr;

impl Automaton {
    /// Each state becomes the one that `images` has for it, among `count` states with these names.
    pub fn map_states(&self, images: &[StateId], count: usize, names: Names) -> Self {
        let image = |state: StateId| images[state.index()];
        let mut rows = Csr::grouped(count, || {
            let edges = self.graph.all_edges();
            edges.map(|(from, to)| (image(from).index(), Edge::new(to.class, image(to.target))))
        });
        rows.sort_each();
        let mut initial: Vec<StateId> = self.graph.initial.iter().copied().map(image).collect();
        initial.sort_unstable();
        initial.dedup();
        let finals = self.graph.final_states().map(image).collect();
        self.with(Graph { rows, initial, finals, class_count: self.graph.class_count }, names)
    }
}
