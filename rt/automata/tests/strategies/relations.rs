use std::collections::BTreeSet;

use ajs_automata::{Automaton, Progress, StateId};

use crate::naive::{Naive, assert_same_language};
use crate::{for_seeds, tangle};

type Pairs = BTreeSet<(StateId, StateId)>;

/// Drops pairs until each can answer the other's edges: one way, or both.
fn greatest_relation(automaton: &Automaton, is_mutual: bool) -> Pairs {
    let automaton = automaton.remove_epsilon(&Progress::default()).unwrap();
    let graph = automaton.graph();
    let mut pairs: Pairs =
        graph.states().flat_map(|p| graph.states().map(move |q| (p, q))).collect();
    loop {
        let answers = |p, q| {
            (!graph.is_final(p) || graph.is_final(q))
                && graph.edges(p).iter().all(|edge| {
                    let replies = graph.edges_on(q, edge.class).iter();
                    replies.into_iter().any(|reply| pairs.contains(&(edge.target, reply.target)))
                })
        };
        let holds = |&(p, q): &(StateId, StateId)| answers(p, q) && (!is_mutual || answers(q, p));
        let kept: Pairs = pairs.iter().copied().filter(holds).collect();
        if kept == pairs {
            return pairs;
        }
        pairs = kept;
    }
}

#[test]
fn the_relations_are_the_greatest() {
    let progress = &Progress::default();
    for_seeds(600, |random| {
        let automaton = tangle(random, 20).build();
        let above = automaton.simulation(progress).unwrap();
        let pairs =
            automaton.graph().states().flat_map(|p| above[p.index()].iter().map(move |&q| (p, q)));
        assert_eq!(pairs.collect::<Pairs>(), greatest_relation(&automaton, false));
        let blocks = automaton.bisimulation(progress).unwrap();
        let pairs =
            blocks.iter().flat_map(|it| it.iter().flat_map(|&p| it.iter().map(move |&q| (p, q))));
        assert_eq!(pairs.collect::<Pairs>(), greatest_relation(&automaton, true));
    });
}

#[test]
fn reducing_keeps_the_language_and_adds_nothing() {
    let progress = &Progress::default();
    for_seeds(1000, |random| {
        let naive = if random.below(2) == 0 { tangle(random, 12) } else { Naive::random(random) };
        let (automaton, reduced) = (naive.build(), naive.build().reduce(progress).unwrap());
        assert_same_language(&reduced, &naive);
        assert!(reduced.transition_count() <= automaton.transition_count());
        assert!(reduced.state_count() <= automaton.state_count());
        if !reduced.graph().has_epsilon() {
            let pairs = greatest_relation(&reduced, false);
            assert!(pairs.iter().all(|&(p, q)| p == q || !pairs.contains(&(q, p))));
        }
    });
}
