//! The `Automaton` class.
//!
//! What an automaton holds is in its [`form`], which hides how much of that has been made from the
//! library's dense form. Here are the things that follow it: live sets, remembered answers and a run.

mod class;
pub mod constructions;
pub mod course;
mod dense;
mod editing;
mod form;
mod function;
mod library;
mod memo;
mod progress;
mod registry;
mod rows;
mod running;
mod slips;
mod symbols;
pub mod transfer;
mod transition;
mod transitions;
mod views;

use std::cell::Cell;

use ajs_automata::{Automaton as Dense, Combination};

pub use self::class::AUTOMATON;
pub use self::dense::{symbol_literal, symbol_value};
use self::form::Form;
#[cfg(not(target_os = "wasi"))]
pub(crate) use self::library::{from_text, text_in_named_format};
use self::views::Part;
use crate::sets::{self, Set};
use crate::vm::prelude::*;

pub type Automaton = Gc<AutomatonState>;

#[derive(Trace)]
pub struct AutomatonState {
    form: Cell<Gc<Form>>,
    views: [Cell<Option<Set>>; Part::COUNT],
    /// The transition functions, plain and deterministic, until the transitions change.
    functions: [Cell<Option<Value>>; 2],
    /// For `getSuccessors`, until the transitions change.
    successors: memo::Memo,
    /// Made when the program first runs a word step by step.
    run: Cell<Option<Gc<running::RunState>>>,
}

native!(AutomatonState = Automaton);

impl AutomatonState {
    fn new(form: Gc<Form>) -> Self {
        let (views, functions, successors, run) = Default::default();
        Self { form: Cell::new(form), views, functions, successors, run }
    }

    #[inline]
    fn form<'a>(&self, cx: &'a Context) -> &'a Form {
        self.form.get().state(cx)
    }

    /// The library's form of the automaton as it is now.
    pub fn dense(&self, cx: &mut Context) -> Completion<Dense> {
        self.form.get().to_dense(cx)
    }
}

pub fn from_dense(dense: Dense) -> Automaton {
    from_origin(Combination::of(dense))
}

fn from_origin(origin: Combination) -> Automaton {
    Gc::new(&AUTOMATON, AutomatonState::new(Form::of(origin)))
}

static GLOBALS: &[PropertySpec] = members!(AUTOMATON_GLOBALS);

pub fn link() {
    crate::vm::global_object::register(GLOBALS);
    library::link();
    sets::runtime_calls::LENDER.set(function::lend);
    sets::compare_by(views::definition);
}
