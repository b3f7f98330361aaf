//! Each construction against its definition.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use ajs_automata::{
    Automaton, Builder, Error, Literal, Names, Progress, RandomModel, Seed, StateId, Substitution,
    WordList,
};

use crate::naive::{Naive, Random, States, Word, all_words, find_word, for_seeds, literals};

const SYMBOLS: &str = "[1,a,go]";

fn small(random: &mut Random) -> Naive {
    let names = literals("[0,p,[0,1],{0},7]");
    let count = random.below(names.len() + 1);
    Naive::random_over(random, &names[..count], &literals(SYMBOLS))
}

fn regexp(source: &str) -> Automaton {
    Automaton::from_regexp(source, "").unwrap()
}

fn number(number: usize) -> Literal {
    Literal::number(number as f64)
}

#[track_caller]
fn assert_words(result: ajs_automata::Result<Automaton>, is_wanted: impl Fn(&[Literal]) -> bool) {
    let result = Naive::of(&result.unwrap());
    for word in all_words(&literals(SYMBOLS), 4) {
        assert_eq!(result.accepts(&word), is_wanted(&word), "{word:?}");
    }
}

/// The automaton for what may follow `word`.
fn after(naive: &Naive, word: &[Literal]) -> Naive {
    let initial = word.iter().fold(naive.start(), |states, symbol| naive.step(&states, symbol));
    Naive { initial, ..naive.clone() }
}

fn reversed(naive: &Naive) -> Naive {
    Naive::of(&naive.build().reverse())
}

fn backwards(word: &[Literal]) -> Word {
    word.iter().rev().cloned().collect()
}

fn has_word(naive: &Naive) -> bool {
    find_word([naive], |[accepted]| accepted).is_some()
}

#[test]
fn quotients() {
    for_seeds(150, |random| {
        let (a, b, progress) = (small(random), small(random), &Progress::default());
        let meet = |a: &Naive, b: &Naive| find_word([a, b], |[x, y]| x && y).is_some();
        assert_words(a.build().right_quotient(&b.build(), progress), |word| {
            meet(&after(&a, word), &b)
        });
        let (mirror_a, mirror_b) = (reversed(&a), reversed(&b));
        assert_words(a.build().left_quotient(&b.build(), progress), |word| {
            meet(&after(&mirror_a, &backwards(word)), &mirror_b)
        });
    });
    let quotient =
        regexp("(a{70})*b").left_quotient(&regexp("a{3}(a{140})*"), &Progress::default());
    assert!(
        quotient
            .unwrap()
            .is_equivalent_to(&regexp("a{67}(a{70})*b"), &Progress::default())
            .unwrap()
    );
}

#[test]
fn prefixes_suffixes_and_factors() {
    for_seeds(150, |random| {
        let a = small(random);
        let mirror = reversed(&a);
        let from_anywhere = Naive { initial: a.useful_states(), ..a.clone() };
        assert_words(a.build().prefixes(), |word| has_word(&after(&a, word)));
        assert_words(a.build().suffixes(), |word| has_word(&after(&mirror, &backwards(word))));
        assert_words(a.build().factors(), |word| has_word(&after(&from_anywhere, word)));
    });
}

#[test]
fn shuffle() {
    for_seeds(100, |random| {
        let (a, b) = (small(random), small(random));
        assert_words(a.build().shuffle(&b.build(), &Progress::default()), |word| {
            let part = |mask: usize| -> Word {
                (0..word.len())
                    .filter(|at| mask >> at & 1 == 1)
                    .map(|at| word[at].clone())
                    .collect()
            };
            (0..1 << word.len()).any(|mask| a.accepts(&part(mask)) && b.accepts(&part(!mask)))
        });
    });
}

#[test]
fn repeat() {
    for_seeds(150, |random| {
        let (a, least) = (small(random), random.below(4));
        let most = random.pick(&[None, Some(least), Some(least + 1), Some(least + 2)]);
        assert_words(a.build().repeat(least, most, &Progress::default()), |word| {
            let next = |starts: &BTreeSet<usize>| {
                let follows =
                    |&end: &usize| starts.range(..=end).any(|&at| a.accepts(&word[at..end]));
                Some((0..=word.len()).filter(follows).collect())
            };
            let rounds = std::iter::successors(Some([0].into()), next);
            let most = most.unwrap_or(least + word.len());
            rounds.take(most + 1).skip(least).any(|ends| ends.contains(&word.len()))
        });
    });
}

