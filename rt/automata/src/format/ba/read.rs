//! The reader.

use super::line::{Line, inside_brackets};
use crate::format::collector::Collector;
use crate::format::cursor::{Cursor, Lines, ShortWord};
use crate::format::labels::{Lookalike, quoted_or_symbol_of};
use crate::format::warning::Warning;
use crate::literal::Literal;
use crate::model::{Automaton, StateId};
use crate::util::{Error, Result, excerpt};

fn is_transition(line: &str) -> bool {
    matches!(Line::parse(line.trim()), Ok(Line::Transition { .. }))
}

pub(in crate::format) fn has_transition(text: &str) -> bool {
    text.lines().any(is_transition)
}

/// Whether states lead up to a transition, with no blank line or prose between.
pub(in crate::format) fn is_ba(text: &str) -> bool {
    let is_name = |name: &str| {
        name.starts_with('[') || !name.is_empty() && !name.contains([' ', '{', '=', '`'])
    };
    for line in text.trim_start().lines().map(str::trim) {
        match Line::parse(line) {
            Ok(Line::State(name)) if is_name(name) => {}
            Ok(Line::Transition { symbol, source, .. }) => {
                let is_symbol = is_name(symbol) || Literal::parse(symbol).is_ok();
                return source.starts_with('[') || is_symbol && is_name(source);
            }
            _ => break,
        }
    }
    false
}

/// Whether this can be BA without transitions. The text format is written with blank lines.
pub(in crate::format) fn is_list_of_states(text: &str) -> bool {
    text.trim_start().lines().all(|line| Literal::parse(line).is_ok())
}

/// `[p]` is the state `p`, unless the file also has names of another kind.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    Dropped,
    Kept,
}

enum Stop {
    Fault(Error),
    NameWithoutBrackets,
}

struct Reader {
    brackets: Brackets,
    collector: Collector,
    lookalike: Lookalike,
    initial: Vec<StateId>,
    has_transition: bool,
    /// The line of the first.
    first_final: Option<usize>,
}

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut reader = Reader::new(Brackets::Dropped);
    loop {
        match reader.lines(text) {
            Ok(()) => return reader.finish(warnings),
            Err(Stop::Fault(fault)) => return Err(fault),
            Err(Stop::NameWithoutBrackets) => reader = Reader::new(Brackets::Kept),
        }
    }
}

/// A flat list, or the text up to a comma.
fn other_symbol<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    match ahead.eat("[") {
        Some(inside) => inside
            .until(*b"]")
            .and_then(|list| inside.eat("]").map(|_| cursor.take(list.len() + 2))),
        None => cursor.until(*b","),
    }
}

impl Reader {
    fn new(brackets: Brackets) -> Self {
        let (collector, lookalike, initial) = Default::default();
        Self { brackets, collector, lookalike, initial, has_transition: false, first_final: None }
    }

    fn lines(&mut self, text: &str) -> std::result::Result<(), Stop> {
        let mut lines = Lines::new(text);
        while let Some((line, number)) = lines.next() {
            self.line(line.trim(), number)?;
            if self.first_final.is_none() {
                lines.read_plain(|cursor| self.plain_transition(cursor));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn plain_transition(&mut self, cursor: &mut Cursor) -> Option<()> {
        let label = match cursor.attempt(Cursor::word) {
            Some(word) => self.collector.short_label(word)?,
            None => self.collector.known_label(other_symbol(cursor)?)?,
        };
        let source = self.plain_name(cursor.eat(",")?)?;
        let target = self.plain_name(cursor.eat("->")?)?;
        cursor.eat("\n")?;
        self.collector.short_transition(source, label, target);
        Some(())
    }

    #[inline(always)]
    fn plain_name(&self, cursor: &mut Cursor) -> Option<ShortWord> {
        if self.brackets == Brackets::Kept {
            return cursor.word();
        }
        let word = cursor.eat("[")?.word()?;
        cursor.eat("]").map(|_| word)
    }

    fn state(&mut self, name: &str) -> std::result::Result<StateId, Stop> {
        Ok(self.collector.token_state(match self.brackets {
            Brackets::Dropped => inside_brackets(name).ok_or(Stop::NameWithoutBrackets)?,
            Brackets::Kept => name,
        }))
    }

    fn line(&mut self, line: &str, number: usize) -> std::result::Result<(), Stop> {
        let fault = |cause: String| {
            Stop::Fault(Error::malformed(number, format!("{} {cause}", excerpt(line))))
        };
        let parsed = Line::parse(line)
            .map_err(|cause| fault(format!("is no transition `symbol,from->to`: {cause}")))?;
        match (parsed, self.first_final) {
            (Line::State(""), _) => {}
            (Line::State(name), _) if self.has_transition => {
                let state = self.state(name)?;
                self.collector.builder.set_final(state);
                self.first_final.get_or_insert(number);
            }
            (Line::State(name), _) => {
                let state = self.state(name)?;
                self.initial.push(state);
            }
            (Line::Transition { .. }, Some(first)) => {
                return Err(fault(format!(
                    "follows the final states, which start in line {first}"
                )));
            }
            (Line::Transition { symbol, source, target }, None) => {
                let (source, target) = (self.state(source)?, self.state(target)?);
                self.lookalike.note(symbol, number);
                let label = self.collector.spelt_label(symbol, quoted_or_symbol_of);
                self.collector.builder.transition(source, label, target);
                self.has_transition = true;
            }
        }
        Ok(())
    }

    fn finish(mut self, warnings: &mut Vec<Warning>) -> Result<Automaton> {
        // With no transition to part them, the first state is initial and the others are final.
        let finals = if self.has_transition { Vec::new() } else { self.initial.split_off(1) };
        if self.first_final.is_none() && finals.is_empty() {
            self.collector.make_all_final();
        }
        let builder = &mut self.collector.builder;
        finals.into_iter().for_each(|state| builder.set_final(state));
        self.initial.into_iter().for_each(|state| builder.set_initial(state));
        // If none is listed, that is the source of the first transition.
        builder.set_initial(StateId(0));
        builder.loosen_digits();
        warnings.extend(self.lookalike.warning("use another format: BA has none", |line| line));
        self.collector.finish()
    }
}
