//! Drawings, in Graphviz's language.

use super::output::Output;
use crate::literal::Literal;
use crate::model::{Alphabet, Automaton, Edge, FIRST_OTHER, Span};

/// Runs of more symbols than this are drawn as `first…last`.
const LONGEST_RUN: u64 = 4;
/// Graphviz refuses a quoted string of more than 16 kB, but joins several with `+`.
const LONGEST_STRING: usize = 1000;

/// A quoted string in which every character is only text.
fn label(text: &str) -> String {
    let mut label = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index > 0 && index % LONGEST_STRING == 0 {
            label.push_str("\" + \"");
        }
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            '&' => label.push_str("&amp;"),
            // XML has no way to write these.
            '\u{fffe}' | '\u{ffff}' => label += &format!("\\\\u{:x}", u32::from(character)),
            _ => label.push(character),
        }
    }
    label + "\""
}

/// The symbols of parallel edges.
fn symbols(edges: &[Edge], alphabet: &Alphabet) -> String {
    let classes = edges.iter().filter(|edge| !edge.is_epsilon());
    let mut spans: Vec<Span> = classes.flat_map(|e| alphabet.spans_of(e.class)).copied().collect();
    spans.sort_by_key(|span| span.first);
    let mut words = Vec::new();
    for run in spans.chunk_by(|a, b| a.last + 1 == b.first) {
        let (first, last) = (run[0].first, run[run.len() - 1].last);
        if last - first >= LONGEST_RUN && last < FIRST_OTHER {
            words.push(format!("{}…{}", alphabet.symbol(first), alphabet.symbol(last)));
        } else {
            words.extend((first..=last).map(|key| alphabet.symbol(key).to_string()));
        }
    }
    if edges.iter().any(|edge| edge.is_epsilon()) {
        words.push(Literal::Epsilon.to_string());
    }
    words.join(", ")
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) {
    let graph = &automaton.graph;
    writeln!(out, "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];");
    let names = out.spell_states(automaton, |name| label(&name.to_token()));
    for state in automaton.states_from_initial() {
        let shape = if graph.is_final(state) { ", shape=doublecircle" } else { "" };
        writeln!(out, "  {} [label={}{shape}];", state.0, names[state.index()]);
    }
    for state in &graph.initial {
        writeln!(out, "  start{0} [shape=point, style=invis];\n  start{0} -> {0};", state.0);
    }
    for source in automaton.states_from_initial() {
        let mut edges = graph.edges(source).to_vec();
        edges.sort_by_key(|edge| edge.target);
        for parallel in edges.chunk_by(|a, b| a.target == b.target) {
            let text = label(&symbols(parallel, &automaton.alphabet));
            writeln!(out, "  {} -> {} [label={text}];", source.0, parallel[0].target.0);
        }
    }
    writeln!(out, "}}");
}
