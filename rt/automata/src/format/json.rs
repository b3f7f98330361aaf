//! Aude's JSON: `{"states", "finalStates", "transitions"}`, whose strings hold printed values.

use super::{Collector, Output, Warning, excerpt, line_at};
use crate::bits::StateSet;
use crate::literal::{Scanner, quoted};
use crate::{Automaton, Error, Literal, Result, StateId};

type Parsed<T> = std::result::Result<T, String>;

const PARTS: [&str; 3] = ["states", "finalStates", "transitions"];

/// The first state of the text format may be an object too, but then more follows it.
pub(super) fn is_json(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let has_key = scanner.eat('{') && scanner.rest().starts_with('"') && scanner.value().is_ok();
    if !(has_key && scanner.eat(':')) {
        return false;
    }
    let (first_line, rest) = text.split_once('\n').unwrap_or((text, ""));
    let is_state = rest.contains('\n') && Literal::parse(first_line).is_ok();
    !is_state || (rest.trim().is_empty() && first_line.contains("\"states\""))
}

/// Which states the lists name, and where the others come up.
#[derive(Default)]
struct Mentions {
    listed: StateSet,
    /// The states that a transition named first, each with the length of the text after it.
    in_transitions: Vec<(StateId, usize)>,
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let (mut scanner, mut collector) = (Scanner::new(text), Collector::default());
    let mut mentions = Mentions::default();
    let line_before = |rest: usize| line_at(text, text[..text.len() - rest].trim_end().len());
    document(&mut scanner, &mut collector, &mut mentions)
        .map_err(|cause| Error::malformed(line_before(scanner.rest().len()), cause))?;
    let Mentions { listed, in_transitions } = mentions;
    if let Some(&(state, rest)) = in_transitions.iter().find(|one| !listed.contains(one.0)) {
        let name = excerpt(&collector.names[state.index()].to_string());
        let text = format!("{name} is not among the \"states\", so it is added to them");
        warnings.push(Warning { line: line_before(rest), text });
    }
    collector.finish()
}

fn document(
    scanner: &mut Scanner,
    collector: &mut Collector,
    mentions: &mut Mentions,
) -> Parsed<()> {
    let (mut initial, mut seen) = (None, [false; PARTS.len()]);
    scanner.expect('{')?;
    scanner.items('}', |scanner| {
        let key = scanner.value()?.as_string();
        scanner.expect(':')?;
        let Some(part) = PARTS.iter().position(|&part| Some(part) == key.as_deref()) else {
            return scanner.value().map(drop);
        };
        seen[part] = true;
        scanner.expect('[')?;
        scanner.items(']', |scanner| {
            match (PARTS[part], scanner.value()?) {
                ("states", name) => {
                    let state = collector.state(unprinted(&name));
                    mentions.listed.insert(state);
                    initial.get_or_insert(state);
                }
                ("finalStates", name) => {
                    let state = collector.state(unprinted(&name));
                    mentions.listed.insert(state);
                    collector.builder.set_final(state);
                }
                (_, Literal::List(three)) if three.len() == 3 => {
                    let (known, rest) = (collector.names.len(), scanner.rest().len());
                    let [from, to] = [0, 2].map(|end| collector.state(unprinted(&three[end])));
                    collector.transition(from, unprinted(&three[1]), to);
                    let new = (known..collector.names.len()).map(|new| (StateId::at(new), rest));
                    mentions.in_transitions.extend(new);
                }
                _ => return Err("a transition is a list of three: [from, symbol, to]".into()),
            }
            Ok(())
        })
    })?;
    scanner.end()?;
    if let Some(missing) = seen.iter().position(|seen| !seen) {
        return Err(format!("the JSON object has no \"{}\"", PARTS[missing]));
    }
    collector.builder.set_initial(initial.ok_or("\"states\" is empty, so none is initial")?);
    Ok(())
}

/// A string that is no printed form, such as `a b`, stands for itself.
fn unprinted(value: &Literal) -> Literal {
    value.as_string().and_then(|text| Literal::parse(&text).ok()).unwrap_or_else(|| value.clone())
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) {
    let spell = |value: &Literal| quoted(&value.to_string());
    let names = out.spell_states(automaton, spell);
    let name = |state: StateId| names[state.index()].as_str();
    let states: Vec<&str> = automaton.states_from_initial().map(name).collect();
    let finals: Vec<&str> = automaton.graph.final_states().map(name).collect();
    writeln!(out, "{{\n  \"states\": [{}],", states.join(", "));
    write!(out, "  \"finalStates\": [{}],\n  \"transitions\": [", finals.join(", "));
    out.transitions(automaton, spell, |out, source, symbol, target| {
        let comma = if out.text.ends_with('[') { "" } else { "," };
        write!(out, "{comma}\n    [{}, {symbol}, {}]", name(source), name(target))
    });
    writeln!(out, "\n  ]\n}}");
}
