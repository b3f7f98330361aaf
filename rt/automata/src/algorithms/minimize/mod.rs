//! Minimization, as a race between strategies.
//!
//! The subset construction may make exponentially more states than the result has. The learner
//! skips most of those, but takes longer for each state of the result. Either can also work on the
//! reversed language, from whose DFA Brzozowski's way makes no state too many. Simulation can
//! shrink any of these exponentially, or take long and find nothing. No cheap test tells which will
//! win, so all run, and the result is the same whoever does.

mod learner;
mod strategies;

use std::borrow::Cow;

use super::epsilon::Closure;
use super::partition::merge_equivalent;
use super::subsets::{Determinizer, determinize};
use crate::model::{Automaton, Graph, Names};
use crate::util::{Progress, Result, Threshold, Turn, Winner, race};
use strategies::{Problem, finishing, head_start};

/// With so few states in the reversed language's DFA, nothing can beat Brzozowski's second half.
const SMALL_MIRROR: Threshold = Threshold::new(1024, 4);

/// The same language from useful states only and, if that is cheap, without ε-edges.
fn simplified(graph: &Graph) -> Result<Cow<'_, Graph>> {
    let mut graph = Cow::Borrowed(graph);
    if graph.has_epsilon() {
        let mut closure = Closure::new(&graph);
        if let Some(mut closed) = closure.close_targets(&graph)? {
            closure.close(&mut closed.initial);
            closed.initial.sort_unstable();
            graph = Cow::Owned(closed);
        }
    }
    Ok(graph.trimmed()?.map_or(graph, Cow::Owned))
}

fn minimal(graph: &Graph, progress: &Progress) -> Result<Graph> {
    let graph = &*simplified(graph)?;
    if graph.initial.is_empty() {
        return Graph::for_no_word(graph.class_count);
    }
    if graph.is_deterministic() {
        return merge_equivalent(graph, progress);
    }
    let mut determinizer = Determinizer::new(graph)?;
    if determinizer.advance(head_start(graph, 16), progress)? {
        return merge_equivalent(&determinizer.finish().0, progress);
    }
    match race_for_dfa(graph, determinizer, progress)? {
        Found::Forward(dfa) => merge_equivalent(&dfa, progress),
        Found::Backward(minimal) => Ok(minimal),
    }
}

/// A DFA, and the end of the words that it was found from.
enum Found {
    Forward(Graph),
    Backward(Graph),
}

fn reporting(
    found: fn(Graph) -> Found,
    mut strategy: impl FnMut(&Progress) -> Result<Turn<Graph>> + Send,
) -> impl FnMut(&Progress) -> Result<Turn<Found>> + Send {
    move |progress| Ok(strategy(progress)?.map(found))
}

/// One that is found backward is minimal already.
fn race_for_dfa(graph: &Graph, begun: Determinizer, progress: &Progress) -> Result<Found> {
    let reversed = graph.reversed();
    let (forward, backward) = (Problem::new(graph), Problem::new(&reversed));
    let determinizing = &mut reporting(Found::Forward, forward.determinizing(Some(begun)));
    let learning = &mut reporting(Found::Forward, forward.learning());
    let reducing = &mut reporting(Found::Forward, forward.reducing());
    let first = race(
        &mut [
            determinizing,
            &mut reporting(Found::Backward, backward.determinizing(None)),
            learning,
            &mut reporting(Found::Backward, backward.learning()),
            reducing,
            &mut reporting(Found::Backward, backward.reducing()),
        ],
        Winner::Earliest,
        progress,
    )?;
    let Found::Backward(mirror) = first else { return Ok(first) };
    let unmirrored = merge_equivalent(&mirror, progress)?.reversed();
    drop(mirror);
    if unmirrored.state_count() <= SMALL_MIRROR.get() {
        return Ok(Found::Backward(determinize(&unmirrored, progress)?.0));
    }
    let brzozowski = &mut reporting(Found::Backward, finishing(Determinizer::new(&unmirrored)?));
    race(&mut [determinizing, brzozowski, learning, reducing], Winner::Earliest, progress)
}

impl Automaton {
    /// The minimal DFA without a sink. Its states are numbered breadth first, taking symbols in
    /// order, so that equal languages give equal results.
    pub fn minimize(&self, progress: &Progress) -> Result<Self> {
        Ok(self.with(minimal(&self.graph, progress)?, Names::default()))
    }
}
