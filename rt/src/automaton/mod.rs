//! The `Automaton` class.
//!
//! An automaton has two forms. The *editable* one numbers its states and symbols as they come, and
//! keeps a sorted row of edges for each state. The *dense* one is the library's, which algorithms
//! and files work on. Each is made from the other only when it is needed, and part by part, so
//! counting the states of a result makes no value.

mod class;
mod dense;
mod editing;
mod function;
mod library;
mod memo;
mod registry;
mod rows;
mod running;
mod transition;
mod views;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub use self::class::AUTOMATON;
pub use self::dense::{from_dense, symbol_literal, symbol_value};
use self::registry::{Id, Registry};
use self::rows::Rows;
use self::views::Part;
use crate::prelude::*;
use crate::sets::{self, Set};

pub type Automaton = Gc<AutomatonState>;

/// The bits of a state's or a symbol's marks.
mod marks {
    /// It is among the states, or in the alphabet. Ids are kept after a removal.
    pub const PRESENT: u8 = 1;
    pub const FINAL: u8 = 1 << 1;
    pub const INITIAL: u8 = 1 << 2;
    /// Used during one search, and off between searches.
    pub const SEEN: u8 = 1 << 3;
}

/// The parts of the editable form that are yet to be made from the dense one.
mod pending {
    pub const STATES: u8 = 1;
    pub const SYMBOLS: u8 = 1 << 1;
    pub const ROWS: u8 = 1 << 2;
    /// The rows are made, but may still have edges to states that have been removed.
    pub const CLEANING: u8 = 1 << 3;
}

#[derive(Default)]
pub struct AutomatonState {
    pending: Cell<u8>,
    /// Whether `dense` is there.
    is_dense: Cell<bool>,
    states: Registry,
    /// `epsilon` gets an id here too, but is never present.
    symbols: Registry,
    final_count: Cell<usize>,
    initial: RefCell<Vec<Id>>,
    rows: RefCell<Rows>,
    dense: RefCell<Option<ajs_automata::Automaton>>,
    /// What is to replace `dense` before anyone looks at it.
    intersection: RefCell<Option<Rc<library::Intersection>>>,
    views: [Cell<Option<Set>>; Part::COUNT],
    /// The transition functions, plain and deterministic, until the rows change.
    functions: [Cell<Option<Value>>; 2],
    /// For `getSuccessors`, until the rows change.
    successors: memo::Memo,
    run: RefCell<running::Run>,
}

impl Native for AutomatonState {
    const ID: NativeId = NativeId::Automaton;

    fn trace(&self, tracer: &mut Tracer) {
        self.states.trace(tracer);
        self.symbols.trace(tracer);
        self.views.trace(tracer);
        self.functions.trace(tracer);
        self.successors.trace(tracer);
        self.intersection.borrow().iter().for_each(|both| both.trace(tracer));
        self.dense.borrow().iter().for_each(|dense| dense::trace_names(dense, tracer));
    }
}

static GLOBALS: &[Member] = &[
    computed("Automaton", || AUTOMATON.value()),
    computed("Transition", || transition::TRANSITION.value()),
    computed("epsilon", sets::epsilon),
];

#[unsafe(no_mangle)]
extern "C" fn ajs_link_automaton() {
    crate::global_object::register(GLOBALS);
    library::link();
    sets::entries::LENDER.set(function::lend);
    sets::compare_by(views::definition);
}
