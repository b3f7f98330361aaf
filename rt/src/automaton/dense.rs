//! Going between an automaton's parts and the library's dense form.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use ajs_automata::{
    Automaton as Dense, Builder, Combination, ForeignNames, Literal, Name, Names, StateId,
};

use super::progress::thrown;
use super::registry::marks::{FINAL, INITIAL, PRESENT, READ};
use super::registry::{Id, Registry, States, member_in};
use super::rows::{Edge, Rows};
use crate::sets::{self, Describer, Member, Set, Table, freeze};
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

/// The symbols that no literal describes, such as functions, by their keys.
static FOREIGN_SYMBOLS: Global<RefCell<Vec<Permanent<Value>>>> = Global::ref_cell(Vec::new());
/// A mapping from those symbols to their keys.
static FOREIGN_KEYS: Singleton<Gc<sets::Mapping>> = Singleton::unset();

/// The usual symbols, for which none of the program's code can run.
pub fn primitive_literal(symbol: Value) -> Option<Literal> {
    let Some(string) = symbol.as_string() else { return symbol.as_number().map(Literal::number) };
    no_gc(move |cx| {
        let mut codes = string.units(cx).code_points();
        codes.next().filter(|_| codes.next().is_none()).map(Literal::Character)
    })
}

/// A symbol as the library knows it.
pub fn symbol_literal(symbol: Value, cx: &mut Context) -> Completion<Literal> {
    if let Some(literal) = primitive_literal(symbol) {
        return Ok(literal);
    }
    let mut describer = Describer::default();
    let literal = describer.describe(symbol, cx)?;
    if describer.is_faithful {
        return Ok(literal);
    }
    let keys = FOREIGN_KEYS.get_or_init(sets::Mapping::empty);
    let key = match keys.get(symbol).and_then(Value::as_index) {
        Some(key) => key,
        None => {
            let (symbol, key) = (sets::frozen_copy(symbol)?, FOREIGN_SYMBOLS.borrow().len() as u32);
            FOREIGN_SYMBOLS.borrow_mut().push(Permanent::new(symbol));
            keys.set(symbol, key.into());
            key
        }
    };
    // Equal symbols may print differently.
    let first = FOREIGN_SYMBOLS.borrow()[key as usize].get();
    Ok(Literal::Foreign { printed: sets::printed(first, cx)?.to_string().into(), key })
}

/// The frozen value that a literal of the library's stands for.
pub fn symbol_value(literal: &Literal) -> Value {
    sets::value_of(literal, &|key| FOREIGN_SYMBOLS.borrow()[key as usize].get(), freeze)
}

/// The states of an editable automaton, as they were when it was made dense.
struct OwnNames {
    table: Table,
    /// Each dense state's id, unless they are the same.
    ids: Option<Vec<Id>>,
    /// By state, while the automaton is being written.
    described: RefCell<Vec<Option<Literal>>>,
}

impl OwnNames {
    fn of(names: &dyn ForeignNames) -> Option<&Self> {
        (names as &dyn Any).downcast_ref()
    }

    fn describe_objects(&self, cx: &mut Context) -> Vec<Option<Literal>> {
        let (count, mut described) =
            (self.ids.as_ref().map_or(self.table.len(), Vec::len), Vec::new());
        for state in (0..count as u32).map(StateId::new) {
            let value = self.member(state).value;
            if value.is_object() {
                described.resize(state.index(), None);
                described.push(Describer::default().describe(value, cx).ok());
            }
        }
        described
    }

    fn member(&self, state: StateId) -> Member {
        member_in(
            self.table,
            self.ids.as_ref().map_or(Id(state.number()), |ids| ids[state.index()]),
        )
    }
}

impl ForeignNames for OwnNames {
    fn literal(&self, state: StateId) -> Literal {
        let described = self.described.borrow().get(state.index()).cloned().flatten();
        described
            .or_else(|| Describer::default().primitive(self.member(state).value))
            .unwrap_or_else(|| Literal::text(&format!("state{}", state.number())))
    }
}

/// Runs `write`, which may ask for the names of the states. Those that are objects are described
/// first, since that may run the program's code, which the library must not.
pub fn with_described_states<T>(
    dense: &Rooted<Dense>,
    cx: &mut Context,
    write: impl FnOnce() -> T,
) -> T {
    let for_each_own = |visit: &mut dyn FnMut(&OwnNames)| {
        dense
            .names()
            .for_each_foreign(&mut |names| OwnNames::of(names).into_iter().for_each(&mut *visit));
    };
    let mut all = Vec::new();
    for_each_own(&mut |own| all.push(own.describe_objects(cx)));
    let mut all = all.into_iter();
    for_each_own(&mut |own| _ = own.described.replace(all.next().unwrap_or_default()));
    let written = write();
    for_each_own(&mut |own| _ = own.described.take());
    written
}

fn trace_names(names: &Names, tracer: &mut Tracer) {
    names.for_each_foreign(&mut |names| {
        OwnNames::of(names).iter().for_each(|own| own.table.trace(tracer))
    });
}

// SAFETY: only the names of its states can hold handles, and `OwnNames` are the only foreign ones.
unsafe impl Trace for Dense {
    fn trace(&self, tracer: &mut Tracer) {
        trace_names(self.names(), tracer);
    }
}

