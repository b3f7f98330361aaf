//! The minimal DFA of a list of words.
//!
//! The words are taken in sorted order, as by Daciuk, Mihov, Watson and Watson. Only the states on
//! the latest word's path can then change, and each other one is already merged with its equals.

use crate::literal::Literal;
use crate::model::{Automaton, Builder, Label, Names, StateId};
use crate::util::{Csr, HashMap, Progress, Result};

/// Words in any order. Repeats are harmless.
#[derive(Default)]
pub struct WordList {
    builder: Builder,
    labels: HashMap<Literal, Label>,
    words: Csr<Label>,
}

impl WordList {
    /// An ε in `word` is no symbol.
    pub fn add(&mut self, word: Vec<Literal>) -> Result<()> {
        for symbol in word.into_iter().filter(|symbol| *symbol != Literal::Epsilon) {
            let label = self.labels.entry(symbol);
            self.words.push(*label.or_insert_with_key(|new| self.builder.symbol(new.clone())));
        }
        self.words.close()
    }

    /// With the numbers that [`Automaton::minimize`] gives.
    pub fn minimal_automaton(self, progress: &Progress) -> Result<Automaton> {
        let mut sorted: Vec<&[Label]> = self.words.iter().collect();
        sorted.sort_unstable();
        let (path, closed) = (vec![State::default()], HashMap::default());
        let mut dfa = Dfa { builder: self.builder, path, closed };
        let mut latest: &[Label] = &[];
        for word in sorted {
            let shared = latest.iter().zip(word).take_while(|(a, b)| a == b).count();
            dfa.close_path(latest, shared)?;
            dfa.path.resize_with(word.len() + 1, State::default);
            dfa.path[word.len()].is_final = true;
            progress.tick(8 + 32 * (word.len() - shared), dfa.closed.len())?;
            latest = word;
        }
        dfa.close_path(latest, 0)?;
        let initial = dfa.close_last()?;
        dfa.builder.set_initial(initial);
        let automaton = dfa.builder.build(dfa.closed.len(), Names::default())?;
        let (graph, _) = automaton.graph.quotient(automaton.state_count(), StateId::index)?;
        Ok(automaton.with(graph, Names::default()))
    }
}

#[derive(Default, PartialEq, Eq, Hash)]
struct State {
    is_final: bool,
    /// To closed states, by label.
    edges: Vec<(Label, StateId)>,
}

struct Dfa {
    builder: Builder,
    /// The state after each prefix of the latest word.
    path: Vec<State>,
    closed: HashMap<State, StateId>,
}

impl Dfa {
    /// Closes the states that follow the first `kept` symbols of the latest word.
    fn close_path(&mut self, latest: &[Label], kept: usize) -> Result<()> {
        for position in (kept..latest.len()).rev() {
            let target = self.close_last()?;
            self.path[position].edges.push((latest[position], target));
        }
        Ok(())
    }

    fn close_last(&mut self) -> Result<StateId> {
        let fresh = StateId::after(self.closed.len())?;
        let state = self.closed.entry(self.path.pop().unwrap_or_default());
        Ok(*state.or_insert_with_key(|State { is_final, edges }| {
            edges.iter().for_each(|&(label, to)| self.builder.transition(fresh, label, to));
            if *is_final {
                self.builder.set_final(fresh);
            }
            fresh
        }))
    }
}
