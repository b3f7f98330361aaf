//! One search for a word that satisfies a formula.
//!
//! It visits tuples, with a subset for each atom. It skips a tuple from which the formula can never
//! hold, and one that is no better than a tuple it has seen.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::formula::{Formula, NEVER};
use super::operand::{Chart, Operand};
use crate::algorithms::hash_index::HashIndex;
use crate::model::{ClassId, StateId};
use crate::util::{Progress, Result, Work, mix};

/// How many earlier tuples a new one is compared with. Those that turn many away come first.
const MOST_RIVALS: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    /// The tuple that seems nearest to a word goes first. Many atoms cost little more than one.
    Subsets,
    /// The same, but a positive atom's subset is split into its states. Then it cannot grow
    /// exponentially, though the ways to choose from many atoms do.
    States,
    /// Breadth first, which finds the shortest word that comes first in the order of the symbols.
    Least,
}

pub(super) enum Outcome {
    Word(Vec<ClassId>),
    NoWord,
}

/// A tuple's number.
type TupleId = StateId;

pub(super) struct Search<'a> {
    formula: &'a Formula,
    way: Way,
    class_count: usize,
    operands: Vec<Operand<'a>>,
    /// The positive atoms without which the formula cannot hold.
    required: Vec<usize>,
    tuples: Vec<StateId>,
    index: HashIndex,
    /// The tuple that each came from, and the class read since, which is ε for a split.
    origins: Vec<(TupleId, ClassId)>,
    /// The tuples that are compared with each other: those with the same split atoms.
    rivals: Vec<Vec<TupleId>>,
    rivals_index: HashIndex,
    /// Of two with the same rank, the newer goes first.
    queue: BinaryHeap<(Reverse<u32>, TupleId)>,
    found: Option<TupleId>,
    work: Work,
}

fn hash(subsets: impl Iterator<Item = StateId>) -> u64 {
    subsets.fold(0, |hash, subset| mix(hash ^ u64::from(subset.0)))
}

