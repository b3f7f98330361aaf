//! Inclusion, decided on the fly with antichains.
//!
//! A search visits pairs of a state of the left automaton and the subset of the right one that the
//! same word leads to, and looks for a final state beside a subset with none. A pair is skipped if
//! its state was seen with a smaller subset. Subsets are interned and expanded once each, so a
//! pair costs little more than in a product. Which end of the words to start from can change the
//! time exponentially, so a search from the other end joins in once the first has run for a while.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::lists::Lists;
use crate::subsets::Subsets;
use crate::{Automaton, ClassId, Edge, Graph, Literal, Progress, Result, StateId, Watch};

/// The steps that a search takes before the other has its turn.
const TURN: usize = 1 << 14;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    /// Finds a shortest counterexample.
    ShortWordsFirst,
    /// Visits few pairs, since small subsets stand in for many.
    SmallSubsetsFirst,
}

enum Verdict {
    Included,
    Counterexample(Vec<ClassId>),
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    /// `None` is the empty subset.
    subset: Option<StateId>,
    /// The pair before this one, and the class read since.
    origin: Option<(u32, ClassId)>,
    superseded: bool,
}

/// A pair in its state's antichain, with what rules out most comparisons of its subset.
#[derive(Clone, Copy)]
struct Member {
    folded: u64,
    size: u32,
    subset: StateId,
    pair: u32,
}

#[derive(Clone, Copy)]
struct Facts {
    folded: u64,
    size: u32,
    is_final: bool,
    row: Option<u32>,
}

struct Search<'a> {
    left: &'a Graph,
    productive: Vec<bool>,
    order: Order,
    subsets: Subsets,
    facts: Vec<Facts>,
    rows: Lists<Edge>,
    pairs: Vec<Pair>,
    antichains: Vec<Vec<Member>>,
    /// The subset that each state was last offered with, to turn repeats away at once.
    last_offered: Vec<Option<Option<StateId>>>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    failure: Option<u32>,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(left: &'a Graph, right: &Graph, order: Order) -> Result<Self> {
        let mut search = Self {
            left,
            productive: left.productive(),
            order,
            subsets: Subsets::new(right)?,
            facts: Vec::new(),
            rows: Lists::default(),
            pairs: Vec::new(),
            antichains: vec![Vec::new(); left.state_count()],
            last_offered: vec![None; left.state_count()],
            queue: BinaryHeap::new(),
            failure: None,
            work: 0,
        };
        search.learn_new_subsets();
        let start = (!search.facts.is_empty()).then_some(StateId(0));
        for &state in &left.initial {
            search.offer(state, start, None, 0)?;
        }
        Ok(search)
    }

    fn learn_new_subsets(&mut self) {
        for subset in (self.facts.len()..self.subsets.table().len()).map(StateId::at) {
            let (size, folded) = self.subsets.table().outline(subset);
            let is_final = self.subsets.is_final(subset);
            self.facts.push(Facts { folded, size, is_final, row: None });
        }
    }

    /// Queues the pair, unless one that was seen stands in for it.
    #[inline]
    fn offer(
        &mut self,
        state: StateId,
        subset: Option<StateId>,
        origin: Option<(u32, ClassId)>,
        length: u32,
    ) -> Result<()> {
        let is_repeat = self.last_offered[state.index()].replace(subset) == Some(subset);
        if is_repeat || !self.productive[state.index()] {
            return Ok(());
        }
        let facts = subset.map(|subset| self.facts[subset.index()]);
        let (size, folded) = facts.map_or((0, 0), |facts| (facts.size, facts.folded));
        let pair = StateId::after(self.pairs.len())?.0;
        let new = Member { folded, size, subset: subset.unwrap_or(StateId(u32::MAX)), pair };
        let table = self.subsets.table();
        let mut compared = 0;
        let mut within = |small: &Member, large: &Member| {
            small.folded & !large.folded == 0
                && small.size < large.size
                && (small.size == 0 || {
                    compared += 1;
                    table.is_subset(small.subset, large.subset)
                })
        };
        let antichain = &mut self.antichains[state.index()];
        self.work += antichain.len();
        if antichain.iter().any(|old| old.subset == new.subset || within(old, &new)) {
            self.work += 4 * compared;
            return Ok(());
        }
        antichain.retain(|old| {
            let is_superseded = within(&new, old);
            // A longer word must not take the place of a shorter one.
            if is_superseded && self.order == Order::SmallSubsetsFirst {
                self.pairs[old.pair as usize].superseded = true;
            }
            !is_superseded
        });
        antichain.push(new);
        self.work += 32 + antichain.len() + 4 * compared;
        self.pairs.push(Pair { state, subset, origin, superseded: false });
        let fails = self.left.is_final(state) && !facts.is_some_and(|facts| facts.is_final);
        if fails && self.failure.is_none() {
            self.failure = Some(pair);
        }
        let rank = if self.order == Order::ShortWordsFirst { length } else { size };
        self.queue.push(Reverse((rank, pair)));
        Ok(())
    }

    fn row_of(&mut self, subset: StateId) -> Result<usize> {
        if let Some(row) = self.facts[subset.index()].row {
            return Ok(row as usize);
        }
        let (row, before) = (self.rows.len(), self.subsets.work);
        self.subsets.expand(&[subset], &mut self.rows)?;
        self.work += self.subsets.work - before;
        self.facts[subset.index()].row = Some(row as u32);
        self.learn_new_subsets();
        Ok(row)
    }

    /// Goes on for about `steps`. With `ShortWordsFirst`, the left graph has no ε-edge.
    fn advance(&mut self, steps: usize, watch: &Watch) -> Result<Option<Verdict>> {
        let end = self.work + steps;
        while self.work < end {
            if let Some(pair) = self.failure {
                return Ok(Some(Verdict::Counterexample(self.word_to(pair))));
            }
            let Some(Reverse((rank, number))) = self.queue.pop() else {
                return Ok(Some(Verdict::Included));
            };
            let Pair { state, subset, superseded, .. } = self.pairs[number as usize];
            let (edges, before) = (self.left.edges(state), self.work);
            if superseded || edges.is_empty() {
                continue;
            }
            let row = subset.map(|subset| self.row_of(subset)).transpose()?;
            let mut position = 0;
            for edge in edges {
                let successors = row.map_or([].as_slice(), |row| &self.rows[row]);
                while successors.get(position).is_some_and(|next| next.class < edge.class) {
                    position += 1;
                }
                let next = match successors.get(position) {
                    _ if edge.is_epsilon() => subset,
                    Some(next) if next.class == edge.class => Some(next.target),
                    _ => None,
                };
                self.offer(edge.target, next, Some((number, edge.class)), rank + 1)?;
            }
            self.work += 16 + 2 * edges.len();
            watch.tick(self.work - before, || Progress {
                states: self.pairs.len(),
                bytes: self.subsets.bytes() + self.rows.bytes() + 64 * self.pairs.len(),
            })?;
        }
        Ok(None)
    }

    fn word_to(&self, pair: u32) -> Vec<ClassId> {
        let origin = |pair: u32| self.pairs[pair as usize].origin;
        let steps = std::iter::successors(origin(pair), |&(before, _)| origin(before));
        let mut word: Vec<_> =
            steps.map(|step| step.1).filter(|&c| c != ClassId::EPSILON).collect();
        word.reverse();
        word
    }
}

