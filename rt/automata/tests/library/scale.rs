//! Automata that are large enough to leave the first strategy, or to overflow a recursion.

use std::cell::RefCell;
use std::ops::ControlFlow;

use ajs_automata::{Automaton, Progress};

fn regexp(source: &str) -> Automaton {
    Automaton::from_regexp(source, "").unwrap()
}

fn minimal_size(automaton: &Automaton) -> usize {
    automaton.minimize(&Progress::default()).unwrap().state_count()
}

#[test]
fn either_direction_may_win_the_race() {
    assert_eq!(minimal_size(&regexp("[ab]*a[ab]{13}")), 1 << 14);
    // 2^41 subsets forwards, and none to speak of backwards; and the other way round.
    assert_eq!(minimal_size(&regexp("[ab]*a[ab]{40}[ab]*")), 42);
    assert_eq!(minimal_size(&regexp("[ab]{40}a[ab]*|c[ab]*a[ab]{9}")), 42 + (1 << 10));
}

#[test]
fn inclusion_needs_no_full_determinization() {
    let progress = &Progress::default();
    let (far, near) = (regexp("[ab]*a[ab]{40}"), regexp("[ab]*a[ab]{40}|[ab]*a[ab]{39}"));
    assert!(far.is_subset_of(&near, progress).unwrap());
    assert_eq!(near.counterexample(&far, progress).unwrap().map(|word| word.len()), Some(40));
    assert!(far.reverse().is_subset_of(&near.reverse(), progress).unwrap());
    assert!(regexp("[ab]*a[ab]{40}|[ab]*b[ab]{40}|[ab]{0,40}").is_universal(progress).unwrap());
}

#[test]
fn long_chains_do_not_recurse() {
    let progress = &Progress::default();
    let nested = format!("{}a{}", "(".repeat(50_000), "b)".repeat(50_000));
    let chain = Automaton::from_regex(&nested).unwrap();
    assert_eq!(minimal_size(&chain), 50_002);
    assert!(chain.graph().is_finite().unwrap());
    assert_eq!(chain.to_regex(progress).unwrap(), nested.replace(['(', ')'], ""));
    assert_eq!(chain.words(progress).unwrap().next_word(progress).unwrap(), chain.shortest_word());
    assert_eq!(chain.intersection(&chain, progress).unwrap().trim().unwrap().state_count(), 50_002);
}

#[test]
fn large_closures_are_taken_step_by_step() {
    let optional = regexp("(a?b?){400}");
    assert_eq!(optional.determinize(&Progress::default()).unwrap().state_count(), 801);
    assert!(optional.accepts_text("b".repeat(400).bytes().map(u32::from)));
    assert!(!optional.accepts_text("b".repeat(401).bytes().map(u32::from)));
}

#[test]
fn the_watch_hears_how_far_a_computation_has_got() {
    let reports = RefCell::new(Vec::new());
    let observer = |states| {
        reports.borrow_mut().push(states);
        ControlFlow::Continue(())
    };
    regexp("[ab]*a[ab]{15}").determinize(&Progress::new(&observer)).unwrap();
    let reports = reports.take();
    assert!(reports.len() > 2 && reports.is_sorted() && reports.last() > Some(&(1 << 15)));
}