impl<'a> Search<'a> {
    pub fn new(
        formula: &'a Formula,
        charts: &'a [Chart<'a>],
        class_count: usize,
        way: Way,
    ) -> Result<Self> {
        let operands = charts.iter().map(Operand::new).collect::<Result<Vec<_>>>()?;
        let initial: Vec<_> = operands.iter().map(Operand::initial).collect();
        let mut required = formula.required_atoms();
        required.retain(|&atom| charts[atom].is_positive);
        let mut search = Self {
            formula,
            way,
            class_count,
            operands,
            required,
            tuples: Vec::new(),
            index: HashIndex::default(),
            origins: Vec::new(),
            rivals: Vec::new(),
            rivals_index: HashIndex::default(),
            queue: BinaryHeap::new(),
            found: None,
            work: Work(0),
        };
        search.offer(&initial, (TupleId::at(0), ClassId::EPSILON))?;
        Ok(search)
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// Goes on for about `steps`.
    pub fn advance(&mut self, steps: usize, progress: &Progress) -> Result<Option<Outcome>> {
        let (end, mut tuple) = (self.work + steps, Vec::new());
        while self.work < end {
            if let Some(last) = self.found {
                return Ok(Some(Outcome::Word(self.word_to(last))));
            }
            let Some((_, id)) = self.queue.pop() else { return Ok(Some(Outcome::NoWord)) };
            let before = self.work;
            tuple.clear();
            tuple.extend_from_slice(tuple_in(&self.tuples, self.operands.len(), id));
            let splits = |atom: &usize| {
                self.is_split(*atom) && self.operands[*atom].facts(tuple[*atom]).size > 1
            };
            match (0..tuple.len()).find(splits) {
                Some(atom) => self.split(id, &mut tuple, atom)?,
                None => self.step(id, &tuple)?,
            }
            progress.tick(self.work - before, self.origins.len())?;
        }
        Ok(None)
    }

    fn is_split(&self, atom: usize) -> bool {
        self.way == Way::States && self.operands[atom].chart.is_positive
    }

    fn split(&mut self, id: TupleId, tuple: &mut [StateId], atom: usize) -> Result<()> {
        for singleton in self.operands[atom].singletons(tuple[atom])? {
            tuple[atom] = singleton;
            self.offer(tuple, (id, ClassId::EPSILON))?;
        }
        Ok(())
    }

    fn step(&mut self, id: TupleId, tuple: &[StateId]) -> Result<()> {
        for (operand, &subset) in self.operands.iter_mut().zip(tuple) {
            self.work += 4 + operand.expand(subset)?;
        }
        let mut next = tuple.to_vec();
        for class in self.classes_to_try(tuple) {
            for ((operand, &subset), next) in self.operands.iter().zip(tuple).zip(&mut next) {
                *next = operand.successor(subset, class);
            }
            self.offer(&next, (id, class))?;
        }
        Ok(())
    }

    /// In order.
    fn classes_to_try(&self, tuple: &[StateId]) -> Vec<ClassId> {
        let edges = |atom: usize| self.operands[atom].edges(tuple[atom]);
        let Some(&narrowest) = self.required.iter().min_by_key(|&&atom| edges(atom).len()) else {
            return (0..self.class_count).map(ClassId::at).collect();
        };
        let parts = self.operands[narrowest].chart.parts;
        let mut classes: Vec<_> =
            edges(narrowest).iter().flat_map(|edge| &parts[edge.class.index()]).copied().collect();
        classes.sort_unstable();
        classes
    }

    /// Queues the tuple, unless it is hopeless or another stands in for it.
    fn offer(&mut self, tuple: &[StateId], origin: (TupleId, ClassId)) -> Result<()> {
        self.work += 8 + 6 * tuple.len();
        let facts = |atom: usize| self.operands[atom].facts(tuple[atom]);
        let distance = self.formula.distance(&|atom| facts(atom).distance);
        if distance == NEVER {
            return Ok(());
        }
        let is_same = |id| tuple_in(&self.tuples, tuple.len(), id) == tuple;
        let id = self.index.find_or_add(hash(tuple.iter().copied()), is_same)?;
        if id.index() < self.origins.len() {
            return Ok(());
        }
        let negative = (0..tuple.len()).filter(|&atom| !self.operands[atom].chart.is_positive);
        let rank = match self.way {
            Way::Least => id.0,
            // Small subsets of a negative atom stand in for many.
            _ => negative.fold(distance, |rank, atom| rank.saturating_add(facts(atom).size)),
        };
        self.tuples.extend_from_slice(tuple);
        self.origins.push(origin);
        self.work += 48;
        if distance == 0 {
            self.found.get_or_insert(id);
        } else if !self.is_outdone(id, tuple)? {
            self.queue.push((Reverse(rank), id));
        }
        Ok(())
    }

    /// Whether an earlier tuple is as good. Otherwise this one will be compared with later ones.
    fn is_outdone(&mut self, id: TupleId, tuple: &[StateId]) -> Result<bool> {
        let splits = self.way == Way::States;
        let Self { operands, tuples, rivals, rivals_index, work, .. } = self;
        let is_split = |atom: &usize| splits && operands[*atom].chart.is_positive;
        let (atoms, other) = (0..tuple.len(), |id| tuple_in(tuples, tuple.len(), id));
        if atoms.clone().all(|atom| is_split(&atom)) {
            return Ok(false);
        }
        let split = || atoms.clone().filter(is_split);
        let group = rivals_index.find_or_add(hash(split().map(|atom| tuple[atom])), |group| {
            split().all(|atom| other(rivals[group.index()][0])[atom] == tuple[atom])
        })?;
        rivals.resize(rivals.len().max(group.index() + 1), Vec::new());
        let rivals = &mut rivals[group.index()];
        let is_as_good = |&rival: &TupleId| {
            *work += 6;
            let mut sides = operands.iter().zip(other(rival)).zip(tuple);
            sides.all(|((operand, &theirs), &ours)| operand.is_as_good(theirs, ours))
        };
        if let Some(place) = rivals.iter().position(is_as_good) {
            rivals.swap(place / 2, place);
            return Ok(true);
        }
        match rivals.len() {
            MOST_RIVALS => rivals[MOST_RIVALS / 2 + id.index() % (MOST_RIVALS / 2)] = id,
            _ => rivals.push(id),
        }
        Ok(false)
    }

    fn word_to(&self, last: TupleId) -> Vec<ClassId> {
        let origin = |id: TupleId| (id.index() > 0).then(|| self.origins[id.index()]);
        let steps = std::iter::successors(origin(last), |step| origin(step.0));
        let mut word: Vec<_> = steps.map(|it| it.1).filter(|&it| it != ClassId::EPSILON).collect();
        word.reverse();
        word
    }
}

fn tuple_in(tuples: &[StateId], width: usize, id: TupleId) -> &[StateId] {
    &tuples[id.index() * width..][..width]
}
