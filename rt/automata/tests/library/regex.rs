use std::collections::BTreeSet;

use ajs_automata::{Automaton, Literal, Progress};

use crate::naive::{Naive, Random, all_words, assert_same_language, for_seeds, literals};

enum Pattern {
    /// Its source, and the letters that it matches.
    Class(&'static str, &'static str),
    Start,
    End,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
}

impl Pattern {
    fn random(random: &mut Random, depth: usize) -> Self {
        let classes =
            [("a", "a"), ("b", "b"), (".", "abc"), ("[^a]", "bc"), ("[^a-b]", "c"), ("[]", "")];
        let parts = |random: &mut Random, least| {
            (0..least + random.below(3)).map(|_| Self::random(random, depth - 1)).collect()
        };
        match if depth == 0 { 0 } else { random.below(5) } {
            0 if random.below(12) == 0 => Self::Start,
            0 if random.below(12) == 0 => Self::End,
            0 => {
                let (source, letters) = random.pick(&classes);
                Self::Class(source, letters)
            }
            1 => Self::Sequence(parts(random, 0)),
            2 => Self::Choice(parts(random, 1)),
            _ => {
                let (least, more) =
                    (random.below(3), random.pick(&[None, None, Some(0), Some(1), Some(2)]));
                Self::Repeat(
                    Box::new(Self::random(random, depth - 1)),
                    least,
                    more.map(|m| least + m),
                )
            }
        }
    }

    fn source(&self) -> String {
        let joined =
            |parts: &[Self], glue| parts.iter().map(Self::source).collect::<Vec<_>>().join(glue);
        match self {
            Self::Class(source, _) => (*source).into(),
            Self::Start => "(^)".into(),
            Self::End => "(?:$)".into(),
            Self::Sequence(parts) => format!("({})", joined(parts, "")),
            Self::Choice(parts) => format!("(?:{})", joined(parts, "|")),
            Self::Repeat(item, least, most) => match (least, most) {
                (0, None) => format!("({}*)", item.source()),
                (1, None) => format!("({}+?)", item.source()),
                (0, Some(1)) => format!("({}?)", item.source()),
                (_, None) => format!("({}{{{least},}})", item.source()),
                (_, Some(most)) => format!("({}{{{least},{most}}})", item.source()),
            },
        }
    }

    /// Where a match in `text` can end, if it starts at one of `starts`.
    fn ends(&self, text: &str, starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Class(_, letters) => {
                let fits = |&at: &usize| text[at..].starts_with(|c| letters.contains(c));
                starts.into_iter().filter(fits).map(|at| at + 1).collect()
            }
            Self::Start => &starts & &[0].into(),
            Self::End => &starts & &[text.len()].into(),
            Self::Sequence(parts) => parts.iter().fold(starts, |at, part| part.ends(text, at)),
            Self::Choice(parts) => {
                parts.iter().flat_map(|p| p.ends(text, starts.clone())).collect()
            }
            Self::Repeat(item, least, most) => {
                let rounds =
                    std::iter::successors(Some(starts), |at| Some(item.ends(text, at.clone())));
                rounds.take(most.unwrap_or(least + text.len()) + 1).skip(*least).flatten().collect()
            }
        }
    }
}

fn matches(source: &str, flags: &str, text: &str) -> bool {
    Automaton::from_regexp(source, flags).unwrap().accepts_text(text.chars().map(u32::from))
}

#[test]
fn random_patterns_match_as_a_direct_search_does() {
    let words = all_words(&literals("[a,b,c]"), 3);
    for_seeds(250, |random| {
        let pattern = Pattern::random(random, 3);
        let automaton = Automaton::from_regexp(&pattern.source(), "").unwrap();
        for word in &words {
            let text: String = word.iter().map(Literal::to_string).collect();
            let expected = pattern.ends(&text, [0].into()).contains(&text.len());
            assert_eq!(automaton.accepts(word), expected, "{} on {text}", pattern.source());
        }
    });
}

#[test]
fn classes_escapes_and_flags_are_javascripts() {
    for (source, flags, matching, other) in [
        (r"[^\D5]", "", "7", "5"),
        (r"[^\W\d]", "", "_", "1"),
        (r"[\d-x]", "", "-", "a"),
        (r"[^]", "", "\n", ""),
        (".", "", "é", "\n"),
        (".", "s", "\n", ""),
        ("..", "", "😀", "a"),
        (".", "u", "😀", "ab"),
        (r"\ud83d\ude00+", "u", "😀😀", "a"),
        (r"\u{1F600}", "u", "😀", "u"),
        (r"\x41\u0042\cJ\0\t[\b]", "", "AB\n\0\t\x08", ""),
        ("a{,2}", "", "a{,2}", "aa"),
        ("[^a]é", "i", "bÉ", "AÉ"),
        ("k", "iu", "\u{212a}", "x"),
        ("k", "i", "K", "\u{212a}"),
        (r"\p{Lu}\P{L}", "u", "É1", "é1"),
        (r"[\w--\d][\q{ab|c}]", "v", "_ab", "1c"),
        ("(?i:a)b", "", "Ab", "AB"),
        (r"(?<year>\d{4})\s\S", "g", "2024\u{a0}x", "2024  "),
    ] {
        assert!(matches(source, flags, matching), "{source}");
        assert!(!matches(source, flags, other), "{source}");
    }
}

