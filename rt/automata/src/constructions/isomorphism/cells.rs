//! The states of two graphs, in cells that an isomorphism must respect.

use std::ops::Range;

use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{Csr, Progress, Result};

type CellId = u32;

/// How a state is joined to another: by an edge on this class, which enters it or leaves it.
type Link = (ClassId, bool);

/// It has as many states of one graph as of the other, at the same places of their orders.
struct Cell {
    places: Range<usize>,
    /// The cell from whose end it was cut.
    parent: CellId,
    is_queued: bool,
}

/// One graph's part of the cells.
struct Side<'a> {
    graph: &'a Graph,
    incoming: Csr<Edge>,
    order: Vec<StateId>,
    place_of: Vec<u32>,
    cell_of: Vec<CellId>,
    /// The neighbours of the cell that the others are being split by.
    links: Vec<(Link, StateId)>,
    /// Those of one kind of link: each with its cell and its number of links, sorted.
    counted: Vec<((CellId, u32), StateId)>,
}

impl<'a> Side<'a> {
    fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            incoming: graph.incoming(),
            order: graph.states().collect(),
            place_of: graph.states().map(StateId::number).collect(),
            cell_of: vec![0; graph.state_count()],
            links: Vec::new(),
            counted: Vec::new(),
        }
    }

    fn find_links(&mut self, places: Range<usize>) {
        self.links.clear();
        for &state in &self.order[places] {
            let both_ways =
                [(self.graph.edges(state), true), (&self.incoming[state.index()], false)];
            for (edges, enters) in both_ways {
                self.links.extend(edges.iter().map(|edge| ((edge.class, enters), edge.target)));
            }
        }
        self.links.sort_unstable();
    }

    fn count_links(&mut self, links: Range<usize>) {
        self.counted.clear();
        for run in self.links[links].chunk_by(|a, b| a == b) {
            let state = run[0].1;
            self.counted.push(((self.cell_of[state.index()], run.len() as u32), state));
        }
        self.counted.sort_unstable();
    }

    fn move_to(&mut self, state: StateId, place: usize, cell: CellId) {
        let (old_place, displaced) = (self.place_of[state.index()], self.order[place]);
        self.order.swap(old_place as usize, place);
        self.place_of[displaced.index()] = old_place;
        self.place_of[state.index()] = place as u32;
        self.cell_of[state.index()] = cell;
    }
}

/// How far the cells had been split at some time.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint(usize);

/// A method that returns `false` has found that no isomorphism respects the cells.
pub(super) struct Cells<'a> {
    sides: [Side<'a>; 2],
    cells: Vec<Cell>,
    /// Those that the others have yet to be split by.
    queue: Vec<CellId>,
}

impl<'a> Cells<'a> {
    /// One cell. The graphs have the same classes, and as many states.
    pub fn new(graphs: [&'a Graph; 2]) -> Self {
        let whole = Cell { places: 0..graphs[0].state_count(), parent: 0, is_queued: true };
        Self { sides: graphs.map(Side::new), cells: vec![whole], queue: vec![0] }
    }

    /// Whether a state of the first graph still has several candidates.
    pub fn is_open(&self, state: StateId) -> bool {
        self.candidates(state).len() > 1
    }

    /// The states of the second graph that share a cell with this one of the first.
    pub fn candidates(&self, state: StateId) -> &[StateId] {
        let cell = &self.cells[self.sides[0].cell_of[state.index()] as usize];
        &self.sides[1].order[cell.places.clone()]
    }

    /// Within the first graph, along edges and against them.
    pub fn neighbours(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let Side { graph, incoming, .. } = &self.sides[0];
        graph.edges(state).iter().chain(&incoming[state.index()]).map(|edge| edge.target)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.cells.len())
    }

    /// Goes back to a time when the cells were refined.
    pub fn restore(&mut self, Checkpoint(count): Checkpoint) {
        self.queue.drain(..).for_each(|cell| self.cells[cell as usize].is_queued = false);
        while self.cells.len() > count
            && let Some(Cell { places, parent, .. }) = self.cells.pop()
        {
            self.cells[parent as usize].places.end = places.end;
            for side in &mut self.sides {
                side.order[places.clone()].iter().for_each(|it| side.cell_of[it.index()] = parent);
            }
        }
    }

    /// Parts these states of each graph from the others in their cells.
    pub fn set_apart(&mut self, states: [&[StateId]; 2]) -> bool {
        for (side, states) in self.sides.iter_mut().zip(states) {
            side.links.clear();
            side.links.extend(states.iter().map(|&state| (Link::default(), state)));
        }
        states[0].len() == states[1].len() && self.split_by(0..states[0].len())
    }

    /// Splits until the states of a cell have as many links of each kind with each cell.
    pub fn refine(&mut self, progress: &Progress) -> Result<bool> {
        while let Some(splitter) = self.queue.pop() {
            let cell = &mut self.cells[splitter as usize];
            cell.is_queued = false;
            self.sides.iter_mut().for_each(|side| side.find_links(cell.places.clone()));
            let [ours, theirs] = self.sides.each_ref().map(|side| &side.links);
            if !ours.iter().map(|it| it.0).eq(theirs.iter().map(|it| it.0)) {
                return Ok(false);
            }
            progress.tick(16 + 32 * ours.len(), self.cells.len())?;
            let mut start = 0;
            while let Some(count) = first_run(&self.sides[0].links[start..]) {
                if !self.split_by(start..start + count) {
                    return Ok(false);
                }
                start += count;
            }
        }
        Ok(true)
    }

    /// Parts the states that have unlike numbers of these links, which are of one kind.
    fn split_by(&mut self, links: Range<usize>) -> bool {
        self.sides.iter_mut().for_each(|side| side.count_links(links.clone()));
        let [ours, theirs] = self.sides.each_ref().map(|side| &side.counted);
        if !ours.iter().map(|it| it.0).eq(theirs.iter().map(|it| it.0)) {
            return false;
        }
        let mut start = 0;
        while let Some(count) = first_run(&self.sides[0].counted[start..]) {
            self.cut_off(start..start + count);
            start += count;
        }
        true
    }

    /// Gives these of the counted states, which are in one cell, a cell of their own.
    fn cut_off(&mut self, counted: Range<usize>) {
        let ((parent, _), _) = self.sides[0].counted[counted.start];
        let (new, old) = (self.cells.len() as CellId, &mut self.cells[parent as usize]);
        if old.places.len() == counted.len() {
            return;
        }
        let places = old.places.end - counted.len()..old.places.end;
        old.places.end = places.start;
        for side in &mut self.sides {
            for (index, place) in counted.clone().zip(places.clone()) {
                side.move_to(side.counted[index].1, place, new);
            }
        }
        // The links with one half follow from those with the other half and with the whole.
        let queued = if old.is_queued || places.len() <= old.places.len() { new } else { parent };
        self.cells.push(Cell { places, parent, is_queued: false });
        self.cells[queued as usize].is_queued = true;
        self.queue.push(queued);
    }
}

/// How many entries at the start have the same key, unless there is none.
fn first_run<K: PartialEq>(entries: &[(K, StateId)]) -> Option<usize> {
    entries.chunk_by(|a, b| a.0 == b.0).next().map(<[_]>::len)
}
