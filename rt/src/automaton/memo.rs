//! Where a state and a symbol lead, remembered once the program has asked often enough.

use std::cell::Cell;

use super::AutomatonState;
use super::registry::Id;
use super::rows::Rows;
use crate::prelude::*;
use crate::sets::{Set, epsilon, is_epsilon};

/// Each remembered set takes some 150 bytes.
const MOST_SETS: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// The set of the targets.
    All,
    /// The same, for a caller that will neither change nor keep it.
    AllLent,
    /// One target, or `undefined`.
    One,
}

/// It must always be asked about the same rows, and either always or never for [`Answer::One`].
#[derive(Default)]
pub struct Memo {
    misses: Cell<usize>,
    grid: Cell<Option<Grid>>,
}

/// A row for each state and a column for each symbol, of holes until they are asked for.
#[derive(Clone, Copy)]
struct Grid {
    answers: List,
    height: u64,
    width: usize,
    /// The states are small integers, and each is the number of its own row. Otherwise its id is.
    is_by_value: bool,
    epsilon: Option<Id>,
}

impl Memo {
    #[inline]
    pub fn forget(&self) {
        self.misses.set(0);
        self.grid.set(None);
    }

    #[inline(always)]
    pub fn step(
        &self,
        automaton: &AutomatonState,
        rows: &Rows,
        [state, symbol]: [Value; 2],
        wanted: Answer,
    ) -> Value {
        let known = self.grid.get().and_then(|grid| grid.recall(automaton, state, symbol));
        let answer = known.unwrap_or_else(|| self.work_out(automaton, rows, [state, symbol], wanted));
        match (wanted == Answer::All).then(|| Set::from_value(answer)) {
            Some(Some(set)) if set.is_pattern() => set.copy_of_pattern().into(),
            _ => answer,
        }
    }

    #[inline(never)]
    fn work_out(
        &self,
        automaton: &AutomatonState,
        rows: &Rows,
        [state, symbol]: [Value; 2],
        wanted: Answer,
    ) -> Value {
        let symbol = automaton.symbols.find_value(symbol);
        let place = match (self.grid.get(), symbol) {
            (Some(grid), Some(symbol)) => grid.place(automaton, state, symbol),
            _ => None,
        };
        let Some(place) = place else {
            self.count_miss(automaton, rows, wanted);
            return look_up(automaton, rows, state, symbol, wanted);
        };
        let found = look_up(automaton, rows, state, symbol, wanted);
        let pattern = Set::from_value(found).filter(|_| wanted != Answer::One);
        place.set(pattern.map_or(found, |set| set.into_pattern().into()));
        place.get()
    }

    #[inline]
    fn count_miss(&self, automaton: &AutomatonState, rows: &Rows, wanted: Answer) {
        self.misses.update(|misses| misses + 1);
        if self.misses.get().is_multiple_of(256) && self.grid.get().is_none() {
            self.consider_grid(automaton, rows, wanted);
        }
    }

    /// A grid is made only after as many questions as pay for it, and if edges fill enough of it.
    #[inline(never)]
    fn consider_grid(&self, automaton: &AutomatonState, rows: &Rows, wanted: Answer) {
        let (count, width) = (automaton.states.id_count(), automaton.symbols.id_count());
        let size = count * width;
        let pays = match wanted {
            Answer::One => self.misses.get() >= size / 16,
            Answer::All | Answer::AllLent => self.misses.get() >= 2 * size && size <= MOST_SETS,
        };
        if !pays || size > MOST_SETS.max(4 * rows.edge_count()) {
            return;
        }
        let keys = automaton.states.table().iter().map(|entry| entry.key.get().bits());
        let highest = keys.max().filter(|&highest| highest < 2 * count as u64);
        let height = highest.map_or(count, |highest| highest as usize + 1);
        let answers = List::with_capacity(height * width);
        answers.resize(height * width, Value::HOLE);
        let is_by_value = highest.is_some();
        let epsilon = automaton.symbols.find_value(epsilon());
        let grid = Grid { answers, height: height as u64, width, is_by_value, epsilon };
        if wanted == Answer::One {
            grid.fill(automaton, rows);
        }
        self.grid.set(Some(grid));
    }
}

impl Grid {
    /// Going through the rows in order costs far less than a visit for each question.
    fn fill(self, automaton: &AutomatonState, rows: &Rows) {
        let states = automaton.states.table();
        for (source, entry) in (0..).map(Id).zip(states.entries()) {
            let row = if self.is_by_value { entry.key.get().bits() } else { source.0.into() };
            let places = &self.answers.cells()[row as usize * self.width..][..self.width];
            // The first target of each symbol stays. A state that has no object yet is a hole.
            for edge in rows.edges(source).iter().rev() {
                places[edge.symbol.index()].set(states.key(edge.target.index()));
            }
        }
    }

    #[inline(always)]
    fn recall(self, automaton: &AutomatonState, state: Value, symbol: Value) -> Option<Value> {
        let symbol = if is_epsilon(symbol) { self.epsilon } else { automaton.symbols.find_value(symbol) };
        self.place(automaton, state, symbol?)?.get().present()
    }

    #[inline(always)]
    fn place(
        self,
        automaton: &AutomatonState,
        state: Value,
        symbol: Id,
    ) -> Option<&'static Cell<Value>> {
        let row = if self.is_by_value {
            state.bits()
        } else {
            automaton.states.find_value(state)?.0.into()
        };
        if row >= self.height || symbol.index() >= self.width {
            return None;
        }
        self.answers.cells().get(row as usize * self.width + symbol.index())
    }
}

fn look_up(
    automaton: &AutomatonState,
    rows: &Rows,
    state: Value,
    symbol: Option<Id>,
    wanted: Answer,
) -> Value {
    let source = automaton.states.find_value(state);
    match (source.zip(symbol).map(|(source, symbol)| rows.targets(source, symbol)), wanted) {
        (Some(mut targets), Answer::One) => {
            targets.next().map_or(Value::UNDEFINED, |target| automaton.states.value(target))
        }
        (None, Answer::One) => Value::UNDEFINED,
        (Some(targets), _) => automaton.state_set(targets).into(),
        (None, _) => Set::empty().into(),
    }
}

impl Trace for Memo {
    fn trace(&self, tracer: &mut Tracer) {
        self.grid.get().map(|grid| grid.answers).trace(tracer);
    }
}
