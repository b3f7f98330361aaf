//! The reachable product, and the operations on languages that are built on it.

mod pairs;
mod side;
mod useful;

use std::rc::Rc;

use crate::model::{Alphabet, Automaton, ClassId, Edge, Graph, Relation, StateId, StateSet};
use crate::util::{Csr, Progress, Result, TURN};
use pairs::Pairs;
use side::{Run, Side};

/// A breadth-first product that can be paused. An ε-edge moves its own side alone.
struct Product<'a> {
    operands: [&'a Automaton; 2],
    alphabet: Alphabet,
    walk: Walk<'a>,
}

/// The part of a product that knows only graphs, and so can go to another thread.
struct Walk<'a> {
    sides: [Side<'a>; 2],
    /// Once they are known, no edge is made to any other pair.
    productive: Option<Relation>,
    /// Where each side goes on a class for which only the other has an edge.
    sinks: [Option<StateId>; 2],
    pairs: Pairs,
    initial: Vec<StateId>,
    rows: Csr<Edge>,
}

impl<'a> Product<'a> {
    fn new(left: &'a Automaton, right: &'a Automaton) -> Result<Self> {
        let (mut pairs, mut initial) = (Pairs::new(&left.graph, &right.graph), Vec::new());
        for &p in &left.graph.initial {
            for &q in &right.graph.initial {
                initial.push(pairs.number([p, q])?);
            }
        }
        let joint = left.alphabet.join(&right.alphabet);
        let sides = [Side::new(&left.graph, joint.left), Side::new(&right.graph, joint.right)];
        let (productive, sinks, rows) = Default::default();
        let walk = Walk { sides, productive, sinks, pairs, initial, rows };
        Ok(Self { operands: [left, right], alphabet: joint.alphabet, walk })
    }

    fn with_sinks(self, sinks: [Option<StateId>; 2]) -> Self {
        Self { walk: Walk { sinks, ..self.walk }, ..self }
    }

    fn finish(mut self, accepts: fn(bool, bool) -> bool, progress: &Progress) -> Result<Automaton> {
        // On 32 bits, even so many steps may not be enough.
        while !self.walk.advance(usize::MAX, progress)? {}
        let ([left, right], pairs) = (self.operands, self.walk.pairs.list);
        let is_final =
            |&[p, q]: &[StateId; 2]| accepts(left.graph.is_final(p), right.graph.is_final(q));
        let finals: StateSet = (0..)
            .map(StateId)
            .zip(&pairs)
            .filter(|(_, pair)| is_final(pair))
            .map(|one| one.0)
            .collect();
        let (rows, initial, class_count) =
            (self.walk.rows, self.walk.initial, self.alphabet.class_count());
        let graph = Rc::new(Graph { rows, initial, finals, class_count });
        Ok(Automaton {
            graph,
            alphabet: Rc::new(self.alphabet),
            names: left.names.pairs(&right.names, pairs),
        })
    }
}

impl Walk<'_> {
    /// Goes on for about `steps`, and returns whether the product is finished.
    fn advance(&mut self, mut steps: usize, progress: &Progress) -> Result<bool> {
        while let Some(&pair) = self.pairs.list.get(self.rows.len()) {
            if steps == 0 {
                return Ok(false);
            }
            let work = self.add_row(pair)?;
            steps = steps.saturating_sub(work);
            progress.tick(work, self.pairs.list.len())?;
        }
        Ok(true)
    }

    /// Returns the steps taken.
    #[inline(always)]
    fn add_row(&mut self, [p, q]: [StateId; 2]) -> Result<usize> {
        let Self { sides: [left, right], productive, sinks, pairs, rows, .. } = self;
        let is_wanted = |[p, q]: [StateId; 2]| productive.as_ref().is_none_or(|all| all.has(p, q));
        let (mut ours, mut theirs) = (left.runs(p)?, right.runs(q)?);
        let (to_left_sink, to_right_sink, our_filled, their_filled);
        if let Some(sink) = sinks[0] {
            to_left_sink = [Edge::new(ClassId::default(), sink)];
            let mut classes = [ours, theirs].concat();
            classes.sort_unstable_by_key(|run| run.0);
            classes.dedup_by_key(|run| run.0);
            our_filled = with_default(ours, &classes, &to_left_sink);
            ours = &our_filled;
        }
        if let Some(sink) = sinks[1] {
            to_right_sink = [Edge::new(ClassId::default(), sink)];
            their_filled = with_default(theirs, ours, &to_right_sink);
            theirs = &their_filled;
        }
        let (mut i, mut j, mut work) = (0, 0, 8);
        while let (Some(&(class, a)), Some(&(other, b))) = (ours.get(i), theirs.get(j)) {
            if class == other && class != ClassId::EPSILON {
                let before = rows.items().len();
                for x in a {
                    for y in b.iter().filter(|y| is_wanted([x.target, y.target])) {
                        rows.push(Edge::new(class, pairs.number([x.target, y.target])?));
                    }
                }
                rows.sort_last(rows.items().len() - before);
                work += 4 * a.len() * b.len();
            }
            i += usize::from(class <= other);
            j += usize::from(other <= class);
        }
        let (a, b) = (epsilon_run(ours), epsilon_run(theirs));
        if a.is_empty() && b.is_empty() {
            rows.close()?;
        } else {
            let moves = a.iter().map(|x| [x.target, q]).chain(b.iter().map(|y| [p, y.target]));
            for pair in moves.filter(|&pair| is_wanted(pair)) {
                rows.push(Edge::new(ClassId::EPSILON, pairs.number(pair)?));
            }
            rows.close_sorted()?;
        }
        Ok(work + i + j)
    }
}

