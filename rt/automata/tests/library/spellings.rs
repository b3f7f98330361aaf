//! What the names and labels of each format stand for.

use ajs_automata::{Automaton, Error, Format, Literal};

use crate::formats::{jflap, read, write};
use crate::naive::{Naive, literals};

/// Every word of a finite language, as a printed list.
pub fn words(automaton: &Automaton) -> String {
    let naive = Naive::of(automaton);
    let symbols: Vec<Literal> = naive.alphabet.iter().cloned().collect();
    let all = crate::naive::all_words(&symbols, 3).into_iter().filter(|word| naive.accepts(word));
    all.map(|word| Literal::List(word.into()).to_string()).collect()
}

/// The text has these words, and a warning with `warning` in it or, if that is empty, none.
#[track_caller]
pub fn check(text: &str, expected: &str, warning: &str) {
    let reading = Automaton::read(text.as_bytes(), None).unwrap_or_else(|e| panic!("{e}: {text}"));
    assert_eq!(words(&reading.automaton), expected, "{text}");
    let warnings: String = reading.warnings.into_iter().map(|one| one.text).collect();
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{warnings}");
}

#[track_caller]
pub fn check_refused(text: &str, expected_line: usize, expected_cause: &str) {
    let fault = Automaton::read(text.as_bytes(), None).err();
    let Some(Error::Malformed { line, cause }) = fault else { panic!("{text}: {fault:?}") };
    assert!(line == expected_line && cause.contains(expected_cause), "{text}: {line}: {cause}");
}

#[test]
fn names_and_symbols_are_compared_as_written() {
    for (p, q) in [
        ("1.1", "1.10"),
        ("1", "01"),
        ("1", "1.0"),
        ("1000", "1e3"),
        ("0", "-0"),
        ("0n", "-0n"),
        ("1e+21", "1e21"),
        ("Infinity", "1e999"),
        ("9007199254740992", "9007199254740993"),
        ("[1.1]", "[1.10]"),
        ("{1}", "{1,1.0}"),
    ] {
        for text in [
            format!("{p}\n{q}\n\n{q}\n\n{p} {p} {q}\n{p}  {q}  {p}\n"),
            format!("@NFA\n%Initial {p}\n%Final {q}\n{p} {p} {q}\n{p} {q} {p}\n"),
            format!(
                r#"{{"states": ["{p}", "{q}"], "finalStates": ["{q}"],
                "transitions": [["{p}", "{p}", "{q}"], ["{p}", "{q}", "{p}"]]}}"#
            ),
            format!("0\t1\t{p}\t{p}\n0\t0\t{q}\t{q}\n1\n"),
        ] {
            let naive = Naive::of(&read(&text));
            assert_eq!((naive.states.len(), naive.alphabet.len()), (2, 2), "{text}");
            assert!(naive.accepts(&[Literal::parse(p).unwrap()]) && !naive.accepts(&[]), "{text}");
        }
    }
    check("ε\nλ\n\nλ\n\nε a λ\n", "[a]", "");
    check("@NFA\n%Initial ε\n%Final λ\nε a λ\n", "[a]", "");
    let numbers = r#"{"states": [9007199254740992, 9007199254740993], "transitions":
        [[9007199254740992, 1.0, 9007199254740993]], "finalStates": [9007199254740993]}"#;
    check(numbers, "[1]", "");
}

