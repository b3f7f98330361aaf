//! Going between the editable form and the library's.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use ajs_automata::{
    Automaton as Dense, Builder, ClassId, ForeignNames, Literal, Name, Names, StateId,
};

use super::marks::{FINAL, INITIAL, PRESENT};
use super::registry::{Id, member_in};
use super::rows::Edge;
use super::{AUTOMATON, Automaton, AutomatonState, pending};
use crate::global::{FastMap, fast_map};
use crate::heap::keep_forever;
use crate::prelude::*;
use crate::sets::{self, Describer, Member, Set, Table, freeze};

/// The symbols that no literal describes, such as functions, by their keys.
static FOREIGN_SYMBOLS: Global<RefCell<Vec<Value>>> = Global::ref_cell(Vec::new());
/// A mapping from those symbols to their keys.
static FOREIGN_KEYS: Global<Cell<Option<Gc<sets::Mapping>>>> = Global::cell(None);

/// A symbol as the library knows it.
pub fn symbol_literal(symbol: Value) -> Completion<Literal> {
    if let Some(number) = symbol.as_number() {
        return Ok(Literal::number(number));
    }
    if let Some(character) = symbol.as_string().filter(|string| string.len() == 1) {
        return Ok(Literal::Character(character.units().at(0).into()));
    }
    let mut describer = Describer::default();
    let literal = describer.describe(symbol)?;
    if describer.is_faithful {
        return Ok(literal);
    }
    let keys = FOREIGN_KEYS.get().unwrap_or_else(|| keep_forever(sets::Mapping::empty()));
    FOREIGN_KEYS.set(Some(keys));
    let key = match keys.get(symbol).and_then(Value::as_index) {
        Some(key) => key,
        None => {
            let (symbol, key) =
                (keep_forever(sets::frozen_copy(symbol)?), FOREIGN_SYMBOLS.borrow().len() as u32);
            FOREIGN_SYMBOLS.borrow_mut().push(symbol);
            keys.set(symbol, key.into());
            key
        }
    };
    Ok(Literal::Foreign { printed: sets::printed(symbol)?.to_string().into(), key })
}

/// The frozen value that a literal of the library's stands for.
pub fn symbol_value(literal: &Literal) -> Value {
    sets::value_of(literal, &|key| FOREIGN_SYMBOLS.borrow()[key as usize], freeze)
}

pub fn from_dense(dense: Dense) -> Automaton {
    let automaton = Gc::new(&AUTOMATON, AutomatonState::default());
    automaton.dense.replace(Some(dense));
    automaton.is_dense.set(true);
    automaton.pending.set(pending::STATES | pending::SYMBOLS | pending::ROWS);
    automaton
}

/// The states of an editable automaton, as they were when it was made dense.
struct OwnNames {
    table: Table,
    /// Each dense state's id, unless they are the same.
    ids: Option<Vec<Id>>,
}

impl OwnNames {
    fn of(names: &dyn ForeignNames) -> Option<&Self> {
        (names as &dyn Any).downcast_ref()
    }

    fn member(&self, state: StateId) -> Member {
        member_in(self.table, self.ids.as_ref().map_or(Id(state.0), |ids| ids[state.index()]))
    }
}

impl ForeignNames for OwnNames {
    fn literal(&self, state: StateId) -> Literal {
        let described = Describer::default().describe(self.member(state).value);
        described.unwrap_or_else(|_| Literal::text(&format!("state{}", state.0)))
    }
}

pub fn trace_names(dense: &Dense, tracer: &mut Tracer) {
    dense.names().for_each_foreign(&mut |names| {
        OwnNames::of(names).iter().for_each(|own| own.table.trace(tracer))
    });
}

/// Makes the values that name states. Those inside subsets and pairs are made once each.
struct Namer(FastMap<usize, Vec<Option<Member>>>);

impl Namer {
    fn make(&mut self, names: &Names, state: StateId) -> Member {
        Member::of(match names.get(state) {
            Name::Literal(literal) => symbol_value(&literal),
            Name::Foreign(own, state) => {
                return OwnNames::of(own)
                    .map_or(Member::of(state.0.into()), |own| own.member(state));
            }
            Name::Subset(names, states) => freeze(
                Set::from_iter(states.into_iter().map(|state| self.part(names, state))).into(),
            ),
            Name::Pair(pair) => freeze(
                List::from_slice(&pair.map(|(names, state)| self.part(names, state).value)).into(),
            ),
        })
    }

    fn part(&mut self, names: &Names, state: StateId) -> Member {
        if names.are_numbers() {
            return Member::of(state.0.into());
        }
        let known = self.0.get(&names.identity()).and_then(|made| *made.get(state.index())?);
        known.unwrap_or_else(|| {
            let member = self.make(names, state);
            let made = self.0.entry(names.identity()).or_default();
            made.resize(made.len().max(state.index() + 1), None);
            made[state.index()] = Some(member);
            member
        })
    }
}

impl AutomatonState {
    /// The library's form of the automaton as it is now.
    pub fn dense(&self) -> Completion<Dense> {
        if let Some(dense) = self.dense_if_made() {
            return Ok(dense);
        }
        let dense = self.build_dense()?;
        self.dense.replace(Some(dense.clone()));
        self.is_dense.set(true);
        Ok(dense)
    }

