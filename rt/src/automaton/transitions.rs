//! An automaton's transitions as rows of labelled edges.
//!
//! A label is a symbol's id. But `/.{2000}/su` has two billion transitions, so where classes stand
//! for that many, the labels stay classes until the program changes a transition.

use std::cell::OnceCell;

use ajs_automata::{Automaton as Dense, ClassId, Literal};

use super::dense::{primitive_literal, symbol_value};
use super::registry::Id;
use super::rows::{Edge, Rows};
use crate::sets::{epsilon, equal, is_epsilon};
use crate::vm::prelude::*;

/// Up to this many symbols, or transitions, are listed whatever their classes.
const FEW_SYMBOLS: u64 = 1 << 15;
const FEW_TRANSITIONS: u64 = 1 << 24;
/// Classes that stand for fewer on average save too little.
const LEAST_SAVING: u64 = 8;

#[derive(Default, Trace)]
pub struct Transitions {
    rows: Rows,
    /// The same edges turned round, once they have been asked for.
    incoming: OnceCell<Rows>,
    classes: Option<Classes>,
}

/// The alphabet whose classes are the labels.
#[derive(Clone, Trace)]
pub struct Classes(Dense);

impl Classes {
    pub fn if_many_symbols(dense: &Dense) -> Option<Self> {
        let (symbols, classes) = (dense.alphabet().symbol_count(), dense.alphabet().class_count());
        (symbols > FEW_SYMBOLS.max(LEAST_SAVING * classes as u64)).then(|| Self(dense.clone()))
    }

    fn if_many_transitions(dense: &Dense) -> Option<Self> {
        let most = FEW_TRANSITIONS.max(LEAST_SAVING * dense.graph().edge_count() as u64);
        (dense.transition_count() > most).then(|| Self(dense.clone()))
    }

    pub fn label_of(&self, symbol: Value) -> Option<Id> {
        let alphabet = self.0.alphabet();
        let class = if is_epsilon(symbol) {
            ClassId::EPSILON
        } else if let Some(literal) = primitive_literal(symbol) {
            alphabet.class_of(&literal)?
        } else {
            let is_same = |other: &&Literal| equal(symbol_value(other), symbol);
            alphabet.class_of(alphabet.other_symbols().iter().find(is_same)?)?
        };
        Some(Id(class.number()))
    }

    pub fn symbols_of(&self, label: Id) -> Vec<Value> {
        match ClassId::new(label.0) {
            ClassId::EPSILON => vec![epsilon()],
            class => self.0.alphabet().symbols_of(class).map(|it| symbol_value(&it)).collect(),
        }
    }
}

impl Transitions {
    pub fn of(dense: &Dense) -> Self {
        let classes =
            Classes::if_many_symbols(dense).or_else(|| Classes::if_many_transitions(dense));
        let rows = match classes {
            Some(_) => rows_of(dense, |class| [Id(class.number())]),
            None => rows_of_symbols(dense),
        };
        Self { rows, incoming: OnceCell::new(), classes }
    }

    #[inline]
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// The edges that enter each state, each with its source in the place of its target.
    pub fn incoming(&self) -> &Rows {
        self.incoming.get_or_init(|| self.rows.reversed())
    }

    /// `None` if the labels are the symbols' ids.
    #[inline]
    pub fn classes(&self) -> Option<&Classes> {
        self.classes.as_ref()
    }

    pub fn count(&self) -> u64 {
        self.classes().map_or(self.rows.edge_count() as u64, |classes| classes.0.transition_count())
    }

    pub fn label_with_symbols(&mut self) {
        if let Some(Classes(dense)) = self.classes.take() {
            (self.rows, self.incoming) = (rows_of_symbols(&dense), OnceCell::new());
        }
    }

    /// The edge must be new.
    #[inline]
    pub fn insert(&mut self, source: Id, edge: Edge) {
        self.rows.insert(source, edge);
        if let Some(incoming) = self.incoming.get_mut() {
            incoming.insert(edge.target, Edge { target: source, ..edge });
        }
    }

    pub fn remove(&mut self, source: Id, edge: Edge) {
        self.rows.remove(source, edge);
        if let Some(incoming) = self.incoming.get_mut() {
            incoming.remove(edge.target, Edge { target: source, ..edge });
        }
    }

    /// The edges that leave or enter a state, each after its source.
    pub fn around(&self, state: Id) -> Vec<(Id, Edge)> {
        let entering = self.incoming().edges(state).filter(|edge| edge.target != state);
        let entering = entering.map(|edge| (edge.target, Edge { target: state, ..edge }));
        self.rows.edges(state).map(|edge| (state, edge)).chain(entering).collect()
    }
}

/// A copy makes its own index of incoming edges, if it needs one.
impl Clone for Transitions {
    fn clone(&self) -> Self {
        Self { rows: self.rows.clone(), incoming: OnceCell::new(), classes: self.classes.clone() }
    }
}

/// With the ids that [`super::dense::symbols_of`] gives.
fn rows_of_symbols(dense: &Dense) -> Rows {
    let mut members = vec![Vec::new(); dense.alphabet().class_count()];
    for (id, (_, class)) in (0..).map(Id).zip(dense.alphabet().symbols()) {
        members[class.index()].push(id);
    }
    let epsilon = vec![Id(dense.alphabet().symbol_count() as u32)];
    rows_of(dense, |class| members.get(class.index()).unwrap_or(&epsilon).iter().copied())
}

fn rows_of<I: IntoIterator<Item = Id>>(dense: &Dense, labels_of: impl Fn(ClassId) -> I) -> Rows {
    let (mut rows, mut row) = (Rows::default(), Vec::new());
    for state in dense.graph().states() {
        row.clear();
        for edge in dense.graph().edges(state) {
            let labels = labels_of(edge.class).into_iter();
            row.extend(labels.map(|label| Edge { label, target: Id(edge.target.number()) }));
        }
        rows.fill(Id(state.number()), &mut row);
    }
    rows
}