#[test]
fn faults_are_named() {
    for (source, cause) in [
        (r"(a)\1", "character 4: a backreference"),
        (r"(?<x>a)\k<x>", "a backreference"),
        (r"😀(?=(a)\1)", "character 8: a backreference"),
        ("a(b", "character 2: unbalanced"),
        ("(a{9999}){9999}", "at most 20000000"),
    ] {
        let message = Automaton::from_regexp(source, "").err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
    for (pattern, cause) in [
        ("ab+", "character 3: `+` is union"),
        ("*a", "`*` has no operand"),
        ("a++b", "character 3: `+` has no operand"),
        ("a(b", "character 2: `(` is not closed"),
        ("a)", "closes nothing"),
        ("(a|)", "operand is missing"),
        ("a\\", "escapes nothing"),
        ("⟨go", "`⟩`"),
        ("a∪", "character 2: `∪` has no operand after it"),
        ("a+²", "character 3: `²` has no operand before it"),
        ("a⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "at most 20000000"),
    ] {
        let message = Automaton::from_regex(pattern).err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn textbook_syntax() {
    for (pattern, source) in [
        ("(a + b)* . c · d", "[ab]*cd"),
        (r"a|\e + ø", "a?"),
        ("∅*", ""),
        ("", ""),
        (r"\+\ \(?0**", r"\+ \(\?0*"),
        ("(a ∪ b)∗ ∘ c⁺ ⋅ （d ∣ ϵ）", "[ab]*c+d?"),
        ("Λ + 𝜀a + Øb", "a?"),
        ("a²(bc)¹⁰d⁰ + e⁺²", "aa(bc){10}|ee+"),
    ] {
        let (ours, theirs) = (Automaton::from_regex(pattern), Automaton::from_regexp(source, ""));
        assert!(ours.unwrap().is_equivalent_to(&theirs.unwrap(), &Progress::default()).unwrap());
    }
}

#[test]
fn signs_that_may_be_letters_draw_a_warning() {
    for sign in "?[]^!{}Σ∩¬∑∈Φⁿ𝑎\u{200b}".chars() {
        let (automaton, warning) =
            Automaton::from_regex_with_warning(&format!("a{sign}?")).unwrap();
        assert!(automaton.accepts_text(['a', sign, '?'].into_iter().map(u32::from)));
        let warning = warning.unwrap();
        assert!(
            warning.contains("character 2") && warning.contains(&format!("\\{sign}")),
            "{warning}"
        );
    }
    assert_eq!(Automaton::from_regex_with_warning(r"a-1,é\?⟨[1]⟩").unwrap().1, None);
}

#[test]
fn a_u_between_operands_draws_a_warning() {
    let warns = |pattern| Automaton::from_regex_with_warning(pattern).unwrap().1.is_some();
    assert_eq!(["(0U1)*", "a* U (b)", "a U ε"].map(warns), [true; 3]);
    assert_eq!(["AUG", "Ua", "aU*", "a+U+b", r"a\Ub"].map(warns), [false; 5]);
}

#[test]
fn every_character_reads_back_without_a_warning() {
    let progress = &Progress::default();
    let all = Automaton::from_regexp(r"[\0-\u{1ffff}]", "u").unwrap();
    let (back, warning) =
        Automaton::from_regex_with_warning(&all.to_regex(progress).unwrap()).unwrap();
    assert_eq!(warning, None);
    assert!(back.is_equivalent_to(&all, progress).unwrap());
}

#[test]
fn digits_of_a_pattern_meet_numbers_and_characters() {
    let pattern = Automaton::from_regex("01*").unwrap();
    for text in ["p\n\nq\n\np 0 q\nq 1 q", "p\n\nq\n\np \"0\" q\nq \"1\" q"] {
        let automaton = Automaton::read(text.as_bytes(), None).unwrap().automaton;
        assert!(pattern.is_equivalent_to(&automaton, &Progress::default()).unwrap());
    }
    assert!(pattern.accepts(&literals("[0,\"1\"]")));
}

#[test]
fn automata_survive_the_way_through_a_pattern() {
    let names = literals("[0,1,2,3,4]");
    let symbols = literals(r#"[1,12,e,"+"," ","ε","a⟩",[1,"⟩"],"\n"]"#);
    for_seeds(150, |random| {
        let start = random.below(symbols.len() - 2);
        let naive = Naive::random_over(random, &names, &symbols[start..start + 3]);
        let pattern = naive.build().to_regex(&Progress::default()).unwrap();
        assert_same_language(&Automaton::from_regex(&pattern).unwrap(), &naive);
    });
}
