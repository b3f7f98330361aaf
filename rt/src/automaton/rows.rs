//! The edges that leave each state, in chunks that copies share until one of them changes.

use std::collections::{BTreeSet, btree_set};
use std::rc::Rc;
use std::slice;

use super::registry::Id;
use crate::vm::gc::{Trace, Tracer};

const CHUNK_ROWS: usize = 32;
const INLINE_EDGES: usize = 3;
/// A row becomes a tree when a change would move more edges than this.
const LONGEST_MOVE: usize = 512;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub label: Id,
    pub target: Id,
}

impl Edge {
    /// Has the same order, and compares without a branch.
    #[inline]
    fn key(self) -> u64 {
        u64::from(self.label.0) << 32 | u64::from(self.target.0)
    }
}

#[derive(Clone)]
enum Row {
    Few(u8, [Edge; INLINE_EDGES]),
    Many(Vec<Edge>),
    Tree(BTreeSet<Edge>),
}

static NO_EDGES: Row = Row::Many(Vec::new());

impl Default for Row {
    fn default() -> Self {
        Self::Few(0, Default::default())
    }
}

/// Some of a row's edges, in order.
pub enum Edges<'a> {
    Listed(slice::Iter<'a, Edge>),
    Tree(Box<btree_set::Range<'a, Edge>>),
}

impl Iterator for Edges<'_> {
    type Item = Edge;

    #[inline]
    fn next(&mut self) -> Option<Edge> {
        match self {
            Self::Listed(edges) => edges.next().copied(),
            Self::Tree(edges) => next_in_tree(edges),
        }
    }
}

#[inline(never)]
fn next_in_tree(edges: &mut btree_set::Range<'_, Edge>) -> Option<Edge> {
    edges.next().copied()
}

#[inline(never)]
fn tree_from(tree: &BTreeSet<Edge>, least: Edge) -> Edges<'_> {
    Edges::Tree(Box::new(tree.range(least..)))
}

/// How many of the sorted `edges` lie before `edge`.
#[inline]
fn place_of(edges: &[Edge], edge: Edge) -> usize {
    if edges.len() <= 8 {
        edges.iter().filter(|other| other.key() < edge.key()).count()
    } else {
        edges.partition_point(|other| other.key() < edge.key())
    }
}

impl Row {
    fn from_sorted(edges: &[Edge]) -> Self {
        let mut few = [Edge::default(); INLINE_EDGES];
        let Some(places) = few.get_mut(..edges.len()) else { return Self::Many(edges.to_vec()) };
        places.copy_from_slice(edges);
        Self::Few(edges.len() as u8, few)
    }

    #[inline]
    fn edges_from(&self, least: Edge) -> Edges<'_> {
        let edges = match self {
            Self::Few(count, edges) => &edges[..usize::from(*count).min(INLINE_EDGES)],
            Self::Many(edges) => edges,
            Self::Tree(tree) => return tree_from(tree, least),
        };
        Edges::Listed(edges[place_of(edges, least)..].iter())
    }

    #[inline(never)]
    fn has(&self, edge: Edge) -> bool {
        self.edges_from(edge).next() == Some(edge)
    }

    #[inline(always)]
    fn insert(&mut self, edge: Edge) {
        match self {
            Self::Few(count, edges) if usize::from(*count) < INLINE_EDGES => {
                let place = place_of(&edges[..usize::from(*count)], edge);
                (place..usize::from(*count)).rev().for_each(|at| edges[at + 1] = edges[at]);
                edges[place] = edge;
                *count += 1;
            }
            _ => self.insert_among_many(edge),
        }
    }

    fn insert_among_many(&mut self, edge: Edge) {
        if let Self::Few(_, few) = self {
            let mut edges = Vec::with_capacity(INLINE_EDGES + 2);
            edges.extend_from_slice(few);
            *self = Self::Many(edges);
        }
        match self.list_to_change(edge) {
            Some((edges, place)) => edges.insert(place, edge),
            None => _ = self.tree().map(|tree| tree.insert(edge)),
        }
    }

    fn remove(&mut self, edge: Edge) {
        if let Self::Few(count, edges) = self {
            let place = place_of(&edges[..usize::from(*count)], edge);
            edges[place..].rotate_left(1);
            *count -= 1;
        } else if let Some((edges, place)) = self.list_to_change(edge) {
            edges.remove(place);
        } else {
            self.tree().map(|tree| tree.remove(&edge));
        }
    }

    /// The list and the place of `edge` in it, if a change there is cheap.
    fn list_to_change(&mut self, edge: Edge) -> Option<(&mut Vec<Edge>, usize)> {
        let Self::Many(edges) = self else { return None };
        let place = place_of(edges, edge);
        (edges.len() - place <= LONGEST_MOVE).then_some((edges, place))
    }

    /// Turns many edges into a tree.
    fn tree(&mut self) -> Option<&mut BTreeSet<Edge>> {
        if let Self::Many(edges) = self {
            let mut tree = BTreeSet::new();
            tree.extend(edges.iter());
            *self = Self::Tree(tree);
        }
        if let Self::Tree(tree) = self { Some(tree) } else { None }
    }
}

