//! DOT's grammar.

use std::borrow::Cow;

use super::drawing::{Attributes, Drawing, NodeId, Style};
use super::tokens::{Parsed, Token, Tokens};
use crate::format::cursor::Cursor;
use crate::format::warning::line_at;
use crate::util::{Error, Result};

const MAX_NESTING: usize = 100;
/// Arrows between subgraphs may make this many more edges than the file has bytes.
const MAX_UNWRITTEN_EDGES: usize = 1 << 22;

#[derive(PartialEq)]
enum Kind {
    Directed,
    Undirected,
}

/// Reads up to the first `{`, and gives the graph's kind and name.
fn heading<'a>(tokens: &mut Tokens<'a>) -> Parsed<(Kind, Cow<'a, str>)> {
    let mut keyword = tokens.next()?;
    if keyword.is_keyword("strict") {
        keyword = tokens.next()?;
    }
    let kind = match &keyword {
        word if word.is_keyword("digraph") => Kind::Directed,
        word if word.is_keyword("graph") => Kind::Undirected,
        other => return Err(other.unexpected("`digraph`")),
    };
    if tokens.eat("{") {
        return Ok((kind, "".into()));
    }
    let name = tokens.id("`{`")?;
    tokens.expect("{").map(|()| (kind, name))
}

pub(in crate::format) fn is_dot(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    // In the text format, `graph` and a set may be the first two states.
    let is_one_line = |tokens: &Tokens| !text[tokens.start..tokens.cursor.offset()].contains('\n');
    heading(&mut tokens).is_ok_and(|(kind, _)| kind == Kind::Directed || is_one_line(&tokens))
}

/// What `node […]` and `edge […]` have set.
#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    drawing: Drawing<'a>,
    defaults: Defaults<'a>,
    depth: usize,
    /// The nodes that the open statements have named, outermost first.
    named: Vec<NodeId>,
    max_edges: usize,
}

pub(super) fn parse(text: &str) -> Result<Drawing<'_>> {
    let (drawing, defaults, named) = Default::default();
    let (tokens, max_edges) = (Tokens::new(text), text.len() + MAX_UNWRITTEN_EDGES);
    let mut parser = Parser { tokens, drawing, defaults, depth: 0, named, max_edges };
    parser.graph().map_err(|cause| Error::malformed(line_at(text, parser.tokens.start), cause))?;
    Ok(parser.drawing)
}

impl<'a> Parser<'a> {
    fn graph(&mut self) -> Parsed<()> {
        let (kind, name) = heading(&mut self.tokens)?;
        if kind == Kind::Undirected {
            return Err("this DOT graph is undirected, and an automaton is a `digraph`".into());
        }
        self.drawing.name = name;
        self.statements()?;
        self.tokens.eat(";");
        match self.tokens.next()? {
            Token::End => Ok(()),
            more => Err(more.unexpected("nothing after the graph")),
        }
    }

    /// Reads up to and with the `}`.
    fn statements(&mut self) -> Parsed<()> {
        loop {
            if self.depth == 0 && self.defaults.edge.style != Style::Invisible {
                self.named.clear();
                while self.tokens.cursor.attempt(|it| plain_edge(it, &mut self.drawing)).is_some() {
                }
            }
            match self.tokens.next()? {
                Token::Mark("}") => return Ok(()),
                Token::Mark(";") => {}
                first => self.statement(first)?,
            }
        }
    }

    fn statement(&mut self, first: Token<'a>) -> Parsed<()> {
        if first.is_keyword("node") {
            return attributes(&mut self.tokens, |key, value| self.defaults.node.set(key, value));
        } else if first.is_keyword("edge") {
            return attributes(&mut self.tokens, |key, value| self.defaults.edge.set(key, value));
        } else if first.is_keyword("graph") {
            return attributes(&mut self.tokens, |_, _| {});
        } else if matches!(first, Token::Bare(_) | Token::Quoted(_)) && self.tokens.eat("=") {
            return self.tokens.id("a value").map(drop);
        }
        let (start, offset) = (self.named.len(), self.tokens.start);
        self.nodes(first)?;
        if self.tokens.eat("->") {
            return self.edges(start, offset);
        }
        let (nodes, named) = (&mut self.drawing.nodes, &self.named[start..]);
        attributes(&mut self.tokens, |key, value| {
            named.iter().for_each(|node| nodes[node.index()].attributes.set(key, value.clone()))
        })
    }

