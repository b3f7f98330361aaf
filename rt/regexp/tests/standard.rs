//! What the random test cannot ask Node: syntax that Node 20 lacks, the cases in which V8 departs
//! from the standard, messages, and inputs on which a backtracker would not end.

use ajs_regexp::syntax::MAX_NESTING;
use ajs_regexp::{Anchoring, Engine, Flags, Regex, Syntax, Unfinished};

const ENGINES: [Engine; 4] =
    [Engine::Backtracker, Engine::Dfa, Engine::RelaxedDfa, Engine::Simulation];

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

fn parse(source: &str, flags: &str) -> Result<Syntax, String> {
    Syntax::parse(&utf16(source), Flags::parse(flags)?).map_err(|error| error.to_string())
}

fn compile(source: &str, flags: &str) -> Regex {
    Regex::new(&parse(source, flags).expect("a valid pattern"))
}

/// The texts of the match and its groups, between commas, with `-` for what has not matched.
fn shown(regex: &mut Regex, subject: &str, start: usize) -> String {
    let units = utf16(subject);
    let found = regex.find(&units, start, Anchoring::Unanchored).expect("few enough counts");
    let Some(captures) = found else { return "-".into() };
    let text = |number| captures.group(number).map(|at| String::from_utf16_lossy(&units[at]));
    let texts = (0..=captures.group_count()).map(|number| text(number).unwrap_or("-".into()));
    texts.collect::<Vec<_>>().join(",")
}

/// Each row is a pattern, its flags, a subject and the match.
fn assert_matches(rows: &[(&str, &str, &str, &str)]) {
    for &(source, flags, subject, wanted) in rows {
        for engine in ENGINES {
            let mut regex = compile(source, flags);
            regex.begin_with(engine);
            assert_eq!(shown(&mut regex, subject, 0), wanted, "/{source}/{flags} on {engine:?}");
        }
    }
}

/// The start and end of each group.
fn slots(source: &str, subject: &str) -> Option<Vec<u32>> {
    let mut regex = compile(source, "");
    let found = regex.find(subject.as_bytes(), 0, Anchoring::Unanchored);
    found.expect("few enough counts").map(|captures| captures.0.to_vec())
}

#[test]
fn modifiers_hold_within_their_group() {
    assert_matches(&[
        ("(?i:a)b", "", "AB Ab", "Ab"),
        ("a(?-i:b)c", "i", "ABC AbC", "AbC"),
        ("(?s:.).", "", "a\n\nb", "\nb"),
        ("(?m:^)b$", "", "a\nb", "b"),
        (r"(a)(?i:\1)", "", "aA", "aA,a"),
        (r"(?i:\b)ſ\B", "u", " ſ", "ſ"),
    ]);
}

#[test]
fn alternatives_may_share_a_name() {
    assert_matches(&[
        (r"(?:(?<x>a)|(?<x>b))\k<x>", "", "abb", "bb,-,b"),
        (r"(?:(?:(?<x>a)|(?<x>b))\k<x>){2}", "", "aabb", "aabb,-,b"),
    ]);
}

#[test]
fn operands_of_a_class_are_folded_first() {
    assert_matches(&[
        ("[Ÿ--ÿ]", "iv", "Ÿÿ", "-"),
        ("[K&&k]", "iv", "\u{212a}", "\u{212a}"),
        (r"\P{ASCII}", "iv", "sſé", "é"),
        (r"\P{Lu}", "iv", "aA1", "1"),
        (r"\P{Lu}", "iu", "A", "A"),
        (r"[\q{ab|cd}--\q{AB}]", "iv", "abCD", "CD"),
        (r"[^\P{Any}]", "v", "😀", "😀"),
    ]);
}

#[test]
fn strings_of_a_class_are_tried_longest_first() {
    assert_matches(&[
        (r"[\q{|ab|abc}a]", "v", "abc", "abc"),
        (r"(?<=([\q{bc|abc}]))d", "v", "abcd", "d,abc"),
        (r"\p{RGI_Emoji}", "v", "a👩🏽‍🚀", "👩🏽‍🚀"),
        (r"[\p{RGI_Emoji}--\p{RGI_Emoji_Flag_Sequence}]", "v", "🇫🇷#️⃣", "#️⃣"),
    ]);
}

#[test]
fn no_match_of_code_points_starts_within_one() {
    assert_matches(&[(r"\B", "u", "a😀b", "-"), (r"\ude00", "u", "😀", "-")]);
    assert_eq!(shown(&mut compile("😀", "u"), "😀", 1), "😀");
}

