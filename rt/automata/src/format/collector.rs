//! Numbers states and symbols as a reader meets them.

use crate::literal::Literal;
use crate::model::{Automaton, Builder, Label, Names, StateId};
use crate::util::{HashMap, Result};

/// A builder for the readers that meet states and symbols as values.
#[derive(Default)]
pub(super) struct Collector {
    pub builder: Builder,
    pub names: Vec<Literal>,
    pub states: HashMap<Literal, StateId>,
    labels: HashMap<Literal, Label>,
}

impl Collector {
    pub fn state(&mut self, name: Literal) -> StateId {
        *self.states.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            StateId::at(self.names.len() - 1)
        })
    }

    pub fn label(&mut self, symbol: Literal) -> Label {
        *self.labels.entry(symbol).or_insert_with_key(|symbol| self.builder.symbol(symbol.clone()))
    }

    pub fn transition(&mut self, source: StateId, symbol: Literal, target: StateId) {
        let label = self.label(symbol);
        self.builder.transition(source, label, target);
    }

    pub fn finish(self) -> Result<Automaton> {
        self.builder.build(self.names.len(), Names::literals(self.names))
    }
}
