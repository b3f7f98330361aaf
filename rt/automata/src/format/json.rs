//! Aude's JSON: `{"states", "finalStates", "transitions"}`, whose strings hold printed values.

use super::collector::Collector;
use super::cursor::Cursor;
use super::output::Output;
use super::warning::{MAX_WARNINGS, Warning, line_at};
use crate::literal::{BareWords, Literal, Scanner, bare_name, bare_symbol, bare_value, quoted};
use crate::model::{Automaton, Label, StateId, StateSet};
use crate::util::{Error, Result, excerpt};

type Parsed<T> = std::result::Result<T, String>;

const PARTS: [&str; 3] = ["states", "finalStates", "transitions"];
/// Another key with one of these in it was probably meant to change the automaton.
const TELLING_WORDS: [&str; 8] =
    ["init", "start", "q0", "final", "accept", "alphabet", "symbol", "epsilon"];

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

#[derive(Default)]
struct Reader {
    collector: Collector,
    seen: [bool; PARTS.len()],
    listed: StateSet,
    finals: StateSet,
    in_transitions: StateSet,
    first_listed: Option<StateId>,
    /// What a key says, in place of the first state.
    initial: Option<Vec<StateId>>,
    /// The states that came up outside `"states"` first, each with the length of the text after it.
    unlisted: Vec<(StateId, usize)>,
    /// Ignored keys that seem to matter, likewise.
    ignored: Vec<(String, usize)>,
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let (mut scanner, mut reader) = (Scanner::new(text), Reader::default());
    let line_before = |rest: usize| line_at(text, text[..text.len() - rest].trim_end().len());
    reader
        .document(scanner.with(&bare_json))
        .map_err(|cause| Error::malformed(line_before(scanner.rest().len()), cause))?;
    for (key, rest) in reader.ignored.iter().take(MAX_WARNINGS) {
        let known = "\"states\", \"initialState\", \"finalStates\" and \"transitions\"";
        let text = format!("the key {} is ignored; those that count are {known}", excerpt(key));
        warnings.push(Warning { line: line_before(*rest), text });
    }
    // A state may be listed as final only, but then a transition has it too.
    let is_known = |state| {
        reader.listed.contains(state)
            || reader.finals.contains(state) && reader.in_transitions.contains(state)
    };
    if let Some(&(state, rest)) = reader.unlisted.iter().find(|it| !is_known(it.0)) {
        let name = excerpt(&reader.collector.names[state.index()].to_string());
        let text = format!("{name} is not among the \"states\", so it is added to them");
        warnings.push(Warning { line: line_before(rest), text });
    }
    reader.collector.finish()
}

impl Reader {
    fn document(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        scanner.expect('{')?;
        items(scanner, '}', |scanner| self.field(scanner))?;
        scanner.end()?;
        if let Some(missing) = self.seen.iter().position(|seen| !seen) {
            return Err(format!("the JSON object has no \"{}\"", PARTS[missing]));
        }
        let initial = self.initial.take().or_else(|| Some(vec![self.first_listed?]));
        for state in initial.ok_or("\"states\" is empty, so none is initial")? {
            self.collector.builder.set_initial(state);
        }
        Ok(())
    }

    fn field(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let key = scanner.value()?.as_string().unwrap_or_default();
        scanner.expect(':')?;
        let Some(part) = PARTS.iter().position(|&part| part == key) else {
            let rest = scanner.rest().len();
            return scanner.value().map(|value| self.other_field(key, &value, rest));
        };
        self.seen[part] = true;
        scanner.expect('[')?;
        items(scanner, ']', |scanner| {
            let mut cursor = Cursor::new(scanner.rest());
            while cursor.attempt(|cursor| self.plain_item(PARTS[part], cursor)).is_some() {}
            *scanner = Scanner::new(cursor.rest());
            match (PARTS[part], scanner.with(&bare_json).value()?) {
                ("states", name) => {
                    let state = self.collector.state(unprinted(&name, &bare_name));
                    self.list(state);
                }
                ("finalStates", name) => {
                    let state = self.state(&name, scanner.rest().len());
                    self.set_final(state);
                }
                (_, Literal::List(three)) if three.len() == 3 => {
                    let rest = scanner.rest().len();
                    let [from, to] = [0, 2].map(|end| self.state(&three[end], rest));
                    let label = self.collector.label(unprinted(&three[1], &bare_symbol));
                    self.transition(from, label, to);
                }
                _ => return Err("a transition is a list of three: [from, symbol, to]".into()),
            }
            Ok(())
        })
    }

