//! The BA format.

use ajs_automata::{Automaton, Format};

use crate::formats::{read, write};
use crate::naive::{Naive, literals};
use crate::spellings::{check, check_refused, words};

fn read_named(text: &str) -> Automaton {
    Automaton::read(text.as_bytes(), Some(Format::Ba)).unwrap().automaton
}

#[test]
fn initial_and_final_states_may_be_left_out() {
    check("p\na,p->q\nq\n", "[a]", "");
    check("p\nq\na,p->r\nb,q->r\nr\n", "[a][b]", "");
    check("a,p->q\nb,q->r\nr\n", "[a,b]", "");
    check("q\na,p->q\nb,q->r\n", "[][b]", "");
    check("p\na,p->q\nunreachable\n", "", "");
    check("p\n a , p -> q \n\nq", "[a]", "");
}

#[test]
fn brackets_are_dropped_if_every_name_has_them() {
    for (text, names) in [
        ("[0]\na,[0]->[q]\n", "[0,q]"),
        ("[1,2]\na,[1,2]->[x->y]\n[x->y]\n", r#"["1,2","x->y"]"#),
        ("[1 0][0]\na,[1 0][0]->[1 1][0]\n", r#"["[1 0][0]","[1 1][0]"]"#),
        ("[0]\na,[0]->0\n", "[0,[0]]"),
    ] {
        assert_eq!(Naive::of(&read(text)).states, literals(names).into_iter().collect(), "{text}");
    }
}

#[test]
fn a_symbol_may_be_a_printed_value() {
    check("p\n[0,1],p->q\n\",\",p->q\n(,p->q\n->,p->q\nq\n", r#"["("][","][->][[0,1]]"#, "");
    check("p\nε,p->q\nq\n", r#"["ε"]"#, "BA has none");
}

#[test]
fn the_extension_decides_what_the_content_leaves_open() {
    assert_eq!(words(&read_named("p\n")), "[]");
    assert_eq!(words(&read_named("p\np\n")), "[]");
    assert_eq!(words(&read_named("p\nq\n")), "");
    assert_eq!(words(&read_named("p\n\na,p->q\n\nq\n")), "[a]");
    // An earlier release wrote the text format under this extension.
    assert_eq!(words(&read_named("p\n\n\n")), "");
    assert_eq!(words(&read_named("p\nq\n\nq\n\np a q\n")), "[a]");
}

#[test]
fn what_ba_cannot_say_is_written_in_another_way() {
    for (text, expected) in [
        ("p\n\n\np a p\n", "[p]\na,[p]->[p]\n[unreachable]\n"),
        ("p\n\np\n\n", "[p]\n0,[unreachable]->[unreachable]\n[p]\n"),
        ("p\nq\n\nq\n\np \\e q\nq a q\n", "[p]\na,[p]->[q]\na,[q]->[q]\n[p]\n[q]\n"),
        ("{1,2}\n\n{1,2}\n\n{1,2} a {1,2}\n", "[0]\na,[0]->[0]\n[0]\n"),
    ] {
        assert_eq!(write(&read(text), Format::Ba), expected);
    }
}

#[test]
fn malformed_files_name_line_and_cause() {
    for (rest, line, cause) in [
        ("a,q-", 3, "no `->`"),
        ("p->q", 3, "no `,`"),
        ("a,q->", 3, "a state is missing"),
        (",p->q", 3, "no symbol"),
        ("a,p->q->r", 3, "second `->`"),
        ("a,p->[q", 3, "not closed"),
        ("q\na,q->p\n", 4, "follows the final states, which start in line 3"),
    ] {
        check_refused(&format!("p\na,p->q\n{rest}"), line, cause);
    }
}
