//! The reader.

use super::tracks::Tracks;
use crate::format::collector::Collector;
use crate::format::cursor::{Cursor, Lines};
use crate::format::warning::Warning;
use crate::format::word_map::WordMap;
use crate::model::{Automaton, Label, StateId, StateSet};
use crate::util::{Error, Result, excerpt};

/// The most transitions that the `*` of a file may stand for.
const MAX_UNFOLDED: usize = 1 << 24;

type Parsed<T> = std::result::Result<T, String>;

fn has_content((line, _): &(&str, usize)) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with('#')
}

/// The two numbers of a line `state output`.
fn declaration(line: &str) -> Option<(u32, i64)> {
    let (state, output) = line.trim().split_once([' ', '\t'])?;
    Some((state.parse().ok()?, output.trim_start().parse().ok()?))
}

pub(in crate::format) fn is_walnut(text: &str) -> bool {
    let mut lines = Lines::new(text).filter(has_content).map(|(line, _)| line);
    lines.next().and_then(Tracks::parse).is_some() && lines.next().and_then(declaration).is_some()
}

struct Reader {
    tracks: Tracks,
    collector: Collector,
    /// The inputs that are one symbol.
    labels: WordMap<Label>,
    source: Option<StateId>,
    declared: StateSet,
    /// For each state, the line in which it first came up.
    first_lines: Vec<usize>,
    unfolded: usize,
    /// The first line with an output other than 0 and 1.
    other_output: Option<usize>,
}

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut lines = Lines::new(text);
    let (first, number) = lines.find(has_content).unwrap_or(("", 1));
    let no_tracks = || Error::malformed(number, "expected alphabets like `msd_2 {0, 1}`");
    let mut reader = Reader::new(Tracks::parse(first).ok_or_else(no_tracks)?);
    while let Some((line, number)) = lines.next() {
        if has_content(&(line, number)) {
            let fault = |cause| Error::malformed(number, format!("{} {cause}", excerpt(line)));
            reader.line(line, number).map_err(fault)?;
        }
        let mut number = number;
        lines.read_plain(|cursor| {
            number += 1;
            reader.plain_transition(cursor, number)
        });
    }
    reader.finish(warnings)
}

impl Reader {
    fn new(tracks: Tracks) -> Self {
        let (collector, labels, declared, first_lines) = Default::default();
        let (source, unfolded, other_output) = (None, 0, None);
        Self { tracks, collector, labels, source, declared, first_lines, unfolded, other_output }
    }

    #[inline(always)]
    fn state(&mut self, name: u32, line: usize) -> StateId {
        let state = self.collector.numbered_state(name);
        if state.index() == self.first_lines.len() {
            self.first_lines.push(line);
        }
        state
    }

    #[inline(always)]
    fn plain_transition(&mut self, cursor: &mut Cursor, line: usize) -> Option<()> {
        let (source, label) = (self.source?, self.labels.get(cursor.until(*b"-")?)?);
        let target = cursor.eat("->")?.skip_blanks().number()?;
        cursor.skip_blanks().eat("\n")?;
        let target = self.state(target, line);
        self.collector.builder.transition(source, label, target);
        Some(())
    }

    fn line(&mut self, line: &str, number: usize) -> Parsed<()> {
        if let Some((name, output)) = declaration(line) {
            return self.declare(name, output, number);
        }
        let (input, targets) =
            line.split_once("->").ok_or("is neither `state output` nor `digits -> state`")?;
        let source = self.source.ok_or("comes before the first state")?;
        let labels = self.labels_of(input)?;
        if targets.trim().is_empty() {
            return Err("leads to no state".into());
        }
        for name in targets.split_whitespace() {
            let target = self.state(name.parse().or(Err("has a state that is no number"))?, number);
            self.unfolded += labels.len() - 1;
            if self.unfolded > MAX_UNFOLDED {
                return Err(format!("makes `*` stand for more than {MAX_UNFOLDED} transitions"));
            }
            labels.iter().for_each(|&it| self.collector.builder.transition(source, it, target));
        }
        Ok(())
    }

    fn labels_of(&mut self, input: &str) -> Parsed<Vec<Label>> {
        if let Some(label) = self.labels.get(input) {
            return Ok(vec![label]);
        }
        let symbols = self.tracks.symbols(input)?.into_iter();
        let labels: Vec<Label> = symbols.map(|symbol| self.collector.label(symbol)).collect();
        if let [label] = labels[..] {
            self.labels.get_or_insert(input, || label);
        }
        Ok(labels)
    }

    fn declare(&mut self, name: u32, output: i64, line: usize) -> Parsed<()> {
        let state = self.state(name, line);
        if self.declared.contains(state) {
            return Err("declares a state for the second time".into());
        }
        self.declared.insert(state);
        if self.source.replace(state).is_none() {
            self.collector.builder.set_initial(state);
        }
        if output != 0 {
            self.collector.builder.set_final(state);
        }
        if !matches!(output, 0 | 1) {
            self.other_output.get_or_insert(line);
        }
        Ok(())
    }

    fn finish(mut self, warnings: &mut Vec<Warning>) -> Result<Automaton> {
        let mut states = 0..self.first_lines.len();
        if let Some(state) = states.find(|&state| !self.declared.contains(StateId::at(state))) {
            let cause = format!("the state {} is never declared", self.collector.names[state]);
            return Err(Error::malformed(self.first_lines[state], cause));
        }
        if let Some(line) = self.other_output {
            let text = "outputs are not kept: each state whose output is not 0 is final".into();
            warnings.push(Warning { line, text });
        }
        self.tracks.alphabet().into_iter().for_each(|symbol| _ = self.collector.label(symbol));
        self.collector.builder.loosen_digits();
        self.collector.finish()
    }
}
