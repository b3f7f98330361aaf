//! Taking another language's words off the start or the end of a language's.

use std::collections::VecDeque;

use crate::model::{Automaton, ClassId, Graph, StateId, StateSet};
use crate::util::{HashMap, Progress, Result, ones};

impl Automaton {
    /// The useful states, of which those are initial that a word of `prefixes` leads to.
    pub fn left_quotient(&self, prefixes: &Self, progress: &Progress) -> Result<Self> {
        let [whole, prefixes] = self.trim()?.aligned_with(&prefixes.trim()?)?;
        let initial = states_after(&whole.graph, &prefixes.graph, progress)?.iter().collect();
        whole.with(Graph { initial, ..Graph::clone(&whole.graph) }, whole.names.clone()).trim()
    }

    /// The useful states, of which those are final that accept a word of `suffixes`.
    pub fn right_quotient(&self, suffixes: &Self, progress: &Progress) -> Result<Self> {
        let [whole, suffixes] = self.trim()?.aligned_with(&suffixes.trim()?)?;
        let finals = states_after(&whole.graph.reversed(), &suffixes.graph.reversed(), progress)?;
        whole.with(Graph { finals, ..Graph::clone(&whole.graph) }, whole.names.clone()).trim()
    }
}

/// Some of 64 states with neighbouring numbers.
#[derive(Clone, Copy)]
struct Block {
    index: u32,
    members: u64,
}

/// A search of the product that keeps no edges, and takes all new partners of a state together.
struct Search {
    /// For a state and the index of a block, the partners that it has had.
    seen: HashMap<(StateId, u32), u64>,
    new_partners: Vec<Vec<StateId>>,
    /// The states that have new partners.
    queue: VecDeque<StateId>,
}

impl Search {
    fn pair(&mut self, state: StateId, partners: &[Block]) {
        let waiting = &mut self.new_partners[state.index()];
        let was_idle = waiting.is_empty();
        for &Block { index, members } in partners {
            let seen = self.seen.entry((state, index)).or_default();
            waiting.extend(ones(members & !*seen).map(|bit| StateId(index * 64 + bit as u32)));
            *seen |= members;
        }
        if was_idle && !waiting.is_empty() {
            self.queue.push_back(state);
        }
    }
}

/// Gathers states into blocks. It is empty between uses.
struct Gatherer(Vec<u64>);

impl Gatherer {
    fn blocks(&mut self, states: impl Iterator<Item = StateId>) -> Vec<Block> {
        let mut blocks = Vec::new();
        for StateId(number) in states {
            let members = &mut self.0[number as usize / 64];
            if *members == 0 {
                blocks.push(Block { index: number / 64, members: 0 });
            }
            *members |= 1 << (number % 64);
        }
        blocks
            .iter_mut()
            .for_each(|it| it.members = std::mem::take(&mut self.0[it.index as usize]));
        blocks
    }
}

/// The states of `graph` that the words of `words` lead to.
fn states_after(graph: &Graph, words: &Graph, progress: &Progress) -> Result<StateSet> {
    let new_partners = vec![Vec::new(); graph.state_count()];
    let mut search = Search { seen: HashMap::default(), new_partners, queue: VecDeque::new() };
    let mut gatherer = Gatherer(vec![0; words.state_count().div_ceil(64)]);
    let start = gatherer.blocks(words.initial.iter().copied());
    for &state in &graph.initial {
        search.pair(state, &start);
        progress.tick(8 * words.initial.len(), 0)?;
    }
    let (mut found, mut pair_count) = (StateSet::default(), 0);
    while let Some(state) = search.queue.pop_front() {
        let partners = std::mem::take(&mut search.new_partners[state.index()]);
        pair_count += partners.len();
        if partners.iter().any(|&partner| words.is_final(partner)) {
            found.insert(state);
        }
        let targets = |class| {
            partners.iter().flat_map(move |&it| words.edges_on(it, class)).map(|edge| edge.target)
        };
        search.pair(state, &gatherer.blocks(targets(ClassId::EPSILON)));
        for run in graph.runs(state) {
            let next = match run[0].class {
                ClassId::EPSILON => gatherer.blocks(partners.iter().copied()),
                class => gatherer.blocks(targets(class)),
            };
            run.iter().for_each(|edge| search.pair(edge.target, &next));
            progress.tick(8 * (partners.len() + run.len() * next.len()), pair_count)?;
        }
    }
    Ok(found)
}
