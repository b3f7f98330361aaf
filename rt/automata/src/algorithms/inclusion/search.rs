//! One search with antichains.
//!
//! It visits pairs of a state of the left automaton and the subset of the right one that the same
//! word leads to, and looks for a final state beside a subset with none. A pair is skipped if its
//! state was seen with a smaller subset. Subsets are interned and expanded once each, so a pair
//! costs little more than in a product.

use std::collections::VecDeque;

use crate::algorithms::subsets::Subsets;
use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{Csr, Progress, Result, Work};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// Finds a shortest counterexample. The left graph has no ε-edge.
    ShortWordsFirst,
    /// Visits few pairs, since small subsets stand in for many.
    SmallSubsetsFirst,
}

#[derive(Clone, Copy)]
struct PairId(u32);

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    subset: StateId,
    /// The pair before this one, and the class read since. The first pairs come from themselves.
    origin: (PairId, ClassId),
    superseded: bool,
}

const EMPTY: StateId = StateId(u32::MAX);

/// A pair in its state's antichain, with what rules out most comparisons of its subset.
#[derive(Clone, Copy)]
struct AntichainPair {
    folded: u64,
    size: u32,
    subset: StateId,
    pair: PairId,
}

#[derive(Clone, Copy, Default)]
struct SubsetFacts {
    folded: u64,
    size: u32,
    is_final: bool,
    row: Option<u32>,
}

/// Gives a pair of the lowest rank first.
#[derive(Default)]
struct Queue {
    by_rank: Vec<VecDeque<PairId>>,
    lowest: usize,
}

impl Queue {
    #[inline]
    fn push(&mut self, rank: usize, pair: PairId) {
        if rank >= self.by_rank.len() {
            self.by_rank.resize(rank + 1, VecDeque::new());
        }
        self.by_rank[rank].push_back(pair);
        self.lowest = self.lowest.min(rank);
    }

    #[inline]
    fn pop(&mut self, order: Order) -> Option<(usize, PairId)> {
        while self.by_rank.get(self.lowest)?.is_empty() {
            self.lowest += 1;
        }
        let pairs = &mut self.by_rank[self.lowest];
        let pair = match order {
            // Oldest first, so that a counterexample tends to use the first symbols.
            Order::ShortWordsFirst => pairs.pop_front(),
            Order::SmallSubsetsFirst => pairs.pop_back(),
        };
        Some((self.lowest, pair?))
    }
}

pub(super) struct Search<'a> {
    left: &'a Graph,
    productive: Vec<bool>,
    /// The length of each state's shortest word, on the left and on the right.
    distances: Option<[Vec<u32>; 2]>,
    order: Order,
    subsets: Subsets,
    facts: Vec<SubsetFacts>,
    total_size: usize,
    rows: Csr<Edge>,
    pairs: Vec<Pair>,
    antichains: Vec<Vec<AntichainPair>>,
    /// The subset that each state was last offered with, to turn repeats away at once.
    last_offered: Vec<Option<StateId>>,
    queue: Queue,
    failure: Option<PairId>,
    members: Vec<StateId>,
    work: Work,
}

impl<'a> Search<'a> {
    pub fn new(left: &'a Graph, right: &Graph, order: Order) -> Result<Self> {
        let mut search = Self {
            left,
            productive: left.productive(),
            distances: None,
            order,
            subsets: Subsets::new(right)?,
            facts: Vec::new(),
            total_size: 0,
            rows: Csr::default(),
            pairs: Vec::new(),
            antichains: vec![Vec::new(); left.state_count()],
            last_offered: vec![None; left.state_count()],
            queue: Queue::default(),
            failure: None,
            members: Vec::new(),
            work: Work(0),
        };
        search.learn_new_subsets();
        let start = if search.facts.is_empty() { EMPTY } else { StateId(0) };
        for &state in &left.initial {
            search.offer(state, start, (PairId(search.pairs.len() as u32), ClassId::EPSILON), 0)?;
        }
        Ok(search)
    }

    /// Lets the search fail early, at a state that has a shorter word than all of its subset. It
    /// then has no counterexample to give.
    pub fn compare_distances(&mut self, distances: [Vec<u32>; 2]) {
        self.distances = Some(distances);
    }

    pub fn mean_subset_size(&self) -> usize {
        self.total_size / self.facts.len().max(1)
    }

    fn learn_new_subsets(&mut self) {
        for subset in (self.facts.len()..self.subsets.table().len()).map(StateId::at) {
            let (size, folded) = self.subsets.table().outline(subset);
            let is_final = self.subsets.is_final(subset);
            self.facts.push(SubsetFacts { folded, size, is_final, row: None });
            self.total_size += size as usize;
        }
    }

