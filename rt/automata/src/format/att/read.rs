//! The reader.

use super::label::{EPSILONS, STRING_MARK, WILDCARDS, is_flag, marked_symbol, symbol};
use crate::format::collector::Collector;
use crate::format::cursor::{Cursor, Lines};
use crate::format::labels::Lookalike;
use crate::format::warning::Warning;
use crate::model::{Automaton, StateId};
use crate::util::{Error, Result, excerpt};

fn is_number(field: &str) -> bool {
    field.trim().parse::<u32>().is_ok()
}

fn fields(line: &str) -> Vec<&str> {
    // Between tabs, a symbol may hold spaces or be one.
    let mut tabbed: Vec<&str> = line.split('\t').collect();
    tabbed.retain(|field| !field.is_empty());
    if tabbed.len() < 3 || !is_number(tabbed[0]) || !is_number(tabbed[1]) {
        return line.split_whitespace().collect();
    }
    if let [source, target, input, output, weight] = tabbed[..]
        && weight.trim() == STRING_MARK
    {
        return vec![source.trim(), target.trim(), input, output, STRING_MARK];
    }
    while tabbed.len() > 3 && tabbed[tabbed.len() - 1].trim().is_empty() && tabbed[2] != " " {
        tabbed.pop();
    }
    for field in &mut tabbed {
        *field = match field.trim() {
            "" if field.chars().count() == 1 => field,
            "" => " ",
            trimmed => trimmed,
        };
    }
    tabbed
}

/// Without its label, such an arc would pass for a final state, or its weight for the label.
fn has_empty_label(line: &str) -> bool {
    let mut columns = line.split('\t');
    line.contains('\t')
        && columns.by_ref().take(2).all(is_number)
        && columns.next() == Some("")
        && columns.filter(|column| !column.trim().is_empty()).count() < 2
}

/// Whether the text starts with an arc or a weighted final state, perhaps after final states.
pub(in crate::format) fn is_att(text: &str) -> bool {
    let Some((skipped, line)) = text.lines().enumerate().find(|(_, line)| !is_number(line)) else {
        return false;
    };
    match fields(line)[..] {
        // After lone numbers, three columns are more likely the text format without its blank lines.
        [source, target, label, ref rest @ ..] if is_number(source) && is_number(target) => {
            skipped == 0 || !rest.is_empty() || line.contains('\t') && !is_number(label)
        }
        [state, weight] => is_number(state) && line.contains('\t') && weight.parse::<f64>().is_ok(),
        _ => false,
    }
}

/// Adds an arc whose label has come up before, and gives whether the label is there twice.
#[inline(always)]
fn plain_arc(cursor: &mut Cursor, collector: &mut Collector) -> Option<bool> {
    let source = cursor.number()?;
    let gap = if cursor.bytes().first() == Some(&b' ') { " " } else { "\t" };
    let target = cursor.eat(gap)?.number()?;
    let stop = [gap.as_bytes()[0]];
    let input = cursor.eat(gap)?.until(stop)?;
    let has_output = cursor.attempt(|it| it.eat(gap)?.eat(input).map(drop)).is_some();
    cursor.eat("\n")?;
    let label = collector.known_label(input)?;
    let (source, target) = (collector.numbered_state(source), collector.numbered_state(target));
    collector.builder.transition(source, label, target);
    Some(has_output)
}

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut collector = Collector::default();
    let (mut labels_are_numbers, mut first_zero) = (true, None);
    let mut lookalike = Lookalike::default();
    // OpenFst puts final states among the arcs, and prints acceptors in three columns if asked.
    let (mut has_final, mut is_openfst) = (false, false);
    let mut lines = Lines::new(text);
    loop {
        lines.read_plain(|cursor| {
            let has_output = plain_arc(cursor, &mut collector)?;
            is_openfst |= has_final || !has_output;
            Some(())
        });
        let Some((line, number)) = lines.next() else { break };
        if let Ok(name) = line.parse() {
            let state = collector.numbered_state(name);
            collector.builder.set_final(state);
            has_final = true;
            continue;
        }
        let fault = |cause: &str| Error::malformed(number, format!("{} {cause}", excerpt(line)));
        let mut state = |field: &str| match field.parse::<u32>() {
            Ok(name) => Ok(collector.numbered_state(name)),
            Err(_) => Err(fault("has a state that is no number")),
        };
        let no_weight = |field: &str| match field.parse::<f64>() {
            Ok(0.0) => Ok(()),
            Ok(_) => Err(fault("has a weight, and weighted automata are not supported")),
            Err(_) => Err(fault("is neither an arc `from to symbol` nor a final state")),
        };
        match fields(line)[..] {
            [] => {}
            [_, _] | [_, _, _] if has_empty_label(line) => {
                return Err(fault("has an empty label; the empty word is written @0@ or <eps>"));
            }
            [name, "Infinity"] => _ = state(name)?,
            [name] | [name, _] => {
                fields(line).get(1).map_or(Ok(()), |weight| no_weight(weight))?;
                let state = state(name)?;
                collector.builder.set_final(state);
                has_final = true;
            }
            [source, target, input, ref rest @ ..] => {
                let (source, target) = (state(source)?, state(target)?);
                match *rest {
                    [] => {}
                    [output] if output == input => {}
                    [output, weight] if output == input => no_weight(weight)?,
                    [weight] if weight.contains('.') && weight.len() > 1 => no_weight(weight)?,
                    [_] | [_, _] => {
                        return Err(fault("has an output or a weight: only acceptors are read"));
                    }
                    _ => return Err(fault("has more than five fields")),
                }
                if rest.get(1) == Some(&STRING_MARK) {
                    labels_are_numbers = false;
                    collector.transition(source, marked_symbol(input), target);
                    continue;
                }
                if WILDCARDS.contains(&input) {
                    return Err(fault("reads any unknown symbol, which is not supported"));
                }
                if is_flag(input) {
                    return Err(fault(
                        "has a flag diacritic, which is not supported: run `eliminate flags` in \
                         foma first or, for a plain symbol, add the fifth column +0",
                    ));
                }
                if EPSILONS.contains(&input) {
                    lookalike = Lookalike::Letters;
                }
                lookalike.note(input, number);
                is_openfst |= has_final || rest.is_empty();
                labels_are_numbers &= input.parse::<u32>().is_ok();
                first_zero = first_zero.or((input == "0").then_some(number));
                let label = collector.spelt_label(input, symbol);
                collector.builder.transition(source, label, target);
            }
        }
    }
    if let Some(line) = first_zero.filter(|_| labels_are_numbers && is_openfst) {
        let text = "the label 0 is read as a symbol; where it means ε, write <eps>".into();
        warnings.push(Warning { line, text });
    }
    warnings.extend(lookalike.warning("write @0@ or <eps>", |line| line));
    collector.builder.set_initial(StateId(0));
    collector.builder.loosen_digits();
    collector.finish()
}
