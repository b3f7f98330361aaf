//! What an automaton needs in order to keep its language when its ε-transitions are ignored.

use std::rc::Rc;

use crate::format::output::MAX_WRITTEN_TRANSITIONS;
use crate::model::{Automaton, ClassId, Edge, Graph, StateSet};
use crate::util::{Csr, Progress, Result};

/// The result can be quadratic, so the search stops after this many steps and transitions, plus
/// [`STEPS_PER_TRANSITION`] for each of the automaton's own.
const FREE_STEPS: u64 = 1 << 23;
const STEPS_PER_TRANSITION: u64 = 16;

/// The same states, with only the transitions and final states that are to be added. `None` if
/// there are too many.
pub(super) fn implied(automaton: &Automaton, progress: &Progress) -> Result<Option<Automaton>> {
    let (graph, alphabet) = (&automaton.graph, &automaton.alphabet);
    let sizes: Vec<u64> =
        (0..alphabet.class_count()).map(|class| alphabet.class_size(ClassId::at(class))).collect();
    // Without ε-transitions, no run is ever in another state.
    let targets = graph.all_edges().filter(|(_, edge)| !edge.is_epsilon()).map(|it| it.1.target);
    let entered: StateSet = targets.chain(graph.initial.iter().copied()).collect();
    let budget = FREE_STEPS + STEPS_PER_TRANSITION * automaton.transition_count();
    let (mut rows, mut finals, mut steps) = (Csr::default(), StateSet::default(), 0);
    let (mut closure, mut seen) = (Vec::new(), StateSet::default());
    for state in graph.states() {
        closure.extend(entered.contains(state).then_some(state));
        graph.close_under_epsilon(&mut closure, &mut seen);
        let is_new =
            |edge: &Edge| !edge.is_epsilon() && graph.edges(state).binary_search(edge).is_err();
        for member in closure.drain(..).filter(|&member| member != state) {
            let edges = graph.edges(member);
            steps += 1 + edges
                .iter()
                .map(|edge| sizes.get(edge.class.index()).unwrap_or(&1))
                .sum::<u64>();
            rows.extend(edges.iter().copied().filter(is_new));
            if graph.is_final(member) && !graph.is_final(state) {
                finals.insert(state);
            }
            progress.tick(4 + 8 * edges.len(), state.index())?;
        }
        if steps > budget.min(MAX_WRITTEN_TRANSITIONS) {
            return Ok(None);
        }
        rows.close_sorted()?;
    }
    let graph = Rc::new(Graph { finals, ..graph.with_rows(rows) });
    Ok(Some(Automaton { graph, ..automaton.clone() }))
}
