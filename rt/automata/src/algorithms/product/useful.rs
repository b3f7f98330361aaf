//! Finding the pairs that matter in a product, without making its edges.
//!
//! A search keeps a row of bits for each state of the left graph, and steps all the new bits of a
//! row at once. One end of a product often reaches far fewer pairs than the other, so a search from
//! each end takes turns with the product itself.

use std::collections::VecDeque;

use super::Product;
use crate::algorithms::subsets::Stepper;
use crate::model::subset_table::blocks;
use crate::model::{Graph, Relation, StateId};
use crate::util::{EDGE_STEPS, Progress, Result, TURN};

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
        let [left, right] = self.operands().map(|side| &*side.graph);
        let pairs = left.state_count().saturating_mul(right.state_count());
        let applies = pairs <= MAX_PAIRS && !left.has_epsilon() && !right.has_epsilon();
        applies.then(|| {
            TURN.get()
                + (pairs / 64 + 8 * (left.edge_count() + right.edge_count())) * EDGE_STEPS.get()
        })
    }

    /// Goes on until the product is finished, or it is known which of its pairs are productive.
    pub(super) fn race_for_productive_pairs(&mut self, progress: &Progress) -> Result<()> {
        let [left, right] = self.operands();
        let aligned = left.aligned_with(right)?;
        let [left, right] = aligned.each_ref().map(|side| &*side.graph);
        let (left_reversed, right_reversed) = (left.reversed(), right.reversed());
        let mut forward = Search::new(left, right)?;
        let mut backward = Search::new(&left_reversed, &right_reversed)?;
        let (mut rounds, mut forward_turns) = (0, 0);
        let mut own_turns = self.head_start().unwrap_or(0) / TURN.get();
        while !backward.advance(progress)? {
            // Where rows have few bits at a time, a search is no quicker than making the edges.
            let is_quicker =
                forward.frontier.count * own_turns > 2 * self.pairs.list.len() * forward_turns;
            if !is_quicker {
                own_turns += 6;
                if self.advance(6 * TURN.get(), progress)? {
                    return Ok(());
                }
            }
            if is_quicker || rounds % 2 == 0 {
                forward_turns += 1;
                if forward.advance(progress)? {
                    backward.frontier.allowed = Some(forward.frontier.seen);
                    while !backward.advance(progress)? {}
                    break;
                }
            }
            rounds += 1;
        }
        self.productive = Some(backward.frontier.seen);
        Ok(())
    }
}