fn renamed(naive: &Naive, name: impl Fn(&Literal) -> Literal) -> Naive {
    let all = |states: &States| states.iter().map(&name).collect::<States>();
    let mut transitions = BTreeMap::<_, States>::new();
    for ((source, symbol), targets) in &naive.transitions {
        transitions.entry((name(source), symbol.clone())).or_default().extend(all(targets));
    }
    let [states, initial, finals] = [&naive.states, &naive.initial, &naive.finals].map(all);
    Naive { states, initial, finals, transitions, alphabet: naive.alphabet.clone() }
}

#[test]
fn mapped_states_merge() {
    for_seeds(200, |random| {
        let a = small(random);
        let image: BTreeMap<_, _> = a.states.iter().map(|q| (q, number(random.below(3)))).collect();
        let expected = renamed(&a, |state| image[state].clone());
        let names: Vec<Literal> = expected.states.iter().cloned().collect();
        let id = |name| StateId::new(names.binary_search(name).unwrap() as u32);
        let images: Vec<StateId> = image.values().map(id).collect();
        let mapped = a.build().map_states(&images, names.len(), Names::literals(names));
        assert_eq!(Naive::of(&mapped), expected);
    });
}

#[test]
fn substitution() {
    let words = all_words(&literals(SYMBOLS), 3);
    for_seeds(200, |random| {
        let (a, shared) = (small(random), small(random).build());
        let (automaton, mut substitution) = (a.build(), Substitution::default());
        let mut images = Vec::new();
        for (symbol, class) in automaton.alphabet().symbols() {
            let word = random.pick(&words[..[4, words.len()][images.len() % 2]]);
            let language = [shared.clone(), small(random).build()].get(random.below(5)).cloned();
            match &language {
                Some(language) => substitution.add_language(class, language).unwrap(),
                None => substitution.add_word(class, word.clone()),
            }
            images.push((symbol, word, language));
        }
        assert_words(substitution.apply(&automaton, &Progress::default()), |word| {
            // Where `a` can be once the images of its symbols have made each prefix.
            let mut reached = vec![States::new(); word.len() + 1];
            reached[0] = a.start();
            for end in 0..=word.len() {
                for start in (0..=end).chain(a.states.iter().map(|_| end)) {
                    for (symbol, image, language) in &images {
                        let part = &word[start..end];
                        if language.as_ref().map_or(image == part, |it| it.accepts(part)) {
                            let next = a.step(&reached[start], symbol);
                            reached[end].extend(next);
                        }
                    }
                }
            }
            a.is_final(&reached[word.len()])
        });
    });
}

#[test]
fn a_word_list_gives_what_minimize_does() {
    let (words, progress) = (all_words(&literals(SYMBOLS), 4), &Progress::default());
    for_seeds(150, |random| {
        let count = random.pick(&[0, 1, 3, 10, 200]);
        let chosen: Vec<Word> = (0..count).map(|_| random.pick(&words)).collect();
        let mut list = WordList::default();
        chosen.iter().for_each(|word| list.add(word.clone()).unwrap());
        let dfa = list.minimal_automaton(progress).unwrap();
        assert_eq!(Naive::of(&dfa), Naive::of(&dfa.minimize(progress).unwrap()));
        assert_eq!(dfa.count_words(5, progress).unwrap().bits(), 0);
        assert_words(Ok(dfa), |word| chosen.iter().any(|it| it == word));
    });
}

fn edit_distance(a: &[Literal], b: &[Literal]) -> usize {
    let ([x, rest_a @ ..], [y, rest_b @ ..]) = (a, b) else { return a.len() + b.len() };
    let replaced = edit_distance(rest_a, rest_b) + usize::from(x != y);
    replaced.min(1 + edit_distance(rest_a, b).min(edit_distance(a, rest_b)))
}

#[test]
fn levenshtein() {
    let words = all_words(&literals(SYMBOLS), 4);
    for_seeds(60, |random| {
        let (center, distance) = (random.pick(&words), random.below(4));
        let near =
            Automaton::levenshtein(&center, distance, literals(SYMBOLS), &Progress::default());
        assert_words(near, |word| edit_distance(word, &center) <= distance);
    });
}

fn permutations(items: &[Literal]) -> Vec<Vec<Literal>> {
    let Some((first, rest)) = items.split_first() else { return vec![Vec::new()] };
    let with_first = |order: Vec<Literal>| {
        (0..items.len())
            .map(move |at| [&order[..at], std::slice::from_ref(first), &order[at..]].concat())
    };
    permutations(rest).into_iter().flat_map(with_first).collect()
}

fn are_isomorphic(a: &Automaton, b: &Automaton) -> bool {
    a.is_isomorphic_to(b, &Progress::default()).unwrap()
}

