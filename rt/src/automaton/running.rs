//! Running words, and following edges.

use std::cell::{RefCell, RefMut};

use ajs_automata::{Literal, read_character};

use super::form::Form;
use super::memo::Answer;
use super::progress::with_progress;
use super::registry::Id;
use super::registry::marks::{FINAL, SEEN};
use super::rows::Edge;
use super::{AutomatonState, slips, symbol_literal, transition};
use crate::sets::{Member, Set, compute_keys, epsilon, is_epsilon};
use crate::vm::prelude::*;

/// Where the program's step-by-step run stands.
#[derive(Default, Trace)]
pub struct RunState(RefCell<Run>);

native!(owning RunState = AutomatonRun);

#[derive(Default, Trace)]
struct Run {
    current: Vec<Id>,
    last_taken: Vec<Taken>,
}

#[derive(Trace)]
struct Taken {
    source: Id,
    symbol: Value,
    target: Id,
}

impl RunState {
    pub fn forget(&self, state: Id) {
        self.0.borrow_mut().current.retain(|&other| other != state);
    }
}

/// A symbol that the automaton has seen, and its label.
#[derive(Clone, Copy)]
struct Letter {
    symbol: Value,
    label: Id,
}

pub enum Word {
    Text(JsString),
    Symbols(List),
}

impl Word {
    pub fn of(word: Value, cx: &mut Context) -> Completion<Self> {
        match word.as_string() {
            Some(text) => Ok(Self::Text(text)),
            None if is_epsilon(word) => Ok(Self::Symbols(List::with_capacity(0))),
            None if word.is_object() => {
                let symbols = Iter::open(word, cx)?.to_list(cx)?;
                compute_keys(&[symbols.into()], cx).map(|()| Self::Symbols(symbols))
            }
            None => Err(type_error(format!(
                "A word is a string or a list of symbols, not {}",
                describe(word)
            ))),
        }
    }

    /// Its symbols as the library knows them. Those of a string are its code points.
    pub fn literals(&self, cx: &mut Context) -> Completion<Vec<Literal>> {
        match *self {
            Self::Text(text) => Ok(text.units(cx).code_points().map(Literal::Character).collect()),
            Self::Symbols(list) => list.iter().map(|symbol| symbol_literal(symbol, cx)).collect(),
        }
    }

    /// Asks the library, and so makes none of the form's parts.
    fn is_accepted_by(&self, form: Gc<Form>, cx: &mut Context) -> Completion<bool> {
        let own = Rooted::new(form.to_combination(cx)?);
        if let (Self::Text(text), Some(dense)) = (self, own.known_language()) {
            return Ok(dense.accepts_text(text.units(cx).code_points()));
        }
        let word = self.literals(cx)?;
        with_progress("accepts", |progress| own.accepts(&word, progress))
    }

    fn check_for_slips(&self, form: &Form) {
        match *self {
            Self::Text(text) if text.len() == 1 => slips::check_symbol(form, text.into()),
            Self::Text(_) => {}
            Self::Symbols(list) => list.iter().for_each(|it| slips::check_symbol(form, it)),
        }
    }
}

fn character(code: u32) -> Value {
    match (u16::try_from(code), char::from_u32(code)) {
        (Ok(unit), _) => JsString::from_unit(unit).into(),
        (_, wide) => wide.unwrap_or_default().to_string().into(),
    }
}

impl Form {
    fn letter(&self, symbol: Value) -> Option<Letter> {
        let (transitions, symbol) = (self.transitions(), self.meant_symbol(symbol));
        let label = self.label_of(&transitions, symbol)?;
        let own = transitions.classes().is_none().then(|| self.symbols().value(label));
        Some(Letter { symbol: own.unwrap_or(symbol), label })
    }

    /// `None` stands for a symbol that the automaton has never seen.
    fn letters(&self, word: &Word, cx: &Context) -> Vec<Option<Letter>> {
        let of_character = |code| read_character(code, |code| self.letter(character(code)));
        let symbols = match word {
            Word::Text(text) => {
                return text.units(cx).code_points().flat_map(of_character).collect();
            }
            Word::Symbols(symbols) => *symbols,
        };
        let mut letters = Vec::with_capacity(symbols.len());
        for symbol in symbols.iter().filter(|&symbol| !is_epsilon(symbol)) {
            let pair = symbol.as_string().filter(|text| text.len() == 2);
            match pair.map(|text| text.units(cx).code_point_at(0)) {
                Some((code, 2)) => letters.extend(of_character(code)),
                _ => letters.push(self.letter(symbol)),
            }
        }
        letters
    }

    /// Drops the repeats among `reached`, and adds all that `next` leads to from them.
    #[inline]
    fn close<I: Iterator<Item = Id>>(&self, reached: &mut Vec<Id>, mut next: impl FnMut(Id) -> I) {
        let states = self.states();
        reached.retain(|&state| states.set_mark(state, SEEN, true));
        let mut done = 0;
        while let Some(&source) = reached.get(done) {
            reached.extend(next(source).filter(|&target| states.set_mark(target, SEEN, true)));
            done += 1;
        }
        reached.iter().for_each(|&state| _ = states.set_mark(state, SEEN, false));
    }

    /// Moves `current` along `word`, and tells `took` of each transition.
    fn advance(&self, current: &mut Vec<Id>, word: &[Option<Letter>], mut took: impl FnMut(Taken)) {
        let (transitions, mut next) = (self.transitions(), Vec::new());
        let (rows, free) = (transitions.rows(), self.letter(epsilon()));
        for &letter in word {
            let Some(Letter { symbol, label }) = letter else { return current.clear() };
            for source in current.drain(..) {
                let targets = rows.targets(source, label);
                next.extend(targets.inspect(|&target| took(Taken { source, symbol, target })));
            }
            self.close_under(free, &mut next, &mut took);
            std::mem::swap(current, &mut next);
        }
    }

