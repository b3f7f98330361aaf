use std::ops::ControlFlow;

use ajs_automata::{Automaton, Error, Progress};

use crate::naive::{Naive, assert_same_language};
use crate::{for_seeds, on_any_threads, tangle};

/// The numbers of the states, and not only their names.
fn numbered(automaton: &Automaton) -> impl PartialEq + std::fmt::Debug + use<> {
    let graph = automaton.graph();
    let row = |state| {
        (automaton.names().literal(state), graph.is_final(state), graph.edges(state).to_vec())
    };
    graph.states().map(row).collect::<Vec<_>>()
}

#[test]
fn threads_give_the_same_subsets_the_same_numbers() {
    for_seeds(300, |random| {
        let most = random.pick(&[8, 14, 100]);
        let naive = tangle(random, most);
        let automaton = naive.build();
        if automaton.determinize(&stopping_at(3000)).is_ok_and(|it| it.state_count() < 3000) {
            let (_, dfa) = on_any_threads(|progress| {
                let dfa = automaton.determinize(progress).unwrap();
                (numbered(&dfa), Naive::of(&dfa))
            });
            assert_eq!(dfa, naive.determinize());
        }
    });
}

fn stopping_at(most: usize) -> Progress<'static> {
    let stop = move |states| {
        if states < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    Progress::new(Box::leak(Box::new(stop)))
}

#[test]
fn whoever_wins_gives_the_minimal_dfa() {
    for_seeds(500, |random| {
        let naive = tangle(random, 16);
        let automaton = naive.build();
        on_any_threads(|progress| numbered(&automaton.minimize(progress).unwrap()));
        let minimal = automaton.minimize(&Progress::default()).unwrap();
        assert_same_language(&minimal, &naive);
        assert_eq!(minimal.state_count(), naive.minimal_size());
    });
}

#[test]
fn a_race_can_be_stopped() {
    ajs_automata::tune_for_tests(0);
    let hard = Automaton::from_regexp("[ab]*a[ab]{40}c[ab]{40}a[ab]*", "").unwrap();
    on_any_threads(|progress| {
        let threads = || progress.threads();
        let progress = stopping_at(10_000).with_threads(&threads);
        assert_eq!(hard.minimize(&progress).err(), Some(Error::Stopped));
        assert_eq!(hard.determinize(&progress).err(), Some(Error::Stopped));
    });
}