#[derive(Clone, Default)]
pub struct Rows {
    chunks: Vec<Rc<[Row; CHUNK_ROWS]>>,
    edge_count: usize,
}

impl Rows {
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    #[inline]
    fn row(&self, state: Id) -> &Row {
        let chunk = self.chunks.get(state.index() / CHUNK_ROWS);
        chunk.map_or(&NO_EDGES, |chunk| &chunk[state.index() % CHUNK_ROWS])
    }

    #[inline]
    pub fn edges(&self, state: Id) -> Edges<'_> {
        self.row(state).edges_from(Edge::default())
    }

    #[inline]
    pub fn targets(&self, state: Id, label: Id) -> impl Iterator<Item = Id> {
        let rest = self.row(state).edges_from(Edge { label, target: Id(0) });
        rest.take_while(move |edge| edge.label == label).map(|edge| edge.target)
    }

    #[inline(always)]
    pub fn has(&self, state: Id, edge: Edge) -> bool {
        match self.row(state) {
            Row::Few(count, edges) => {
                edges.iter().take((*count).into()).any(|it| it.key() == edge.key())
            }
            longer => longer.has(edge),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = (Id, Edge)> {
        let sources = (0..(self.chunks.len() * CHUNK_ROWS) as u32).map(Id);
        sources.flat_map(|source| self.edges(source).map(move |edge| (source, edge)))
    }

    #[inline]
    fn row_mut(&mut self, state: Id) -> &mut Row {
        let chunk = state.index() / CHUNK_ROWS;
        if chunk >= self.chunks.len() {
            self.chunks.resize_with(chunk + 1, Rc::default);
        }
        &mut Rc::make_mut(&mut self.chunks[chunk])[state.index() % CHUNK_ROWS]
    }

    /// The edge must be new.
    #[inline]
    pub fn insert(&mut self, state: Id, edge: Edge) {
        self.row_mut(state).insert(edge);
        self.edge_count += 1;
    }

    /// The edge must be there.
    pub fn remove(&mut self, state: Id, edge: Edge) {
        self.row_mut(state).remove(edge);
        self.edge_count -= 1;
    }

    /// Gives distinct edges to a state that has none.
    pub fn fill(&mut self, state: Id, edges: &mut [Edge]) {
        edges.sort_unstable();
        self.edge_count += edges.len();
        *self.row_mut(state) = Row::from_sorted(edges);
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = Self::default();
        for (source, edge) in self.all() {
            reversed.insert(edge.target, Edge { target: source, ..edge });
        }
        reversed
    }
}

// SAFETY: it holds only ids.
unsafe impl Trace for Rows {
    fn trace(&self, _: &mut Tracer) {}
}
