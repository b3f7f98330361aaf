//! The writer.
//!
//! JFLAP's symbols are characters. Any other symbol is written with a `symbol` attribute that holds
//! its printed form: JFLAP ignores that and sees a word, and we read one symbol back.

use super::label::{Meaning, meaning, slip};
use crate::format::output::Output;
use crate::literal::{Literal, quoted};
use crate::model::{Automaton, StateId};
use crate::util::Result;

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\u{fffe}', "\\ufffe").replace('\u{ffff}', "\\uffff")
}

fn read_element(symbol: &Literal) -> String {
    if *symbol == Literal::Epsilon {
        return "<read/>".into();
    }
    let text = match symbol.as_string() {
        Some(text) if !text.contains(char::is_control) => text,
        _ => symbol.to_string(),
    };
    // JFLAP takes any `[` for the start of a range.
    let label = match text.as_str() {
        "[" => "[[-[]".to_owned(),
        _ if text.contains('[') => text.replace('[', "(").replace(']', ")"),
        _ => text,
    };
    let reads_back = meaning(&label) == Meaning::Word(vec![symbol.clone()])
        && slip(&label).is_none()
        && !label.contains(['\u{fffe}', '\u{ffff}']);
    if reads_back {
        return format!("<read>{}</read>", escaped(&label));
    }
    let printed = symbol.as_string().map_or_else(|| symbol.to_string(), |text| quoted(&text));
    format!("<read symbol=\"{}\">{}</read>", escaped(&printed), escaped(&label))
}

pub(in crate::format) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let graph = &automaton.graph;
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>");
    writeln!(out, "<structure>\n  <type>fa</type>\n  <automaton>");
    let names = out.spell_states(automaton, |name| escaped(&name.to_token()))?;
    let columns = graph.state_count().isqrt() + 1;
    for (place, state) in automaton.states_from_initial().enumerate() {
        let (column, row) = (place % columns, place / columns);
        // Every other state is lower, so that an edge along a row misses the states between.
        let (x, y) = (80 + 150 * column, 80 + 150 * row + 50 * (column % 2));
        let initial = if place == 0 { "<initial/>" } else { "" };
        let accepting = if graph.is_final(state) { "<final/>" } else { "" };
        write!(out, "    <state id=\"{}\" name=\"{}\">", state.0, names[state.index()]);
        writeln!(out, "<x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>");
    }
    out.transitions(automaton, read_element, |out, StateId(from), read, StateId(to)| {
        writeln!(out, "    <transition><from>{from}</from><to>{to}</to>{read}</transition>")
    })?;
    writeln!(out, "  </automaton>\n</structure>");
    Ok(())
}