/// A word of `left` that `right` lacks.
fn search(
    left: &Graph,
    right: &Graph,
    order: Order,
    watch: &Watch,
) -> Result<Option<Vec<ClassId>>> {
    let word = |verdict| match verdict {
        Verdict::Included => None,
        Verdict::Counterexample(word) => Some(word),
    };
    let mut forward = Search::new(left, right, order)?;
    let head_start = TURN + 8 * (left.edge_count() + right.edge_count());
    if let Some(verdict) = forward.advance(head_start, watch)? {
        return Ok(word(verdict));
    }
    let reversed = left.reversed();
    let mut backward = Search::new(&reversed, &right.reversed(), order)?;
    loop {
        if let Some(verdict) = backward.advance(TURN, watch)? {
            return Ok(word(verdict).map(|word| word.into_iter().rev().collect()));
        }
        if let Some(verdict) = forward.advance(TURN, watch)? {
            return Ok(word(verdict));
        }
    }
}

fn is_included(left: &Graph, right: &Graph, watch: &Watch) -> Result<bool> {
    Ok(search(left, right, Order::SmallSubsetsFirst, watch)?.is_none())
}

/// Hopcroft and Karp's test on two DFAs without useless states: nearly linear.
fn dfas_are_equivalent(left: &Graph, right: &Graph) -> bool {
    let (Some(&p), Some(&q)) = (left.initial.first(), right.initial.first()) else {
        return left.initial.len() == right.initial.len();
    };
    let mut parents: Vec<u32> = (0..(left.state_count() + right.state_count()) as u32).collect();
    let root = |parents: &mut [u32], mut at: usize| {
        while parents[at] as usize != at {
            parents[at] = parents[parents[at] as usize];
            at = parents[at] as usize;
        }
        at
    };
    let mut pending = vec![(p, q)];
    while let Some((p, q)) = pending.pop() {
        let ours = root(&mut parents, p.index());
        let theirs = root(&mut parents, left.state_count() + q.index());
        if ours != theirs {
            parents[theirs] = ours as u32;
            let (a, b) = (left.edges(p).iter(), right.edges(q).iter());
            let class = |edge: &Edge| edge.class;
            if left.is_final(p) != right.is_final(q)
                || !a.clone().map(class).eq(b.clone().map(class))
            {
                return false;
            }
            pending.extend(a.zip(b).map(|(x, y)| (x.target, y.target)));
        }
    }
    true
}

impl Automaton {
    pub fn is_subset_of(&self, other: &Self, watch: &Watch) -> Result<bool> {
        let [left, right] = self.aligned_with(other)?;
        is_included(&left.graph, &right.graph, watch)
    }

    pub fn is_equivalent_to(&self, other: &Self, watch: &Watch) -> Result<bool> {
        let [left, right] = self.aligned_with(other)?;
        let (left, right) = (&*left.graph, &*right.graph);
        if left.is_deterministic() && right.is_deterministic() {
            let (a, b) = (left.trimmed()?, right.trimmed()?);
            return Ok(dfas_are_equivalent(
                a.as_ref().unwrap_or(left),
                b.as_ref().unwrap_or(right),
            ));
        }
        Ok(is_included(left, right, watch)? && is_included(right, left, watch)?)
    }

    /// Whether every word over the alphabet is accepted.
    pub fn is_universal(&self, watch: &Watch) -> Result<bool> {
        is_included(&Graph::for_all_words(self.graph.class_count)?, &self.graph, watch)
    }

    /// A shortest word of this automaton that `other` lacks.
    pub fn counterexample(&self, other: &Self, watch: &Watch) -> Result<Option<Vec<Literal>>> {
        let [left, right] = self.aligned_with(other)?;
        if is_included(&left.graph, &right.graph, watch)? {
            return Ok(None);
        }
        let left = left.remove_epsilon(watch)?;
        let word = search(&left.graph, &right.graph, Order::ShortWordsFirst, watch)?;
        Ok(word.map(|word| word.iter().map(|&class| left.alphabet.least_symbol(class)).collect()))
    }
}