    /// Takes an item whose strings have no escapes, with its comma, if another item follows.
    fn plain_item(&mut self, part: &str, cursor: &mut Cursor) -> Option<()> {
        if part != "transitions" {
            let name = plain_string(cursor)?;
            let rest = end_of_item(cursor)?;
            if part == "states" {
                let state = self.spelt_state(name);
                self.list(state);
            } else {
                let state = self.mentioned(rest, |reader| reader.spelt_state(name));
                self.set_final(state);
            }
            return Some(());
        }
        let from = plain_string(cursor.eat("[")?)?;
        let symbol = plain_string(cursor.eat(",")?)?;
        let to = plain_string(cursor.eat(",")?)?;
        let rest = end_of_item(cursor.skip_space().eat("]")?)?;
        let from = self.mentioned(rest, |reader| reader.spelt_state(from));
        let to = self.mentioned(rest, |reader| reader.spelt_state(to));
        let parse = |symbol: &str| unprinted(&Literal::text(symbol), &bare_symbol);
        let label = self.collector.spelt_label(symbol, parse);
        self.transition(from, label, to);
        Some(())
    }

    fn spelt_state(&mut self, name: &str) -> StateId {
        self.collector.state_from(name, |name| unprinted(&Literal::text(name), &bare_name))
    }

    fn list(&mut self, state: StateId) {
        self.listed.insert(state);
        self.first_listed.get_or_insert(state);
    }

    fn set_final(&mut self, state: StateId) {
        self.finals.insert(state);
        self.collector.builder.set_final(state);
    }

    fn transition(&mut self, from: StateId, label: Label, to: StateId) {
        self.in_transitions.insert(from);
        self.in_transitions.insert(to);
        self.collector.builder.transition(from, label, to);
    }

    fn other_field(&mut self, key: String, value: &Literal, rest: usize) {
        let word = key.to_ascii_lowercase().replace(['_', '-', ' '], "");
        let names = match (word.as_str(), value) {
            ("initialstate" | "startstate", name) if *name != Literal::Null => {
                std::slice::from_ref(name)
            }
            ("initialstates" | "startstates", Literal::List(names)) => names,
            _ => {
                if TELLING_WORDS.iter().any(|telling| word.contains(telling)) {
                    self.ignored.push((key, rest));
                }
                return;
            }
        };
        let states: Vec<StateId> = names.iter().map(|name| self.state(name, rest)).collect();
        self.initial.get_or_insert_default().extend(states);
    }

    fn state(&mut self, name: &Literal, rest: usize) -> StateId {
        self.mentioned(rest, |reader| reader.collector.state(unprinted(name, &bare_name)))
    }

    /// The state that `find` gives, which is noted if it is new.
    fn mentioned(&mut self, rest: usize, find: impl FnOnce(&mut Self) -> StateId) -> StateId {
        let known = self.collector.names.len();
        let state = find(self);
        if state.index() == known {
            self.unlisted.push((state, rest));
        }
        state
    }
}

/// As [`Scanner::items`], where `item` may replace the scanner with one that is further on.
fn items<'a>(
    scanner: &mut Scanner<'a>,
    close: char,
    mut item: impl FnMut(&mut Scanner<'a>) -> Parsed<()>,
) -> Parsed<()> {
    while !scanner.eat(close) {
        item(scanner)?;
        if !scanner.eat(',') {
            return scanner.expect(close).map_err(|cause| cause.replacen('`', "`,` or `", 1));
        }
    }
    Ok(())
}

/// A string without escapes, or a small whole number, which means the same as its string.
fn plain_string<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut start = *cursor.skip_space();
    match cursor.number() {
        Some(_) => Some(start.take(cursor.offset() - start.offset())),
        None => start.quoted().inspect(|_| *cursor = start),
    }
}

/// Takes a comma that no `]` follows, and gives the length of the text from that comma on.
fn end_of_item(cursor: &mut Cursor) -> Option<usize> {
    let rest = cursor.bytes().len();
    let next = cursor.eat(",")?.skip_space().bytes().first()?;
    (next.is_ascii() && *next != b']').then_some(rest)
}

/// Outside strings `1.0` is 1, as anywhere in JSON, but a whole number keeps all of its digits.
fn bare_json(word: &str) -> Option<Literal> {
    let is_whole = word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    if is_whole && word != "-0" { bare_symbol(word) } else { bare_value(word) }
}

/// A string that is no printed form, such as `a b`, stands for itself.
fn unprinted(value: &Literal, bare: BareWords) -> Literal {
    let parse = |text: &str| Literal::parse_with(text, bare).ok();
    let parsed = match value {
        Literal::Text(text) => parse(text.as_str()),
        _ => value.as_string().and_then(|text| parse(&text)),
    };
    parsed.unwrap_or_else(|| value.clone())
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) -> Result<()> {
    let spell = |value: &Literal| quoted(&value.to_string());
    let names = out.spell_states(automaton, spell)?;
    let name = |state: StateId| names[state.index()].as_str();
    let states: Vec<&str> = automaton.states_from_initial().map(name).collect();
    let finals: Vec<&str> = automaton.graph.final_states().map(name).collect();
    writeln!(out, "{{\n  \"states\": [{}],", states.join(", "));
    write!(out, "  \"finalStates\": [{}],\n  \"transitions\": [", finals.join(", "));
    out.transitions(automaton, spell, |out, source, symbol, target| {
        let comma = if out.text.ends_with('[') { "" } else { "," };
        write!(out, "{comma}\n    [{}, {symbol}, {}]", name(source), name(target))
    })?;
    writeln!(out, "\n  ]\n}}");
    Ok(())
}