/// Each symbol permutes the states, so that refinement alone tells none apart.
fn regular(random: &mut Random, orders: &[Vec<Literal>]) -> Naive {
    let mut naive = Naive { states: orders[0].iter().cloned().collect(), ..Naive::default() };
    for symbol in [number(0), number(random.below(2))] {
        for (source, target) in orders[0].iter().zip(random.pick(orders)) {
            naive.transitions.entry((source.clone(), symbol.clone())).or_default().insert(target);
        }
        naive.alphabet.insert(symbol);
    }
    naive
}

#[test]
fn isomorphism() {
    for_seeds(400, |random| {
        let names = &literals("[0,1,2,3,4]")[..2 + random.below(4)];
        let (orders, is_regular) = (permutations(names), random.below(2) == 0);
        let [a, b] = [(); 2].map(|()| match is_regular {
            true => regular(random, &orders),
            false => Naive::random_over(random, names, &literals("[a]")),
        });
        let reordered =
            |order: &Vec<Literal>| renamed(&a, |q| order[names.binary_search(q).unwrap()].clone());
        assert!(are_isomorphic(&a.build(), &reordered(&random.pick(&orders)).build()));
        let is_b = |order| Naive { alphabet: b.alphabet.clone(), ..reordered(order) } == b;
        assert_eq!(are_isomorphic(&a.build(), &b.build()), orders.iter().any(is_b));
    });
}

fn with_edges(
    count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
    random: &mut Random,
) -> Automaton {
    let mut ids: Vec<StateId> = (0..count as u32).map(StateId::new).collect();
    (1..count).for_each(|at| ids.swap(at, random.below(at + 1)));
    let mut builder = Builder::default();
    let label = builder.symbol(number(0));
    edges.into_iter().for_each(|(from, to)| builder.transition(ids[from], label, ids[to]));
    builder.build(count, Names::default()).unwrap()
}

#[test]
fn isomorphism_backtracks_only_within_a_component() {
    let random = &mut Random(0);
    let mut cycles_round_a_hub = |lengths: &[usize]| {
        let (mut edges, mut first) = (Vec::new(), 1);
        for &length in lengths {
            edges.extend(
                (0..length)
                    .flat_map(|at| [(0, first + at), (first + at, first + (at + 1) % length)]),
            );
            first += length;
        }
        with_edges(first, edges, random)
    };
    let mixed = [[6; 40].as_slice(), &[3, 3]].concat();
    assert!(are_isomorphic(&cycles_round_a_hub(&mixed), &cycles_round_a_hub(&mixed)));
    assert!(!are_isomorphic(&cycles_round_a_hub(&mixed), &cycles_round_a_hub(&[6; 41])));
    assert!(!are_isomorphic(&cycles_round_a_hub(&[6; 41]), &cycles_round_a_hub(&mixed)));

    let ladder = || (0..20_000).flat_map(|at| [(at, at / 2 * 2 + 2), (at, at / 2 * 2 + 3)]);
    assert!(are_isomorphic(
        &with_edges(40_000, ladder(), random),
        &with_edges(40_000, ladder(), random)
    ));
}

/// The rook's graph and Shrikhande's are strongly regular with the same parameters.
#[test]
fn isomorphism_looks_past_the_first_choice() {
    let random = &mut Random(0);
    let rook = [(0, 1), (0, 2), (0, 3), (1, 0), (2, 0), (3, 0)];
    let shrikhande = [(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)];
    let mut tori = |all: &[[(usize, usize); 6]]| {
        let edges = (0..16 * all.len()).flat_map(|at| {
            all[at / 16].map(|(x, y)| (at, at / 16 * 16 + (at / 4 + x) % 4 * 4 + (at + y) % 4))
        });
        with_edges(16 * all.len(), edges, random)
    };
    for _ in 0..10 {
        assert!(are_isomorphic(&tori(&[rook, shrikhande, rook]), &tori(&[shrikhande, rook, rook])));
        assert!(!are_isomorphic(
            &tori(&[rook, shrikhande, rook]),
            &tori(&[shrikhande, rook, shrikhande])
        ));
    }
}

fn random_word(automaton: &Automaton, length: usize, seed: usize) -> Option<Word> {
    automaton.random_word(length, Seed(seed as u64), &Progress::default()).unwrap()
}

