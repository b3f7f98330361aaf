//! Unions of unions, built in one go.
//!
//! Each `A union B` has a new initial state with the edges of both old ones. So in a loop that adds
//! to `A`, the old initial states come to hold most of the edges, though nothing leads to them.

use std::rc::Rc;

use crate::model::{Alphabet, Automaton, ClassId, Graph, Names};
use crate::util::{Csr, Result};

/// A union that is not built yet. It is cheap to clone and to extend.
#[derive(Clone)]
pub(crate) struct Union(Rc<Node>);

struct Node {
    alphabet: Rc<Alphabet>,
    /// A node has this, or else two sides.
    graph: Option<Rc<Graph>>,
    /// Each with the node's classes that its own split into.
    sides: Vec<(Union, Csr<ClassId>)>,
}

impl Node {
    fn initial_count(&self) -> usize {
        self.graph.as_ref().map_or(1, |graph| graph.initial.len())
    }
}

enum Task<'a> {
    Add {
        node: &'a Node,
        /// The result's classes that the node's split into.
        parts: Csr<ClassId>,
        /// Whether a state that it adds to be initial gets its edges.
        needs_edges: bool,
    },
    /// Gives one initial state to what has been added since the two lists were this long.
    Join { first_start: usize, first_initial: usize, needs_edges: bool },
}

impl Union {
    pub fn of(automaton: &Automaton) -> Self {
        let (alphabet, graph) = (automaton.alphabet.clone(), Some(automaton.graph.clone()));
        Self(Rc::new(Node { alphabet, graph, sides: Vec::new() }))
    }

    pub fn with(&self, other: &Self) -> Result<Self> {
        let (left, right) = (&self.0.alphabet, &other.0.alphabet);
        if left.needs_units_beside(right) || right.needs_units_beside(left) {
            let [left, right] = self.whole()?.in_one_encoding(&other.whole()?)?;
            return Self::of(&left).with(&Self::of(&right));
        }
        let joint = left.join(right);
        let sides = vec![(self.clone(), joint.left), (other.clone(), joint.right)];
        Ok(Self(Rc::new(Node { alphabet: Rc::new(joint.alphabet), graph: None, sides })))
    }

    pub fn alphabet(&self) -> &Rc<Alphabet> {
        &self.0.alphabet
    }

    /// Its states are numbers, and one is initial.
    pub fn whole(&self) -> Result<Automaton> {
        self.build(true)
    }

    /// The same, without the edges of the earlier unions' initial states.
    pub fn language(&self) -> Result<Automaton> {
        self.build(false)
    }

    fn build(&self, is_whole: bool) -> Result<Automaton> {
        let class_count = self.0.alphabet.class_count();
        let mut graph = Graph { class_count, ..Graph::default() };
        let same = unsplit(class_count);
        let mut tasks = vec![Task::Add { node: &self.0, parts: same, needs_edges: true }];
        // The operands' own initial states.
        let mut starts = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Add { node: Node { graph: Some(operand), .. }, parts, .. } => {
                    let moved = graph.append(&*operand.split_if_needed(&parts, class_count)?)?;
                    operand.final_states().for_each(|state| _ = graph.finals.insert(moved(state)));
                    starts.extend(operand.initial.iter().map(|&state| moved(state)));
                    graph.initial.extend(operand.initial.iter().map(|&state| moved(state)));
                }
                Task::Add { node: Node { sides, .. }, parts, mut needs_edges } => {
                    if sides.iter().map(|(side, _)| side.0.initial_count()).sum::<usize>() != 1 {
                        let (first_start, first_initial) = (starts.len(), graph.initial.len());
                        tasks.push(Task::Join { first_start, first_initial, needs_edges });
                        needs_edges = is_whole;
                    }
                    for (side, own) in sides.iter().rev() {
                        tasks.push(Task::Add {
                            node: &side.0,
                            parts: composed(own, &parts)?,
                            needs_edges,
                        });
                    }
                }
                Task::Join { first_start, first_initial, needs_edges } => {
                    let new = graph.add_state_like(if needs_edges {
                        &starts[first_start..]
                    } else {
                        &[]
                    })?;
                    graph.initial.splice(first_initial.., [new]);
                }
            }
        }
        let alphabet = self.0.alphabet.clone();
        Ok(Automaton { graph: Rc::new(graph), alphabet, names: Names::default() })
    }
}

/// Each of `count` classes as its own only part.
pub(super) fn unsplit(count: usize) -> Csr<ClassId> {
    Csr::grouped(count, || (0..count).map(|at| (at, ClassId::at(at))))
}

/// What each class splits into, if its parts by `first` split again by `second`.
pub(super) fn composed(first: &Csr<ClassId>, second: &Csr<ClassId>) -> Result<Csr<ClassId>> {
    let mut both = Csr::default();
    for classes in first.iter() {
        both.extend(classes.iter().flat_map(|class| &second[class.index()]).copied());
        both.close_sorted()?;
    }
    Ok(both)
}

/// A long chain must not be dropped by recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.sides);
        while let Some((side, _)) = pending.pop() {
            pending.extend(Rc::into_inner(side.0).iter_mut().flat_map(|node| node.sides.drain(..)));
        }
    }
}
