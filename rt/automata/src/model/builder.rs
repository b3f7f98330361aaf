//! Putting an automaton together from transitions in any order.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::alphabet::{Alphabet, FIRST_OTHER, Key, Span, fixed_key};
use super::automaton::Automaton;
use super::classes::{atoms, merge_alike};
use super::graph::{Edge, Graph};
use super::ids::{ClassId, StateId};
use super::names::Names;
use super::state_set::StateSet;
use crate::literal::Literal;
use crate::util::{
    Csr, MAX_RANGES, MAX_TRANSITIONS, Result, ones, too_many_items, too_many_ranges,
};

/// What a transition reads: ε, or any of a set of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u32);

impl Label {
    pub const EPSILON: Self = Self(u32::MAX);

    /// Its classes, among those that each label has.
    pub(crate) fn classes(self, by_label: &Csr<ClassId>) -> &[ClassId] {
        match self {
            Self::EPSILON => &[ClassId::EPSILON],
            Self(index) => &by_label[index as usize],
        }
    }
}

/// Collects symbols and transitions. Repeats of either are harmless.
#[derive(Clone, Default)]
pub struct Builder {
    labels: Vec<Vec<RangeInclusive<Key>>>,
    /// Symbols that get their keys once all are known.
    others: Vec<(Literal, Label)>,
    transitions: Vec<(StateId, Label, StateId)>,
    initial: StateSet,
    finals: StateSet,
    loose_digits: bool,
    epsilons: Vec<Label>,
    spread: Option<u64>,
}

impl Builder {
    /// Adds `symbol` to the alphabet, unless it is ε.
    pub fn symbol(&mut self, symbol: Literal) -> Label {
        if symbol == Literal::Epsilon {
            return Label::EPSILON;
        }
        self.any_of([symbol])
    }

    /// Adds `symbols` to the alphabet, with one label for them all. None of them is ε.
    pub(crate) fn any_of(&mut self, symbols: impl IntoIterator<Item = Literal>) -> Label {
        let label = self.symbol_set(Vec::new());
        symbols.into_iter().for_each(|symbol| self.widen(label, symbol));
        label
    }

    /// Lets `label` read `symbol` too. Neither is ε.
    pub(crate) fn widen(&mut self, label: Label, symbol: Literal) {
        let keys = &mut self.labels[label.0 as usize];
        match (fixed_key(&symbol), keys.last_mut()) {
            (None, _) => self.others.push((symbol, label)),
            (Some(key), None) => *keys = vec![key..=key],
            (Some(key), Some(last)) if last.contains(&key) => {}
            (Some(key), Some(last)) if last.end() + 1 == key => *last = *last.start()..=key,
            (Some(key), Some(_)) => keys.push(key..=key),
        }
    }

    /// Adds the symbols of a class of another alphabet, with one label for them all.
    pub(crate) fn class(&mut self, alphabet: &Alphabet, class: ClassId) -> Label {
        let ranges = alphabet.spans_of(class).iter().map(|span| span.first..=span.last);
        let (fixed, others): (Vec<_>, Vec<_>) = ranges.partition(|keys| *keys.end() < FIRST_OTHER);
        let label = self.symbol_set(fixed);
        others.into_iter().flatten().for_each(|key| self.widen(label, alphabet.symbol(key)));
        label
    }

    /// The alphabet that the labels so far make with no class merged, and the classes of each label.
    /// All symbols are whole numbers or characters.
    pub(crate) fn classes_of_labels(&self) -> Result<(Alphabet, Csr<ClassId>)> {
        let (spans, by_label) = atoms(&self.labels)?;
        Ok((Alphabet::new(spans, Vec::new(), self.loose_digits), by_label))
    }

    pub(crate) fn symbol_set(&mut self, keys: Vec<RangeInclusive<Key>>) -> Label {
        self.labels.push(keys);
        Label(self.labels.len() as u32 - 1)
    }

    pub(crate) fn redefine(&mut self, label: Label, keys: Vec<RangeInclusive<Key>>) {
        self.labels[label.0 as usize] = keys;
    }

