//! Reachability, and the graphs that come of turning edges round or dropping states.

use crate::model::{Edge, Graph, StateId, StateSet};
use crate::util::{Csr, Result};

/// All states that `next` leads to from `start`.
fn search<I: Iterator<Item = StateId>>(
    start: impl Iterator<Item = StateId>,
    count: usize,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    // The spare place lets the loop store before it knows whether a state is new.
    let (mut queue, mut len) = (vec![StateId(0); count + 1], 0);
    let mut visit = |queue: &mut [StateId], len: &mut usize, state: StateId| {
        queue[*len] = state;
        *len += usize::from(!std::mem::replace(&mut seen[state.index()], true));
    };
    start.for_each(|state| visit(&mut queue, &mut len, state));
    let mut done = 0;
    while done < len && len < count {
        next(queue[done]).for_each(|state| visit(&mut queue, &mut len, state));
        done += 1;
    }
    seen
}

/// The strongly connected components, numbered so that no edge leads to a later one.
pub(crate) struct Components {
    pub count: usize,
    /// For each state, counted from the other end and from 1.
    found_as: Vec<u32>,
}

impl Components {
    pub fn of(&self, state: StateId) -> usize {
        self.count - self.found_as[state.index()] as usize
    }
}

impl Graph {
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let targets = |state| self.edges(state).iter().map(|edge| edge.target);
        search(self.initial.iter().copied(), self.state_count(), targets)
    }

    /// The states from which a final state can be reached.
    pub(crate) fn productive(&self) -> Vec<bool> {
        // Searches number states so that most edges lead onward: two sweeps back often settle all.
        let mut productive: Vec<bool> = self.states().map(|state| self.is_final(state)).collect();
        for _ in 0..2 {
            let (mut changed, mut open) = (false, false);
            for state in self.states().rev() {
                if !productive[state.index()] {
                    let found =
                        self.edges(state).iter().any(|edge| productive[edge.target.index()]);
                    productive[state.index()] = found;
                    (changed, open) = (changed | found, open | !found);
                }
            }
            if !changed || !open {
                return productive;
            }
        }
        let sources = Csr::grouped(self.state_count(), || {
            let open = self.states().filter(|state| !productive[state.index()]);
            open.flat_map(|from| self.edges(from).iter().map(move |to| (to.target.index(), from)))
        });
        let found = self.states().filter(|state| productive[state.index()]);
        search(found, self.state_count(), |state| sources[state.index()].iter().copied())
    }

    /// The fewest symbols that lead to each state, or `u32::MAX`.
    pub(crate) fn distances_from_initial(&self) -> Vec<u32> {
        let mut distances = vec![u32::MAX; self.state_count()];
        let (mut level, mut next, mut distance) = (self.initial.clone(), Vec::new(), 0);
        while !level.is_empty() {
            while let Some(state) = level.pop() {
                if distances[state.index()] == u32::MAX {
                    distances[state.index()] = distance;
                    for edge in self
                        .edges(state)
                        .iter()
                        .filter(|edge| distances[edge.target.index()] == u32::MAX)
                    {
                        if edge.is_epsilon() { &mut level } else { &mut next }.push(edge.target);
                    }
                }
            }
            std::mem::swap(&mut level, &mut next);
            distance += 1;
        }
        distances
    }

    /// The states on some path from an initial to a final state, in order.
    pub(crate) fn useful_states(&self) -> Vec<StateId> {
        let (reachable, productive) = (self.reachable(), self.productive());
        self.states().filter(|q| reachable[q.index()] && productive[q.index()]).collect()
    }

    /// The graph on the states `kept`, which are in order.
    pub(crate) fn restricted(&self, kept: &[StateId]) -> Result<Self> {
        const DROPPED: StateId = StateId(u32::MAX);
        let mut numbers = vec![DROPPED; self.state_count()];
        kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = StateId::at(new));
        let renumber = |state: StateId| Some(numbers[state.index()]).filter(|&new| new != DROPPED);
        let most_edges = kept.iter().map(|&state| self.edges(state).len()).sum();
        let mut rows = Csr::with_capacity(kept.len(), most_edges);
        for &state in kept {
            let edges = self.edges(state).iter();
            rows.extend(
                edges.filter_map(|edge| Some(Edge::new(edge.class, renumber(edge.target)?))),
            );
            rows.close()?;
        }
        let initial = self.initial.iter().copied().filter_map(renumber).collect();
        let finals = self.final_states().filter_map(renumber).collect();
        Ok(Self { rows, initial, finals, class_count: self.class_count })
    }

    /// The reachable part of a DFA whose states fall into `count` groups that behave alike, with a
    /// state for each group, numbered breadth first. Also gives an old state for each new one.
    pub(crate) fn quotient(
        &self,
        count: usize,
        group: impl Fn(StateId) -> usize,
    ) -> Result<(Self, Vec<StateId>)> {
        const UNSEEN: StateId = StateId(u32::MAX);
        let (mut numbers, mut order) = (vec![UNSEEN; count], Vec::with_capacity(count));
        let mut number = |state: StateId, order: &mut Vec<StateId>| {
            let number = &mut numbers[group(state)];
            if *number == UNSEEN {
                *number = StateId::at(order.len());
                order.push(state);
            }
            *number
        };
        let initial = self.initial.iter().map(|&state| number(state, &mut order)).collect();
        let mut rows = Csr::with_capacity(
            count,
            self.edge_count().div_ceil(self.state_count().max(1)) * count,
        );
        while let Some(&state) = order.get(rows.len()) {
            let edges = self.edges(state).iter();
            rows.extend(edges.map(|edge| Edge::new(edge.class, number(edge.target, &mut order))));
            rows.close()?;
        }
        let finals =
            (0..order.len()).filter(|&new| self.is_final(order[new])).map(StateId::at).collect();
        Ok((Self { rows, initial, finals, class_count: self.class_count }, order))
    }

    /// The graph on the useful states, if there are others.
    pub(crate) fn trimmed(&self) -> Result<Option<Self>> {
        let useful = self.useful_states();
        (useful.len() < self.state_count()).then(|| self.restricted(&useful)).transpose()
    }

    /// For each state the edges that lead to it, each with its source in the place of its target.
    pub(crate) fn incoming(&self) -> Csr<Edge> {
        Csr::grouped(self.state_count(), || {
            self.all_edges().map(|(from, to)| (to.target.index(), Edge::new(to.class, from)))
        })
    }

    pub(crate) fn reversed(&self) -> Self {
        // Two counting sorts leave every row in order.
        let epsilon = self.class_count;
        let by_class = Csr::grouped(epsilon + 1, || {
            self.all_edges().map(|(from, to)| (to.class.index().min(epsilon), (from, to)))
        });
        let rows = Csr::grouped(self.state_count(), || {
            by_class
                .items()
                .iter()
                .map(|&(from, to)| (to.target.index(), Edge::new(to.class, from)))
        });
        let finals: StateSet = self.initial.iter().copied().collect();
        Self { rows, initial: self.final_states().collect(), finals, class_count: self.class_count }
    }

    pub fn accepts_nothing(&self) -> bool {
        let reachable = self.reachable();
        !self.final_states().any(|state| reachable[state.index()])
    }

    /// Whether no cycle through useful states reads a symbol.
    pub fn is_finite(&self) -> Result<bool> {
        let trimmed = self.trimmed()?;
        let graph = trimmed.as_ref().unwrap_or(self);
        let components = graph.components();
        let mut edges = graph.all_edges().filter(|(_, edge)| !edge.is_epsilon());
        Ok(edges.all(|(source, edge)| components.of(source) != components.of(edge.target)))
    }

    /// By Kosaraju's method.
    pub(crate) fn components(&self) -> Components {
        let (mut finished, mut seen, mut path) = (Vec::new(), StateSet::default(), Vec::new());
        for root in self.states() {
            if seen.insert(root) {
                path.push((root, self.edges(root).iter()));
            }
            while let Some((state, edges)) = path.last_mut() {
                match edges.find(|edge| seen.insert(edge.target)) {
                    Some(edge) => path.push((edge.target, self.edges(edge.target).iter())),
                    None => {
                        finished.push(*state);
                        path.pop();
                    }
                }
            }
        }
        let incoming = self.incoming();
        let (mut found_as, mut count, mut pending) = (vec![0; self.state_count()], 0, Vec::new());
        for &root in finished.iter().rev() {
            count += u32::from(found_as[root.index()] == 0);
            pending.push(root);
            while let Some(state) = pending.pop() {
                if found_as[state.index()] == 0 {
                    found_as[state.index()] = count;
                    pending.extend(incoming[state.index()].iter().map(|edge| edge.target));
                }
            }
        }
        Components { count: count as usize, found_as }
    }
}
