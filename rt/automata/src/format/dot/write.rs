//! The writer.

use super::label::{Choice, Dialect, OWN_GRAPH_NAME, RANGE_MARK, choices};
use crate::format::output::Output;
use crate::literal::{Literal, quoted};
use crate::model::{Alphabet, Automaton, Edge, FIRST_OTHER, Span};
use crate::util::Result;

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

/// A symbol as it prints, or in quotes if that would read as something else.
fn spelt(symbol: Literal) -> String {
    let printed = symbol.to_string();
    let Some(text) = symbol.as_string() else { return printed };
    let reads_back = choices(&printed, Dialect::Common) == Ok(vec![Choice::Symbol(symbol)]);
    if reads_back { printed } else { quoted(&text) }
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
            words.push(format!("{}{RANGE_MARK}{}", alphabet.symbol(first), alphabet.symbol(last)));
        } else {
            words.extend((first..=last).map(|key| spelt(alphabet.symbol(key))));
        }
    }
    if edges.iter().any(|edge| edge.is_epsilon()) {
        words.push(Literal::Epsilon.to_string());
    }
    words.join(", ")
}

pub(in crate::format) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let graph = &automaton.graph;
    writeln!(out, "digraph {OWN_GRAPH_NAME} {{\n  rankdir=LR;\n  node [shape=circle];");
    let names = out.spell_states(automaton, |name| label(&name.to_token()))?;
    for state in automaton.states_from_initial() {
        let shape = if graph.is_final(state) { ", shape=doublecircle" } else { "" };
        writeln!(out, "  {} [label={}{shape}];", state.0, names[state.index()]);
    }
    for state in &graph.initial {
        writeln!(out, "  start{0} [shape=point, style=invis];\n  start{0} -> {0};", state.0);
    }
    for (count, source) in automaton.states_from_initial().enumerate() {
        let mut edges = graph.edges(source).to_vec();
        out.progress.tick(256 * edges.len(), count)?;
        edges.sort_by_key(|edge| edge.target);
        for parallel in edges.chunk_by(|a, b| a.target == b.target) {
            let text = label(&symbols(parallel, &automaton.alphabet));
            writeln!(out, "  {} -> {} [label={text}];", source.0, parallel[0].target.0);
        }
    }
    writeln!(out, "}}");
    Ok(())
}
