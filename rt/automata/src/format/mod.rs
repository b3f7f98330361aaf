//! Reading and writing automata. Nothing here opens a file.

mod att;
mod collector;
mod decode;
mod dot;
mod foreign;
mod jff;
mod json;
mod labels;
mod mata;
mod output;
mod text;
mod warning;
mod word_map;

use crate::literal::Literal;
use crate::model::Automaton;
use crate::util::{Error, Progress, Result};
use decode::decode;
pub use output::MAX_WRITTEN_TRANSITIONS;
use output::{Output, check_count};
pub use warning::Warning;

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
    pub fn write(&self, format: Format, progress: &Progress) -> Result<String> {
        if format != Format::Dot {
            check_count(self.transition_count(), "transitions")?;
        }
        let mut out = Output { text: String::new(), progress };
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
}
