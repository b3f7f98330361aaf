use ajs_automata::{Automaton, Combination, Operator, Progress};

use crate::naive::{Naive, Random, all_words, assert_same_language, find_word, literals};
use crate::{for_seeds, on_any_threads};

/// A combination of `count` automata, and what carrying out its operations one by one gives.
fn tree(random: &mut Random, count: usize) -> (Combination, Automaton) {
    let progress = &Progress::default();
    let (postponed, built) = if count == 1 {
        let automaton = Naive::random(random).build();
        (Combination::of(automaton.clone()), automaton)
    } else {
        let on_the_left = 1 + random.below(count - 1);
        let ((left, a), (right, b)) =
            (tree(random, on_the_left), tree(random, count - on_the_left));
        let (operator, built) = match random.below(4) {
            0 => (Operator::Intersection, a.intersection(&b, progress)),
            1 => (Operator::Union, a.union(&b)),
            2 => (Operator::Difference, a.difference(&b, progress)),
            _ => (Operator::SymmetricDifference, a.symmetric_difference(&b, progress)),
        };
        (left.with(operator, &right, progress).unwrap(), built.unwrap())
    };
    match random.below(3) {
        0 => (postponed.complement(progress).unwrap(), built.complement(progress).unwrap()),
        _ => (postponed, built),
    }
}

/// A new tree for each question, so that none is answered from what another has built.
fn for_trees(seeds: u64, check: impl Fn(&dyn Fn() -> Combination, &Automaton, &mut Random)) {
    for_seeds(seeds, |random| {
        let (count, seed) = (1 + random.below(5), random.0);
        check(&|| tree(&mut Random(seed), count).0, &tree(random, count).1, random);
    });
}

#[test]
fn it_builds_what_the_operations_give_one_by_one() {
    let progress = &Progress::default();
    for_trees(600, |postponed, built, _| {
        assert_eq!(Naive::of(&postponed().whole(progress).unwrap()), Naive::of(built));
        assert_eq!(
            Naive::of(&postponed().trim(progress).unwrap()),
            Naive::of(&built.trim().unwrap())
        );
        let (language, built) = (postponed().language(progress).unwrap(), Naive::of(built));
        assert_same_language(&language, &built);
        assert_eq!(Naive::of(&language).alphabet, built.alphabet);
    });
}

#[test]
fn it_has_the_words_of_the_whole() {
    let words = all_words(&literals("[1,a,b,go,unknown]"), 2);
    for_trees(600, |postponed, built, _| {
        let shortest = built.shortest_word();
        assert_eq!(on_any_threads(|it| postponed().shortest_word(it).unwrap()), shortest);
        assert_eq!(on_any_threads(|it| postponed().is_empty(it).unwrap()), shortest.is_none());
        let word = on_any_threads(|it| postponed().any_word(it).unwrap());
        assert_eq!(word.map(|word| built.accepts(&word)), shortest.map(|_| true));
        let is_universal = find_word([&Naive::of(built)], |[accepts]| !accepts).is_none();
        assert_eq!(on_any_threads(|it| postponed().is_universal(it).unwrap()), is_universal);
        let (postponed, progress) = (postponed(), &Progress::default());
        for word in &words {
            assert_eq!(postponed.accepts(word, progress).unwrap(), built.accepts(word));
        }
    });
}

#[test]
fn it_compares_as_the_whole_does() {
    for_trees(600, |postponed, built, random| {
        let (other, other_built) = tree(random, 2);
        let both = [&Naive::of(built), &Naive::of(&other_built)];
        let extra = find_word(both, |[ours, theirs]| ours && !theirs);
        assert_eq!(
            on_any_threads(|it| postponed().is_subset_of(&other, it).unwrap()),
            extra.is_none()
        );
        let word = on_any_threads(|it| postponed().counterexample(&other, it).unwrap());
        assert!(word.iter().all(|word| built.accepts(word) && !other_built.accepts(word)));
        assert_eq!(word.map(|word| word.len()), extra.map(|word| word.len()));
        let are_equal = find_word(both, |[ours, theirs]| ours != theirs).is_none();
        assert_eq!(
            on_any_threads(|it| postponed().is_equivalent_to(&other, it).unwrap()),
            are_equal
        );
        let same = Combination::of(built.clone());
        assert!(on_any_threads(|it| postponed().is_equivalent_to(&same, it).unwrap()));
    });
}

#[test]
fn a_union_built_in_one_go_is_the_one_built_in_steps() {
    let progress = &Progress::default();
    for_seeds(400, |random| {
        let operand = |_| Naive::random(random).build();
        let mut pairs: Vec<_> =
            (0..5).map(operand).map(|it| (Combination::of(it.clone()), it)).collect();
        while pairs.len() > 1 {
            let (left, right) = (pairs.remove(random.below(pairs.len())), pairs.remove(0));
            let postponed = left.0.with(Operator::Union, &right.0, progress).unwrap();
            pairs.push((postponed, left.1.union(&right.1).unwrap()));
        }
        let (postponed, built) = &pairs[0];
        assert_eq!(Naive::of(&postponed.whole(progress).unwrap()), Naive::of(built));
        assert_eq!(
            Naive::of(&postponed.trim(progress).unwrap()),
            Naive::of(&built.trim().unwrap())
        );
    });
}
