//! ε-closures.

use crate::model::{ClassId, Edge, Graph, StateId, StateSet};
use crate::util::{Csr, Progress, Result};

#[derive(Clone)]
pub(crate) struct Closure {
    targets: Csr<StateId>,
    /// Empty between calls.
    seen: StateSet,
}

impl Closure {
    pub fn new(graph: &Graph) -> Self {
        let targets = Csr::grouped(graph.state_count(), || {
            let edges = graph.all_edges().filter(|(_, edge)| edge.is_epsilon());
            edges.map(|(source, edge)| (source.index(), edge.target))
        });
        Self { targets, seen: StateSet::default() }
    }

    /// Drops the repeats in `states`, and adds all that ε-edges lead to.
    pub fn close(&mut self, states: &mut Vec<StateId>) {
        close_with(states, &mut self.seen, |state| self.targets[state.index()].iter().copied());
    }

    /// The graph without ε-edges whose edges lead to the closures of their old targets, unless that
    /// is many times as large.
    pub fn close_targets(&mut self, graph: &Graph) -> Result<Option<Graph>> {
        let budget = 16 * graph.edge_count() + (1 << 16);
        let (mut rows, mut states) = (Csr::default(), Vec::new());
        for state in graph.states() {
            for run in graph.runs(state).filter(|run| !run[0].is_epsilon()) {
                states.extend(run.iter().map(|edge| edge.target));
                self.close(&mut states);
                rows.extend(states.drain(..).map(|target| Edge::new(run[0].class, target)));
                if rows.items().len() > budget {
                    return Ok(None);
                }
            }
            rows.close_sorted()?;
        }
        Ok(Some(graph.with_rows(rows)))
    }
}

fn close_with<I: Iterator<Item = StateId>>(
    states: &mut Vec<StateId>,
    seen: &mut StateSet,
    targets: impl Fn(StateId) -> I,
) {
    states.retain(|&state| seen.insert(state));
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        states.extend(targets(state).filter(|&target| seen.insert(target)));
        next += 1;
    }
    states.iter().for_each(|&state| seen.remove(state));
}

impl Graph {
    /// As [`Closure::close`], with no set-up. `seen` is empty before and after.
    pub(crate) fn close_under_epsilon(&self, states: &mut Vec<StateId>, seen: &mut StateSet) {
        close_with(states, seen, |state| {
            let edges = self.edges(state).iter().rev();
            edges.take_while(|edge| edge.class == ClassId::EPSILON).map(|edge| edge.target)
        });
    }

    /// Each state takes over the edges of its closure, and is final if one of those states is.
    pub(crate) fn without_epsilon(&self, progress: &Progress) -> Result<Self> {
        let mut only_epsilon = Csr::default();
        for state in self.states() {
            only_epsilon.extend(self.edges_on(state, ClassId::EPSILON).iter().copied());
            only_epsilon.close()?;
        }
        let components = self.with_rows(only_epsilon).components();
        let members = Csr::grouped(components.count, || {
            self.states().map(|state| (components.of(state), state))
        });
        // A component's row is made from those of the components that it leads to, which come first.
        let (mut closed, mut is_final) = (Csr::default(), Vec::with_capacity(components.count));
        let (mut row, mut last_taker) = (Vec::new(), vec![usize::MAX; components.count]);
        for (component, states) in members.iter().enumerate() {
            let mut accepts = states.iter().any(|&state| self.is_final(state));
            last_taker[component] = component;
            for &edge in states.iter().flat_map(|&state| self.edges(state)) {
                let next = components.of(edge.target);
                if !edge.is_epsilon() {
                    row.push(edge);
                } else if std::mem::replace(&mut last_taker[next], component) != component {
                    row.extend_from_slice(&closed[next]);
                    accepts |= is_final[next];
                }
            }
            progress.tick(4 + 8 * row.len(), closed.len())?;
            closed.extend(row.drain(..));
            closed.close_sorted()?;
            is_final.push(accepts);
        }
        let mut rows = Csr::default();
        for state in self.states() {
            rows.extend(closed[components.of(state)].iter().copied());
            rows.close()?;
        }
        let finals = self.states().filter(|&state| is_final[components.of(state)]).collect();
        Ok(Self { finals, ..self.with_rows(rows) })
    }
}