    /// Takes the symbols of `label` out of the alphabet, and lets its transitions read nothing.
    pub(crate) fn make_epsilon(&mut self, label: Label) {
        if label != Label::EPSILON {
            self.redefine(label, Vec::new());
            self.others.retain(|other| other.1 != label);
            self.epsilons.push(label);
        }
    }

    /// Says that every key is a number whose bits are to move to the places of the ones in `mask`.
    pub(crate) fn spread_over(&mut self, mask: u64) {
        self.spread = Some(mask);
    }

    /// Says that the source does not tell the number `0` from the character.
    pub fn loosen_digits(&mut self) {
        self.loose_digits = true;
    }

    pub fn reserve(&mut self, transitions: usize) {
        self.transitions.reserve(transitions);
    }

    #[inline]
    pub fn transition(&mut self, source: StateId, label: Label, target: StateId) {
        self.transitions.push((source, label, target));
    }

    pub(crate) fn retain_transitions(
        &mut self,
        keeps: impl Fn(&(StateId, Label, StateId)) -> bool,
    ) {
        self.transitions.retain(keeps);
    }

    pub fn set_initial(&mut self, state: StateId) {
        self.initial.insert(state);
    }

    pub fn set_final(&mut self, state: StateId) {
        self.finals.insert(state);
    }

    /// The automaton with the states `0..state_count`, which include all that were mentioned.
    pub fn build(mut self, state_count: usize, names: Names) -> Result<Automaton> {
        StateId::after(state_count)?;
        self.others.sort_by(|a, b| a.0.cmp(&b.0));
        let mut others = Vec::new();
        for (symbol, label) in self.others {
            if others.last() != Some(&symbol) {
                others.push(symbol);
            }
            let key = FIRST_OTHER + others.len() as Key - 1;
            self.labels[label.0 as usize].push(key..=key);
        }
        let (mut spans, atoms_of) = atoms(&self.labels)?;
        let classes_of = |label: Label| label.classes(&atoms_of);
        let mut transitions = self.transitions;
        for epsilon in self.epsilons {
            transitions
                .iter_mut()
                .filter(|one| one.1 == epsilon)
                .for_each(|one| one.1 = Label::EPSILON);
        }
        let edge_count: u64 = transitions.iter().map(|one| classes_of(one.1).len() as u64).sum();
        if edge_count > MAX_TRANSITIONS as u64 {
            return Err(too_many_items());
        }
        let mut rows = Csr::grouped(state_count, || {
            transitions.iter().flat_map(|&(source, label, target)| {
                let classes = classes_of(label).iter();
                classes.map(move |&class| (source.index(), Edge::new(class, target)))
            })
        });
        drop(transitions);
        rows.sort_each();
        let class_count = spans.iter().map(|span| span.class.index() + 1).max().unwrap_or(0);
        let initial = self.initial.iter().collect();
        let mut graph = Graph { rows, initial, finals: self.finals, class_count };
        let merged = merge_alike(&mut graph)?;
        spans.iter_mut().for_each(|span| span.class = merged[span.class.index()]);
        if let Some(mask) = self.spread {
            spans = spread(&spans, mask)?;
        }
        let alphabet = Rc::new(Alphabet::new(spans, others, self.loose_digits));
        Ok(Automaton { graph: Rc::new(graph), alphabet, names })
    }
}

fn spread(spans: &[Span], mask: u64) -> Result<Vec<Span>> {
    let moved = |key: Key| ones(mask).enumerate().map(|(from, to)| (key >> from & 1) << to).sum();
    // Keys that differ only in these bits stay neighbours.
    let has_gaps = mask & (mask + 1) != 0;
    let kept = if has_gaps { (1 << mask.trailing_ones()) - 1 } else { mask };
    let mut spread = Vec::new();
    for span in spans {
        let mut first = span.first;
        while first <= span.last {
            let last = span.last.min(first | kept);
            spread.push(Span { first: moved(first), last: moved(last), class: span.class });
            first = last + 1;
            if spread.len() > MAX_RANGES {
                return Err(too_many_ranges());
            }
        }
    }
    Ok(spread)
}
