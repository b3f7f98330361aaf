//! Running words, and following edges.

use super::marks::{FINAL, PRESENT, SEEN};
use super::memo::Answer;
use super::registry::Id;
use super::rows::Edge;
use super::{AutomatonState, symbol_literal};
use crate::prelude::*;
use crate::sets::{Member, Set, epsilon, is_epsilon};

/// Where the program's step-by-step run stands.
#[derive(Default)]
pub struct Run {
    current: Vec<Id>,
    last_taken: Vec<(Id, Edge)>,
}

impl Run {
    pub fn forget(&mut self, state: Id) {
        self.current.retain(|&other| other != state);
    }
}

/// A symbol of a word, or `None` for one that the automaton has never seen.
type Letter = Option<Id>;

fn code_points(text: JsString) -> impl Iterator<Item = u32> {
    let decoded = char::decode_utf16(text.units().iter());
    decoded.map(|one| one.map_or_else(|half| half.unpaired_surrogate().into(), u32::from))
}

fn symbols_of(word: Value) -> Completion<List> {
    if !word.is_object() {
        return Err(type_error(format!(
            "A word is a string or a list of symbols, not {}",
            describe(word)
        )));
    }
    Iter::open(word)?.to_list()
}

impl AutomatonState {
    /// A character stands for itself or, if the alphabet lacks it, for the number that it spells.
    fn character(&self, code: u32) -> Letter {
        let symbols = self.symbols();
        let string = match (u16::try_from(code), char::from_u32(code)) {
            (Ok(unit), _) => JsString::from_unit(unit).into(),
            (_, wide) => Value::from(wide?.to_string()),
        };
        let digit = || symbols.find(Member::of(char::from_u32(code)?.to_digit(10)?.into()));
        symbols
            .find_marked(Member::of(string), PRESENT)
            .or_else(digit)
            .or_else(|| symbols.find(Member::of(string)))
    }

    fn letters(&self, word: Value) -> Completion<Vec<Letter>> {
        if let Some(text) = word.as_string() {
            return Ok(code_points(text).map(|code| self.character(code)).collect());
        }
        let symbols = symbols_of(word)?.as_slice().iter().filter(|&&symbol| !is_epsilon(symbol));
        Ok(symbols.map(|&symbol| self.symbols().find(Member::of(symbol))).collect())
    }

    fn epsilon_id(&self) -> Letter {
        drop(self.rows());
        self.symbols.find(Member::of(epsilon()))
    }

    /// Drops the repeats among `states`, and adds all that `follows` leads to from them.
    #[inline]
    fn close(&self, states: &mut Vec<Id>, mut follows: impl FnMut(Id, Edge) -> bool) {
        let rows = self.rows();
        states.retain(|&state| self.states.set_mark(state, SEEN, true));
        let mut next = 0;
        while let Some(&source) = states.get(next) {
            for &edge in rows.edges(source) {
                if follows(source, edge) && self.states.set_mark(edge.target, SEEN, true) {
                    states.push(edge.target);
                }
            }
            next += 1;
        }
        states.iter().for_each(|&state| _ = self.states.set_mark(state, SEEN, false));
    }

    #[inline]
    fn close_over(&self, states: &mut Vec<Id>, epsilon: Letter, taken: &mut impl FnMut(Id, Edge)) {
        if epsilon.is_some() || states.len() > 1 {
            self.close(states, |source, edge| {
                (Some(edge.symbol) == epsilon).then(|| taken(source, edge)).is_some()
            });
        }
    }

    /// Moves `current` along `word`, and tells `taken` of each edge.
    fn advance(&self, current: &mut Vec<Id>, word: &[Letter], mut taken: impl FnMut(Id, Edge)) {
        let (epsilon, rows, mut next) = (self.epsilon_id(), self.rows(), Vec::new());
        for &letter in word {
            let Some(symbol) = letter else { return current.clear() };
            for source in current.drain(..) {
                next.extend(
                    rows.targets(source, symbol)
                        .inspect(|&target| taken(source, Edge { symbol, target })),
                );
            }
            self.close_over(&mut next, epsilon, &mut taken);
            std::mem::swap(current, &mut next);
        }
    }

