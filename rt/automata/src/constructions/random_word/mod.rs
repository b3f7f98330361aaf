//! A word of a given length, with the same chance for each.
//!
//! In a DFA that is a random path. In an NFA a word may have many paths, so a random one counts
//! only if it is the first of its word's. The DFA may be huge and the NFA very ambiguous, so the
//! two ways take turns. No turn's length depends on what was drawn, which keeps the choice uniform.

mod paths;

use self::paths::{Path, Paths};
use super::chance::{Chance, Seed};
use crate::algorithms::Subsets;
use crate::literal::Literal;
use crate::model::{Automaton, Edge, Graph, StateId, StateSet};
use crate::util::{Csr, Progress, Result, saturating_usize};

/// The edges that the DFA may have, beyond as many as the NFA has, before the NFA gets a turn.
const HEAD_START: usize = 1 << 14;
/// The most steps in all the paths that are drawn in one turn.
const MOST_DRAWN_STEPS: usize = 1 << 20;

impl Automaton {
    /// `None` if no word has that length.
    pub fn random_word(
        &self,
        length: usize,
        seed: Seed,
        progress: &Progress,
    ) -> Result<Option<Vec<Literal>>> {
        let path = self.trim()?.path_of_random_word(length, &mut Chance::new(seed), progress)?;
        let symbol = |step: &paths::Step| self.alphabet.nth_symbol(step.class, step.symbol);
        Ok(path.and_then(|path| path.steps.iter().map(symbol).collect()))
    }

    /// The automaton is trim.
    fn path_of_random_word(
        &self,
        length: usize,
        chance: &mut Chance,
        progress: &Progress,
    ) -> Result<Option<Path>> {
        let mut dfa = ShallowDfa::new(&self.graph, length)?;
        if !dfa.advance(HEAD_START + self.graph.edge_count(), progress)? {
            let nfa = self.remove_epsilon(progress)?.graph;
            let (paths, mut tries) = (Paths::count(&nfa, &self.alphabet, length, progress)?, 8);
            loop {
                let Some(drawn) = draw(&paths, tries, chance, progress)? else { return Ok(None) };
                for path in drawn {
                    if is_first_of_its_word(&path, &nfa, progress)? {
                        return Ok(Some(path));
                    }
                }
                if dfa.advance(saturating_usize((paths.work + tries * length).0), progress)? {
                    break;
                }
                tries = (4 * tries).min(MOST_DRAWN_STEPS.div_ceil(length));
            }
        }
        let dfa = dfa.finish(self.graph.class_count)?;
        let paths = Paths::count(&dfa, &self.alphabet, length, progress)?;
        Ok(draw(&paths, 1, chance, progress)?.and_then(|mut drawn| drawn.pop()))
    }
}

/// `count` paths, unless there is none.
fn draw(
    paths: &Paths,
    count: usize,
    chance: &mut Chance,
    progress: &Progress,
) -> Result<Option<Vec<Path>>> {
    let total = paths.total();
    if total.bits() == 0 {
        return Ok(None);
    }
    paths.with_ranks((0..count).map(|_| chance.below_big(&total)).collect(), progress).map(Some)
}

/// Whether no accepting path of the same word has a lesser state where the two first differ.
fn is_first_of_its_word(path: &Path, graph: &Graph, progress: &Progress) -> Result<bool> {
    let mut rivals: Vec<StateId> =
        graph.initial.iter().copied().filter(|&it| it < path.start).collect();
    let (mut state, mut seen) = (path.start, StateSet::default());
    for step in &path.steps {
        let targets = |from| graph.edges_on(from, step.class).iter().map(|edge| edge.target);
        let lesser = targets(state).take_while(|&target| target < step.target);
        let next = rivals.iter().flat_map(|&rival| targets(rival)).chain(lesser);
        rivals = next.filter(|&rival| seen.insert(rival)).collect();
        if seen.contains(step.target) {
            return Ok(false);
        }
        rivals.iter().for_each(|&rival| seen.remove(rival));
        state = step.target;
        progress.tick(16 + 16 * rivals.len(), rivals.len())?;
    }
    Ok(!rivals.iter().any(|&rival| graph.is_final(rival)))
}

/// The subset construction, as far as the words of some length lead.
struct ShallowDfa {
    subsets: Subsets,
    rows: Csr<Edge>,
    /// How many subsets have been reached.
    count: usize,
    /// The subsets before this are no further from the initial one than those being expanded.
    level_end: usize,
    levels_left: usize,
}

impl ShallowDfa {
    /// `graph` has an initial state.
    fn new(graph: &Graph, length: usize) -> Result<Self> {
        let (subsets, rows) = (Subsets::new(graph)?, Csr::default());
        Ok(Self { subsets, rows, count: 1, level_end: 1, levels_left: length })
    }

    /// Makes about so many more edges, and returns whether the DFA is finished.
    fn advance(&mut self, edges: usize, progress: &Progress) -> Result<bool> {
        let enough = self.rows.items().len().saturating_add(edges);
        while self.levels_left > 0 && self.rows.len() < self.count {
            let before = self.rows.items().len();
            if before > enough {
                return Ok(false);
            }
            // One at a time, so that the turns do not depend on how subsets are batched.
            self.subsets.expand(&[StateId::at(self.rows.len())], &mut self.rows)?;
            let new = &self.rows.items()[before..];
            self.count = new.iter().map(|it| it.target.index() + 1).fold(self.count, usize::max);
            progress.tick(16 + 64 * new.len(), self.count)?;
            if self.rows.len() == self.level_end {
                (self.level_end, self.levels_left) = (self.count, self.levels_left - 1);
            }
        }
        Ok(true)
    }

    fn finish(mut self, class_count: usize) -> Result<Graph> {
        (self.rows.len()..self.count).try_for_each(|_| self.rows.close())?;
        let finals =
            (0..self.count).map(StateId::at).filter(|&it| self.subsets.is_final(it)).collect();
        Ok(Graph { rows: self.rows, initial: vec![StateId(0)], finals, class_count })
    }
}
