//! The nodes and edges of a graph, with those of their attributes that say something of an automaton.

use std::borrow::Cow;

use crate::format::word_map::WordMap;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Outlined,
    Doubled,
    /// A point, or only text.
    Faint,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Style {
    #[default]
    Normal,
    Bold,
    Invisible,
}

#[derive(Clone, Default)]
pub(super) struct Attributes<'a> {
    pub label: Option<Cow<'a, str>>,
    pub shape: Shape,
    pub style: Style,
    pub has_second_outline: bool,
}

impl<'a> Attributes<'a> {
    pub fn set(&mut self, key: &str, value: Cow<'a, str>) {
        match (key, value.as_ref()) {
            ("label", "\\N") => self.label = None,
            ("label", _) => self.label = Some(value),
            ("shape", "doublecircle" | "doubleoctagon") => self.shape = Shape::Doubled,
            ("shape", "point" | "none" | "plaintext" | "plain") => self.shape = Shape::Faint,
            ("shape", _) => self.shape = Shape::Outlined,
            ("style", style) if style.contains("invis") => self.style = Style::Invisible,
            ("style", style) if style.contains("bold") => self.style = Style::Bold,
            ("style", _) => self.style = Style::Normal,
            ("peripheries", count) => {
                self.has_second_outline = count.parse().is_ok_and(|n: u32| n > 1)
            }
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Node<'a> {
    pub id: Cow<'a, str>,
    pub attributes: Attributes<'a>,
    /// Where it first came up.
    pub offset: usize,
}

/// One of the distinct labels of edges.
#[derive(Clone, Copy)]
pub(super) struct CaptionId(u32);

impl CaptionId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Caption {
    /// `None` is that of one edge without a label.
    pub text: Option<String>,
    /// Where it first came up.
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub name: Cow<'a, str>,
    pub nodes: Vec<Node<'a>>,
    pub captions: Vec<Caption>,
    pub edges: Vec<(NodeId, CaptionId, NodeId)>,
    pub node_ids: WordMap<NodeId>,
    caption_ids: WordMap<CaptionId>,
}

impl<'a> Drawing<'a> {
    /// A node that is new gets the `defaults`.
    pub fn node(&mut self, id: Cow<'a, str>, defaults: &Attributes<'a>, offset: usize) -> NodeId {
        self.node_ids.get_or_insert(&id, || {
            self.nodes.push(Node { id: id.clone(), attributes: defaults.clone(), offset });
            NodeId(self.nodes.len() as u32 - 1)
        })
    }

    pub fn caption(&mut self, label: Option<&str>, offset: usize) -> CaptionId {
        let mut add = || {
            self.captions.push(Caption { text: label.map(String::from), offset });
            CaptionId(self.captions.len() as u32 - 1)
        };
        match label {
            Some(label) => self.caption_ids.get_or_insert(label, add),
            None => add(),
        }
    }
}
