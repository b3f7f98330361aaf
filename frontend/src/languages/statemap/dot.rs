//! Draws each DFA as a state diagram, in Graphviz's language.

use std::fmt::Write;

use foldhash::HashMap;

use super::syntax::{Dfa, START, StmtKind};

/// A longer label is cut short, or it would crowd out the drawing.
const LONGEST_LABEL: usize = 120;

/// A quoted string in which every character is only text, on one line.
fn label(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut label = String::from('"');
    for (index, character) in text.chars().enumerate().take(LONGEST_LABEL + 1) {
        match character {
            _ if index == LONGEST_LABEL => label.push('…'),
            '"' | '\\' => label.extend(['\\', character]),
            '&' => label.push_str("&amp;"),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => label.push(char::REPLACEMENT_CHARACTER),
            _ => label.push(character),
        }
    }
    label + "\""
}

/// `source` is the text that the DFAs were read from.
pub fn draw(dfas: &[Dfa], source: &str) -> String {
    let mut out = "digraph statemap {\n  rankdir=LR;\n  node [shape=ellipse];\n".to_owned();
    for (index, dfa) in dfas.iter().enumerate() {
        _ = cluster(&mut out, index, dfa, source);
    }
    out + "}\n"
}

fn cluster(out: &mut String, index: usize, dfa: &Dfa, source: &str) -> std::fmt::Result {
    let params: Vec<_> =
        dfa.params.iter().map(|it| format!("{} {}", it.ty, it.name.text)).collect();
    let heading = format!("{} DFA {}({})", dfa.result, dfa.name.text, params.join(", "));
    writeln!(out, "  subgraph cluster{index} {{\n    label={};", label(&heading))?;
    let ids: HashMap<&str, String> = (dfa.nodes.iter().enumerate())
        .map(|(place, node)| (&*node.name.text, format!("n{index}_{place}")))
        .collect();
    let id = |name: &str| ids.get(name).map_or("missing", String::as_str);
    for node in &dfa.nodes {
        let returns = node.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Return(_)));
        let border = if returns { ", peripheries=2" } else { "" };
        writeln!(out, "    {} [label={}{border}];", id(&node.name.text), label(&node.name.text))?;
    }
    writeln!(out, "    entry{index} [shape=point];\n    entry{index} -> {};", id(START))?;
    for node in &dfa.nodes {
        for stmt in &node.body {
            let StmtKind::Transition { to, condition } = &stmt.kind else { continue };
            let text = label(condition.as_ref().map_or("*", |it| &source[it.span.range()]));
            writeln!(out, "    {} -> {} [label={text}];", id(&node.name.text), id(&to.text))?;
        }
    }
    writeln!(out, "  }}")
}
