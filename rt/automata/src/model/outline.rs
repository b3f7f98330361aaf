//! An automaton as plain numbers, for another process of the same program.

use super::alphabet::FIRST_OTHER;
use super::automaton::Automaton;
use super::builder::{Builder, Label};
use super::ids::StateId;
use super::names::Names;
use crate::literal::Literal;
use crate::util::Result;

impl Automaton {
    /// All but its names and its [`super::Alphabet::other_symbols`].
    pub fn outline(&self) -> Vec<u64> {
        let (graph, alphabet) = (self.graph(), self.alphabet());
        let mut words = vec![alphabet.has_loose_digits().into(), alphabet.class_count() as u64];
        for spans in alphabet.classes().map(|class| alphabet.spans_of(class)) {
            words.push(spans.len() as u64);
            words.extend(spans.iter().flat_map(|span| [span.first, span.last]));
        }
        words.push(graph.initial_states().len() as u64);
        words.extend(graph.initial_states().iter().map(|state| u64::from(state.0)));
        words.push(graph.state_count() as u64);
        for state in graph.states() {
            let edges = graph.edges(state);
            words.extend([graph.is_final(state).into(), edges.len() as u64]);
            words
                .extend(edges.iter().flat_map(|edge| [edge.class.0, edge.target.0].map(u64::from)));
        }
        words
    }

    /// `others` stand for those of the original, and need not sort as they did.
    pub fn from_outline(words: &[u64], others: &[Literal], names: Names) -> Result<Self> {
        let (mut builder, mut words) = (Builder::default(), words.iter().copied());
        let mut next = || words.next().unwrap_or_default();
        if next() != 0 {
            builder.loosen_digits();
        }
        let mut labels = Vec::new();
        for _ in 0..next() {
            let spans = (0..next()).map(|_| next()..=next());
            let (fixed, rest): (Vec<_>, Vec<_>) = spans.partition(|keys| *keys.end() < FIRST_OTHER);
            let label = builder.symbol_set(fixed);
            for key in rest.into_iter().flatten() {
                builder.widen(label, others[(key - FIRST_OTHER) as usize].clone());
            }
            labels.push(label);
        }
        (0..next()).for_each(|_| builder.set_initial(StateId(next() as u32)));
        let count = next() as usize;
        for state in (0..count).map(StateId::at) {
            if next() != 0 {
                builder.set_final(state);
            }
            for _ in 0..next() {
                let label = labels.get(next() as usize).copied().unwrap_or(Label::EPSILON);
                builder.transition(state, label, StateId(next() as u32));
            }
        }
        builder.build(count, names)
    }
}
