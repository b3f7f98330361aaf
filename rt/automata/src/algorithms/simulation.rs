//! The simulation preorder, which shows that one state accepts every word that another does.
//!
//! `q` simulates `p` if it is final whenever `p` is, and can answer each of `p`'s edges with one to
//! a state that simulates its target. The relation is a square of bits, which starts full and is
//! refined until it holds. A search from the final states goes first, since it empties most rows
//! before they are read.

use std::collections::VecDeque;

use crate::model::{Edge, Graph, Relation, StateId, StateSet};
use crate::util::{Csr, Progress, Result, TURN};

/// A computation that can be paused. Its graph has no ε-edge.
pub(crate) struct Simulation {
    reversed: Graph,
    /// For each state, those that may yet turn out to simulate it.
    above: Relation,
    pending: VecDeque<StateId>,
    is_pending: Vec<bool>,
    /// Scratch: for each class, which row of `sources` it has.
    row_of_class: Vec<Option<u32>>,
    sources: Vec<u64>,
}

impl Simulation {
    /// The square of this many states takes 128 MB.
    pub const MAX_STATES: usize = 1 << 15;

    /// The fewest steps that the whole computation takes, if it can be done for this graph.
    pub fn least_steps(graph: &Graph) -> Option<usize> {
        let (states, edges) = (graph.state_count(), graph.edge_count());
        (states <= Self::MAX_STATES && !graph.has_epsilon())
            .then(|| (4 * states + edges) * (16 + states / 64))
    }

    pub fn new(graph: &Graph) -> Self {
        let (count, reversed) = (graph.state_count(), graph.reversed());
        let mut above = Relation::new(count, count);
        let readers = Csr::grouped(graph.class_count, || {
            graph.states().flat_map(|q| graph.runs(q).map(move |run| (run[0].class.index(), q)))
        });
        let mut mask = vec![0; above.width()];
        let mut narrow = |states: &[StateId], is_first: bool| {
            mask.fill(0);
            states.iter().for_each(|state| mask[state.index() / 64] |= 1 << (state.0 % 64));
            for &state in states {
                if is_first {
                    above.row_mut(state).copy_from_slice(&mask);
                } else {
                    keep_common(above.row_mut(state), &mask);
                }
            }
        };
        narrow(&graph.states().collect::<Vec<_>>(), true);
        narrow(&reversed.initial, false);
        readers.iter().for_each(|states| narrow(states, false));

        let (mut pending, mut is_pending) = (VecDeque::new(), vec![false; count]);
        let mut is_new = |state: &StateId| !std::mem::replace(&mut is_pending[state.index()], true);
        pending.extend(graph.final_states().filter(&mut is_new));
        for next in 0.. {
            let Some(&state) = pending.get(next) else { break };
            pending
                .extend(reversed.edges(state).iter().map(|edge| edge.target).filter(&mut is_new));
        }
        pending.extend(graph.states().filter(&mut is_new));
        let row_of_class = vec![None; graph.class_count];
        Self { reversed, above, pending, is_pending, row_of_class, sources: Vec::new() }
    }

    /// Goes on for about `steps`. Returns the steps taken, or `None` once the relation holds.
    pub fn advance(&mut self, steps: usize, progress: &Progress) -> Result<Option<usize>> {
        let mut work = 0;
        while work < steps {
            let Some(state) = self.pending.pop_front() else { return Ok(None) };
            self.is_pending[state.index()] = false;
            let taken = self.refine_sources_of(state);
            progress.tick(taken, self.is_pending.len() - self.pending.len())?;
            work += taken;
        }
        Ok(Some(work))
    }

    pub fn finish(&mut self, progress: &Progress) -> Result<()> {
        while self.advance(TURN.get(), progress)?.is_some() {}
        Ok(())
    }

    /// What simulates the source of an edge to `state` needs such an edge to what simulates `state`.
    fn refine_sources_of(&mut self, state: StateId) -> usize {
        let Self { reversed, above, row_of_class, sources, .. } = self;
        let (width, classes) = (above.width(), || reversed.runs(state).map(|run| run[0].class));
        let mut rows = 0;
        for class in classes() {
            row_of_class[class.index()] = Some(rows as u32);
            rows += 1;
        }
        sources.clear();
        sources.resize(rows * width, 0);
        let mut work = 16 + width + (rows + reversed.edges(state).len()) * (2 + width / 4);
        let mut note = |edges: &[Edge]| {
            for edge in edges {
                if let Some(row) = row_of_class[edge.class.index()] {
                    sources[row as usize * width + edge.target.index() / 64] |=
                        1 << (edge.target.0 % 64);
                }
            }
            4 + edges.len()
        };
        for other in above.members(state) {
            work += match reversed.edges(other) {
                edges if edges.len() <= 8 * (rows + reversed.edges(state).len()) => note(edges),
                _ => classes().map(|class| 8 + note(reversed.edges_on(other, class))).sum(),
            };
        }
        for (run, allowed) in reversed.runs(state).zip(sources.chunks(width)) {
            row_of_class[run[0].class.index()] = None;
            for source in run.iter().map(|edge| edge.target) {
                if keep_common(above.row_mut(source), allowed)
                    && !std::mem::replace(&mut self.is_pending[source.index()], true)
                {
                    self.pending.push_back(source);
                }
            }
        }
        work
    }

