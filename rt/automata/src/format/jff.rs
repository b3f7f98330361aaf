//! JFLAP's XML, for finite automata.
//!
//! JFLAP's symbols are characters. Any other symbol is written with a `symbol` attribute that holds
//! its printed form: JFLAP ignores that and sees a word, and we read one symbol back.

use roxmltree::{Document, Node};

use super::{Collector, MAX_WARNINGS, Output, Warning, excerpt, line_at};
use crate::literal::quoted;
use crate::{Automaton, Error, HashMap, Literal, Result, StateId};

/// The XML parser recurses, and JFLAP nests five deep.
const MAX_NESTING: usize = 100;

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

fn check_nesting(text: &str) -> Result<()> {
    let mut depth = 0usize;
    for (offset, _) in text.match_indices('<') {
        let rest = &text[offset + 1..];
        let tag = &rest[..rest.find('<').unwrap_or(rest.len())];
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.contains("/>") {
            depth += 1;
        }
        if depth > MAX_NESTING {
            let cause = format!("XML elements nest at most {MAX_NESTING} deep");
            return Err(Error::malformed(line_at(text, offset), cause));
        }
    }
    Ok(())
}

fn machine_name(kind: &str) -> String {
    let name = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        "lsystem" => "an L-system",
        _ => "a structure",
    };
    format!("{name} (type {})", excerpt(kind))
}

struct Reader<'a> {
    text: &'a str,
    /// Where the document starts in `text`.
    offset: usize,
    collector: Collector,
    ids: HashMap<&'a str, StateId>,
    warnings: &'a mut Vec<Warning>,
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    check_nesting(text)?;
    let offset = text.len() - text.trim_start().len();
    let document = Document::parse(&text[offset..]).map_err(|fault| match fault {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
            Error::malformed(line_at(text, text.trim_end().len()), "the XML is cut short")
        }
        _ => {
            let line = line_at(text, offset) + fault.pos().row as usize - 1;
            Error::malformed(line, format!("the XML is malformed: {fault}"))
        }
    })?;
    let (collector, ids) = Default::default();
    Reader { text, offset, collector, ids, warnings }.structure(document.root_element())
}

impl<'a> Reader<'a> {
    fn line(&self, node: Node) -> usize {
        line_at(self.text, self.offset + node.range().start)
    }

    fn fault(&self, node: Node, cause: impl Into<String>) -> Error {
        Error::malformed(self.line(node), cause)
    }

    fn warn(&mut self, node: Node, text: String) {
        if self.warnings.len() < MAX_WARNINGS && self.warnings.iter().all(|old| old.text != text) {
            self.warnings.push(Warning { line: self.line(node), text });
        }
    }

    fn structure(mut self, root: Node<'a, 'a>) -> Result<Automaton> {
        let kind = child(root, "type").filter(|_| root.has_tag_name("structure"));
        let no_jflap = || self.fault(root, "this XML is no JFLAP file: it lacks <structure><type>");
        let kind = kind.ok_or_else(no_jflap)?;
        if content(kind).trim() != "fa" {
            let name = machine_name(content(kind).trim());
            return Err(self.fault(kind, format!("this is {name}, not a finite automaton")));
        }
        // JFLAP 4 has no <automaton> round the states.
        let body = child(root, "automaton").unwrap_or(root);
        let all = |name| body.children().filter(move |node| node.has_tag_name(name));
        all("state").try_for_each(|node| self.state(node))?;
        all("transition").try_for_each(|node| self.transition(node))?;
        if all("state").all(|node| child(node, "initial").is_none()) {
            self.warn(body, "no state is marked as initial, so no word is accepted".into());
        }
        self.collector.builder.loosen_digits();
        self.collector.finish()
    }

    /// A state that is distinct from all others, though JFLAP lets names repeat.
    fn new_state(&mut self, name: &str) -> StateId {
        let (mut literal, mut number) = (Literal::from_token(name), self.collector.names.len());
        while self.collector.states.contains_key(&literal) {
            literal = Literal::text(&format!("{name}~{number}"));
            number += 1;
        }
        self.collector.state(literal)
    }

