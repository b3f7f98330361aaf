//! The writer.

use super::label::{EPSILONS, STRING_MARK, TAB, is_flag, is_reserved, marked_symbol, symbol};
use crate::format::labels::{Labels, looks_like_epsilon};
use crate::format::output::Output;
use crate::literal::Literal;
use crate::model::{Automaton, ClassId, StateId};
use crate::util::Result;

fn needs_mark(label: &str, string: &Literal) -> bool {
    label.trim() != label || looks_like_epsilon(label) || symbol(label) != *string
}

fn can_be_label(text: &str) -> bool {
    let string = Literal::text(text);
    let reads_back = !needs_mark(text, &string) || marked_symbol(text) == string;
    reads_back && !is_reserved(text) && !is_flag(text)
}

pub(in crate::format) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let graph = &automaton.graph;
    // foma starts at 0 and OpenFst at the first line's state, so the two change numbers.
    let initial = graph.initial[0];
    let number = |state: StateId| match state {
        _ if state == initial => 0,
        StateId(0) => initial.0,
        StateId(other) => other,
    };
    if graph.edges(initial).is_empty() {
        writeln!(out, "0\t0\t@0@\t@0@");
    }
    let is_used = automaton.used_classes();
    let classes = || (0..is_used.len()).filter(|&class| is_used[class]).map(ClassId::at);
    let symbols = || classes().flat_map(|class| automaton.alphabet.symbols_of(class));
    let labels = Labels::new(symbols, can_be_label);
    let columns = |symbol: &Literal| {
        let label = match symbol {
            Literal::Epsilon => EPSILONS[0].to_owned(),
            Literal::Character(0x09) => TAB.to_owned(),
            _ => labels.of(symbol),
        };
        if symbol.as_string().is_some() && needs_mark(&label, symbol) {
            return format!("{label}\t{label}\t{STRING_MARK}");
        }
        format!("{label}\t{label}")
    };
    out.transitions(automaton, columns, |out, source, columns, target| {
        writeln!(out, "{}\t{}\t{columns}", number(source), number(target))
    })?;
    graph.final_states().for_each(|state| writeln!(out, "{}", number(state)));
    Ok(())
}
