//! Automata that are large enough for the shortcuts, checked against the plain way.

use ajs_automata::{Automaton, Literal, Progress};

use crate::naive::{Naive, Random, for_seeds, literals};

/// Like a set of rules that look for patterns, some of which make others needless.
fn rules(random: &mut Random) -> Automaton {
    let rule = |random: &mut Random| {
        let items = (0..4 + random.below(5))
            .map(|_| random.pick(&["a", "b", "[ab]", "[abc]", "[abc]", "c?"]));
        let middle: String = items.collect();
        format!("[abc]*a{middle}{}", random.pick(&["", "[abc]*", "[abc]*", "[ab]*"]))
    };
    let pattern: Vec<String> = (0..3 + random.below(4)).map(|_| rule(random)).collect();
    let automaton = Automaton::from_regexp(&pattern.join("|"), "").unwrap();
    if random.below(2) == 0 { automaton } else { automaton.reverse() }
}

fn tangle(random: &mut Random, count: u32) -> Automaton {
    let names: Vec<Literal> = (0..count).map(|number| Literal::number(number.into())).collect();
    let mut naive = Naive::random_over(random, &names, &literals("[a,b,c]"));
    naive.transitions.retain(|(_, symbol), _| *symbol != Literal::Epsilon);
    naive.initial.extend((0..3).map(|_| random.pick(&names)));
    naive.finals.insert(random.pick(&names));
    naive.build()
}

#[test]
fn every_strategy_gives_the_same_minimal_dfa() {
    let progress = &Progress::default();
    let check = |automaton: Automaton| {
        let plain = automaton.determinize(progress).unwrap().minimize(progress).unwrap();
        assert_eq!(Naive::of(&automaton.minimize(progress).unwrap()), Naive::of(&plain));
    };
    for_seeds(60, |random| check(rules(random)));
    for_seeds(60, |random| check(tangle(random, 24)));
}

#[test]
fn the_useful_part_of_a_product_is_found_alone() {
    let progress = &Progress::default();
    let check = |left: &Automaton, right: &Automaton| {
        let plain = left.intersection(right, progress).unwrap().trim().unwrap();
        assert_eq!(
            Naive::of(&left.trimmed_intersection(right, progress).unwrap()),
            Naive::of(&plain)
        );
        assert_eq!(
            left.is_disjoint_from(right, progress).unwrap(),
            plain.graph().accepts_nothing()
        );
    };
    for_seeds(100, |random| check(&Naive::random(random).build(), &Naive::random(random).build()));
    for_seeds(40, |random| check(&tangle(random, 40), &tangle(random, 100)));
    let [a, same, b] = ["[ab]*a[ab]{90}", "[ab]*a[ab]{89}b", "[ab]*b[ab]{90}"].map(|source| {
        Automaton::from_regexp(source, "").unwrap().remove_epsilon(progress).unwrap()
    });
    for other in [same, b] {
        check(&a, &other);
        check(&a.reverse(), &other.reverse());
    }
}