    fn state(&mut self, node: Node<'a, 'a>) -> Result<()> {
        let id = node.attribute("id").ok_or_else(|| self.fault(node, "a state has no id"))?.trim();
        let state = match node.attribute("name") {
            Some(name) => self.new_state(name),
            None => self.new_state(&format!("q{id}")),
        };
        if self.ids.insert(id, state).is_some() {
            return Err(self.fault(node, format!("two states have the id {}", excerpt(id))));
        }
        if child(node, "initial").is_some() {
            self.collector.builder.set_initial(state);
        }
        if child(node, "final").is_some() {
            self.collector.builder.set_final(state);
        }
        Ok(())
    }

    fn end(&self, transition: Node, which: &str) -> Result<StateId> {
        let missing = || self.fault(transition, format!("a transition has no <{which}>"));
        let node = child(transition, which).ok_or_else(missing)?;
        let id = content(node);
        let unknown = || self.fault(node, format!("no state has the id {}", excerpt(&id)));
        self.ids.get(id.trim()).copied().ok_or_else(unknown)
    }

    fn transition(&mut self, node: Node) -> Result<()> {
        let (first, target) = (self.end(node, "from")?, self.end(node, "to")?);
        let word = child(node, "read").map_or(Ok(Vec::new()), |read| self.word(read))?;
        let (last, before) = word.split_last().unwrap_or((&Literal::Epsilon, &[]));
        let mut source = first;
        for symbol in before {
            let between = self.new_state(&self.collector.names[first.index()].to_token());
            self.collector.transition(source, symbol.clone(), between);
            source = between;
        }
        self.collector.transition(source, last.clone(), target);
        Ok(())
    }

    fn word(&mut self, read: Node) -> Result<Vec<Literal>> {
        if let Some(printed) = read.attribute("symbol") {
            return Ok(vec![Literal::parse(printed).map_err(|cause| self.fault(read, cause))?]);
        }
        let content = content(read);
        let label = if content.contains('\n') { content.trim() } else { &content };
        let is_range = matches!(label.as_bytes(), [b'[', _, b'-', _, b']']);
        if label.len() > 1 && label.contains(',') || is_range {
            let text = format!(
                "the label \"{}\" is one word, not a choice: draw a transition for each symbol",
                label.escape_debug()
            );
            self.warn(read, text);
        }
        Ok(characters(label))
    }
}

fn characters(label: &str) -> Vec<Literal> {
    match label {
        "ε" | "λ" | "\\e" => Vec::new(),
        _ => label.chars().map(|character| Literal::untyped(character.into())).collect(),
    }
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\u{fffe}', "\\ufffe").replace('\u{ffff}', "\\uffff")
}

fn read_element(symbol: &Literal) -> String {
    let text = match symbol.as_string() {
        Some(text) if !text.contains(char::is_control) => text,
        _ => symbol.to_string(),
    };
    match characters(&text).as_slice() {
        _ if *symbol == Literal::Epsilon => "<read/>".into(),
        [only] if only == symbol && !text.contains(['\u{fffe}', '\u{ffff}']) => {
            format!("<read>{}</read>", escaped(&text))
        }
        _ => {
            let printed = symbol.as_string().map_or_else(|| symbol.to_string(), |s| quoted(&s));
            format!("<read symbol=\"{}\">{}</read>", escaped(&printed), escaped(&text))
        }
    }
}

pub(super) fn write(automaton: &Automaton, out: &mut Output) {
    let graph = &automaton.graph;
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>");
    writeln!(out, "<structure>\n  <type>fa</type>\n  <automaton>");
    let names = out.spell_states(automaton, |name| escaped(&name.to_token()));
    let columns = graph.state_count().isqrt() + 1;
    for (place, state) in automaton.states_from_initial().enumerate() {
        let (column, row) = (place % columns, place / columns);
        // Every other state is lower, so that an edge along a row misses the states between.
        let (x, y) = (80 + 150 * column, 80 + 150 * row + 50 * (column % 2));
        let initial = if place == 0 { "<initial/>" } else { "" };
        let accepting = if graph.is_final(state) { "<final/>" } else { "" };
        write!(out, "    <state id=\"{}\" name=\"{}\">", state.0, names[state.index()]);
        writeln!(out, "<x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>");
    }
    out.transitions(automaton, read_element, |out, StateId(from), read, StateId(to)| {
        writeln!(out, "    <transition><from>{from}</from><to>{to}</to>{read}</transition>")
    });
    writeln!(out, "  </automaton>\n</structure>");
}
