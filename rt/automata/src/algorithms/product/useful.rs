//! Finding the pairs that matter in a product, without making its edges.
//!
//! A search keeps a row of bits for each state of the left graph, and steps all the new bits of a
//! row at once. One end of a product often reaches far fewer pairs than the other, so a search from
//! each end races the product itself.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::Product;
use crate::algorithms::subsets::Stepper;
use crate::model::subset_table::blocks;
use crate::model::{Graph, Relation, StateId};
use crate::util::{EDGE_STEPS, Progress, Result, TURN, Turn, Winner, race};

/// A bit for each of this many pairs takes 256 MB.
const MAX_PAIRS: usize = 1 << 31;

struct Search<'a> {
    left: &'a Graph,
    right: Stepper,
    frontier: Frontier,
}

struct Frontier {
    seen: Relation,
    /// The pairs that may be visited, unless all may.
    allowed: Option<Relation>,
    /// For each left state, the sparse words of the right ones that it has yet to step with.
    fresh: Vec<Vec<u64>>,
    queue: VecDeque<StateId>,
    count: usize,
}

impl Frontier {
    #[inline(always)]
    fn visit(&mut self, state: StateId, words: &[u64]) {
        let (seen, fresh) = (self.seen.row_mut(state), &mut self.fresh[state.index()]);
        let allowed = self.allowed.as_ref().map(|allowed| allowed.row(state));
        for &word in words {
            let (place, shift) = ((word >> 33) as usize, word >> 27 & 32);
            let open = allowed.map_or(u64::MAX, |row| row[place]) & !seen[place];
            let new = (word & 0xffff_ffff) << shift & open;
            if new != 0 {
                seen[place] |= new;
                self.count += new.count_ones() as usize;
                if fresh.is_empty() {
                    self.queue.push_back(state);
                }
                fresh.push(word >> 32 << 32 | new >> shift);
            }
        }
    }
}

impl<'a> Search<'a> {
    fn new(left: &'a Graph, right: &Graph) -> Result<Self> {
        let seen = Relation::new(left.state_count(), right.state_count());
        let fresh = vec![Vec::new(); left.state_count()];
        let mut frontier =
            Frontier { seen, allowed: None, fresh, queue: VecDeque::new(), count: 0 };
        let start: Vec<u64> = blocks(right.initial.iter().copied()).collect();
        left.initial.iter().for_each(|&state| frontier.visit(state, &start));
        Ok(Self { left, right: Stepper::new(right)?, frontier })
    }

    /// Goes on for about a turn, and returns whether the search is finished.
    fn advance(&mut self, progress: &Progress) -> Result<bool> {
        let (Self { left, right, frontier }, mut work) = (self, 0);
        while work < TURN.get() {
            let Some(state) = frontier.queue.pop_front() else { return Ok(true) };
            work += 16 + right.step(&frontier.fresh[state.index()]);
            frontier.fresh[state.index()].clear();
            let mut successors = right.successors().peekable();
            for edge in left.edges(state) {
                while successors.next_if(|next| next.0 < edge.class).is_some() {}
                if let Some((_, words)) = successors.peek().filter(|next| next.0 == edge.class) {
                    frontier.visit(edge.target, words);
                    work += 2 + words.len();
                }
            }
            work += left.edges(state).len();
        }
        progress.tick(work, frontier.count)?;
        Ok(false)
    }
}

impl Product<'_> {
    /// About the steps that the searches need to get going, if they can be done for these sides.
    pub(super) fn head_start(&self) -> Option<usize> {
        let [left, right] = self.operands.map(|side| &*side.graph);
        let pairs = left.state_count().saturating_mul(right.state_count());
        let applies = pairs <= MAX_PAIRS && !left.has_epsilon() && !right.has_epsilon();
        applies.then(|| {
            TURN.get()
                + (pairs / 64 + 8 * (left.edge_count() + right.edge_count())) * EDGE_STEPS.get()
        })
    }

    /// Goes on until the product is finished, or it is known which of its pairs are productive.
    pub(super) fn race_for_productive_pairs(&mut self, progress: &Progress) -> Result<()> {
        let (count, walk) = (self.alphabet.class_count(), &mut self.walk);
        let (left, right) = (&*walk.sides[0].aligned(count)?, &*walk.sides[1].aligned(count)?);
        let (left_reversed, right_reversed) = (left.reversed(), right.reversed());
        let mut forward = Some(Search::new(left, right)?);
        let mut backward = Search::new(&left_reversed, &right_reversed)?;
        let reachable = Mutex::new(None);
        // The pairs that the forward search has found for each turn, and the product too.
        let rates = [0, 0].map(AtomicUsize::new);
        // Where rows have few bits at a time, a search is no quicker than making the edges.
        let is_search_quicker = || rates[0].load(Relaxed) > 2 * rates[1].load(Relaxed);
        let (turn, mut turns, earlier_pairs) = (TURN.get(), [0, 0], walk.pairs.list.len());
        let [forward_turns, own_turns] = &mut turns;

        let searching_forward = &mut |progress: &Progress| {
            let Some(search) = &mut forward else { return Ok(Turn::Retired) };
            if search.advance(progress)? {
                let seen = forward.take().map(|search| search.frontier.seen);
                _ = reachable.lock().map(|mut reachable| *reachable = seen);
                return Ok(Turn::Retired);
            }
            *forward_turns += 1;
            rates[0].store(search.frontier.count / *forward_turns, Relaxed);
            Ok(Turn::Paused(if is_search_quicker() { turn } else { 2 * turn }))
        };
        let searching_backward = &mut |progress: &Progress| {
            if let Some(seen) = reachable.lock().ok().and_then(|mut seen| seen.take()) {
                backward.frontier.allowed = Some(seen);
            }
            let cost = if backward.frontier.allowed.is_some() { 0 } else { turn };
            Ok(if backward.advance(progress)? { Turn::Won(true) } else { Turn::Paused(cost) })
        };
        let walking = &mut |progress: &Progress| {
            if walk.advance(turn, progress)? {
                return Ok(Turn::Won(false));
            }
            *own_turns += 1;
            rates[1].store((walk.pairs.list.len() - earlier_pairs) / *own_turns, Relaxed);
            Ok(Turn::Paused(if is_search_quicker() { 8 * turn } else { turn / 6 }))
        };
        if race(&mut [searching_backward, walking, searching_forward], Winner::Earliest, progress)?
        {
            walk.productive = Some(backward.frontier.seen);
        }
        Ok(())
    }
}