#[test]
fn errors_say_where_and_why() {
    for (source, flags, wanted) in [
        ("😀(a", "", "unbalanced parenthesis, at character 2"),
        ("a**", "", "nothing to repeat, at character 3"),
        ("a[z-a]", "", "out of order, at character 3"),
        ("(?<x>a)(?:b|(?<x>c))", "", "share a name, at character 13"),
        (r"\k<y>(?<x>a)", "", "no group has this name, at character 1"),
        ("(?i-i:a)", "", "a flag twice"),
        (r"\p{letter}", "u", "no such Unicode property"),
        (r"\p{RGI_Emoji}", "u", "needs the flag `v`"),
        (r"[^\q{ab}]", "v", "cannot be negated"),
        ("[ab--c]", "v", "single operands"),
    ] {
        let message = parse(source, flags).err().unwrap();
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    for (open, close) in [("(?:b|", ")+"), ("(?:", "?)+"), ("(?=", ")"), ("[", "]")] {
        let deepest = nested(open, close, MAX_NESTING) + "a?";
        assert_matches(&[(&deepest, "v", "a", "a")]);
        assert!(parse(&nested(open, close, 100_000), "v").err().unwrap().contains("256 deep"));
    }
}

/// A backtracker takes exponential or quadratic time on each.
#[test]
fn regular_patterns_end_on_long_subjects() {
    const LENGTH: u32 = 60_000;
    let letters = "a".repeat(LENGTH as usize);
    for source in ["(a*)*b", "(a|aa)+[bc]", "(?:a+){2,50}?b", r"\w*\w*\w*\d", "(a{1,99}){1,99}[bc]"]
    {
        assert_eq!(slots(source, &letters), None, "{source}");
    }
    let (subject, end) = (letters + "c", LENGTH + 1);
    let unset = u32::MAX;
    assert_eq!(slots("(a+)+b|(a*)c", &subject).unwrap(), [0, end, unset, unset, 0, LENGTH]);
    assert_eq!(slots("(?:a|a)*b|(c)", &subject).unwrap(), [LENGTH, end, LENGTH, end]);
    assert_eq!(slots("^(?:(?:a{1,999}){1,999}){1,999}b|c$", &subject).unwrap(), [LENGTH, end]);
}

#[test]
fn large_counts_are_not_written_out() {
    assert_matches(&[
        ("(?:(a?){1000000000}){1000000000}b", "", "aaab", "aaab,"),
        ("(|a){1000000000}b", "", "aab", "aab,a"),
        (r"(?:a|\b){2000000000}!", "", "aa!", "aa!"),
        ("(?:(?:a{99999}){99999}){99999}|b", "", "aab", "b"),
        ("(?:a{0,99999999999}){0,99999999999}b", "", "aaaa", "-"),
    ]);
    assert_eq!(
        slots("^(a{500}){500}$", &"a".repeat(250_000)).unwrap(),
        [0, 250_000, 249_500, 250_000]
    );
}

/// Trying every start would take the subject's length times the counts.
#[test]
fn large_counts_are_tried_only_near_a_possible_end() {
    let subject = format!("ab{}b", "a".repeat(200_000));
    assert_eq!(slots("a{50000}[bc]", &subject).unwrap(), [150_002, 200_003]);
    assert_eq!(slots("(?:(?:a{2,30}){1,30}){1,30}b", &subject).unwrap(), [173_002, 200_003]);
}

#[test]
fn counts_that_combine_without_end_are_refused() {
    let mut regex = compile(&("(?:".repeat(8) + "|a" + &"){50}".repeat(8) + "b"), "");
    let subject = "a".repeat(100) + "b";
    assert_eq!(
        regex.find(subject.as_bytes(), 0, Anchoring::Unanchored),
        Err(Unfinished::TooManyCounts)
    );
}

/// The exact DFA would have 2²¹ states. With gaps in the noise it starts afresh when it is full,
/// and without them it gives up.
#[test]
fn a_dfa_may_outgrow_its_memory() {
    let mut random = fastrand::Rng::with_seed(1);
    let source = format!("[ab]*[ab]*d|(a){}c", "[ab]".repeat(20));
    for gap in [0, 2000] {
        let mut subject = String::new();
        for _ in 0..1000 {
            subject.extend((0..100).map(|_| if random.bool() { 'a' } else { 'b' }));
            subject += &"x".repeat(gap);
        }
        let start = subject.len() as u32;
        subject += &format!("a{}c", "b".repeat(20));
        assert_eq!(slots(&source, &subject).unwrap(), [start, start + 22, start, start + 1]);
    }
}

#[test]
fn backtracking_goes_deeper_than_any_stack() {
    let subject = "ab".repeat(1_200_000) + "b";
    assert_eq!(slots(r"^(?:(a|b)|c)*\1$", &subject).unwrap(), [0, 2_400_001, 2_399_999, 2_400_000]);
}

#[test]
fn a_long_list_of_words_keeps_its_order() {
    let words: Vec<_> = (0..6000).map(|number| format!("w{}", number * 7919 % 6000)).collect();
    let mut regex = compile(&words.join("|"), "");
    for subject in (0..6000).step_by(7).map(|number| format!("w{number}9")) {
        let first = words.iter().find(|word| subject.starts_with(*word)).unwrap();
        assert_eq!(shown(&mut regex, &subject, 0), *first);
    }
}

#[test]
fn a_long_search_can_be_stopped_and_the_pattern_used_again() {
    let long = "a".repeat(100_000) + "b";
    for (source, engine) in
        [("^(a|a)*(?=b)\\1$", Engine::Backtracker), ("(a|a)*b", Engine::Simulation)]
    {
        let units: Vec<u16> = source.encode_utf16().collect();
        let syntax = Syntax::parse(&units, Flags::parse("").unwrap()).unwrap();
        let mut regex = Regex::new(&syntax).stopped_by(|| true);
        regex.begin_with(engine);
        let mut search = |text: &str| regex.is_match(text.as_bytes(), 0, Anchoring::Unanchored);
        assert_eq!(search(&long), Err(Unfinished::Stopped), "{source}");
        assert_eq!(search("aac"), Ok(false), "{source}");
    }
}
