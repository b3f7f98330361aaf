//! The reachable product, and the operations on languages that are built on it.

use crate::bits::{StateSet, mix};
use crate::index::Index;
use crate::lists::Lists;
use crate::{Automaton, ClassId, Edge, Graph, Progress, Result, StateId, Watch};

/// With at most this many pairs of states, a plain table finds a pair's number.
const MAX_TABLED_PAIRS: usize = 1 << 20;

/// Numbers pairs of states as they come.
struct Pairs {
    pairs: Vec<[StateId; 2]>,
    index: Index,
    /// Each pair's number plus one, by rows of `width`. Empty if it would be too large.
    table: Vec<u32>,
    width: usize,
}

impl Pairs {
    fn new(left: &Graph, right: &Graph) -> Self {
        let size = left.state_count().saturating_mul(right.state_count());
        let table = vec![0; if size <= MAX_TABLED_PAIRS { size } else { 0 }];
        Self { pairs: Vec::new(), index: Index::default(), table, width: right.state_count() }
    }

    #[inline(always)]
    fn number(&mut self, pair: [StateId; 2]) -> Result<StateId> {
        if let Some(slot) = self.table.get_mut(pair[0].index() * self.width + pair[1].index()) {
            if *slot == 0 {
                self.pairs.push(pair);
                *slot = self.pairs.len() as u32;
            }
            return Ok(StateId(*slot - 1));
        }
        let hash = mix(u64::from(pair[0].0) << 32 | u64::from(pair[1].0));
        let state = self.index.find_or_add(hash, |id| self.pairs[id.index()] == pair)?;
        if state.index() == self.pairs.len() {
            self.pairs.push(pair);
        }
        Ok(state)
    }
}

/// Each state's edges, cut into one run for each class.
fn runs_of(graph: &Graph) -> Result<Lists<(ClassId, &[Edge])>> {
    let mut runs = Lists::default();
    for state in graph.states() {
        runs.extend(graph.runs(state).map(|run| (run[0].class, run)));
        runs.close()?;
    }
    Ok(runs)
}

/// An ε-edge moves its own side alone.
fn product(
    left: &Graph,
    right: &Graph,
    accepts: fn(bool, bool) -> bool,
    watch: &Watch,
) -> Result<(Graph, Vec<[StateId; 2]>)> {
    let mut pairs = Pairs::new(left, right);
    let (mut rows, mut finals) = (Lists::default(), StateSet::default());
    let progress = |pairs: &Pairs, rows: &Lists<Edge>| Progress {
        states: pairs.pairs.len(),
        bytes: rows.bytes() + size_of_val(pairs.pairs.as_slice()) + pairs.index.bytes(),
    };
    let mut initial = Vec::new();
    for &p in &left.initial {
        for &q in &right.initial {
            initial.push(pairs.number([p, q])?);
        }
        watch.tick(right.initial.len(), || progress(&pairs, &rows))?;
    }
    let (left_runs, right_runs) = (runs_of(left)?, runs_of(right)?);
    while let Some(&[p, q]) = pairs.pairs.get(rows.len()) {
        if accepts(left.is_final(p), right.is_final(q)) {
            finals.insert(StateId::at(rows.len()));
        }
        let (ours, theirs) = (&left_runs[p.index()], &right_runs[q.index()]);
        let (mut i, mut j) = (0, 0);
        while let (Some(&(class, a)), Some(&(other, b))) = (ours.get(i), theirs.get(j)) {
            if class == other && class != ClassId::EPSILON {
                rows.make_room(0, a.len() * b.len().min(1 << 10));
                for x in a {
                    for y in b {
                        rows.push(Edge::new(class, pairs.number([x.target, y.target])?));
                    }
                    if b.len() > 1 << 10 {
                        watch.tick(b.len(), || progress(&pairs, &rows))?;
                    }
                }
                rows.sort_last(a.len() * b.len());
            }
            i += usize::from(class <= other);
            j += usize::from(other <= class);
        }
        let (a, b) = (epsilon_run(ours), epsilon_run(theirs));
        if a.is_empty() && b.is_empty() {
            rows.close()?;
        } else {
            for pair in a.iter().map(|x| [x.target, q]).chain(b.iter().map(|y| [p, y.target])) {
                rows.push(Edge::new(ClassId::EPSILON, pairs.number(pair)?));
            }
            rows.close_sorted()?;
        }
        watch.tick(8 + 4 * rows[rows.len() - 1].len(), || progress(&pairs, &rows))?;
    }
    Ok((Graph { rows, initial, finals, class_count: left.class_count }, pairs.pairs))
}

fn epsilon_run<'a>(runs: &[(ClassId, &'a [Edge])]) -> &'a [Edge] {
    match runs.last() {
        Some(&(ClassId::EPSILON, run)) => run,
        _ => &[],
    }
}

impl Automaton {
    /// `self` and `other` have the same alphabet.
    fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        watch: &Watch,
    ) -> Result<Self> {
        let (graph, pairs) = product(&self.graph, &other.graph, accepts, watch)?;
        Ok(self.with(graph, self.names.pairs(&other.names, pairs)))
    }

    /// The reachable product. Its states are pairs.
    pub fn intersection(&self, other: &Self, watch: &Watch) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        left.product(&right, |a, b| a && b, watch)
    }

    /// The product with the complement of `other`.
    pub fn difference(&self, other: &Self, watch: &Watch) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        left.product(&right.complement(watch)?, |a, b| a && b, watch)
    }

    /// The product of the two complete DFAs.
    pub fn symmetric_difference(&self, other: &Self, watch: &Watch) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        left.complement(watch)?.product(&right.complement(watch)?, |a, b| a != b, watch)
    }
}
