//! Reading and writing automata. Nothing here opens a file.

mod att;
mod decode;
mod dot;
mod foreign;
mod jff;
mod json;
mod labels;
mod mata;
mod text;
mod word_map;

use std::fmt::{self, Write};

use crate::{
    Automaton, Builder, ClassId, Error, HashMap, Label, Literal, Names, Result, StateId, Watch,
};
use decode::decode;

/// No format but `dot` has a short way to say "any character".
pub const MAX_WRITTEN_TRANSITIONS: u64 = 500_000_000;

const MAX_WARNINGS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Mata,
    Jff,
    Json,
    Att,
    Dot,
}

impl Format {
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Mata, Self::Jff, Self::Json, Self::Att, Self::Dot];

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Mata => "mata",
            Self::Jff => "jff",
            Self::Json => "json",
            Self::Att => "att",
            Self::Dot => "dot",
        }
    }

    /// Takes a format's name or a file's extension, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let others = [("txt", Self::Text), ("gv", Self::Dot)];
        let mut names = Self::ALL.map(|format| (format.name(), format)).into_iter().chain(others);
        names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, format)| format)
    }

    /// `hint` decides only what the content leaves open.
    fn of(text: &str, hint: Option<Self>) -> Self {
        let start = text.trim_start();
        let first_line = start.lines().next().unwrap_or("").trim_end();
        let starts_with = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
        let is_comment = |line: &&str| line.starts_with('#') || line.is_empty();
        let heading = start.lines().map(str::trim).find(|line| !is_comment(line)).unwrap_or("");
        if starts_with(&["<?xml", "<!--", "<!DOCTYPE", "<structure"]) {
            Self::Jff
        } else if mata::is_heading(heading) {
            Self::Mata
        } else if json::is_json(start) {
            Self::Json
        } else if att::is_att(start) {
            Self::Att
        } else {
            match hint {
                Some(Self::Att)
                    if first_line.parse::<u32>().is_ok() && !text.trim().contains("\n\n") =>
                {
                    Self::Att
                }
                Some(format @ (Self::Mata | Self::Jff | Self::Json))
                    if Literal::parse(first_line).is_err() =>
                {
                    format
                }
                _ => Self::Text,
            }
        }
    }
}

/// Something in a file that was read as its format says, but that its author may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub line: usize,
    pub text: String,
}

pub struct Reading {
    pub automaton: Automaton,
    pub warnings: Vec<Warning>,
}

impl Automaton {
    /// Reads a file's bytes. The content tells the format; `hint` is what the extension says.
    pub fn read(bytes: &[u8], hint: Option<Format>) -> Result<Reading> {
        let mut warnings = Vec::new();
        let text = decode(bytes, &mut warnings);
        let automaton = text
            .as_deref()
            .map_err(Error::clone)
            .and_then(|text| Self::from_text(text, hint, &mut warnings));
        // Other formats are looked for last, since a state may have any name.
        let automaton = automaton.map_err(|fault| {
            foreign::binary(bytes).or_else(|| foreign::text(&text.ok()?)).unwrap_or(fault)
        })?;
        Ok(Reading { automaton, warnings })
    }

    fn from_text(text: &str, hint: Option<Format>, warnings: &mut Vec<Warning>) -> Result<Self> {
        if text.trim_start().is_empty() {
            return Err(Error::malformed(1, "there is no automaton here: the text is empty"));
        }
        match Format::of(text, hint) {
            Format::Mata => mata::read(text, warnings),
            Format::Jff => jff::read(text, warnings),
            Format::Json => json::read(text, warnings),
            Format::Att => att::read(text, warnings),
            Format::Text | Format::Dot => {
                let automaton = text::read(text, warnings)?;
                // One line of JSON, and the fence or comment round it, can pass for states.
                let is_suspect =
                    automaton.graph.edge_count() == 0 && text.contains("\"transitions\"");
                is_suspect.then(|| foreign::text(text)).flatten().map_or(Ok(automaton), Err)
            }
        }
    }

