//! Files in the formats that are not read.

use ajs_automata::{Automaton, Error, Format};

use crate::formats::read;

const JSON: &str = "{\n\"states\": [\"0\"], \"finalStates\": [], \"transitions\": []\n}\n";

#[track_caller]
fn check_named(bytes: &[u8], expected_line: usize, name: &str) {
    for hint in Format::all().map(Some).chain([None]) {
        let fault = Automaton::read(bytes, hint).err();
        let Some(Error::Malformed { line, cause }) = fault else { panic!("{name}: {fault:?}") };
        assert!(line == expected_line && cause.contains(name), "{name}: {line}: {cause}");
    }
}

#[test]
fn the_message_names_the_format() {
    for (text, line, name) in [
        ("HOA: v1\nStates: 1\n--BODY--\n--END--\n", 1, "HOA"),
        ("<?xml version=\"1.0\"?>\n<svg></svg>", 1, "SVG"),
        ("\\begin{tikzpicture}\n\\end{tikzpicture}\n", 1, "TikZ"),
        (&format!("```json\n{JSON}```\n"), 1, "JSON in a Markdown fence"),
        (&format!("Here it is:\n\n```\n{JSON}```\n"), 3, "JSON in a Markdown fence"),
        (&format!("```json\n{}\n```\n\n\n", JSON.replace('\n', "")), 1, "JSON in a Markdown"),
        (&JSON.replacen('{', "{\n// saved by hand", 1), 2, "JSON with a comment"),
        ("~~~\ndigraph {}\n~~~\n", 1, "DOT in a Markdown fence"),
        (&format!("// saved by hand\n{JSON}"), 1, "JSON after a comment"),
        (&format!("\n/* saved\nby hand */{JSON}"), 2, "JSON after a comment"),
        ("# saved by hand\n0\t1\ta\ta\n1\n", 1, "AT&T text after a comment"),
    ] {
        check_named(text.as_bytes(), line, name);
    }
    check_named(b"##foma-net 1.0##\n##props##\n1 1 2\n", 1, "foma");
    check_named(&[&[0; 257][..], b"ustar\0"].concat(), 1, "tar archive");
    check_named(b"\xd6\xfd\xb2\x7e\x06\0\0\0vector", 1, "OpenFst");
    check_named(b"PK\x03\x04\x14\0", 1, "ZIP");
    check_named(b"\x89PNG\r\n\x1a\n\0", 1, "PNG");
}

#[test]
fn a_state_may_have_a_name_that_starts_another_format() {
    for name in ["msd_2", "Ops", "des", "digraph", "stateDiagram", "[0]", "```", "//", "BZh"] {
        assert_eq!(read(&format!("{name}\n\n{name}\n\n{name} -> {name}\n")).state_count(), 1);
    }
}

#[test]
fn a_fault_in_one_of_our_formats_is_not_blamed_on_another() {
    for text in ["0\n\n0\n\n0,a->0\n", "graph\n{1}\n\n\ngraph a\n", "BZh\n\n\nBZh a\n"] {
        let fault = Automaton::read(text.as_bytes(), None).err().unwrap().to_string();
        assert!(fault.contains("is no transition"), "{fault}");
    }
}