    /// The states that simulate this one, once the relation holds.
    pub fn above(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.above.members(state)
    }

    /// Merges the states that simulate each other, and drops each edge that another makes needless.
    /// The graph has only useful states. The relation is used up.
    pub fn reduction_of(&mut self, graph: &Graph) -> Result<Reduction> {
        let mut above = std::mem::replace(&mut self.above, Relation::new(0, 0));
        let least_equal = |state| above.members(state).find(|&other| above.has(other, state));
        let leaders: Vec<_> = graph.states().map(|q| least_equal(q).unwrap_or(q)).collect();
        graph
            .states()
            .for_each(|state| above.row_mut(state)[state.index() / 64] &= !(1 << (state.0 % 64)));
        let (mut pruner, mut states) = (Pruner::new(above), Vec::new());
        let mut strongest = |states: &mut Vec<StateId>| {
            states.iter_mut().for_each(|state| *state = leaders[state.index()]);
            states.sort_unstable();
            states.dedup();
            pruner.prune(states);
        };
        let mut rows = Csr::default();
        for state in graph.states() {
            for run in graph.runs(state).filter(|_| leaders[state.index()] == state) {
                states.extend(run.iter().map(|edge| edge.target));
                strongest(&mut states);
                rows.extend(states.drain(..).map(|target| Edge::new(run[0].class, target)));
            }
            rows.close()?;
        }
        let mut merged = graph.with_rows(rows);
        strongest(&mut merged.initial);
        let kept = merged.useful_states();
        let (graph, above) = (merged.restricted(&kept)?, pruner.above.restricted(&kept));
        let is_strict = graph.states().any(|state| above.members(state).next().is_some());
        Ok(Reduction { graph, kept, above: is_strict.then_some(above) })
    }
}

/// A smaller graph for the same language.
pub(crate) struct Reduction {
    pub graph: Graph,
    /// The old number of each of its states.
    pub kept: Vec<StateId>,
    /// For each of its states, the others that simulate it, if any state has some.
    pub above: Option<Relation>,
}

impl Reduction {
    pub fn plain(graph: Graph) -> Self {
        Self { kept: graph.states().collect(), graph, above: None }
    }

    /// The graph in which whatever leads to a state also leads to those that it simulates, if that
    /// adds some edges, but at most `most_added`. Of its subsets, more are the same or lie in others.
    pub fn saturated(&self, most_added: usize) -> Result<Option<Graph>> {
        let (graph, Some(above)) = (&self.graph, &self.above) else { return Ok(None) };
        let pairs =
            || graph.states().flat_map(|low| above.members(low).map(move |it| (it.index(), low)));
        if pairs().nth(most_added).is_some() {
            return Ok(None);
        }
        let below = Csr::grouped(graph.state_count(), pairs);
        if graph.all_edges().map(|(_, it)| below[it.target.index()].len()).sum::<usize>()
            > most_added
        {
            return Ok(None);
        }
        let with_lower = |state: StateId| below[state.index()].iter().copied().chain([state]);
        let mut saturated = graph.with_rows(Csr::default());
        for edges in graph.rows.iter() {
            let all = |edge: &Edge| {
                let class = edge.class;
                with_lower(edge.target).map(move |target| Edge::new(class, target))
            };
            saturated.add_state(edges.iter().flat_map(all))?;
        }
        let initial: StateSet = graph.initial.iter().copied().flat_map(with_lower).collect();
        saturated.initial = initial.iter().collect();
        Ok(Some(saturated))
    }
}

/// Returns whether `row` changed.
#[inline]
fn keep_common(row: &mut [u64], mask: &[u64]) -> bool {
    let mut lost = 0;
    for (word, &allowed) in row.iter_mut().zip(mask) {
        lost |= *word & !allowed;
        *word &= allowed;
    }
    lost != 0
}

/// Drops the members of a subset that add no word to it.
pub(crate) struct Pruner {
    /// For each state, the others that accept all its words.
    above: Relation,
    /// Scratch: the subset's words that are not 0, after their places.
    words: Vec<(usize, u64)>,
}

impl Pruner {
    pub fn new(above: Relation) -> Self {
        Self { above, words: Vec::new() }
    }

    /// `states` are in order. Returns the steps taken.
    pub fn prune(&mut self, states: &mut Vec<StateId>) -> usize {
        self.words.clear();
        self.words.extend(states.chunk_by(|a, b| a.0 / 64 == b.0 / 64).map(|near| {
            (near[0].index() / 64, near.iter().fold(0, |word, state| word | 1 << (state.0 % 64)))
        }));
        let work = states.len() * (8 + self.words.len() / 2);
        states.retain(|&state| {
            let above = self.above.row(state);
            self.words.iter().all(|&(place, word)| above[place] & word == 0)
        });
        work
    }
}
