//! What the Mata library makes of the files that are written for it.

use std::collections::BTreeSet;

use ajs_automata::{Automaton, Format, Literal};

use crate::formats::{read, write};
use crate::naive::{Naive, assert_same_language, for_seeds, literals};

/// Mata's reading of a file whose symbols need no quotes. It knows no ε and skips other keys.
fn seen_by_mata(text: &str) -> Naive {
    let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split(' ').collect()).collect();
    let values = |key| lines.iter().filter(move |line| line[0] == key).flat_map(|line| &line[1..]);
    let listed: BTreeSet<&str> = values("%States-enum").copied().collect();
    let state = |word: &&str| match word.strip_prefix(['q', 'n']) {
        _ if listed.contains(word) => Literal::text(word),
        Some(rest) if listed.is_empty() => Literal::text(rest),
        _ if text.contains("%Alphabet-auto") && !word.starts_with('"') => Literal::text(word),
        _ => panic!("Mata does not know the state {word} in\n{text}"),
    };
    let mut naive = Naive {
        initial: values("%Initial").map(state).collect(),
        finals: values("%Final").map(state).collect(),
        ..Naive::default()
    };
    for line in lines.iter().filter(|line| !line[0].starts_with(['%', '@'])) {
        let symbol = Literal::text(line[1]);
        naive.alphabet.insert(symbol.clone());
        naive.transitions.entry((state(&line[0]), symbol)).or_default().insert(state(&line[2]));
    }
    naive
}

fn check(automaton: &Automaton) -> String {
    let text = write(automaton, Format::Mata);
    assert_same_language(automaton, &seen_by_mata(&text));
    assert_eq!(Naive::of(&read(&text)), Naive::of(automaton), "{text}");
    text
}

#[test]
fn mata_sees_the_language() {
    let names = literals(r#"[1,"1",q1,n1,qq1,q,n,p,"a b"]"#);
    let symbols = literals(r#"["1","true","ε",q1,"\\"]"#);
    for_seeds(1000, |random| {
        let names: Vec<_> = (0..random.below(5)).map(|_| random.pick(&names)).collect();
        check(&Naive::random_over(random, &names, &symbols).build());
    });
}

#[test]
fn many_states_are_numbered_rather_than_listed() {
    let chain: String = (0..1200).map(|state| format!("{state} a {}\n", state + 1)).collect();
    let text = check(&read(&format!("@NFA\n%Alphabet a b\n%Initial 0\n%Final 1200\n{chain}")));
    assert!(!text.contains("%States-enum"));
}

#[test]
fn a_file_that_would_be_huge_without_epsilon_stops_mata_and_reads_back() {
    let chain: String = (0..4000).map(|q| format!("{q} a {0}\n{q} ε {0}\n", q + 1)).collect();
    let automaton = read(&format!("0\n\n4000\n\n{chain}"));
    let text = write(&automaton, Format::Mata);
    assert!(text.starts_with("@NFA-explicit (too large") && text.len() < 1 << 20);
    assert_eq!(Naive::of(&read(&text)), Naive::of(&automaton));
}
