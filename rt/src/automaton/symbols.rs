//! From the symbols that a program names to the labels of edges, and back.

use super::form::Form;
use super::registry::Id;
use super::registry::marks::{PRESENT, READ};
use super::transitions::Transitions;
use crate::sets::{Member, is_epsilon};
use crate::vm::prelude::*;

/// The number that a string of one digit spells.
#[inline]
pub fn spelt_digit(symbol: Value) -> Option<Value> {
    let unit = symbol.as_string().filter(|string| string.len() == 1)?.unit_at(0)?;
    Some(char::from_u32(unit.into())?.to_digit(10)?.into())
}

impl Form {
    fn symbol_has_mark(&self, symbol: Value, mark: u8) -> bool {
        match self.classes_instead_of_symbols() {
            Some(classes) => !is_epsilon(symbol) && classes.label_of(symbol).is_some(),
            None => self.symbols().find_marked(Member::of(symbol), mark).is_some(),
        }
    }

    /// Whether just this value is in the alphabet.
    pub fn has_symbol(&self, symbol: Value) -> bool {
        self.symbol_has_mark(symbol, PRESENT)
    }

    /// Whether a transition may read just this value.
    pub fn reads(&self, symbol: Value) -> bool {
        self.symbol_has_mark(symbol, READ)
    }

    /// A symbol stays known for as long as its transitions may, also outside the alphabet.
    pub fn knows(&self, symbol: Value) -> bool {
        self.symbol_has_mark(symbol, PRESENT | READ)
    }

    /// A digit character stands for its number, where the automaton knows only that.
    #[inline]
    pub fn meant_symbol(&self, symbol: Value) -> Value {
        spelt_digit(symbol)
            .filter(|&digit| !self.knows(symbol) && self.knows(digit))
            .unwrap_or(symbol)
    }

    /// The label that just this value has in `transitions`, which are or were this automaton's.
    #[inline]
    pub fn label_of(&self, transitions: &Transitions, symbol: Value) -> Option<Id> {
        match transitions.classes() {
            None => self.symbols().find_value(symbol),
            Some(classes) => classes.label_of(symbol),
        }
    }

    pub fn symbols_of(&self, transitions: &Transitions, label: Id) -> impl Iterator<Item = Value> {
        let of_class = transitions.classes().map(|classes| classes.symbols_of(label));
        let own = of_class.is_none().then(|| self.symbols().value(label));
        own.into_iter().chain(of_class.into_iter().flatten())
    }
}
