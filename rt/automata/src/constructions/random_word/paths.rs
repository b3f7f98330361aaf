//! Counting the accepting paths of one length, and finding a path by its rank among them.

use num_bigint::BigUint;

use crate::model::{Alphabet, ClassId, Edge, Graph, StateId};
use crate::util::{Csr, HashMap, Progress, Result, Work};

/// For each state that has any, how many paths of some length lead to it.
type Layer = HashMap<StateId, BigUint>;

/// A transition of a path.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub class: ClassId,
    /// Which of the symbols of the class it reads.
    pub symbol: u64,
    pub target: StateId,
}

pub(super) struct Path {
    pub start: StateId,
    pub steps: Vec<Step>,
}

/// Each symbol of a class makes a path of its own.
pub(super) struct Paths<'a> {
    /// It has no ε-edge.
    graph: &'a Graph,
    incoming: Csr<Edge>,
    class_sizes: Vec<u64>,
    length: usize,
    /// Only the layer of every `stride`-th length is kept, since the counts have many digits.
    stride: usize,
    kept: Vec<Layer>,
    /// The final states of the last layer, in order.
    ends: Vec<(StateId, BigUint)>,
    /// The edges that counting followed.
    pub work: Work,
}

impl<'a> Paths<'a> {
    pub fn count(
        graph: &'a Graph,
        alphabet: &Alphabet,
        length: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let mut paths = Self {
            graph,
            incoming: graph.incoming(),
            class_sizes: alphabet.classes().map(|class| alphabet.class_size(class)).collect(),
            length,
            stride: length.isqrt().max(1),
            kept: Vec::new(),
            ends: Vec::new(),
            work: Work(0),
        };
        let mut layer: Layer = graph.initial.iter().map(|&state| (state, 1u8.into())).collect();
        for done in 0..length {
            if layer.is_empty() {
                break;
            }
            paths.work += layer.keys().map(|&state| graph.edges(state).len()).sum::<usize>();
            let next = paths.layer_after(&layer, progress)?;
            let earlier = std::mem::replace(&mut layer, next);
            paths.kept.extend(done.is_multiple_of(paths.stride).then_some(earlier));
        }
        paths.ends = graph.final_states().filter_map(|state| layer.remove_entry(&state)).collect();
        Ok(paths)
    }

    pub fn total(&self) -> BigUint {
        self.ends.iter().map(|(_, count)| count).sum()
    }

    fn layer_after(&self, layer: &Layer, progress: &Progress) -> Result<Layer> {
        let mut next = Layer::default();
        for (&state, count) in layer {
            let edges = self.graph.edges(state);
            for edge in edges {
                let sum = next.entry(edge.target).or_default();
                match self.class_sizes[edge.class.index()] {
                    1 => *sum += count,
                    size => *sum += count * size,
                }
            }
            progress.tick(edges.len() * (8 + count.bits() as usize / 64), layer.len())?;
        }
        Ok(next)
    }

    /// The path of each rank, which is below the total. All are traced back from their ends
    /// together, because that takes the layers between the kept ones.
    pub fn with_ranks(&self, mut ranks: Vec<BigUint>, progress: &Progress) -> Result<Vec<Path>> {
        let start_at_end = |rank: &mut BigUint| {
            let start = pick(self.ends.iter().map(|(end, count)| (*end, count.clone())), rank);
            Path { start, steps: Vec::new() }
        };
        let mut paths: Vec<Path> = ranks.iter_mut().map(start_at_end).collect();
        for (index, first) in self.kept.iter().enumerate().rev() {
            let mut layers = vec![first.clone()];
            for before in 0..self.stride.min(self.length - index * self.stride) - 1 {
                layers.push(self.layer_after(&layers[before], progress)?);
            }
            for layer in layers.iter().rev() {
                for (path, rank) in paths.iter_mut().zip(&mut ranks) {
                    let edges = self.incoming[path.start.index()].len();
                    progress.tick(edges * (8 + rank.bits() as usize / 64), layer.len())?;
                    self.step_back(path, rank, layer);
                }
            }
        }
        paths.iter_mut().for_each(|path| path.steps.reverse());
        Ok(paths)
    }

    /// `rank` is among the paths to the start of `path`, before and after.
    fn step_back(&self, path: &mut Path, rank: &mut BigUint, before: &Layer) {
        let size = |edge: Edge| self.class_sizes[edge.class.index()];
        let edges = self.incoming[path.start.index()].iter();
        let edge =
            pick(edges.filter_map(|&it| Some((it, before.get(&it.target)? * size(it)))), rank);
        let mut symbol = 0;
        if size(edge) > 1 {
            symbol = (&*rank % size(edge)).iter_u64_digits().next().unwrap_or(0);
            *rank /= size(edge);
        }
        path.steps.push(Step { class: edge.class, symbol, target: path.start });
        path.start = edge.target;
    }
}

/// The item within whose share `rank` falls. `rank` becomes a rank within that share.
fn pick<T>(shares: impl Iterator<Item = (T, BigUint)>, rank: &mut BigUint) -> T {
    for (item, share) in shares {
        if *rank < share {
            return item;
        }
        *rank -= share;
    }
    unreachable!("a rank is below the sum of the shares")
}