/// By Pearson's test, with a bound that chance alone all but never passes.
#[track_caller]
fn assert_uniform<T: Ord + std::fmt::Debug>(
    outcomes: &[T],
    each: usize,
    draw: impl Fn(usize) -> T,
) {
    let mut counts: BTreeMap<&T, f64> = outcomes.iter().map(|it| (it, 0.0)).collect();
    (0..each * outcomes.len()).for_each(|seed| *counts.get_mut(&draw(seed)).unwrap() += 1.0);
    let statistic: f64 = counts.values().map(|it| (it - each as f64).powi(2) / each as f64).sum();
    assert!(statistic < 2.0 * outcomes.len() as f64 + 25.0, "{counts:?}");
}

#[test]
fn random_words_are_uniform() {
    for_seeds(60, |random| {
        let (naive, length) = (small(random), random.below(4));
        let mut words = all_words(&literals(SYMBOLS), length);
        words.retain(|word| word.len() == length && naive.accepts(word));
        let automaton = naive.build();
        assert_eq!(random_word(&automaton, length, 0).is_none(), words.is_empty());
        assert_uniform(&words, 40, |seed| random_word(&automaton, length, seed).unwrap());
    });
}

#[test]
fn random_words_are_uniform_where_the_dfa_is_out_of_reach() {
    // A word has nine paths if it starts with x, two if with y, and one if with z.
    let automaton = regexp(&format!("({}[xy]a|[xyz]a)[ab]*a[ab]{{40}}", "xa|".repeat(7)));
    let first = |seed| random_word(&automaton, 60, seed).unwrap().remove(0);
    assert_uniform(&literals("[x,y,z]"), 30, first);
    assert!(automaton.accepts(&random_word(&automaton, 300, 1).unwrap()));
    assert_eq!(random_word(&automaton, 42, 1), None);
}

#[test]
fn random_words_come_from_the_dfa_where_the_nfa_is_too_ambiguous() {
    let automaton = regexp(&format!("({}[ab]+)*a[ab]{{13}}", "[ab]+|".repeat(9)));
    let word = random_word(&automaton, 24, 0).unwrap();
    assert!(word.len() == 24 && automaton.accepts(&word));
}

fn model(states: usize, density: f64, is_deterministic: bool) -> RandomModel {
    let alphabet = literals("[b,a,b]");
    RandomModel { states, alphabet, density, final_density: 0.25, is_deterministic }
}

fn generated(model: RandomModel, seed: usize) -> Automaton {
    model.generate(Seed(seed as u64), &Progress::default()).unwrap()
}

#[test]
fn random_automata_have_the_counts_that_the_model_asks_for() {
    for (states, density, is_deterministic, transitions, finals) in [
        (40, 1.25, false, 100, 10),
        (40, 0.5, true, 40, 10),
        (40, 3.0, true, 80, 10),
        (4, 9.0, false, 32, 1),
        (1, 0.0, false, 0, 0),
    ] {
        let automaton = generated(model(states, density, is_deterministic), 1);
        let graph = automaton.graph();
        assert_eq!((automaton.transition_count(), graph.final_count()), (transitions, finals));
        assert_eq!((graph.state_count(), graph.initial_states()), (states, &[StateId::new(0)][..]));
        assert!(graph.is_deterministic() || !is_deterministic);
    }
}

#[test]
fn random_automata_are_uniform() {
    for (is_deterministic, count) in [(false, 6 * 6), (true, 4 * 4)] {
        let draw = |seed| Naive::of(&generated(model(2, 1.0, is_deterministic), seed)).transitions;
        let outcomes: BTreeSet<_> = (0..1000).map(draw).collect();
        assert_eq!(outcomes.len(), count);
        assert_uniform(&Vec::from_iter(outcomes), 50, draw);
    }
}

#[test]
fn long_constructions_can_be_stopped_and_huge_ones_are_refused() {
    let stop = |_| ControlFlow::Break(());
    let (progress, ring) = (&Progress::new(&stop), regexp("(a{300}|a{301})*"));
    let stopped = [
        ring.shuffle(&ring, progress).err(),
        ring.repeat(1000, None, progress).err(),
        ring.left_quotient(&regexp("(a{997})*"), progress).err(),
        ring.random_word(100_000, Seed(0), progress).err(),
        model(100_000, 2.0, false).generate(Seed(0), progress).err(),
        Automaton::levenshtein(&literals("[a,b]"), 100_000, Vec::new(), progress).err(),
        regexp("a{30000}").is_isomorphic_to(&regexp("a{30000}"), progress).err(),
    ];
    assert_eq!(stopped, [const { Some(Error::Stopped) }; 7]);
    let chain = regexp("a{50000}");
    for refused in [chain.shuffle(&chain, progress), chain.repeat(usize::MAX, None, progress)] {
        assert!(matches!(refused, Err(Error::Limit(_))));
    }
}
