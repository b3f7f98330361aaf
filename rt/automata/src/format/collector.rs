//! Numbers states and symbols as a reader meets them.

use std::convert::Infallible;

use super::cursor::{ShortWord, is_plain};
use super::number_map::NumberMap;
use super::word_map::WordMap;
use crate::literal::{Literal, bare_symbol};
use crate::model::{Automaton, Builder, Label, Names, StateId};
use crate::util::{HashMap, Result};

/// A builder that takes states and symbols as values, or as a file spells them. It parses each
/// spelling once.
#[derive(Default)]
pub(super) struct Collector {
    pub builder: Builder,
    pub names: Vec<Literal>,
    /// Has every state whose name is a plain word, and the other spellings that came up.
    spelt_states: WordMap<StateId>,
    other_states: HashMap<Literal, StateId>,
    numbered_states: NumberMap<StateId>,
    spelt_labels: WordMap<Label>,
    labels: HashMap<Literal, Label>,
}

fn plain_value(word: &str) -> Literal {
    bare_symbol(word).unwrap_or_else(|| Literal::text(word))
}

fn plain_word(name: &Literal) -> Option<String> {
    let is_compound = matches!(name, Literal::List(_) | Literal::Set(_) | Literal::Object(_));
    (!is_compound).then(|| name.to_token()).filter(|word| is_plain(word))
}

fn add_name(names: &mut Vec<Literal>, name: Literal) -> StateId {
    names.push(name);
    StateId::at(names.len() - 1)
}

impl Collector {
    pub fn state(&mut self, name: Literal) -> StateId {
        let add = |name: &Literal| add_name(&mut self.names, name.clone());
        match plain_word(&name) {
            Some(word) => self.plain_state(&word),
            None => *self.other_states.entry(name).or_insert_with_key(add),
        }
    }

    pub fn has_state(&self, name: &Literal) -> bool {
        match plain_word(name) {
            Some(word) => self.spelt_states.get(&word).is_some(),
            None => self.other_states.contains_key(name),
        }
    }

    fn plain_state(&mut self, word: &str) -> StateId {
        self.spelt_states.get_or_insert(word, || add_name(&mut self.names, plain_value(word)))
    }

    #[inline(always)]
    pub fn short_state(&mut self, word: ShortWord) -> StateId {
        let known = self.spelt_states.get_short(word.0);
        known.unwrap_or_else(|| word.with_text(|word| self.plain_state(word)))
    }

    /// `parse` gives the name, unless the spelling is plain or has come up before.
    pub fn spelt_state<E>(
        &mut self,
        spelling: &str,
        parse: impl FnOnce(&str) -> std::result::Result<Literal, E>,
    ) -> std::result::Result<StateId, E> {
        if let Some(state) = self.spelt_states.get(spelling) {
            return Ok(state);
        }
        if is_plain(spelling) {
            return Ok(self.plain_state(spelling));
        }
        let state = self.state(parse(spelling)?);
        Ok(self.spelt_states.get_or_insert(spelling, || state))
    }

    /// The same, where every spelling is a name.
    pub fn state_from(&mut self, spelling: &str, parse: impl FnOnce(&str) -> Literal) -> StateId {
        let Ok(state) = self.spelt_state(spelling, |it| Ok::<_, Infallible>(parse(it)));
        state
    }

    /// For a format without types.
    pub fn token_state(&mut self, token: &str) -> StateId {
        self.state_from(token, Literal::from_token)
    }

    #[inline(always)]
    pub fn numbered_state(&mut self, number: u32) -> StateId {
        self.numbered_states.get(number).unwrap_or_else(|| self.unindexed_state(number))
    }

    fn unindexed_state(&mut self, number: u32) -> StateId {
        let state = self.plain_state(&number.to_string());
        self.numbered_states.slot(number).map_or(state, |slot| *slot.insert(state))
    }

    pub fn label(&mut self, symbol: Literal) -> Label {
        *self.labels.entry(symbol).or_insert_with_key(|symbol| self.builder.symbol(symbol.clone()))
    }

    /// `parse` gives the symbol, unless the spelling has come up before.
    pub fn spelt_label(&mut self, spelling: &str, parse: impl FnOnce(&str) -> Literal) -> Label {
        self.known_label(spelling).unwrap_or_else(|| {
            let label = self.label(parse(spelling));
            self.spelt_labels.get_or_insert(spelling, || label)
        })
    }

    pub fn known_label(&self, spelling: &str) -> Option<Label> {
        self.spelt_labels.get(spelling)
    }

    #[inline(always)]
    pub fn short_transition(&mut self, source: ShortWord, label: Label, target: ShortWord) {
        let (source, target) = (self.short_state(source), self.short_state(target));
        self.builder.transition(source, label, target);
    }

    #[inline(always)]
    pub fn short_label(&self, symbol: ShortWord) -> Option<Label> {
        self.spelt_labels.get_short(symbol.0)
    }

    pub fn transition(&mut self, source: StateId, symbol: Literal, target: StateId) {
        let label = self.label(symbol);
        self.builder.transition(source, label, target);
    }

    pub fn make_all_final(&mut self) {
        (0..self.names.len()).for_each(|state| self.builder.set_final(StateId::at(state)));
    }

    pub fn finish(self) -> Result<Automaton> {
        drop((self.spelt_states, self.other_states, self.numbered_states));
        self.builder.build(self.names.len(), Names::literals(self.names))
    }
}