fn both(left: bool, right: bool) -> bool {
    left && right
}

/// For each class of symbols among `wanted`, its run among `runs` or else `default`.
fn with_default<'a>(runs: &[Run<'a>], wanted: &[Run<'_>], default: &'a [Edge]) -> Vec<Run<'a>> {
    let classes = wanted.iter().map(|run| run.0).filter(|&class| class != ClassId::EPSILON);
    let found = |class| runs.binary_search_by_key(&class, |run| run.0).map(|at| runs[at]);
    classes.map(|class| found(class).unwrap_or((class, default))).collect()
}

fn epsilon_run<'a>(runs: &[Run<'a>]) -> &'a [Edge] {
    match runs.last() {
        Some(&(ClassId::EPSILON, run)) => run,
        _ => &[],
    }
}

impl Automaton {
    /// The reachable product. Its states are pairs.
    pub fn intersection(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = &self.in_one_encoding(other)?;
        Product::new(left, right)?.finish(both, progress)
    }

    /// What [`Self::trim`] makes of the intersection, often from a small part of it.
    pub fn trimmed_intersection(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = &self.in_one_encoding(other)?;
        let mut product = Product::new(left, right)?;
        if let Some(steps) = product.head_start()
            && !product.walk.advance(steps, progress)?
        {
            product.race_for_productive_pairs(progress)?;
        }
        product.finish(both, progress)?.trim()
    }

    /// Whether no word is accepted by both.
    pub fn is_disjoint_from(&self, other: &Self, progress: &Progress) -> Result<bool> {
        let [left, right] = &self.in_one_encoding(other)?;
        let is_final = |&[p, q]: &[StateId; 2]| left.graph.is_final(p) && right.graph.is_final(q);
        let mut product = Product::new(left, right)?;
        let (head_start, mut checked) = (product.head_start(), 0);
        loop {
            let is_finished = product.walk.advance(head_start.unwrap_or(TURN.get()), progress)?;
            let has_word = product.walk.pairs.list[checked..].iter().any(is_final);
            if has_word || is_finished {
                return Ok(!has_word);
            }
            checked = product.walk.pairs.list.len();
            if head_start.is_some() {
                product.race_for_productive_pairs(progress)?;
            }
            if let Some(productive) = &product.walk.productive {
                return Ok(!product.walk.pairs.list.iter().any(|&[p, q]| productive.has(p, q)));
            }
        }
    }

    /// The product with the complement of `other`.
    pub fn difference(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        let right = right.complement_without_sink_edges(progress)?;
        let sinks = [None, right.graph.states().next_back()];
        Product::new(&left, &right)?.with_sinks(sinks).finish(both, progress)
    }

    /// The product of the two complete DFAs.
    pub fn symmetric_difference(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        let [left, right] = [left.complement(progress)?, right.complement(progress)?];
        Product::new(&left, &right)?.finish(|a, b| a != b, progress)
    }

    /// What [`Self::trim`] makes of that, without an edge for each symbol that both sides lack.
    pub fn trimmed_symmetric_difference(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let [left, right] = self.aligned_with(other)?;
        let left = left.complement_without_sink_edges(progress)?;
        let right = right.complement_without_sink_edges(progress)?;
        let sinks = [&left, &right].map(|side| side.graph.states().next_back());
        Product::new(&left, &right)?.with_sinks(sinks).finish(|a, b| a != b, progress)?.trim()
    }
}
