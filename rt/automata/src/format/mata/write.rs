//! The writer. Mata gets the language from the plain lines, and we the rest from our own keys.

use super::implied::implied;
use super::keys::{
    EMPTY_MOVE, IMPLIED_FINAL, IMPLIED_MOVE, REFUSED_HEADING, STATE_NAMES, SYMBOL_NAMES,
};
use crate::format::labels::{Labels, looks_like_epsilon, symbol_of};
use crate::format::output::{Output, check_count};
use crate::literal::{Literal, quoted};
use crate::model::{Automaton, StateId, StateSet};
use crate::util::Result;

/// Mata searches `%States-enum` from its start for each state that a line names.
const MAX_ENUMERATED: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbols {
    AllRead,
    SomeUnread,
}

/// Mata keeps both halves of `\\`, so a backslash is doubled only where it has to be.
fn in_quotes(text: &str) -> String {
    let mut word = String::from('"');
    for (at, character) in text.char_indices() {
        let next = text.as_bytes().get(at + 1);
        if character == '"' || character == '\\' && matches!(next, None | Some(b'"' | b'\\')) {
            word.push('\\');
        }
        word.push(character);
    }
    word + "\""
}

/// A word that does not end its line.
fn inner_word(text: String) -> String {
    if text.contains(|c| " \"#%@&|!()".contains(c)) { in_quotes(&text) } else { text }
}

/// A word for any place: a backslash could continue the line, or start `\true`.
fn word(text: String) -> String {
    let is_odd = text.contains(|c: char| c == '\\' || c.is_whitespace());
    if is_odd { in_quotes(&text) } else { inner_word(text) }
}

fn key(out: &mut Output, key: &str, words: impl IntoIterator<Item: AsRef<str>>) {
    write!(out, "{key}");
    words.into_iter().for_each(|word| write!(out, " {}", word.as_ref()));
    writeln!(out);
}

pub(in crate::format) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let graph = &automaton.graph;
    let implied = if graph.has_epsilon() { implied(automaton, out.progress)? } else { None };
    let is_refused = graph.has_epsilon() && implied.is_none();
    writeln!(out, "{}", if is_refused { REFUSED_HEADING } else { "@NFA-explicit" });
    let has_unread = automaton.used_classes().contains(&false);
    let symbols = if has_unread { Symbols::SomeUnread } else { Symbols::AllRead };
    let labels = declare_symbols(automaton, symbols, out)?;
    let names = declare_states(automaton, symbols, out)?;
    let name = |state: StateId| names[state.index()].as_str();

    let implied_finals = || implied.iter().flat_map(|implied| implied.graph.final_states());
    key(out, "%Initial", graph.initial.iter().copied().map(name));
    key(out, "%Final", graph.final_states().chain(implied_finals()).map(name));
    if implied_finals().next().is_some() {
        key(out, IMPLIED_FINAL, implied_finals().map(name));
    }
    let spell = |symbol: &Literal| match symbol {
        Literal::Epsilon => String::new(),
        _ => inner_word(labels.of(symbol)),
    };
    out.transitions(automaton, spell, |out, source, symbol, target| match symbol {
        "" => key(out, EMPTY_MOVE, [name(source), name(target)]),
        _ => writeln!(out, "{} {symbol} {}", name(source), name(target)),
    })?;
    if let Some(implied) = &implied {
        out.transitions(implied, spell, |out, source, symbol, target| {
            let (source, target) = (name(source), name(target));
            writeln!(out, "{source} {symbol} {target}\n{IMPLIED_MOVE} {source} {symbol} {target}")
        })?;
    }
    Ok(())
}

fn declare_symbols(automaton: &Automaton, kind: Symbols, out: &mut Output) -> Result<Labels> {
    check_count(automaton.alphabet.symbol_count(), "symbols")?;
    let symbols = || automaton.alphabet.symbols().map(|(symbol, _)| symbol);
    // Mata takes `&` for a conjunction even in quotes.
    let labels = Labels::new(symbols, |text| text != "&");
    let pair = |symbol: Literal| {
        let (text, label) = (symbol.as_string()?, labels.of(&symbol));
        let is_unclear = symbol_of(&label) != symbol || looks_like_epsilon(&label);
        is_unclear.then(|| [word(label), word(quoted(&text))])
    };
    let pairs: Vec<String> = symbols().filter_map(pair).flatten().collect();
    if !pairs.is_empty() {
        key(out, SYMBOL_NAMES, pairs);
    }
    match kind {
        Symbols::AllRead => writeln!(out, "%Alphabet-auto"),
        Symbols::SomeUnread => key(out, "%Alphabet-enum", symbols().map(|it| word(labels.of(&it)))),
    }
    Ok(labels)
}

/// Gives the word for each state.
fn declare_states(
    automaton: &Automaton,
    symbols: Symbols,
    out: &mut Output,
) -> Result<Vec<String>> {
    let graph = &automaton.graph;
    let names = out.spell_states(automaton, |name| word(name.to_token()))?;
    let ends = graph.all_edges().flat_map(|(source, edge)| [source, edge.target]);
    let mentioned: StateSet = ends.chain(graph.final_states()).collect();
    // Mata drops a leading q or n from a state that is not listed, and it knows other such states
    // only while the alphabet is not listed either.
    let all_marked = names.iter().all(|name| name.starts_with('q'));
    let stay_apart = all_marked || !names.iter().any(|name| name.starts_with(['q', 'n']));
    let needs_list = symbols == Symbols::SomeUnread || !stay_apart || mentioned.len() < names.len();
    // It misreads quoted states altogether.
    let has_quotes = names.iter().any(|name| name.starts_with('"'));
    let is_long = names.len() > MAX_ENUMERATED;
    if has_quotes || needs_list && is_long {
        let numbered: Vec<String> = graph.states().map(|state| format!("q{}", state.0)).collect();
        key(out, if is_long { "%States-marked" } else { "%States-enum" }, &numbered);
        key(out, STATE_NAMES, names);
        return Ok(numbered);
    }
    if needs_list {
        key(out, "%States-enum", &names);
    }
    Ok(names)
}
