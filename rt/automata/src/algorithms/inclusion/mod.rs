//! Inclusion and equivalence, decided on the fly.
//!
//! Which end of the words to start from can change the time exponentially, so a search from the
//! other end joins in once the first has run for a while.

mod search;

use crate::literal::Literal;
use crate::model::{Automaton, ClassId, Edge, Graph};
use crate::util::{EDGE_STEPS, Progress, Result, TURN, Threshold, Turn, Winner, race};
use search::{Order, Search};

/// While its subsets are this small, the first search gets several head starts, each about as long
/// as it takes to set up the second.
const SMALL_SUBSET: usize = 8;
const LONGEST_HEAD_START: usize = 12;
/// After this many rounds of turns, each search gets a thread.
const SOLO_ROUNDS: Threshold = Threshold::new(32, 2);

/// Whether `left` is included in `right` and, for `ShortWordsFirst`, a word that shows if not.
fn decide(
    left: &Graph,
    right: &Graph,
    order: Order,
    progress: &Progress,
) -> Result<(bool, Option<Vec<ClassId>>)> {
    let mut forward = Search::new(left, right, order)?;
    let (turn, edges) = (TURN.get(), left.edge_count() + right.edge_count());
    for _ in 0..LONGEST_HEAD_START {
        if let Some(holds) = forward.advance(2 * turn + 3 * edges * EDGE_STEPS.get(), progress)? {
            return Ok((holds, forward.counterexample()));
        }
        if forward.mean_subset_size() > SMALL_SUBSET {
            break;
        }
    }
    let reversed = [left.reversed(), right.reversed()];
    let mut backward = Search::new(&reversed[0], &reversed[1], order)?;
    if order == Order::SmallSubsetsFirst {
        forward.compare_distances(reversed.each_ref().map(Graph::distances_from_initial));
        backward.compare_distances([left, right].map(Graph::distances_from_initial));
    }
    // These turns decide which of the shortest words is found, so they must stay as they are.
    let mut rounds = 0;
    loop {
        rounds += 1;
        if rounds == SOLO_ROUNDS.get()
            && order == Order::SmallSubsetsFirst
            && progress.threads() > 1
        {
            let strategies = &mut [&mut strategy(forward) as _, &mut strategy(backward) as _];
            return Ok((race(strategies, Winner::Earliest, progress)?, None));
        }
        // The end with the smaller subsets nearly always wins.
        let is_forward_better = forward.mean_subset_size() <= backward.mean_subset_size();
        let (forward_turn, backward_turn) = if is_forward_better { (7, 1) } else { (1, 7) };
        if let Some(holds) = backward.advance(backward_turn * turn, progress)? {
            return Ok((
                holds,
                backward.counterexample().map(|word| word.into_iter().rev().collect()),
            ));
        }
        if let Some(holds) = forward.advance(forward_turn * turn, progress)? {
            return Ok((holds, forward.counterexample()));
        }
    }
}

fn strategy(mut search: Search<'_>) -> impl FnMut(&Progress) -> Result<Turn<bool>> + Send {
    move |progress| {
        Ok(search.advance(TURN.get(), progress)?.map_or(Turn::Paused(TURN.get()), Turn::Won))
    }
}

fn is_included(left: &Graph, right: &Graph, progress: &Progress) -> Result<bool> {
    Ok(decide(left, right, Order::SmallSubsetsFirst, progress)?.0)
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
    pub fn is_subset_of(&self, other: &Self, progress: &Progress) -> Result<bool> {
        let [left, right] = self.aligned_with(other)?;
        is_included(&left.graph, &right.graph, progress)
    }

    pub fn is_equivalent_to(&self, other: &Self, progress: &Progress) -> Result<bool> {
        let [left, right] = self.aligned_with(other)?;
        let (left, right) = (&*left.graph, &*right.graph);
        if left.is_deterministic() && right.is_deterministic() {
            let (a, b) = (left.trimmed()?, right.trimmed()?);
            return Ok(dfas_are_equivalent(
                a.as_ref().unwrap_or(left),
                b.as_ref().unwrap_or(right),
            ));
        }
        Ok(is_included(left, right, progress)? && is_included(right, left, progress)?)
    }

    /// Whether every word over the alphabet is accepted.
    pub fn is_universal(&self, progress: &Progress) -> Result<bool> {
        is_included(&Graph::for_all_words(self.graph.class_count)?, &self.graph, progress)
    }

    /// A shortest word of this automaton that `other` lacks.
    pub fn counterexample(
        &self,
        other: &Self,
        progress: &Progress,
    ) -> Result<Option<Vec<Literal>>> {
        let [left, right] = self.aligned_with(other)?;
        if is_included(&left.graph, &right.graph, progress)? {
            return Ok(None);
        }
        let left = left.remove_epsilon(progress)?;
        let (_, word) = decide(&left.graph, &right.graph, Order::ShortWordsFirst, progress)?;
        Ok(word.map(|word| word.iter().map(|&class| left.alphabet.least_symbol(class)).collect()))
    }
}
