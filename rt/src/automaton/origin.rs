//! The library's form in which a file or an algorithm gives an automaton.
//!
//! The result of an [`Operation`] is built only when its states are asked for. Most are trimmed,
//! minimized, tested for a word or combined further, which takes only a small part of them.

use std::cell::OnceCell;
use std::rc::Rc;

use ajs_automata::{Automaton as Dense, Union};

use super::progress::{metered, thrown, with_progress};
use crate::sys::output;
use crate::vm::prelude::*;

#[derive(Clone, Trace)]
pub enum Origin {
    Built(Dense),
    Postponed(Rc<Postponed>),
}

// SAFETY: it holds no names of states.
unsafe impl Trace for Union {
    fn trace(&self, _: &mut Tracer) {}
}

#[derive(Trace)]
pub enum Operation {
    Intersection([Dense; 2]),
    SymmetricDifference([Dense; 2]),
    Union(Union),
}

#[derive(Trace)]
pub struct Postponed {
    pub operation: Operation,
    language: OnceCell<Dense>,
}

impl Origin {
    pub fn postponed(operation: Operation) -> Self {
        Self::Postponed(Rc::new(Postponed { operation, language: OnceCell::new() }))
    }
}

impl Postponed {
    /// Ends the program if the result passes a limit: its callers cannot throw.
    pub fn whole(&self) -> Dense {
        let built = match &self.operation {
            Operation::Intersection([left, right]) => {
                metered("inter", |progress| left.intersection(right, progress))
            }
            Operation::SymmetricDifference([left, right]) => {
                metered("symDiff", |progress| left.symmetric_difference(right, progress))
            }
            Operation::Union(union) => union.whole(),
        };
        built.unwrap_or_else(|limit| output::fail(&limit.to_string()))
    }

    /// An automaton that trims to the same as the whole does. That of a product is trim.
    pub fn language(&self) -> Completion<Dense> {
        if let Some(known) = self.language.get() {
            return Ok(known.clone());
        }
        let language = match &self.operation {
            Operation::Intersection([left, right]) => {
                with_progress("inter", |progress| left.trimmed_intersection(right, progress))?
            }
            Operation::SymmetricDifference([left, right]) => {
                with_progress("symDiff", |progress| {
                    left.trimmed_symmetric_difference(right, progress)
                })?
            }
            Operation::Union(union) => union.language().map_err(thrown)?,
        };
        Ok(self.language.get_or_init(|| language).clone())
    }

    pub fn is_empty(&self) -> Completion<bool> {
        match (&self.operation, self.language.get()) {
            (Operation::Intersection([left, right]), None) => {
                with_progress("isEmpty", |progress| left.is_disjoint_from(right, progress))
            }
            _ => Ok(self.language()?.graph().accepts_nothing()),
        }
    }
}
