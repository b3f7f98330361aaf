//! Aude's text format: states, final states and transitions, with a blank line after each part.

use super::collector::Collector;
use super::cursor::{Cursor, Lines};
use super::output::Output;
use super::warning::Warning;
use crate::literal::{Literal, Scanner, bare_name, bare_symbol};
use crate::model::Automaton;
use crate::util::{Error, Result, excerpt};

fn parse_name(printed: &str) -> std::result::Result<Literal, String> {
    Literal::parse_with(printed, &bare_name)
}

#[inline(always)]
fn plain_transition(cursor: &mut Cursor, collector: &mut Collector) -> Option<()> {
    let [source, symbol, target] =
        [cursor.word()?, cursor.eat(" ")?.word()?, cursor.eat(" ")?.word()?];
    cursor.eat("\n")?;
    collector.short_label(symbol).map(|label| collector.short_transition(source, label, target))
}

/// Adds the transition, if `line` is three words that are a value each.
fn add_three_words(line: &str, collector: &mut Collector) -> Option<()> {
    let (source, rest) = line.split_once(' ')?;
    let (symbol, target) = rest.split_once(' ')?;
    let source = collector.spelt_state(source, parse_name).ok()?;
    let label = collector.known_label(symbol).or_else(|| {
        let value = Literal::parse_with(symbol, &bare_symbol).ok()?;
        Some(collector.spelt_label(symbol, |_| value))
    })?;
    let target = collector.spelt_state(target, parse_name).ok()?;
    collector.builder.transition(source, label, target);
    Some(())
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let (mut lines, mut collector) = (Lines::new(text), Collector::default());
    lines.read_plain(|cursor| {
        (!cursor.bytes().is_empty() && cursor.line().trim().is_empty()).then_some(())
    });
    let mut last_line = 1;
    for part in ["states", "final states"] {
        let mut is_closed = false;
        for (line, number) in lines.by_ref() {
            let line = line.trim();
            is_closed = line.is_empty();
            if is_closed {
                break;
            }
            last_line = number;
            let state = collector
                .spelt_state(line, parse_name)
                .map_err(|cause| no_state(line, number, part, &cause))?;
            if part == "final states" {
                collector.builder.set_final(state);
            } else if state.index() == 0 {
                collector.builder.set_initial(state);
            }
        }
        // Editors drop blank lines at the end, and a single state may well have no transition.
        if !is_closed && collector.names.len() > 1 {
            let cause = format!("the text is cut short: no blank line follows the {part}");
            return Err(Error::malformed(last_line, cause));
        }
    }
    warnings
        .extend(lone_word_slip(text).map(|text| Warning { line: last_line, text: text.into() }));
    while let Some((line, number)) =
        lines.read_plain(|it| plain_transition(it, &mut collector)).next()
    {
        let line = line.trim();
        if line.is_empty() || line.starts_with("<representation") {
            break;
        }
        if add_three_words(line, &mut collector).is_some() {
            continue;
        }
        let [source, symbol, target] = transition(line).map_err(|cause| {
            let line = excerpt(line);
            Error::malformed(number, format!("{line} is no transition `from symbol to`: {cause}"))
        })?;
        let (source, target) = (collector.state(source), collector.state(target));
        collector.transition(source, symbol, target);
    }
    if let Some((line, number)) = lines.find(|(line, _)| !line.trim().is_empty())
        && transition(line).is_ok_and(|[source, ..]| collector.has_state(&source))
    {
        let line = excerpt(line);
        let text = format!("{line} and the rest are ignored: a blank line ends the transitions");
        warnings.push(Warning { line: number, text });
    }
    collector.finish()
}

/// A writer of this format ends even a lone state with blank lines.
fn lone_word_slip(text: &str) -> Option<&'static str> {
    match text.trim() {
        _ if text.trim_start().lines().nth(1).is_some() => None,
        "true" => Some("this is read as a state that is not final, and not as Walnut's `true`"),
        word => word.parse::<u32>().is_ok().then_some(
            "a lone number is read as a state that is not final; if this is AT&T text, which then \
             accepts the empty word, put it in a file that ends in .att",
        ),
    }
}

fn no_state(line: &str, number: usize, part: &str, cause: &str) -> Error {
    let shown = excerpt(line);
    Error::malformed(
        number,
        match transition(line) {
            Ok(_) => format!(
                "{shown} stands among the {part}: put a blank line after the states and \
                 another after the final states, or quotes round a name with spaces"
            ),
            Err(_) => format!("{shown} is no state: {cause}"),
        },
    )
}

fn transition(line: &str) -> std::result::Result<[Literal; 3], String> {
    let mut scanner = Scanner::new(line);
    let source = scanner.with(&bare_name).value()?;
    let rest = scanner.rest();
    let mut plainly = || {
        let symbol = scanner.with(&bare_symbol).value()?;
        let target = scanner.with(&bare_name).value()?;
        scanner.end().map(|()| (symbol, target))
    };
    let (symbol, target) = plainly().or_else(|cause| match rest.as_bytes() {
        [mark, b' ' | b'\t', ..] if mark.is_ascii_punctuation() => {
            Ok((Literal::Character(u32::from(*mark)), parse_name(&rest[1..])?))
        }
        _ => Err(cause),
    })?;
    Ok([source, symbol, target])
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let names = out.spell_states(automaton, |name| match name.as_string() {
        // Bare, these could pass for the start of another format, or of a representation.
        Some(text) if text.starts_with(['<', '@', '#']) => crate::literal::quoted(&text),
        _ => name.to_string(),
    })?;
    for state in automaton.states_from_initial() {
        writeln!(out, "{}", names[state.index()]);
    }
    writeln!(out);
    for state in automaton.graph.final_states() {
        writeln!(out, "{}", names[state.index()]);
    }
    writeln!(out);
    let spell = |symbol: &Literal| match symbol {
        // Aude takes ε for a letter.
        Literal::Epsilon => "\\e".to_owned(),
        _ => symbol.to_string(),
    };
    out.transitions(automaton, spell, |out, source, symbol, target| {
        writeln!(out, "{} {symbol} {}", names[source.index()], names[target.index()])
    })
}
