//! The `.mata` format of the Mata library: `@NFA`, `@NFA-explicit` and `@NFA-bits`.

mod formula;
mod read;
mod tokens;

use super::Output;
use crate::{Automaton, Literal, StateId};
pub(super) use read::read;

/// Mata misreads quoted states. We number such states, and give their names after this key.
const NAMES_KEY: &str = "%State-names";

pub(super) fn is_heading(line: &str) -> bool {
    ["@NFA", "@DFA", "@AFA", "@NFT", "@NTA"].iter().any(|kind| line.starts_with(kind))
}

fn quoted_if_needed(token: String) -> String {
    let is_special = |c: char| c.is_whitespace() || "\"\\#%@&|!()".contains(c);
    if token.contains(is_special) {
        return format!("\"{}\"", token.replace('\\', "\\\\").replace('"', "\\\""));
    }
    token
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) {
    let graph = &automaton.graph;
    let spell = |symbol: &Literal| quoted_if_needed(symbol.to_token());
    let mut names = out.spell_states(automaton, |name| quoted_if_needed(name.to_token()));
    let mut is_used = vec![false; graph.class_count];
    let mut is_mentioned: Vec<bool> = graph.states().map(|state| graph.is_final(state)).collect();
    for (source, edge) in graph.all_edges() {
        (is_mentioned[source.index()], is_mentioned[edge.target.index()]) = (true, true);
        if let Some(used) = is_used.get_mut(edge.class.index()) {
            *used = true;
        }
    }

    writeln!(out, "@NFA-explicit");
    let epsilon = graph.has_epsilon().then_some(Literal::Epsilon);
    if is_used.contains(&false) {
        let symbols = automaton.alphabet.symbols().map(|(symbol, _)| symbol).chain(epsilon.clone());
        key(out, "%Alphabet-enum", symbols.map(|symbol| spell(&symbol)));
    } else {
        writeln!(out, "%Alphabet-auto");
    }
    if let Some(epsilon) = epsilon {
        writeln!(out, "%Epsilon {epsilon}");
    }
    let true_names = names.iter().any(|name| name.starts_with('"')).then(|| {
        std::mem::replace(&mut names, graph.states().map(|state| format!("q{}", state.0)).collect())
    });
    let name = |state: StateId| names[state.index()].as_str();
    if true_names.is_some() || is_mentioned.contains(&false) {
        key(out, "%States-enum", graph.states().map(name));
    }
    if let Some(true_names) = true_names {
        key(out, NAMES_KEY, true_names.iter());
    }
    key(out, "%Initial", graph.initial.iter().copied().map(name));
    key(out, "%Final", graph.final_states().map(name));
    out.transitions(automaton, spell, |out, source, symbol, target| {
        writeln!(out, "{} {symbol} {}", name(source), name(target))
    });
}

fn key(out: &mut Output, key: &str, words: impl Iterator<Item: AsRef<str>>) {
    write!(out, "{key}");
    words.for_each(|word| write!(out, " {}", word.as_ref()));
    writeln!(out);
}