// SAFETY: the same holds for its operands, from whose names all others in it are made.
unsafe impl Trace for Combination {
    fn trace(&self, tracer: &mut Tracer) {
        self.for_each_names(&mut |names| trace_names(names, tracer));
    }
}

/// Makes the values that name states. Those inside subsets and pairs are made once each.
struct Namer(FastMap<usize, Vec<Option<Member>>>);

impl Namer {
    fn make(&mut self, names: &Names, state: StateId) -> Member {
        Member::of(match names.get(state) {
            Name::Literal(literal) => symbol_value(&literal),
            Name::Foreign(own, state) => {
                return OwnNames::of(own)
                    .map_or(Member::of(state.number().into()), |own| own.member(state));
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
            return Member::of(state.number().into());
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

/// A state's id is its number in `dense`.
pub fn states_of(dense: &Dense) -> States {
    let (graph, states, mut namer) = (dense.graph(), States::default(), Namer(fast_map()));
    states.reserve(graph.state_count());
    for state in graph.states() {
        let id = states.enter_frozen(namer.make(dense.names(), state));
        states.set_mark(id, PRESENT, true);
        states.set_mark(id, FINAL, graph.is_final(state));
    }
    states.final_count.set(graph.final_count());
    graph.initial_states().iter().for_each(|state| states.set_initial(Id(state.number()), true));
    states
}

/// The ids follow the alphabet's order, and `epsilon` has the next.
pub fn symbols_of(dense: &Dense) -> Registry {
    let symbols = Registry::default();
    symbols.reserve(saturating_usize(dense.alphabet().symbol_count()));
    for (symbol, _) in dense.alphabet().symbols() {
        let id = symbols.enter_frozen(Member::of(symbol_value(&symbol)));
        symbols.set_mark(id, PRESENT, true);
        symbols.set_mark(id, READ, true);
    }
    symbols.enter_frozen(Member::of(sets::epsilon()));
    symbols
}

/// `origin` with `states`, which were made from it, and of which none has been removed.
pub fn with_states(origin: &Dense, states: &States) -> Completion<Dense> {
    let initial = states.initial().iter().map(|id| StateId::new(id.0)).collect();
    let finals = states.marked(FINAL, FINAL).map(|id| StateId::new(id.0));
    let names = names_of(states, states.present().collect());
    origin.with_states(states.id_count(), initial, finals, names).map_err(thrown)
}

/// An editable automaton on its way to the dense form. A symbol's getter may change the automaton
/// meanwhile, but not this copy of it.
pub struct Draft {
    builder: Builder,
    ids: Vec<Id>,
    /// By id.
    numbers: Vec<StateId>,
    rows: Rows,
}

impl Draft {
    pub fn new(states: &States, rows: Rows, has_loose_digits: bool) -> Self {
        let mut builder = Builder::default();
        if has_loose_digits {
            builder.loosen_digits();
        }
        let ids: Vec<Id> = states.present().collect();
        let mut numbers = vec![StateId::default(); states.id_count()];
        for (number, &id) in (0..).map(StateId::new).zip(&ids) {
            numbers[id.index()] = number;
            if states.has_mark(id, INITIAL) {
                builder.set_initial(number);
            }
            if states.has_mark(id, FINAL) {
                builder.set_final(number);
            }
        }
        Self { builder, ids, numbers, rows }
    }

    /// By id, with `epsilon` for those that neither the alphabet nor a transition has.
    pub fn used_symbols(&self, symbols: &Registry) -> List {
        let ids = (0..symbols.id_count() as u32).map(Id);
        let mut is_used: Vec<_> = ids.clone().map(|id| symbols.has_mark(id, PRESENT)).collect();
        self.rows.all().for_each(|(_, edge)| is_used[edge.label.index()] = true);
        ids.map(|id| if is_used[id.index()] { symbols.value(id) } else { sets::epsilon() })
            .collect()
    }

    pub fn add_transitions(&mut self, symbols: List, cx: &mut Context) -> Completion<()> {
        let Self { builder, numbers, rows, .. } = self;
        let labels = symbols.iter().map(|symbol| Ok(builder.symbol(symbol_literal(symbol, cx)?)));
        let labels = labels.collect::<Completion<Vec<_>>>()?;
        builder.reserve(rows.edge_count());
        for (source, Edge { label, target }) in rows.all() {
            let (source, target) = (numbers[source.index()], numbers[target.index()]);
            builder.transition(source, labels[label.index()], target);
        }
        Ok(())
    }

    pub fn finish(self, states: &States) -> Completion<Dense> {
        self.builder.build(self.ids.len(), names_of(states, self.ids)).map_err(thrown)
    }
}

/// The names of the states that have these ids, in this order.
pub fn names_of(states: &Registry, ids: Vec<Id>) -> Names {
    let table = states.table();
    if ids.iter().zip(0u32..).all(|(id, number)| table.key(id.index()) == number.into()) {
        return Names::default();
    }
    // Later states are added after these, so the table need not be copied for them.
    let ids = (ids.len() != table.len()).then_some(ids);
    Names::foreign(Rc::new(OwnNames { table, ids, described: RefCell::default() }))
}
