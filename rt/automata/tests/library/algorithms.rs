use ajs_automata::{Literal, Progress};

use crate::naive::{
    Naive, Random, all_words, assert_same_language, find_word, for_seeds, literals,
};

/// Enough states for subsets of several words, and for both of their layouts.
fn larger(random: &mut Random) -> Naive {
    let names: Vec<Literal> = (0..300).map(|number| Literal::number(number.into())).collect();
    let symbols = literals("[a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x]");
    let (count, letters) = (random.pick(&[40, 70, 150, 300]), random.pick(&[2, 3, 24]));
    let mut naive = Naive::random_over(random, &names[..count], &symbols[..letters]);
    // With few edges, and those mostly onward, the subsets stay few.
    naive.transitions.retain(|(source, _), targets| {
        targets.retain(|target| target > source || random.below(20) == 0);
        !targets.is_empty() && random.below(letters + 1) < 3
    });
    naive.finals.extend((0..10).map(|_| random.pick(&names[..count])));
    naive.initial.extend((0..3).map(|_| random.pick(&names[..10])));
    naive
}

fn check_determinize_and_minimize(naive: &Naive) {
    let (automaton, progress) = (naive.build(), &Progress::default());
    assert_eq!(Naive::of(&automaton), *naive);
    let dfa = automaton.determinize(progress).unwrap();
    assert_eq!(Naive::of(&dfa), naive.determinize());
    let minimal = automaton.minimize(progress).unwrap();
    assert!(minimal.graph().is_deterministic());
    assert_same_language(&minimal, naive);
    assert_eq!(minimal.state_count(), naive.minimal_size());
    let twice = automaton.union(&dfa).unwrap();
    for same in [dfa, twice] {
        assert_eq!(Naive::of(&same.minimize(progress).unwrap()), Naive::of(&minimal));
    }
}

#[test]
fn determinize_and_minimize() {
    for_seeds(400, |random| check_determinize_and_minimize(&Naive::random(random)));
    for_seeds(12, |random| check_determinize_and_minimize(&larger(random)));
}

#[test]
fn operations_that_keep_the_language() {
    for_seeds(300, |random| {
        let naive = Naive::random(random);
        let (automaton, progress) = (naive.build(), &Progress::default());
        let complete = automaton.complete(progress).unwrap();
        assert!(complete.graph().is_complete());
        let plain = automaton.remove_epsilon(progress).unwrap();
        assert!(!plain.graph().has_epsilon());
        let single = automaton.with_one_initial_state().unwrap();
        assert_eq!(single.graph().initial_states().len(), 1);

        let trim = automaton.trim().unwrap();
        match naive.useful_states() {
            useful if useful.is_empty() => assert_eq!(trim.state_count(), 1),
            useful => assert_eq!(Naive::of(&trim).states, useful),
        }
        let normal = automaton.normalize().unwrap();
        let Naive { initial, finals, transitions, .. } = Naive::of(&normal);
        assert_eq!((initial.len(), finals.len()), (1, 1));
        assert!(
            transitions
                .iter()
                .all(|(from, to)| !finals.contains(&from.0) && to.is_disjoint(&initial))
        );
        for result in [complete, plain, single, trim, normal, automaton.reverse().reverse()] {
            assert_same_language(&result, &naive);
        }
    });
}

#[test]
fn boolean_operations() {
    for_seeds(200, |random| {
        let (a, b, progress) = (Naive::random(random), Naive::random(random), &Progress::default());
        let (left, right) = (a.build(), b.build());
        let wider = left.with_symbols_of(&right).unwrap();
        let check = |result: ajs_automata::Result<_>, expected: fn(bool, bool) -> bool| {
            let result = Naive::of(&result.unwrap());
            assert_eq!(result.alphabet, &a.alphabet | &b.alphabet);
            assert_eq!(find_word([&a, &b, &result], |[x, y, z]| z != expected(x, y)), None);
        };
        check(left.intersection(&right, progress), |x, y| x && y);
        check(left.union(&right), |x, y| x || y);
        check(left.difference(&right, progress), |x, y| x && !y);
        check(left.symmetric_difference(&right, progress), |x, y| x != y);
        check(wider.complement(progress), |x, _| !x);
    });
}

