//! Patterns with conditions, against the matcher of RegExp.

use std::ops::ControlFlow;

use ajs_automata::{Automaton, Error, Progress};
use ajs_regexp::{Anchoring, Flags, Regex, Syntax};

use crate::naive::{Naive, Random, for_seeds, literals};

fn syntax(source: &str, flags: &str) -> Syntax {
    let units: Vec<u16> = source.encode_utf16().collect();
    Syntax::parse(&units, Flags::parse(flags).unwrap()).unwrap()
}

fn pattern(random: &mut Random, atoms: &[&str], depth: usize) -> String {
    if depth == 0 {
        let assertions = ["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)"];
        return if random.below(5) == 0 { random.pick(&assertions) } else { random.pick(atoms) }
            .into();
    }
    let (kind, look) = (random.below(8), random.pick(&["=", "!", "<=", "<!"]));
    let quantifier = random.pick(&["*", "*", "+", "?", "{2}", "{0,2}", "*?", "{0}"]);
    let [first, second] = [depth - 1, random.below(depth)].map(|it| pattern(random, atoms, it));
    match kind {
        0 => format!("{first}{second}"),
        1 => format!("(?:{first}|{second})"),
        2 | 3 => format!("({first}){quantifier}"),
        4 => format!("(?{look}{first}){second}"),
        5 => format!("{first}(?{look}{second})"),
        6 => format!("[^]*(?{look}{first})[^]*"),
        _ => format!("(?:(?{look}{second}){first}|{})*", random.pick(atoms)),
    }
}

fn texts(characters: &str, longest: usize) -> Vec<String> {
    let (mut texts, mut done) = (vec![String::new()], 0);
    while texts[done].chars().count() < longest {
        let text = texts[done].clone();
        texts.extend(characters.chars().map(|next| format!("{text}{next}")));
        done += 1;
    }
    texts
}

fn check(source: &str, flags: &str, texts: &[String]) {
    let automaton = Automaton::from_regexp(source, flags).unwrap();
    let mut whole = Regex::new(&syntax(&format!(r"(?:{source})(?![\s\S])"), flags));
    for text in texts {
        let units: Vec<u16> = text.encode_utf16().collect();
        let expected = whole.is_match(&units, 0, Anchoring::Anchored).ok().unwrap();
        let accepted = automaton.accepts_text(text.chars().map(u32::from));
        assert_eq!(accepted, expected, "/{source}/{flags} on {text:?}");
    }
}

#[test]
fn random_conditions_hold_where_the_matcher_says() {
    let texts = texts("a1 \n", 4);
    for_seeds(400, |random| {
        let source = pattern(random, &["a", "1", " ", r"\n", ".", "[^]", "[^a]", r"\w", "a*"], 4);
        check(&source, random.pick(&["", "m", "s"]), &texts);
    });
}

#[test]
fn conditions_follow_the_flags_for_case_and_code_points() {
    let texts = texts("sSſ😀\u{2028}", 3);
    for_seeds(150, |random| {
        let source = pattern(random, &["s", "ſ", "😀", ".", "[^]", r"\W", r"\p{Lu}", "[^s]"], 3);
        check(&source, random.pick(&["", "i", "u", "iu", "imv"]), &texts);
    });
}

#[test]
fn strings_of_a_class_may_stand_in_a_lookaround() {
    check(r"(?:(?<![\q{ab|b}--b])[\p{L}&&[a-c]])*(?<=[\q{ca|}])", "v", &texts("abcd", 4));
}

#[test]
fn the_alphabet_is_what_the_pattern_reads_outside_its_conditions() {
    let automaton = Automaton::from_regexp(r"(?!.*x)\b[ab0]+(?<=\d)$", "m").unwrap();
    assert_eq!(Naive::of(&automaton).alphabet, literals("[0,a,b]").into_iter().collect());
    assert!(automaton.alphabet().has_loose_digits());
}

#[test]
fn a_monitor_runs_only_while_a_test_lies_ahead() {
    let automaton = Automaton::from_regexp("[ab]{6}(?<=a[ab]{5})[ab]{500}", "").unwrap();
    assert!(automaton.state_count() < 600, "{}", automaton.state_count());
}

#[test]
fn a_promise_that_another_implies_is_dropped() {
    for source in ["(?:a(?=.{SIZE})|b)*", "(?:a(?!.{0,SIZE}c)|b|c)*"] {
        let automaton = Automaton::from_regexp(&source.replace("SIZE", "60"), "").unwrap();
        assert!(automaton.state_count() < 1000, "{}", automaton.state_count());
        check(&source.replace("SIZE", "2"), "", &texts("abc", 6));
    }
}

#[test]
fn the_callback_can_stop_a_huge_lookaround() {
    let (source, stop) = ("[ab]*(?<=a[ab]{40})[ab]*", |_| ControlFlow::Break(()));
    let result = Automaton::from_regexp_syntax(&syntax(source, ""), source, &Progress::new(&stop));
    assert_eq!(result.err(), Some(Error::Stopped));
}
