//! The edges that leave each state, in chunks that copies share until one of them changes.

use std::rc::Rc;

use super::registry::Id;

const CHUNK_ROWS: usize = 32;
const INLINE_EDGES: usize = 3;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Edge {
    pub symbol: Id,
    pub target: Id,
}

impl Edge {
    #[inline]
    fn key(self) -> u64 {
        u64::from(self.symbol.0) << 32 | u64::from(self.target.0)
    }
}

/// Sorted by symbol, then by target.
#[derive(Clone)]
enum Row {
    Few(u8, [Edge; INLINE_EDGES]),
    Many(Vec<Edge>),
}

impl Default for Row {
    fn default() -> Self {
        Self::Few(0, Default::default())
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
    fn edges(&self) -> &[Edge] {
        match self {
            Self::Few(count, edges) => &edges[..usize::from(*count).min(INLINE_EDGES)],
            Self::Many(edges) => edges,
        }
    }

    #[inline]
    fn insert(&mut self, place: usize, edge: Edge) {
        match self {
            Self::Few(count, edges) if usize::from(*count) < INLINE_EDGES => {
                (place..usize::from(*count))
                    .rev()
                    .for_each(|index| edges[index + 1] = edges[index]);
                edges[place] = edge;
                *count += 1;
            }
            Self::Few(_, few) => {
                let mut edges = Vec::with_capacity(INLINE_EDGES + 2);
                edges.extend_from_slice(few);
                edges.insert(place, edge);
                *self = Self::Many(edges);
            }
            Self::Many(edges) => edges.insert(place, edge),
        }
    }
}

#[derive(Clone, Default)]
pub struct Rows {
    chunks: Vec<Rc<[Row; CHUNK_ROWS]>>,
    edge_count: usize,
}

/// How many of the sorted `edges` lie before `key`.
#[inline]
fn place_of(edges: &[Edge], key: u64) -> usize {
    if edges.len() <= 8 {
        edges.iter().filter(|edge| edge.key() < key).count()
    } else {
        edges.partition_point(|edge| edge.key() < key)
    }
}

impl Rows {
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    #[inline]
    pub fn edges(&self, state: Id) -> &[Edge] {
        let chunk = self.chunks.get(state.index() / CHUNK_ROWS);
        chunk.map_or(&[], |chunk| chunk[state.index() % CHUNK_ROWS].edges())
    }

    #[inline]
    pub fn targets(&self, state: Id, symbol: Id) -> impl Iterator<Item = Id> + Clone {
        let edges = self.edges(state);
        let rest = edges[place_of(edges, Edge { symbol, target: Id(0) }.key())..].iter();
        rest.take_while(move |edge| edge.symbol == symbol).map(|edge| edge.target)
    }

    /// The states that may have edges.
    pub fn sources(&self) -> impl Iterator<Item = Id> + use<> {
        (0..(self.chunks.len() * CHUNK_ROWS) as u32).map(Id)
    }

    pub fn all(&self) -> impl Iterator<Item = (Id, Edge)> {
        self.sources().flat_map(|source| self.edges(source).iter().map(move |&edge| (source, edge)))
    }

    /// The edge's place in the row, or else the place that it would take.
    #[inline]
    pub fn find(&self, state: Id, edge: Edge) -> Result<usize, usize> {
        let edges = self.edges(state);
        let place = place_of(edges, edge.key());
        if edges.get(place) == Some(&edge) { Ok(place) } else { Err(place) }
    }

    #[inline]
    fn row_mut(&mut self, state: Id) -> &mut Row {
        let chunk = state.index() / CHUNK_ROWS;
        if chunk >= self.chunks.len() {
            self.chunks.resize_with(chunk + 1, Rc::default);
        }
        &mut Rc::make_mut(&mut self.chunks[chunk])[state.index() % CHUNK_ROWS]
    }

    /// `place` must be what [`Self::find`] gave.
    #[inline]
    pub fn insert(&mut self, state: Id, place: usize, edge: Edge) {
        self.row_mut(state).insert(place, edge);
        self.edge_count += 1;
    }

    pub fn remove(&mut self, state: Id, place: usize) {
        match self.row_mut(state) {
            Row::Few(count, edges) => {
                edges[place..].rotate_left(1);
                *count -= 1;
            }
            Row::Many(edges) => _ = edges.remove(place),
        }
        self.edge_count -= 1;
    }

    /// Replaces a state's edges with distinct others.
    pub fn replace(&mut self, state: Id, edges: &mut [Edge]) {
        edges.sort_unstable_by_key(|edge| edge.key());
        self.edge_count = self.edge_count - self.edges(state).len() + edges.len();
        *self.row_mut(state) = Row::from_sorted(edges);
    }

    pub fn retain_targets(&mut self, keep: impl Fn(Id) -> bool) {
        for state in self.sources() {
            if self.edges(state).iter().any(|edge| !keep(edge.target)) {
                let mut kept = self.edges(state).to_vec();
                kept.retain(|edge| keep(edge.target));
                self.replace(state, &mut kept);
            }
        }
    }
}
