//! Running, listing and counting words.

use num_bigint::BigUint;

use super::subsets::Subsets;
use super::utf16::surrogates;
use crate::literal::Literal;
use crate::model::{Alphabet, Automaton, ClassId, Edge, Graph, Key, StateId, StateSet};
use crate::util::{Csr, HashMap, Progress, Result};

impl Graph {
    pub(crate) fn accepts(&self, word: impl Iterator<Item = Option<ClassId>>) -> bool {
        let (mut current, mut next) = (self.initial.clone(), Vec::new());
        let mut seen = StateSet::default();
        self.close_under_epsilon(&mut current, &mut seen);
        for class in word {
            let Some(class) = class.filter(|_| !current.is_empty()) else { return false };
            let edges = current.drain(..).flat_map(|state| self.edges_on(state, class));
            next.extend(edges.map(|edge| edge.target));
            self.close_under_epsilon(&mut next, &mut seen);
            std::mem::swap(&mut current, &mut next);
        }
        current.iter().any(|&state| self.is_final(state))
    }
}

/// The labels that read a character of a word: the one that `label_of` gives for it or, if it lies
/// beyond U+FFFF and has none, those of its two UTF-16 units, as for a RegExp without the flag `u`.
pub fn read_character<L>(
    code: u32,
    label_of: impl Fn(u32) -> Option<L>,
) -> impl Iterator<Item = Option<L>> {
    let (first, second) = match (label_of(code), surrogates(code)) {
        (None, Some([high, low])) => (label_of(high), Some(label_of(low))),
        (found, _) => (found, None),
    };
    std::iter::once(first).chain(second)
}

impl Alphabet {
    /// `None` stands for a symbol that is not in the alphabet.
    pub(crate) fn classes_of(&self, word: &[Literal]) -> Vec<Option<ClassId>> {
        let mut classes = Vec::with_capacity(word.len());
        for symbol in word {
            match *symbol {
                Literal::Epsilon => {}
                Literal::Character(code) => classes.extend(self.classes_reading(code)),
                _ => classes.push(self.class_of(symbol)),
            }
        }
        classes
    }

    fn classes_reading(&self, code: u32) -> impl Iterator<Item = Option<ClassId>> {
        read_character(code, |code| self.class_reading(&Literal::Character(code)))
    }
}

impl Automaton {
    /// An ε in `word` reads nothing.
    pub fn accepts(&self, word: &[Literal]) -> bool {
        self.graph.accepts(self.alphabet.classes_of(word).into_iter())
    }

    /// Runs a string, given by its code points.
    pub fn accepts_text(&self, code_points: impl IntoIterator<Item = u32>) -> bool {
        let classes = |code| self.alphabet.classes_reading(code);
        self.graph.accepts(code_points.into_iter().flat_map(classes))
    }

    /// The first word that [`Self::words`] gives, found in linear time.
    pub fn shortest_word(&self) -> Option<Vec<Literal>> {
        let graph = &self.graph;
        let distances = graph.reversed().distances_from_initial();
        let distance = |state: StateId| distances[state.index()];
        let mut left = graph.initial.iter().map(|&state| distance(state)).min()?;
        if left == u32::MAX {
            return None;
        }
        let (mut current, mut word) = (graph.initial.clone(), Vec::new());
        let mut seen = StateSet::default();
        while left > 0 {
            // A state is followed at one distance only, and so only once.
            current.retain(|&state| distance(state) == left && seen.insert(state));
            let (mut done, mut onward) = (0, Vec::new());
            while let Some(&state) = current.get(done) {
                for edge in graph.edges(state) {
                    if !edge.is_epsilon() && distance(edge.target) == left - 1 {
                        onward.push(edge);
                    } else if edge.is_epsilon()
                        && distance(edge.target) == left
                        && seen.insert(edge.target)
                    {
                        current.push(edge.target);
                    }
                }
                done += 1;
            }
            let class = onward.iter().map(|edge| edge.class).min()?;
            current = onward.iter().filter(|e| e.class == class).map(|edge| edge.target).collect();
            word.push(self.alphabet.least_symbol(class));
            left -= 1;
        }
        Some(word)
    }

    /// The words one by one: shortest first, and then in the order of their symbols.
    pub fn words(&self, progress: &Progress) -> Result<Words> {
        let automaton = self.trim()?.remove_epsilon(progress)?.trim()?;
        let incoming = automaton.graph.incoming();
        let (finishers, path) = (Csr::default(), Vec::new());
        Ok(Words { automaton, incoming, finishers, path })
    }

