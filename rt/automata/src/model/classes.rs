//! Finding the symbols that behave alike, and moving a graph from one set of classes to another.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::alphabet::{Key, Span};
use super::graph::{Edge, Graph};
use super::ids::{ClassId, StateId};
use crate::util::{Csr, HashMap, Result, mix};

/// Cuts sets of keys, which may overlap, into disjoint atoms. Returns the atoms' spans, and the
/// atoms of each set.
pub(crate) fn atoms(sets: &[Vec<RangeInclusive<Key>>]) -> Result<(Vec<Span>, Csr<ClassId>)> {
    let mut cuts: Vec<Key> =
        sets.iter().flatten().flat_map(|range| [*range.start(), range.end() + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let place = |key: Key| cuts.partition_point(|&cut| cut < key);
    let pieces = |range: &RangeInclusive<Key>| place(*range.start())..place(range.end() + 1);

    // Each set moves the pieces that it covers out of their groups. Group 0 is in no set.
    let mut group_of = vec![0usize; cuts.len()];
    let mut moved_to = vec![0usize];
    for set in sets {
        let first_new = moved_to.len();
        for piece in set.iter().flat_map(pieces) {
            let group = group_of[piece];
            if group < first_new {
                if moved_to[group] < first_new {
                    moved_to[group] = moved_to.len();
                    moved_to.push(0);
                }
                group_of[piece] = moved_to[group];
            }
        }
    }

    let mut class_of_group = vec![None; moved_to.len()];
    let (mut spans, mut count) = (Vec::new(), 0);
    for (piece, &group) in group_of.iter().enumerate().filter(|&(_, &group)| group != 0) {
        let class = *class_of_group[group].get_or_insert_with(|| {
            count += 1;
            ClassId(count - 1)
        });
        spans.push(Span { first: cuts[piece], last: cuts[piece + 1] - 1, class });
    }
    let mut atoms_of = Csr::default();
    for set in sets {
        atoms_of.extend(set.iter().flat_map(pieces).filter_map(|at| class_of_group[group_of[at]]));
        atoms_of.close_sorted()?;
    }
    Ok((spans, atoms_of))
}

/// Merges the classes that label the same pairs of states. Returns each class's new number.
pub(crate) fn merge_alike(graph: &mut Graph) -> Result<Vec<ClassId>> {
    let mut digests = vec![(0u64, 0usize); graph.class_count];
    graph.all_edges().filter(|(_, edge)| !edge.is_epsilon()).for_each(|(source, edge)| {
        let (hash, count) = &mut digests[edge.class.index()];
        *hash = hash.wrapping_add(mix(u64::from(source.0) << 32 | u64::from(edge.target.0)));
        *count += 1;
    });
    let mut numbers = HashMap::default();
    let mut is_first = Vec::with_capacity(digests.len());
    let mut merged = Vec::with_capacity(digests.len());
    for digest in &digests {
        let next = ClassId::at(numbers.len());
        let class = *numbers.entry(digest).or_insert(next);
        is_first.push(class == next);
        merged.push(class);
    }
    let unmerged = (0..graph.class_count).map(ClassId::at).collect();
    if numbers.len() == graph.class_count {
        return Ok(unmerged);
    }

    let mut rows = Csr::default();
    let mut first_runs = vec![(None, [].as_slice()); numbers.len()];
    for state in graph.states() {
        for run in graph.runs(state) {
            let Some(&class) = merged.get(run[0].class.index()) else {
                rows.extend(run.iter().copied());
                continue;
            };
            let (owner, first) = first_runs[class.index()];
            let target = |edge: &Edge| edge.target;
            if is_first[run[0].class.index()] {
                first_runs[class.index()] = (Some(state), run);
                rows.extend(run.iter().map(|edge| Edge::new(class, edge.target)));
            } else if owner != Some(state) || !first.iter().map(target).eq(run.iter().map(target)) {
                // Two digests agreed by chance.
                return Ok(unmerged);
            }
        }
        rows.close()?;
    }
    (graph.rows, graph.class_count) = (rows, numbers.len());
    Ok(merged)
}

impl Graph {
    /// Each run of edges from `state`, once for each of the `parts` of its class.
    #[inline]
    pub(crate) fn split_runs(
        &self,
        state: StateId,
        parts: &Csr<ClassId>,
    ) -> impl Iterator<Item = (ClassId, &[Edge])> {
        self.runs(state).flat_map(|run| {
            let classes = if run[0].is_epsilon() {
                &[ClassId::EPSILON]
            } else {
                &parts[run[0].class.index()]
            };
            classes.iter().map(move |&class| (class, run))
        })
    }

    /// The graph in which an edge on each of a class's `parts` replaces each edge on that class.
    pub(crate) fn split_classes(&self, parts: &Csr<ClassId>, class_count: usize) -> Result<Self> {
        let mut rows = Csr::with_capacity(self.state_count(), self.edge_count());
        let mut order = Vec::new();
        for state in self.states() {
            order.extend(self.split_runs(state, parts));
            order.sort_unstable_by_key(|&(class, _)| class);
            for (class, run) in order.drain(..) {
                rows.extend(run.iter().map(|edge| Edge::new(class, edge.target)));
            }
            rows.close()?;
        }
        Ok(Self { class_count, ..self.with_rows(rows) })
    }

    /// Whether splitting would change nothing.
    pub(crate) fn keeps_classes(&self, parts: &Csr<ClassId>, count: usize) -> bool {
        let unchanged = |(class, parts): (usize, &[ClassId])| parts == [ClassId::at(class)];
        count == self.class_count && parts.iter().enumerate().all(unchanged)
    }

    pub(crate) fn split_if_needed(
        self: &Rc<Self>,
        parts: &Csr<ClassId>,
        count: usize,
    ) -> Result<Rc<Self>> {
        if self.keeps_classes(parts, count) {
            return Ok(self.clone());
        }
        self.split_classes(parts, count).map(Rc::new)
    }
}