    /// Queues the pair, unless one that was seen stands in for it.
    #[inline(always)]
    fn offer(
        &mut self,
        state: StateId,
        subset: StateId,
        origin: (PairId, ClassId),
        length: usize,
    ) -> Result<()> {
        let is_repeat = self.last_offered[state.index()].replace(subset) == Some(subset);
        if is_repeat || !self.productive[state.index()] {
            return Ok(());
        }
        let SubsetFacts { folded, size, is_final, .. } =
            self.facts.get(subset.index()).copied().unwrap_or_default();
        let pair = PairId(StateId::after(self.pairs.len())?.0);
        if !self.enter(state, AntichainPair { folded, size, subset, pair }) {
            return Ok(());
        }
        self.pairs.push(Pair { state, subset, origin, superseded: false });
        if self.left.is_final(state) && !is_final {
            self.failure.get_or_insert(pair);
        }
        self.queue
            .push(if self.order == Order::ShortWordsFirst { length } else { size as usize }, pair);
        self.work += 24;
        Ok(())
    }

    /// Puts `new` in the place of the larger members of an antichain, unless it has a smaller one.
    #[inline(always)]
    fn enter(&mut self, state: StateId, new: AntichainPair) -> bool {
        let Self { subsets, antichains, pairs, work, .. } = self;
        let antichain = &mut antichains[state.index()];
        *work += 2 + antichain.len();
        let mut within = |small: &AntichainPair, large: &AntichainPair| {
            small.folded & !large.folded == 0
                && small.size < large.size
                && (small.size == 0 || {
                    *work += 8;
                    subsets.table().is_subset(small.subset, large.subset)
                })
        };
        let mut place = 0;
        while let Some(old) = antichain.get(place) {
            if old.subset == new.subset || within(old, &new) {
                // What has turned one pair away is likely to turn away the next.
                antichain.swap(place / 2, place);
                return false;
            }
            if within(&new, old) {
                // A longer word must not take the place of a shorter one.
                pairs[old.pair.0 as usize].superseded = self.order == Order::SmallSubsetsFirst;
                antichain.swap_remove(place);
            } else {
                place += 1;
            }
        }
        antichain.push(new);
        true
    }

    /// The subset's edges, or `None` if the distances show that it lacks a word of `state`.
    fn row_beside(&mut self, state: StateId, subset: StateId) -> Result<Option<usize>> {
        if let Some(row) = self.facts[subset.index()].row {
            return Ok(Some(row as usize));
        }
        if let Some([left, right]) = &self.distances {
            self.subsets.table().list_members(subset, &mut self.members);
            if self.members.iter().all(|member| right[member.index()] > left[state.index()]) {
                return Ok(None);
            }
        }
        let (row, before) = (self.rows.len(), self.subsets.work);
        self.subsets.expand(&[subset], &mut self.rows)?;
        self.work += self.subsets.work - before;
        self.facts[subset.index()].row = Some(row as u32);
        self.learn_new_subsets();
        Ok(Some(row))
    }

    /// Goes on for about `steps`. Once it knows, it tells whether the inclusion holds.
    pub fn advance(&mut self, steps: usize, progress: &Progress) -> Result<Option<bool>> {
        let end = self.work + steps;
        while self.work < end {
            if self.failure.is_some() {
                return Ok(Some(false));
            }
            let Some((rank, number)) = self.queue.pop(self.order) else { return Ok(Some(true)) };
            let Pair { state, subset, superseded, .. } = self.pairs[number.0 as usize];
            let (edges, before) = (self.left.edges(state), self.work);
            if superseded || edges.is_empty() {
                continue;
            }
            let row = match subset {
                EMPTY => None,
                _ => match self.row_beside(state, subset)? {
                    None => return Ok(Some(false)),
                    row => row,
                },
            };
            let mut position = 0;
            for edge in edges {
                let successors = row.map_or([].as_slice(), |row| &self.rows[row]);
                while successors.get(position).is_some_and(|next| next.class < edge.class) {
                    position += 1;
                }
                let next = match successors.get(position) {
                    _ if edge.is_epsilon() => subset,
                    Some(next) if next.class == edge.class => next.target,
                    _ => EMPTY,
                };
                self.offer(edge.target, next, (number, edge.class), rank + 1)?;
            }
            self.work += 16 + 2 * edges.len();
            progress.tick(self.work - before, self.pairs.len())?;
        }
        Ok(None)
    }

    /// The word that leads to the failure, if there has been one.
    pub fn counterexample(&self) -> Option<Vec<ClassId>> {
        let origin = |pair: PairId| self.pairs[pair.0 as usize].origin;
        let steps = std::iter::successors(Some(origin(self.failure?)), |step| Some(origin(step.0)));
        let mut word: Vec<_> =
            steps.map(|step| step.1).take_while(|&class| class != ClassId::EPSILON).collect();
        word.reverse();
        Some(word)
    }
}