    /// How many words of exactly `length` symbols are accepted.
    pub fn count_words(&self, length: u64, progress: &Progress) -> Result<BigUint> {
        let trimmed = self.trim()?;
        let mut subsets = Subsets::new(&trimmed.graph)?;
        let mut rows = Csr::default();
        let classes = (0..self.alphabet.class_count()).map(ClassId::at);
        let sizes: Vec<u64> = classes.map(|class| self.alphabet.class_size(class)).collect();
        // For each subset, how many words of the length so far lead to it.
        let mut counts = HashMap::default();
        counts.insert(StateId(0), BigUint::from(1u8));
        for _ in 0..length {
            let Some(last) = counts.keys().max().map(|subset| subset.index()) else { break };
            let mut next: HashMap<StateId, BigUint> = HashMap::default();
            while rows.len() <= last {
                let before = subsets.work;
                subsets.expand_next(last + 1, &mut rows)?;
                progress.tick(subsets.work - before, subsets.table().len())?;
            }
            for (subset, count) in &counts {
                let (edges, size) = (&rows[subset.index()], 8 + count.bits() as usize / 64);
                for edge in edges {
                    *next.entry(edge.target).or_default() += count * sizes[edge.class.index()];
                }
                progress.tick(edges.len() * size, subsets.table().len())?;
            }
            counts = next;
        }
        Ok(counts.iter().filter(|(subset, _)| subsets.is_final(**subset)).map(|(_, n)| n).sum())
    }
}

/// Lists words lazily. It never enters a branch that has no word of the current length.
pub struct Words {
    /// Trim, and without ε-edges.
    automaton: Automaton,
    incoming: Csr<Edge>,
    /// For each length up to the current, the states with a path that long to a final one, sorted.
    finishers: Csr<StateId>,
    /// The last word that was given.
    path: Vec<Choice>,
}

/// One position of a word.
struct Choice {
    /// The edges that can be taken here, sorted.
    edges: Vec<Edge>,
    key: Key,
    class: ClassId,
}

impl Words {
    pub fn next_word(&mut self, progress: &Progress) -> Result<Option<Vec<Literal>>> {
        while let Some(Choice { edges, key, .. }) = self.path.pop() {
            if let Some(choice) = self.choose(edges, key + 1) {
                let states = choice.targets();
                self.path.push(choice);
                return Ok(Some(self.finish(states)));
            }
        }
        let graph = self.automaton.graph.clone();
        loop {
            let length = self.finishers.len();
            if length == 0 {
                self.finishers.extend(graph.final_states());
            } else {
                let shorter = self.finishers[length - 1].to_vec();
                let edges = shorter.iter().flat_map(|state| &self.incoming[state.index()]);
                self.finishers.extend(edges.map(|edge| edge.target));
            }
            self.finishers.close_sorted()?;
            let finishers = &self.finishers[length];
            if finishers.is_empty() {
                return Ok(None);
            }
            if graph.initial.iter().any(|state| finishers.binary_search(state).is_ok()) {
                return Ok(Some(self.finish(graph.initial.clone())));
            }
            progress.tick(16 * finishers.len(), length)?;
        }
    }

    /// The least symbol from `least` on that one of `edges` reads.
    fn choose(&self, edges: Vec<Edge>, least: Key) -> Option<Choice> {
        let classes = edges.chunk_by(|a, b| a.class == b.class).map(|run| run[0].class);
        let firsts = classes.filter_map(|class| {
            let spans = self.automaton.alphabet.spans_of(class);
            let span = spans.get(spans.partition_point(|span| span.last < least))?;
            Some((span.first.max(least), class))
        });
        let (key, class) = firsts.min()?;
        Some(Choice { edges, key, class })
    }

    /// Extends the path, which leads to `states`, to the least word of the current length.
    fn finish(&mut self, mut states: Vec<StateId>) -> Vec<Literal> {
        for left in (0..self.finishers.len() - 1 - self.path.len()).rev() {
            let finishes = |edge: &&Edge| self.finishers[left].binary_search(&edge.target).is_ok();
            let edges = states.iter().flat_map(|&state| self.automaton.graph.edges(state));
            let mut edges: Vec<Edge> = edges.filter(finishes).copied().collect();
            edges.sort_unstable();
            edges.dedup();
            let Some(choice) = self.choose(edges, 0) else { break };
            states = choice.targets();
            self.path.push(choice);
        }
        self.path.iter().map(|choice| self.automaton.alphabet.symbol(choice.key)).collect()
    }
}

impl Choice {
    fn targets(&self) -> Vec<StateId> {
        self.edges.iter().filter(|edge| edge.class == self.class).map(|edge| edge.target).collect()
    }
}
