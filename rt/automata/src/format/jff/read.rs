//! The reader.

use roxmltree::{Document, Node, ParsingOptions};

use super::label::{Meaning, keys, meaning, slip};
use crate::format::collector::Collector;
use crate::format::warning::{MAX_WARNINGS, Warning, line_at};
use crate::literal::Literal;
use crate::model::{Automaton, StateId};
use crate::util::{Error, HashMap, Result, excerpt};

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

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    check_nesting(text)?;
    let offset = text.len() - text.trim_start().len();
    // A few entities can unfold to gigabytes, and JFLAP declares none.
    let entity = memchr::memmem::find(text.as_bytes(), b"<!ENTITY");
    let options = ParsingOptions { allow_dtd: entity.is_none(), ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text[offset..], options);
    let document = document.map_err(|fault| match fault {
        roxmltree::Error::DtdDetected => {
            let line = line_at(text, entity.unwrap_or(offset));
            Error::malformed(line, "a DOCTYPE that declares entities is not supported")
        }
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
        let word = match child(node, "read").map(|read| self.label(read)).transpose()? {
            None => Vec::new(),
            Some(Meaning::Word(word)) => word,
            Some(Meaning::Range(range)) => {
                let label = self.collector.builder.symbol_set(keys(range));
                self.collector.builder.transition(first, label, target);
                return Ok(());
            }
        };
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

    fn label(&mut self, read: Node) -> Result<Meaning> {
        if let Some(printed) = read.attribute("symbol") {
            let symbol = Literal::parse(printed).map_err(|cause| self.fault(read, cause))?;
            return Ok(Meaning::Word(vec![symbol]));
        }
        let content = content(read);
        let label = if content.contains('\n') { content.trim() } else { &content };
        if let Some(slip) = slip(label) {
            self.warn(read, format!("the label \"{}\" {slip}", label.escape_debug()));
        }
        Ok(meaning(label))
    }
}
