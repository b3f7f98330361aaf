//! Unions of unions, built in one go.
//!
//! Each `A union B` has a new initial state with the edges of both old ones. So in a loop that adds
//! to `A`, the old initial states come to hold most of the edges, though nothing leads to them.

use std::rc::Rc;

use crate::lists::Lists;
use crate::{Alphabet, Automaton, ClassId, Graph, Names, Result, StateId};

/// A union that is not built yet. It is cheap to clone and to extend.
#[derive(Clone)]
pub struct Union(Rc<Node>);

struct Node {
    alphabet: Rc<Alphabet>,
    /// A node has this, or else two sides.
    graph: Option<Rc<Graph>>,
    /// Each with the node's classes that its own split into.
    sides: Vec<(Union, Lists<ClassId>)>,
}

enum Task<'a> {
    /// With the result's classes that the node's split into.
    Add(&'a Node, Lists<ClassId>),
    /// Gives the two latest operands one initial state.
    Join,
}

/// An operand that has been added.
struct Added {
    /// Its part of the list of the original initial states starts here.
    first_start: usize,
    initial_count: usize,
    initial: Option<StateId>,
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
        let same = Lists::grouped(class_count, || (0..class_count).map(|at| (at, ClassId::at(at))));
        let (mut tasks, mut added) = (vec![Task::Add(&self.0, same)], Vec::<Added>::new());
        let mut starts = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Add(Node { graph: Some(operand), .. }, parts) => {
                    let moved = graph.append(&*operand.split_if_needed(&parts, class_count)?)?;
                    operand.final_states().for_each(|state| _ = graph.finals.insert(moved(state)));
                    let (first_start, initial_count) = (starts.len(), operand.initial.len());
                    starts.extend(operand.initial.iter().map(|&state| moved(state)));
                    added.push(Added {
                        first_start,
                        initial_count,
                        initial: starts.get(first_start).copied(),
                    });
                }
                Task::Add(Node { sides, .. }, parts) => {
                    tasks.push(Task::Join);
                    for (side, own) in sides.iter().rev() {
                        tasks.push(Task::Add(&side.0, composed(own, &parts)?));
                    }
                }
                Task::Join => {
                    let (Some(right), Some(left)) = (added.pop(), added.pop()) else { break };
                    let mut initial = left.initial.or(right.initial);
                    if left.initial_count + right.initial_count != 1 {
                        let needs_edges = is_whole || tasks.is_empty();
                        let old = if needs_edges { &starts[left.first_start..] } else { &[] };
                        initial = Some(graph.add_state_like(old)?);
                    }
                    added.push(Added { first_start: left.first_start, initial_count: 1, initial });
                }
            }
        }
        graph.initial = match self.0.graph {
            Some(_) => starts,
            None => added.iter().filter_map(|whole| whole.initial).collect(),
        };
        Ok(Automaton {
            graph: Rc::new(graph),
            alphabet: self.0.alphabet.clone(),
            names: Names::default(),
        })
    }
}

fn composed(first: &Lists<ClassId>, second: &Lists<ClassId>) -> Result<Lists<ClassId>> {
    let mut both = Lists::default();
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