#[test]
fn a_trimmed_symmetric_difference_is_the_whole_one_trimmed() {
    for_seeds(400, |random| {
        let (left, right) = (Naive::random(random).build(), Naive::random(random).build());
        let progress = &Progress::default();
        let whole = left.symmetric_difference(&right, progress).unwrap();
        let trimmed = left.trimmed_symmetric_difference(&right, progress).unwrap();
        assert_eq!(Naive::of(&trimmed), Naive::of(&whole.trim().unwrap()));
    });
}

#[test]
fn reverse_concat_and_star() {
    let words = all_words(&literals("[1,a,b,go]"), 3);
    for_seeds(100, |random| {
        let (a, b) = (Naive::random(random), Naive::random(random));
        let (reversed, star) = (a.build().reverse(), a.build().star().unwrap());
        let concat = a.build().concat(&b.build()).unwrap();
        for word in &words {
            let backwards: Vec<Literal> = word.iter().rev().cloned().collect();
            assert_eq!(reversed.accepts(&backwards), a.accepts(word));
            let splits = |cut| a.accepts(&word[..cut]) && b.accepts(&word[cut..]);
            assert_eq!(concat.accepts(word), (0..=word.len()).any(splits));
            let repeats = |cut| a.accepts(&word[..cut]) && star.accepts(&word[cut..]);
            assert_eq!(star.accepts(word), word.is_empty() || (1..=word.len()).any(repeats));
        }
    });
}

fn check_inclusion(a: &Naive, b: &Naive) {
    let (left, right, progress) = (a.build(), b.build(), &Progress::default());
    let missing = find_word([a, b], |[x, y]| x && !y);
    assert_eq!(left.is_subset_of(&right, progress).unwrap(), missing.is_none());
    let found = left.counterexample(&right, progress).unwrap();
    assert_eq!(found.as_ref().map(Vec::len), missing.map(|word| word.len()));
    assert!(found.is_none_or(|word| a.accepts(&word) && !b.accepts(&word)));
    let are_equal = find_word([a, b], |[x, y]| x != y).is_none();
    assert_eq!(left.is_equivalent_to(&right, progress).unwrap(), are_equal);
    let [left, right] = [left, right].map(|side| side.determinize(progress).unwrap());
    assert_eq!(left.is_equivalent_to(&right, progress).unwrap(), are_equal);
}

/// Unrelated automata seldom include each other, so this makes a near copy.
fn changed(naive: &Naive, random: &mut Random) -> Naive {
    let mut copy = naive.clone();
    let keys: Vec<_> = copy.transitions.keys().cloned().collect();
    if !keys.is_empty() {
        copy.transitions.remove(&random.pick(&keys));
    }
    copy
}

#[test]
fn inclusion_and_equivalence() {
    for_seeds(300, |random| {
        let (a, b) = (Naive::random(random), Naive::random(random));
        check_inclusion(&a, &b);
        check_inclusion(&a, &changed(&a, random));
        let is_universal = find_word([&a], |[x]| !x).is_none();
        assert_eq!(a.build().is_universal(&Progress::default()).unwrap(), is_universal);
    });
    for_seeds(12, |random| {
        let a = larger(random);
        check_inclusion(&a, &changed(&a, random));
    });
}

#[test]
fn words_are_listed_and_counted() {
    let all = all_words(&literals("[1,a,b,go]"), 4);
    for_seeds(150, |random| {
        let naive = Naive::random(random);
        let (automaton, progress) = (naive.build(), &Progress::default());
        let expected: Vec<_> = all.iter().filter(|word| naive.accepts(word)).cloned().collect();
        let mut words = automaton.words(progress).unwrap();
        let listed = std::iter::from_fn(|| words.next_word(progress).unwrap());
        assert_eq!(listed.take_while(|word| word.len() <= 4).collect::<Vec<_>>(), expected);
        let count = |length| automaton.count_words(length, progress).unwrap();
        for length in 0..=4 {
            let expected = expected.iter().filter(|word| word.len() as u64 == length).count();
            assert_eq!(count(length), expected.into());
        }
        assert_eq!(automaton.shortest_word(), find_word([&naive], |[x]| x));
        assert_eq!(automaton.graph().accepts_nothing(), automaton.shortest_word().is_none());
        let size = naive.states.len() as u64;
        let can_pump = (size..2 * size).any(|length| count(length) != 0u8.into());
        assert_eq!(automaton.graph().is_finite().unwrap(), !can_pump);
    });
}