    pub(super) fn accepts(&self, word: Value) -> Completion<bool> {
        if let Some(dense) = self.dense_if_made() {
            if let Some(text) = word.as_string() {
                return Ok(dense.accepts_text(code_points(text)));
            }
            let symbols =
                symbols_of(word)?.cells().iter().map(|symbol| symbol_literal(symbol.get()));
            return Ok(dense.accepts(&symbols.collect::<Completion<Vec<_>>>()?));
        }
        let (word, mut current) = (self.letters(word)?, self.initial_states().to_vec());
        self.close_over(&mut current, self.epsilon_id(), &mut |_, _| {});
        self.advance(&mut current, &word, |_, _| {});
        Ok(current.into_iter().any(|state| self.states.has_mark(state, FINAL)))
    }

    pub(super) fn run_symbol(&self, symbol: Value) -> Completion<()> {
        if is_epsilon(symbol) {
            return Err(type_error("epsilon cannot be run: ε-transitions are taken by themselves"));
        }
        let character = symbol.as_string().filter(|string| string.len() == 1);
        let found = || self.symbols().find(Member::of(symbol));
        self.run_letters(&[
            character.map_or_else(found, |text| self.character(text.units().at(0).into()))
        ]);
        Ok(())
    }

    pub(super) fn run_word(&self, word: Value) -> Completion<()> {
        self.letters(word).map(|word| self.run_letters(&word))
    }

    fn run_letters(&self, word: &[Letter]) {
        let Some((earlier, last)) = word.split_last_chunk::<1>() else { return };
        let Run { current, last_taken } = &mut *self.run.borrow_mut();
        last_taken.clear();
        self.advance(current, earlier, |_, _| {});
        self.advance(current, last, |source, edge| last_taken.push((source, edge)));
    }

    /// Those of `states` that the automaton lacks are ignored.
    pub(super) fn add_current(&self, states: Set, replaces: bool) {
        let added: Vec<Id> = states
            .members()
            .filter_map(|state| self.states().find_marked(state, PRESENT))
            .collect();
        let epsilon = self.epsilon_id();
        let Run { current, last_taken } = &mut *self.run.borrow_mut();
        if replaces {
            current.clear();
            last_taken.clear();
        }
        current.extend(added);
        self.close_over(current, epsilon, &mut |source, edge| last_taken.push((source, edge)));
    }

    pub(super) fn remove_current(&self, states: Set) {
        let mut current = std::mem::take(&mut self.run.borrow_mut().current);
        current.retain(|&state| !states.has(self.states.member(state)));
        self.run.borrow_mut().current = current;
    }

    pub(super) fn current_states(&self) -> Set {
        self.state_set(self.run.borrow().current.iter().copied())
    }

    pub(super) fn last_taken_transitions(&self) -> Set {
        self.run
            .borrow()
            .last_taken
            .iter()
            .map(|&(source, edge)| Member::of(self.transition(source, edge)))
            .collect()
    }

    #[inline]
    pub(super) fn successors(&self, state: Value, symbol: Option<Value>) -> Value {
        let rows = self.rows();
        if let Some(symbol) = symbol {
            return self.successors.step(self, &rows, [state, symbol], Answer::All);
        }
        let edges = self.state_id(state).map_or(&[][..], |source| rows.edges(source));
        self.state_set(edges.iter().map(|edge| edge.target)).into()
    }

    /// The states that one step or more lead to, from `state` or else from the initial states.
    pub(super) fn reachable(&self, state: Option<Value>) -> Set {
        let starts = state.map_or_else(
            || self.initial_states().to_vec(),
            |state| Vec::from_iter(self.state_id(state)),
        );
        let rows = self.rows();
        let mut reached =
            starts.iter().flat_map(|&start| rows.edges(start)).map(|edge| edge.target).collect();
        self.close(&mut reached, |_, _| true);
        Set::of_distinct(reached.len(), || reached.iter().map(|&id| self.states.member(id)))
    }
}