    #[inline]
    pub(super) fn dense_if_made(&self) -> Option<Dense> {
        if let Some(intersection) = self.intersection.take() {
            self.dense.replace(Some(intersection.whole()));
        }
        self.dense.borrow().clone()
    }

    /// The dense form, as long as this part of the editable one has not been made.
    #[inline]
    pub(super) fn dense_instead_of(&self, part: u8) -> Option<Dense> {
        if self.pending.get() & part != 0 { self.dense_if_made() } else { None }
    }

    fn build_dense(&self) -> Completion<Dense> {
        let (mut builder, states, symbols) = (Builder::default(), &self.states, &self.symbols);
        let mut is_used: Vec<_> =
            (0..symbols.id_count() as u32).map(|id| symbols.has_mark(Id(id), PRESENT)).collect();
        self.rows().all().for_each(|(_, edge)| is_used[edge.symbol.index()] = true);
        let mut labels = Vec::with_capacity(is_used.len());
        for (id, is_used) in (0..).map(Id).zip(is_used) {
            let symbol =
                if is_used { symbol_literal(symbols.value(id))? } else { Literal::Epsilon };
            labels.push(builder.symbol(symbol));
        }
        let ids: Vec<Id> = states.present().collect();
        let mut numbers = vec![StateId::default(); states.id_count()];
        for (number, &id) in (0..).map(StateId).zip(&ids) {
            numbers[id.index()] = number;
            if states.has_mark(id, INITIAL) {
                builder.set_initial(number);
            }
            if states.has_mark(id, FINAL) {
                builder.set_final(number);
            }
        }
        let rows = self.rows();
        builder.reserve(rows.edge_count());
        for (source, edge) in rows.all() {
            // A getter of a symbol's may have added another since the labels were made.
            let label = labels
                .get(edge.symbol.index())
                .ok_or_else(|| type_error("The automaton changed while it was read"))?;
            builder.transition(numbers[source.index()], *label, numbers[edge.target.index()]);
        }
        let count = ids.len();
        builder.build(count, self.names_of(ids)).map_err(|error| range_error(error.to_string()))
    }

    fn names_of(&self, ids: Vec<Id>) -> Names {
        let table = self.states.table();
        if ids.iter().zip(0u32..).all(|(id, number)| table.key(id.index()) == number.into()) {
            return Names::default();
        }
        // Later states are added after these, so the table need not be copied for them.
        let ids = (ids.len() != table.len()).then_some(ids);
        Names::foreign(Rc::new(OwnNames { table, ids }))
    }

    #[cold]
    pub(super) fn make_pending(&self, wanted: u8) {
        let wanted = if wanted & pending::ROWS != 0 {
            wanted | pending::STATES | pending::SYMBOLS
        } else {
            wanted
        };
        let parts = self.pending.replace(self.pending.get() & !wanted) & wanted;
        if parts & pending::CLEANING != 0 {
            self.rows.borrow_mut().retain_targets(|target| self.states.has_mark(target, PRESENT));
        }
        let Some(dense) = self.dense_if_made() else { return };
        if parts & pending::STATES != 0 {
            self.make_states(&dense);
        }
        if parts & pending::SYMBOLS != 0 {
            self.symbols
                .reserve(usize::try_from(dense.alphabet().symbol_count()).unwrap_or(usize::MAX));
            for (symbol, _) in dense.alphabet().symbols() {
                self.symbols.set_mark(
                    self.symbols.enter_frozen(Member::of(symbol_value(&symbol))),
                    PRESENT,
                    true,
                );
            }
        }
        if parts & pending::ROWS != 0 {
            self.make_rows(&dense);
        }
    }

    fn make_states(&self, dense: &Dense) {
        let (graph, mut namer) = (dense.graph(), Namer(fast_map()));
        self.states.reserve(graph.state_count());
        for state in graph.states() {
            let id = self.states.enter_frozen(namer.make(dense.names(), state));
            self.states.set_mark(id, PRESENT, true);
            self.states.set_mark(id, FINAL, graph.is_final(state));
        }
        self.final_count.set(graph.final_count());
        let initial = graph.initial_states().iter().map(|state| Id(state.0));
        self.initial
            .replace(initial.inspect(|&id| _ = self.states.set_mark(id, INITIAL, true)).collect());
    }

    fn make_rows(&self, dense: &Dense) {
        let mut classes = vec![Vec::new(); dense.alphabet().class_count()];
        for (id, (_, class)) in (0..).map(Id).zip(dense.alphabet().symbols()) {
            classes[class.index()].push(id);
        }
        let epsilon = [self.symbols.enter_frozen(Member::of(sets::epsilon()))];
        let symbols_of = |class: ClassId| {
            if class == ClassId::EPSILON { &epsilon[..] } else { &classes[class.index()] }
        };
        let (mut rows, mut row) = (self.rows.borrow_mut(), Vec::new());
        for state in dense.graph().states() {
            row.clear();
            for edge in dense.graph().edges(state) {
                row.extend(
                    symbols_of(edge.class)
                        .iter()
                        .map(|&symbol| Edge { symbol, target: Id(edge.target.0) }),
                );
            }
            rows.replace(Id(state.0), &mut row);
        }
    }
}
