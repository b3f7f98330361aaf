//! The automaton that a drawing shows.

use super::drawing::{Caption, Drawing, Node, Shape, Style};
use super::label::{Choice, Dialect, OWN_GRAPH_NAME, choices, has_output, has_weight};
use super::parse::parse;
use super::tokens::shown;
use crate::format::collector::Collector;
use crate::format::warning::{Warning, line_at};
use crate::model::{Automaton, Label, StateId};
use crate::util::{Error, Result, excerpt};

const START_WORDS: [&str; 4] = ["", "start", "init", "initial"];

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let drawing = parse(text)?;
    let dialect = dialect_of(&drawing);
    let (collector, states) = name_states(&drawing, &start_markers(&drawing));
    let mut reader = Reader { text, drawing, dialect, collector, states };
    reader.refuse_outputs()?;
    reader.refuse_final_weights()?;
    let has_arrow = reader.add_edges()?;
    let doubts = [if has_arrow { None } else { reader.guess_initial() }, reader.add_finals()];
    let line = || line_at(text, reader.drawing.nodes.first().map_or(0, |node| node.offset));
    warnings
        .extend(doubts.into_iter().flatten().map(|it| Warning { line: line(), text: it.into() }));
    reader.collector.builder.loosen_digits();
    reader.collector.finish()
}

fn is_final(node: &Node) -> bool {
    node.attributes.shape == Shape::Doubled || node.attributes.has_second_outline
}

/// These libraries give each graph the same name.
fn dialect_of(drawing: &Drawing) -> Dialect {
    let ends_as_in_foma = |caption: &Caption| {
        caption.text.as_ref().is_some_and(|text| shown(text).ends_with([' ', '\n']))
    };
    let is_numbered = || drawing.nodes.iter().all(|node| node.id.parse::<u32>().is_ok());
    match drawing.name.as_ref() {
        "finiteAutomaton" => Dialect::Mata,
        "FST" if is_numbered() => Dialect::OpenFst,
        "A" if is_numbered() && drawing.captions.iter().all(ends_as_in_foma) => Dialect::Foma,
        _ => Dialect::Common,
    }
}

/// For each node, whether it is no state but the tail of arrows to initial ones.
fn start_markers(drawing: &Drawing) -> Vec<bool> {
    let is_start_word = |word: &str| {
        let word = word.trim_matches(|it: char| it == '_' || it == ' ' || it.is_ascii_digit());
        START_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    let says_start = |word: &str| word.parse::<u32>().is_err() && is_start_word(word);
    let looks_like_marker = |node: &Node| {
        let attributes = &node.attributes;
        let is_faint = attributes.shape == Shape::Faint || attributes.style == Style::Invisible;
        let is_unnamed = attributes.label.as_deref().is_some_and(|it| it.trim().is_empty());
        !is_final(node)
            && (is_faint || is_unnamed || attributes.label.is_none() && says_start(&node.id))
    };
    let mut is_marker: Vec<bool> = drawing.nodes.iter().map(looks_like_marker).collect();
    let reads_symbol = |caption: &Caption| {
        caption
            .text
            .as_deref()
            .is_some_and(|text| !text.is_empty() && !text.eq_ignore_ascii_case("start"))
    };
    let reads_symbol: Vec<bool> = drawing.captions.iter().map(reads_symbol).collect();
    for &(source, caption, target) in &drawing.edges {
        is_marker[source.index()] &= !reads_symbol[caption.index()];
        is_marker[target.index()] = false;
    }
    is_marker
}

/// Each node's state. Their labels name them if those all differ, and else their ids do.
fn name_states(drawing: &Drawing, is_marker: &[bool]) -> (Collector, Vec<Option<StateId>>) {
    let attempt = |name: &dyn Fn(&mut Collector, &Node) -> StateId| {
        let (mut collector, mut states) = (Collector::default(), Vec::new());
        for (node, &is_marker) in drawing.nodes.iter().zip(is_marker) {
            let count = collector.names.len();
            let state = (!is_marker).then(|| name(&mut collector, node));
            if state.is_some_and(|state| state.index() < count) {
                return None;
            }
            states.push(state);
        }
        Some((collector, states))
    };
    let by_label = |collector: &mut Collector, node: &Node| {
        let label = node.attributes.label.as_ref().filter(|label| !label.is_empty());
        collector.token_state(&shown(label.unwrap_or(&node.id)))
    };
    let by_number = |collector: &mut Collector, _: &Node| {
        collector.numbered_state(collector.names.len() as u32)
    };
    attempt(&by_label)
        .or_else(|| attempt(&|collector, node| collector.token_state(&shown(&node.id))))
        .or_else(|| attempt(&by_number))
        .unwrap_or_default()
}

struct Reader<'a> {
    text: &'a str,
    drawing: Drawing<'a>,
    dialect: Dialect,
    collector: Collector,
    /// For each node, unless it only marks a start.
    states: Vec<Option<StateId>>,
}

