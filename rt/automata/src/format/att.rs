//! The AT&T text of foma and OpenFst, for acceptors without weights.

use super::{Collector, Output, Warning, excerpt};
use crate::literal::quoted;
use crate::{Automaton, Error, Literal, Result, StateId};

/// The spellings of foma, OpenFst and HFST.
const EPSILONS: [&str; 4] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"];
const BLANKS: [(&str, char); 2] = [("@_SPACE_@", ' '), ("@_TAB_@", '\t')];
/// foma's "any other symbol", which has no meaning without its alphabet.
const WILDCARDS: [&str; 2] = ["@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"];

fn fields(line: &str) -> Vec<&str> {
    // Between tabs, a symbol may hold spaces or be one.
    let mut tabbed: Vec<&str> = line.split('\t').collect();
    tabbed.retain(|field| !field.is_empty());
    let is_number = |field: &&str| field.trim().parse::<u32>().is_ok();
    if tabbed.len() < 3 || !tabbed[..2].iter().all(is_number) {
        return line.split_whitespace().collect();
    }
    while tabbed.len() > 3 && tabbed[tabbed.len() - 1].trim().is_empty() && tabbed[2] != " " {
        tabbed.pop();
    }
    tabbed.into_iter().map(|one| if one.trim().is_empty() { " " } else { one.trim() }).collect()
}

/// Whether the text starts with an arc, perhaps after a final state.
pub(super) fn is_att(text: &str) -> bool {
    let is_number = |field: &&str| field.parse::<u32>().is_ok();
    let is_arc = |line: &[&str]| line.len() >= 3 && line[..2].iter().all(is_number);
    let mut lines = text.lines().map(fields);
    let first = lines.next().unwrap_or_default();
    is_arc(&first)
        || (first.len() == 1 && is_number(&first[0]))
            && lines.next().is_some_and(|second| second.len() > 3 && is_arc(&second))
}

fn symbol(field: &str) -> Literal {
    match BLANKS.iter().find(|(name, _)| *name == field) {
        Some(&(_, blank)) => Literal::Character(blank.into()),
        None if EPSILONS.contains(&field) => Literal::Epsilon,
        None if field.starts_with('"') && is_reserved(field.trim_matches('"')) => {
            Literal::text(field.trim_matches('"'))
        }
        None => Literal::from_token(field),
    }
}

fn is_reserved(word: &str) -> bool {
    EPSILONS.contains(&word) || WILDCARDS.contains(&word) || BLANKS.iter().any(|b| b.0 == word)
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut collector = Collector::default();
    let (mut labels_are_numbers, mut first_zero) = (true, None);
    // OpenFst puts final states among the arcs, and prints acceptors in three columns if asked.
    let (mut has_final, mut is_openfst) = (false, false);
    for (line, number) in text.lines().zip(1..) {
        let fault = |cause: &str| Error::malformed(number, format!("{} {cause}", excerpt(line)));
        let mut state = |field: &str| match field.parse::<u32>() {
            Ok(name) => Ok(collector.state(Literal::number(name.into()))),
            Err(_) => Err(fault("has a state that is no number")),
        };
        let no_weight = |field: &str| match field.parse::<f64>() {
            Ok(0.0) => Ok(()),
            Ok(_) => Err(fault("has a weight, and weighted automata are not supported")),
            Err(_) => Err(fault("is neither an arc `from to symbol` nor a final state")),
        };
        match fields(line)[..] {
            [] => {}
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
                if WILDCARDS.contains(&input) {
                    return Err(fault("reads any unknown symbol, which is not supported"));
                }
                is_openfst |= has_final || rest.is_empty();
                labels_are_numbers &= input.parse::<u32>().is_ok();
                first_zero = first_zero.or((input == "0").then_some(number));
                collector.transition(source, symbol(input), target);
            }
        }
    }
    if let Some(line) = first_zero.filter(|_| labels_are_numbers && is_openfst) {
        let text = "the label 0 is read as a symbol; where it means ε, write <eps>".into();
        warnings.push(Warning { line, text });
    }
    collector.builder.set_initial(StateId(0));
    collector.builder.loosen_digits();
    collector.finish()
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) {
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
    let spell = |symbol: &Literal| {
        let blank = BLANKS.iter().find(|blank| Literal::Character(blank.1.into()) == *symbol);
        match (blank, symbol.to_token()) {
            _ if *symbol == Literal::Epsilon => EPSILONS[0].to_owned(),
            (Some((name, _)), _) => (*name).to_owned(),
            (None, token) if is_reserved(&token) => quoted(&token),
            (None, token) => token,
        }
    };
    out.transitions(automaton, spell, |out, source, symbol, target| {
        writeln!(out, "{}\t{}\t{symbol}\t{symbol}", number(source), number(target))
    });
    graph.final_states().for_each(|state| writeln!(out, "{}", number(state)));
}