    /// Every format but `mata` and `dot` has one initial state, so one is added if need be.
    pub fn write(&self, format: Format, watch: &Watch) -> Result<String> {
        if format != Format::Dot {
            check_count(self.transition_count(), "transitions")?;
        }
        let mut out = Output { text: String::new(), watch };
        match format {
            Format::Text => text::write(&self.with_one_initial_state()?, &mut out),
            Format::Mata => mata::write(self, &mut out)?,
            Format::Jff => jff::write(&self.with_one_initial_state()?, &mut out),
            Format::Json => json::write(&self.with_one_initial_state()?, &mut out),
            Format::Att => att::write(&self.with_one_initial_state()?, &mut out),
            Format::Dot => dot::write(self, &mut out),
        }
        Ok(out.text)
    }

    /// For each class, whether a transition reads it.
    fn used_classes(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.graph.class_count];
        for (_, edge) in self.graph.all_edges().filter(|(_, edge)| !edge.is_epsilon()) {
            is_used[edge.class.index()] = true;
        }
        is_used
    }

    /// The initial states, then the others.
    fn states_from_initial(&self) -> impl Iterator<Item = StateId> + '_ {
        let initial = &self.graph.initial;
        let others = self.graph.states().filter(|state| initial.binary_search(state).is_err());
        initial.iter().copied().chain(others)
    }
}

fn check_count(count: u64, what: &str) -> Result<()> {
    if count > MAX_WRITTEN_TRANSITIONS {
        return Err(Error::Limit(format!(
            "at most {MAX_WRITTEN_TRANSITIONS} {what} are written, and this automaton has {count}"
        )));
    }
    Ok(())
}

/// The text that a writer makes.
struct Output<'a> {
    text: String,
    watch: &'a Watch<'a>,
}

impl Output<'_> {
    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.text.write_fmt(arguments);
    }

    /// Each state's name, as `spell` writes it.
    fn spell_states(
        &self,
        automaton: &Automaton,
        spell: impl Fn(&Literal) -> String,
    ) -> Vec<String> {
        let spell_one = |state: StateId| {
            let name = spell(&automaton.names.literal(state));
            self.watch.tick(16 * name.len(), state.index());
            name
        };
        automaton.graph.states().map(spell_one).collect()
    }

    /// Calls `line` for each transition, with its symbol as `spell` writes it.
    fn transitions(
        &mut self,
        automaton: &Automaton,
        spell: impl Fn(&Literal) -> String,
        line: impl Fn(&mut Self, StateId, &str, StateId),
    ) {
        let mut spelt = HashMap::<ClassId, Vec<String>>::default();
        spelt.insert(ClassId::EPSILON, vec![spell(&Literal::Epsilon)]);
        for (count, source) in automaton.states_from_initial().enumerate() {
            for edge in automaton.graph.edges(source) {
                let symbols = spelt.entry(edge.class).or_insert_with(|| {
                    automaton.alphabet.symbols_of(edge.class).map(|one| spell(&one)).collect()
                });
                symbols.iter().for_each(|symbol| line(self, source, symbol, edge.target));
                self.watch.tick(32 * symbols.len(), count);
            }
        }
    }
}

/// A builder for the readers that meet states and symbols as values.
#[derive(Default)]
struct Collector {
    builder: Builder,
    names: Vec<Literal>,
    states: HashMap<Literal, StateId>,
    labels: HashMap<Literal, Label>,
}

impl Collector {
    fn state(&mut self, name: Literal) -> StateId {
        *self.states.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            StateId::at(self.names.len() - 1)
        })
    }

    fn label(&mut self, symbol: Literal) -> Label {
        *self.labels.entry(symbol).or_insert_with_key(|symbol| self.builder.symbol(symbol.clone()))
    }

    fn transition(&mut self, source: StateId, symbol: Literal, target: StateId) {
        let label = self.label(symbol);
        self.builder.transition(source, label, target);
    }

    fn finish(self) -> Result<Automaton> {
        self.builder.build(self.names.len(), Names::literals(self.names))
    }
}

/// A piece of a file, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    let text = text.trim();
    let shown = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c });
    let rest = if text.chars().nth(MOST).is_some() { "…" } else { "" };
    format!("`{}{rest}`", shown.collect::<String>())
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}