impl Reader<'_> {
    /// Gives whether any edge marks an initial state.
    fn add_edges(&mut self) -> Result<bool> {
        let mut labels: Vec<Option<Vec<Label>>> = vec![None; self.drawing.captions.len()];
        let mut has_arrow = false;
        self.collector.builder.reserve(self.drawing.edges.len());
        for (source, caption, target) in std::mem::take(&mut self.drawing.edges) {
            match (self.states[source.index()], self.states[target.index()]) {
                (Some(source), Some(target)) => {
                    let labels = match &mut labels[caption.index()] {
                        Some(known) => known,
                        unknown => unknown.insert(self.labels(caption.index())?),
                    };
                    let builder = &mut self.collector.builder;
                    labels.iter().for_each(|&label| builder.transition(source, label, target));
                }
                (None, Some(target)) => {
                    self.collector.builder.set_initial(target);
                    has_arrow = true;
                }
                (_, None) => {}
            }
        }
        Ok(has_arrow)
    }

    fn states_where(&self, is_wanted: impl Fn(&Node) -> bool) -> Vec<StateId> {
        let nodes = self.drawing.nodes.iter().zip(&self.states);
        nodes.filter(|(node, _)| is_wanted(node)).filter_map(|(_, &state)| state).collect()
    }

    /// For a drawing without an arrow to an initial state. Gives a warning, if one is due.
    fn guess_initial(&mut self) -> Option<&'static str> {
        let marked = self.states_where(|node| match self.dialect {
            Dialect::Foma => node.id == "0",
            _ => node.attributes.style == Style::Bold,
        });
        if let Some(&state) = marked.first() {
            self.collector.builder.set_initial(state);
            return None;
        }
        let is_as_we_write =
            |it: &Node| it.attributes.label.is_some() && it.id.parse::<u32>().is_ok();
        let is_own =
            self.drawing.name == OWN_GRAPH_NAME && self.drawing.nodes.iter().all(is_as_we_write);
        let would_have_arrow =
            is_own || self.dialect == Dialect::Mata || self.states.contains(&None);
        if would_have_arrow || self.states.is_empty() {
            return Some("no arrow marks an initial state, so no word is accepted");
        }
        self.collector.builder.set_initial(StateId(0));
        Some("no arrow marks an initial state, so the first node is taken for it")
    }

    /// Gives a warning, if one is due.
    fn add_finals(&mut self) -> Option<&'static str> {
        let finals = self.states_where(is_final);
        finals.iter().for_each(|&state| self.collector.builder.set_final(state));
        finals.is_empty().then_some("no node is a `doublecircle`, so no word is accepted")
    }

    fn refuse_final_weights(&self) -> Result<()> {
        let is_weighted = |node: &&Node| {
            self.dialect == Dialect::OpenFst
                && node.attributes.label.as_deref().is_some_and(has_weight)
        };
        let cause = "a final state has a weight, and weighted automata are not supported";
        let weighted = self.drawing.nodes.iter().find(is_weighted);
        weighted
            .map_or(Ok(()), |node| Err(Error::malformed(line_at(self.text, node.offset), cause)))
    }

    fn refuse_outputs(&self) -> Result<()> {
        let captions = self.drawing.captions.iter();
        let mut labels = captions
            .filter_map(|caption| Some((caption.text.as_deref()?, caption.offset)))
            .filter(|(label, _)| !label.is_empty());
        let is_acceptor = self.dialect != Dialect::Common
            || self.drawing.name == OWN_GRAPH_NAME
            || self.drawing.nodes.iter().any(is_final);
        match labels.next().filter(|_| !is_acceptor) {
            Some((first, offset)) if has_output(first) && labels.all(|it| has_output(it.0)) => {
                let cause = format!("this is a Mealy machine: {} has an output", excerpt(first));
                Err(Error::malformed(line_at(self.text, offset), cause))
            }
            _ => Ok(()),
        }
    }

    fn labels(&mut self, caption: usize) -> Result<Vec<Label>> {
        let Caption { text, offset } = &self.drawing.captions[caption];
        let fault = |cause| Error::malformed(line_at(self.text, *offset), cause);
        let no_label = || fault("an edge between states has no label; the empty word is ε".into());
        let label = shown(text.as_deref().ok_or_else(no_label)?);
        let choices = choices(&label, self.dialect)
            .map_err(|cause| fault(format!("the label {} {cause}", excerpt(&label))))?;
        let label_of = |choice| match choice {
            Choice::Symbol(symbol) => self.collector.label(symbol),
            Choice::Range(keys) => self.collector.builder.symbol_set(vec![keys]),
        };
        Ok(choices.into_iter().map(label_of).collect())
    }
}