    /// `free` is the letter of ε.
    #[inline]
    fn close_under(
        &self,
        free: Option<Letter>,
        reached: &mut Vec<Id>,
        took: &mut impl FnMut(Taken),
    ) {
        let transitions = self.transitions();
        match free {
            Some(Letter { symbol, label }) => self.close(reached, |source| {
                let targets = || transitions.rows().targets(source, label);
                targets().for_each(|target| took(Taken { source, symbol, target }));
                targets()
            }),
            None if reached.len() > 1 => self.close(reached, |_| std::iter::empty()),
            None => {}
        }
    }

    fn accepts(&self, word: &Word, cx: &Context) -> bool {
        let mut current = self.states().initial().to_vec();
        self.close_under(self.letter(epsilon()), &mut current, &mut |_| {});
        self.advance(&mut current, &self.letters(word, cx), |_| {});
        current.into_iter().any(|state| self.states().has_mark(state, FINAL))
    }

    /// The id of a state that the program names.
    #[inline(always)]
    pub(super) fn named_state(&self, state: Value) -> Option<Id> {
        let id = self.states().id_of(state);
        if id.is_none() {
            slips::check_state_name(self.states(), state);
        }
        id
    }

    /// The same, for a question about its transitions.
    pub(super) fn asked_state(&self, state: Value) -> Option<Id> {
        let id = self.states().id_of(state);
        if id.is_none() {
            slips::check_state(self, state);
        }
        id
    }
}

impl AutomatonState {
    fn run<'a>(&self, cx: &'a Context) -> RefMut<'a, Run> {
        let run = self.run.get().unwrap_or_else(|| Gc::internal(RunState::default()));
        self.run.set(Some(run));
        run.state(cx).0.borrow_mut()
    }

    pub(super) fn accepts(&self, word: Value, cx: &mut Context) -> Completion<bool> {
        let word = Word::of(word, cx)?;
        let is_accepted = match self.form(cx).is_as_it_came() {
            true => word.is_accepted_by(self.form.get(), cx)?,
            false => self.form(cx).accepts(&word, cx),
        };
        if !is_accepted && self.form(cx).postponed().is_none() {
            word.check_for_slips(self.form(cx));
        }
        Ok(is_accepted)
    }

    pub(super) fn run_symbol(&self, symbol: Value, cx: &mut Context) -> Completion<()> {
        if is_epsilon(symbol) {
            return Err(type_error("epsilon cannot be run: ε-transitions are taken by themselves"));
        }
        self.run_word(List::from_slice(&[symbol]).into(), cx)
    }

    pub(super) fn run_word(&self, word: Value, cx: &mut Context) -> Completion<()> {
        let word = Word::of(word, cx)?;
        let (form, letters) = (self.form(cx), self.form(cx).letters(&word, cx));
        if letters.iter().any(Option::is_none) {
            word.check_for_slips(form);
        }
        if let Some((earlier, last)) = letters.split_last_chunk::<1>() {
            let Run { current, last_taken } = &mut *self.run(cx);
            last_taken.clear();
            form.advance(current, earlier, |_| {});
            form.advance(current, last, |taken| last_taken.push(taken));
        }
        Ok(())
    }

    /// Those of `states` that the automaton lacks are ignored.
    pub(super) fn add_current(&self, states: Set, replaces: bool, cx: &Context) {
        let form = self.form(cx);
        let added: Vec<Id> = states.members().filter_map(|it| form.named_state(it.value)).collect();
        let free = form.letter(epsilon());
        let Run { current, last_taken } = &mut *self.run(cx);
        if replaces {
            current.clear();
            last_taken.clear();
        }
        current.extend(added);
        form.close_under(free, current, &mut |taken| last_taken.push(taken));
    }

    pub(super) fn remove_current(&self, states: Set, cx: &Context) {
        let mut current = std::mem::take(&mut self.run(cx).current);
        current.retain(|&state| !states.has(self.form(cx).states().member(state)));
        self.run(cx).current = current;
    }

    pub(super) fn current_states(&self, cx: &Context) -> Set {
        self.form(cx).states().set_of(self.run(cx).current.iter().copied())
    }

    pub(super) fn last_taken_transitions(&self, cx: &Context) -> Set {
        let own = |it: &Taken| transition::own(self.form(cx), it.source, it.symbol, it.target);
        self.run(cx).last_taken.iter().map(own).map(Member::of).collect()
    }

    #[inline]
    pub(super) fn successors(&self, state: Value, symbol: Option<Value>, cx: &Context) -> Value {
        let (form, transitions) = (self.form(cx), self.form(cx).transitions());
        if let Some(symbol) = symbol {
            return self.successors.step(form, &transitions, [state, symbol], Answer::All);
        }
        let edges = form.asked_state(state).into_iter().flat_map(|it| transitions.rows().edges(it));
        form.states().set_of(edges.map(|edge| edge.target)).into()
    }

    /// The states that one step or more lead to, from `state` or else from the initial states.
    pub(super) fn reachable(&self, state: Option<Value>, cx: &Context) -> Set {
        let (form, transitions) = (self.form(cx), self.form(cx).transitions());
        let starts = match state {
            Some(state) => Vec::from_iter(form.asked_state(state)),
            None => form.states().initial().to_vec(),
        };
        let targets = |source| transitions.rows().edges(source).map(|edge: Edge| edge.target);
        let mut reached = starts.into_iter().flat_map(targets).collect();
        form.close(&mut reached, targets);
        Set::of_distinct(reached.len(), || reached.iter().map(|&id| form.states().member(id)))
    }
}