#[test]
fn epsilon_and_lambda_are_letters_unless_declared() {
    let mata = "@NFA-explicit\n%Initial p\n%Final r\np λ q\nq ε r\n";
    check(mata, r#"["λ","ε"]"#, "");
    check(&format!("{mata}%Epsilon ε\n"), r#"["λ"]"#, "");
    check(&mata.replace('λ', "a"), r#"[a,"ε"]"#, "after %Epsilon");
    check("0 1 λ\n1 2 ε\n2 3 ω\n3\n", r#"["λ","ε",ω]"#, "");
    check("0 1 ε\n1 2 @0@\n2\n", r#"["ε"]"#, "");
    check("0 1 \\e\n1\n", r#"["\\e"]"#, "write @0@");
}

#[test]
fn a_hash_outside_quotes_starts_a_mata_comment() {
    let head = "@NFA-explicit # kind\n%Initial p # not q\n%Final q#r\n";
    for (body, expected) in [
        ("p a q # b \"\n", "[a]"),
        ("p a q # ends in \\\np b q\n", "[a][b]"),
        ("p \\ # first\n# second\na q\n", "[a]"),
        ("p \"a\\\"#\" q#\n", r##"["a\"#"]"##),
        ("p a q\np a q#r\n#p a r\n  # and more than eight bytes\n", "[a]"),
    ] {
        check(&format!("{head}{body}"), expected, "");
        assert_eq!(read(&format!("{head}{body}")).state_count(), 2);
    }
    check("@NFA-bits\n%Initial p\n%Final q\np a0 q # or a1 r\n", "[1]", "");
    check_refused(&format!("{head}p \"#\" q\nq # q\n# padding\n"), 5, "needs quotes");
}

#[test]
fn our_mata_keys_are_checked() {
    check_refused("@NFA\np 1 q\n%Symbol-names 1 x\n", 3, "must come before");
    check_refused("@NFA\n%Symbol-names 1\n", 2, "needs pairs");
    check_refused("@NFA\n%Empty-move p\n", 2, "needs `from to`");
    check_refused("@NFA\n%Implied-move p q\n", 2, "needs `from symbol to`");
}

#[test]
fn att_flags_and_empty_labels_are_refused() {
    for flag in ["@P.A.B@", "@U.A.B@", "@N.A.B@", "@E.A.B@", "@R.A.B@", "@D.A@", "@C.A@"] {
        check_refused(&format!("0\t1\ta\ta\n1\t2\t{flag}\t{flag}\n2\n"), 2, "flag diacritic");
    }
    check("0\t1\t@D.A@\t@D.A@\t+0\n1\n", "[@D.A@]", "");
    check("0 1 @P.A@\n1\n", "[@P.A@]", "");
    for arc in ["1\t0\t\t", "1\t2\t", "1\t2\t\t\t0.0", "1\t2\t\ta"] {
        check_refused(&format!("0\t1\ta\ta\n{arc}\n1\n"), 2, "empty label");
        check_refused(&format!("{arc}\n1\n"), 1, "empty label");
    }
}

#[test]
fn att_text_may_have_no_arc_or_start_with_final_states() {
    let named = |text: &str| Automaton::read(text.as_bytes(), Some(Format::Att)).unwrap();
    assert_eq!(words(&named("0\n").automaton), "[]");
    check("0\n", "", "AT&T");
    check("0\n\n\n", "", "");
    check("0\t0.000000\n", "[]", "");
    check("0\n1\n0\t1\ta\n", "[][a]", "");
    check("0\t1\t\u{a0}\t\u{a0}\n1\n", "[\"\u{a0}\"]", "");
}

#[test]
fn att_labels_are_the_symbols_own_characters() {
    for (symbols, expected) in [
        (r#"["1","true"," ","a b","ε","\\"]"#, vec![" ", "1", "\\", "a b", "true", "ε"]),
        (r#"[1,"1"]"#, vec!["\"1\"", "1"]),
        (r#"["@0@","@D.A@",""]"#, vec!["\"\"", "\"@0@\"", "\"@D.A@\""]),
    ] {
        let arcs: String = literals(symbols).iter().map(|one| format!("0 {one} 0\n")).collect();
        let text = write(&read(&format!("0\n\n\n{arcs}")), Format::Att);
        let mut labels: Vec<&str> = text.lines().filter_map(|arc| arc.split('\t').nth(2)).collect();
        labels.sort_unstable();
        assert_eq!(labels, expected);
    }
}

#[test]
fn jflap_labels_mean_what_they_do_in_jflap() {
    for (label, expected, warning) in [
        ("[1-3]", "[1][2][3]", ""),
        ("[/-1]", "[0][1][/]", ""),
        ("[9-;]", "[9][\":\"][;]", ""),
        ("[α-β]", "[α][β]", ""),
        ("[a-bA-B]", "[a][b]", "from 'a' to 'b'"),
        ("[b-a]", "", "reads nothing"),
        ("[", "[\"[\"]", ""),
        ("0 ", "[0,\" \"]", "has a space"),
        (" ", "[\" \"]", "has a space"),
    ] {
        check(&jflap("fa", label, "1"), expected, warning);
    }
    let written = write(&read("0\n\n\n0 \"[\" 0\n0 [1,2] 0\n"), Format::Jff);
    assert!(written.contains(">[[-[]</read>") && written.contains(">(1,2)</read>"), "{written}");
}

#[test]
fn a_doctype_does_no_harm() {
    let body = jflap("fa", "a", "1");
    for doctype in ["", " SYSTEM \"jflap.dtd\"", " [<!ELEMENT type (#PCDATA)>]"] {
        check(&format!("<!DOCTYPE structure{doctype}>{body}"), "[a]", "");
    }
    check_refused(&format!("<!DOCTYPE structure [\n<!ENTITY a \"b\">]>{body}"), 2, "entities");
}

#[test]
fn json_may_name_its_initial_states() {
    for (field, expected, warning) in [
        (r#""name": "start""#, "[]", ""),
        (r#""initialState": "p""#, "[a]", ""),
        (r#""start_state": "p""#, "[a]", ""),
        (r#""initialStates": ["p", "q"]"#, "[][a]", ""),
        (r#""initialState": "r""#, "", "`r` is not among"),
        (r#""initial": "p""#, "[]", "`initial` is ignored"),
        (r#""alphabet": ["b"]"#, "[]", "`alphabet` is ignored"),
    ] {
        let rest =
            r#""states": ["q", "p"], "finalStates": ["q"], "transitions": [["p", "a", "q"]]"#;
        check(&format!("{{{field}, {rest}}}"), expected, warning);
        check(&format!("{{{rest}, {field}}}"), expected, warning);
    }
}
