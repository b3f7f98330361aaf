//! An intersection is made only when its states are asked for. Most are trimmed, minimized or
//! tested for a word straight away, which takes only a small part of the product.

use std::cell::OnceCell;
use std::rc::Rc;

use ajs_automata::Automaton as Dense;

use super::progress::metered;
use super::{operand, receiver, thrown, watched};
use crate::automaton::dense::trace_names;
use crate::automaton::{AutomatonState, from_dense};
use crate::host::output;
use crate::prelude::*;

pub struct Intersection {
    operands: [Dense; 2],
    trimmed: OnceCell<Dense>,
}

impl Intersection {
    /// Ends the program if the product passes a limit: its callers cannot throw.
    pub fn whole(&self) -> Dense {
        let [left, right] = &self.operands;
        metered("inter", |watch| left.intersection(right, watch))
            .unwrap_or_else(|limit| output::fail(&limit.to_string()))
    }

    fn trimmed(&self) -> Completion<Dense> {
        if let Some(trimmed) = self.trimmed.get() {
            return Ok(trimmed.clone());
        }
        let [left, right] = &self.operands;
        let trimmed = watched("inter", |watch| left.trimmed_intersection(right, watch))?;
        Ok(self.trimmed.get_or_init(|| trimmed).clone())
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.operands.iter().for_each(|operand| trace_names(operand, tracer));
    }
}

fn postponed(automaton: &AutomatonState) -> Option<Rc<Intersection>> {
    automaton.intersection.borrow().clone()
}

pub fn inter(call: &Call) -> Completion {
    let operands = [receiver(call)?.dense()?, operand(call)?.dense()?];
    let automaton = from_dense(Dense::default());
    automaton
        .intersection
        .replace(Some(Rc::new(Intersection { operands, trimmed: OnceCell::new() })));
    Ok(automaton.into())
}

/// An automaton with the same words and alphabet, which may lack the useless states.
pub fn language(automaton: &AutomatonState) -> Completion<Dense> {
    postponed(automaton).map_or_else(|| automaton.dense(), |both| both.trimmed())
}

pub fn trim(call: &Call) -> Completion {
    let automaton = receiver(call)?;
    let trimmed = match postponed(&automaton) {
        Some(both) => both.trimmed()?,
        None => automaton.dense()?.trim().map_err(thrown)?,
    };
    Ok(from_dense(trimmed).into())
}

pub fn is_empty(call: &Call) -> Completion {
    let automaton = receiver(call)?;
    let is_empty = match postponed(&automaton).filter(|both| both.trimmed.get().is_none()) {
        Some(both) => {
            watched("isEmpty", |watch| both.operands[0].is_disjoint_from(&both.operands[1], watch))?
        }
        None => language(&automaton)?.graph().is_empty(),
    };
    Ok(is_empty.into())
}