    /// Reads what follows the first arrow, whose sources are those named from `start` on.
    fn edges(&mut self, start: usize, offset: usize) -> Parsed<()> {
        let mut bounds = vec![start, self.named.len()];
        loop {
            let first = self.tokens.next()?;
            self.nodes(first)?;
            bounds.push(self.named.len());
            if !self.tokens.eat("->") {
                break;
            }
        }
        let mut edge = self.defaults.edge.clone();
        attributes(&mut self.tokens, |key, value| edge.set(key, value))?;
        if edge.style == Style::Invisible {
            return Ok(());
        }
        let caption = self.drawing.caption(edge.label.as_deref(), offset);
        for &[first, middle, end] in bounds.array_windows() {
            for &source in &self.named[first..middle] {
                let targets = self.named[middle..end].iter();
                self.drawing.edges.extend(targets.map(|&target| (source, caption, target)));
                if self.drawing.edges.len() > self.max_edges {
                    return Err("arrows between subgraphs make too many edges".into());
                }
            }
        }
        Ok(())
    }

    /// Reads a subgraph, or nodes with commas between them.
    fn nodes(&mut self, first: Token<'a>) -> Parsed<()> {
        let mut id = match first {
            Token::Mark("{") => return self.subgraph(),
            _ if first.is_keyword("subgraph") => {
                if !self.tokens.eat("{") {
                    self.tokens.id("`{`")?;
                    self.tokens.expect("{")?;
                }
                return self.subgraph();
            }
            Token::Bare(word) => word.into(),
            Token::Quoted(text) => text,
            Token::Mark(_) | Token::End => return Err(first.unexpected("a node or `}`")),
        };
        loop {
            self.named.push(self.drawing.node(id, &self.defaults.node, self.tokens.start));
            while self.tokens.eat(":") {
                self.tokens.id("a port")?;
            }
            if !self.tokens.eat(",") {
                return Ok(());
            }
            id = self.tokens.id("a node")?;
        }
    }

    fn subgraph(&mut self) -> Parsed<()> {
        if self.depth == MAX_NESTING {
            return Err(format!("subgraphs nest at most {MAX_NESTING} deep"));
        }
        let outer = self.defaults.clone();
        self.depth += 1;
        self.statements()?;
        (self.depth, self.defaults) = (self.depth - 1, outer);
        Ok(())
    }
}

/// Reads any number of lists `[key=value, …]`.
fn attributes<'a>(tokens: &mut Tokens<'a>, mut set: impl FnMut(&str, Cow<'a, str>)) -> Parsed<()> {
    while tokens.eat("[") {
        while !tokens.eat("]") {
            let key = tokens.id("an attribute or `]`")?;
            tokens.expect("=")?;
            set(&key, tokens.id("a value")?);
            _ = tokens.eat(",") || tokens.eat(";");
        }
    }
    Ok(())
}

#[inline(always)]
fn plain_edge(cursor: &mut Cursor, drawing: &mut Drawing) -> Option<()> {
    let source = cursor.skip_space().word()?;
    let offset = cursor.offset();
    let target = cursor.eat(" -> ")?.word()?;
    let label = cursor.eat(" [label=")?.quoted()?;
    cursor.eat("];")?;
    let (source, target) =
        (drawing.node_ids.get_short(source.0)?, drawing.node_ids.get_short(target.0)?);
    let caption = drawing.caption(Some(label), offset);
    drawing.edges.push((source, caption, target));
    Some(())
}
