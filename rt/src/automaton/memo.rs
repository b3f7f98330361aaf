//! Where a state and a symbol lead, remembered once the program has asked often enough.

use std::cell::Cell;

use super::form::Form;
use super::registry::Id;
use super::rows::Rows;
use super::slips;
use super::transitions::Transitions;
use crate::sets::{Set, epsilon, is_epsilon};
use crate::vm::gc::Values;
use crate::vm::prelude::*;

/// Each remembered set takes some 150 bytes.
const MOST_SETS: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// The set of the targets.
    All,
    /// One target, or `undefined`.
    One,
}

/// It must always be asked about the same transitions, and either always or never for [`Answer::One`].
#[derive(Default, Trace)]
pub struct Memo {
    misses: Cell<usize>,
    grid: Cell<Grid>,
}

/// A row for each state and a column for each symbol, of holes until they are known.
#[derive(Clone, Copy, Default, Trace)]
struct Grid {
    answers: Slice<Cell<Value>>,
    height: u64,
    width: usize,
    /// The states are small integers, and each is the number of its own row. Otherwise its id is.
    is_by_value: bool,
    epsilon: Option<Id>,
}

impl Memo {
    #[inline]
    fn has_grid(&self) -> bool {
        self.grid.get().width != 0
    }

    #[inline]
    pub fn forget(&self) {
        self.misses.set(0);
        if self.has_grid() {
            self.grid.take();
        }
    }

    /// The answer itself, if it is at hand. This calls nothing, so that its callers save no registers.
    #[inline(always)]
    pub fn recall(&self, form: &Form, state: Value, symbol: Value) -> Option<Value> {
        let grid = self.grid.get();
        let (states, symbols) = form.registries_at_hand()?;
        let symbol = match symbols.recall(symbol) {
            Some(id) => id,
            None => grid.epsilon.filter(|_| is_epsilon(symbol))?,
        };
        let row = if grid.is_by_value { state.bits() } else { states.recall(state)?.0.into() };
        grid.place(row, symbol)?.get().present()
    }

    #[inline]
    pub fn step(
        &self,
        form: &Form,
        transitions: &Transitions,
        [state, symbol]: [Value; 2],
        wanted: Answer,
    ) -> Value {
        let answer = match self.recall(form, state, symbol) {
            Some(known) => known,
            None => self.work_out(form, transitions, [state, symbol], wanted),
        };
        match (wanted == Answer::All).then(|| Set::from_value(answer)) {
            Some(Some(set)) if set.is_pattern() => set.copy_of_pattern().into(),
            _ => answer,
        }
    }

    #[inline(never)]
    fn work_out(
        &self,
        form: &Form,
        transitions: &Transitions,
        [state, symbol]: [Value; 2],
        wanted: Answer,
    ) -> Value {
        let source = form.states().find_value(state);
        let label = form.label_of(transitions, form.meant_symbol(symbol));
        let (ids, rows, grid) = (source.zip(label), transitions.rows(), self.grid.get());
        if ids.is_none() {
            check_question(form, source.is_none().then_some(state), symbol);
        }
        let place = ids.and_then(|(source, symbol)| grid.place(grid.row_of(state, source), symbol));
        let Some(place) = place else {
            // The grid's columns are symbols.
            if transitions.classes().is_none() {
                self.count_miss(form, rows, wanted);
            }
            return look_up(form, rows, ids, wanted);
        };
        if place.get().is_hole() {
            let found = look_up(form, rows, ids, wanted);
            let pattern = Set::from_value(found).filter(|_| wanted != Answer::One);
            place.set(pattern.map_or(found, |set| set.into_pattern().into()));
        }
        place.get()
    }

    #[inline]
    fn count_miss(&self, form: &Form, rows: &Rows, wanted: Answer) {
        self.misses.update(|misses| misses + 1);
        if self.misses.get().is_multiple_of(256) && !self.has_grid() {
            self.consider_grid(form, rows, wanted);
        }
    }

    /// A grid is made only after as many questions as pay for it, and if edges fill enough of it.
    #[inline(never)]
    fn consider_grid(&self, form: &Form, rows: &Rows, wanted: Answer) {
        let (count, width) = (form.states().id_count(), form.symbols().id_count());
        let size = saturating_usize(count as u64 * width as u64);
        let pays = match wanted {
            Answer::One => self.misses.get() >= size / 16,
            Answer::All => size <= MOST_SETS && self.misses.get() >= 2 * size,
        };
        if !pays || size > MOST_SETS.max(4 * rows.edge_count()) {
            return;
        }
        let keys = form.states().table().iter().map(|entry| entry.key.bits());
        let highest = keys.max().filter(|&highest| highest < 2 * count as u64);
        let height = highest.map_or(count, |highest| highest as usize + 1);
        let answers = Slice::from(Values::new(height * width));
        answers.iter().for_each(|answer| answer.set(Value::HOLE));
        let is_by_value = highest.is_some();
        let epsilon = form.symbols().find_value(epsilon());
        let grid = Grid { answers, height: height as u64, width, is_by_value, epsilon };
        if wanted == Answer::One {
            grid.fill(form, rows);
        }
        self.grid.set(grid);
    }
}

impl Grid {
    /// Going through the rows in order costs far less than a visit for each question.
    fn fill(self, form: &Form, rows: &Rows) {
        let states = form.states().table();
        for (source, entry) in (0..).map(Id).zip(states.iter()) {
            let row = self.row_of(entry.key, source);
            let places = &self.answers[row as usize * self.width..][..self.width];
            // The first target of each symbol stays. A state that has no object yet is a hole.
            let mut last = None;
            for edge in rows.edges(source).filter(|it| last.replace(it.label) != Some(it.label)) {
                places[edge.label.index()].set(states.key(edge.target.index()));
            }
        }
    }

    fn row_of(self, state: Value, id: Id) -> u64 {
        if self.is_by_value { state.bits() } else { id.0.into() }
    }

    #[inline(always)]
    fn place(&self, row: u64, symbol: Id) -> Option<&Cell<Value>> {
        if row >= self.height || symbol.index() >= self.width {
            return None;
        }
        self.answers.get(row as usize * self.width + symbol.index())
    }
}

#[cold]
pub fn check_question(form: &Form, unknown_state: Option<Value>, symbol: Value) {
    unknown_state.inspect(|&state| slips::check_state(form, state));
    slips::check_symbol(form, symbol);
}

fn look_up(form: &Form, rows: &Rows, ids: Option<(Id, Id)>, wanted: Answer) -> Value {
    match (ids.map(|(source, symbol)| rows.targets(source, symbol)), wanted) {
        (Some(mut targets), Answer::One) => {
            targets.next().map_or(Value::UNDEFINED, |target| form.states().value(target))
        }
        (None, Answer::One) => Value::UNDEFINED,
        (Some(targets), _) => form.states().set_of(targets).into(),
        (None, _) => Set::empty().into(),
    }
}
