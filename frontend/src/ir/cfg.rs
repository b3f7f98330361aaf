//! The shape of a function's graph: block order, predecessors, loops and dominators.

use super::{BlockId, Function, IndexVec};

pub struct Cfg {
    /// The reachable blocks in reverse postorder.
    pub order: Vec<BlockId>,
    /// One entry for each edge from a reachable block.
    pub predecessors: IndexVec<BlockId, Vec<BlockId>>,
    rank: IndexVec<BlockId, usize>,
}

impl Cfg {
    pub fn new(function: &Function) -> Self {
        let count = function.blocks.len();
        let targets = |id: BlockId| function.blocks[id].edges().map(|edge| edge.target).collect();
        let mut seen = IndexVec::<BlockId, bool>::filled(count, false);
        let mut stack: Vec<(BlockId, Vec<BlockId>)> =
            vec![(Function::ENTRY, targets(Function::ENTRY))];
        let mut order = Vec::new();
        while let Some((block, pending)) = stack.last_mut() {
            match pending.pop() {
                Some(next) if !seen[next] => {
                    seen[next] = true;
                    stack.push((next, targets(next)));
                }
                Some(_) => {}
                None => {
                    order.push(*block);
                    stack.pop();
                }
            }
        }
        order.reverse();
        let mut rank = IndexVec::filled(count, usize::MAX);
        let mut predecessors = IndexVec::<BlockId, Vec<BlockId>>::filled(count, Vec::new());
        for (index, &block) in order.iter().enumerate() {
            rank[block] = index;
            function.blocks[block].edges().for_each(|edge| predecessors[edge.target].push(block));
        }
        Self { order, predecessors, rank }
    }

    /// The block's place in [`Self::order`].
    pub fn rank(&self, block: BlockId) -> usize {
        self.rank[block]
    }

    pub fn is_before(&self, first: BlockId, second: BlockId) -> bool {
        self.rank[first] < self.rank[second]
    }

    pub fn is_loop_header(&self, block: BlockId) -> bool {
        self.predecessors[block].iter().any(|&from| self.rank[from] >= self.rank[block])
    }

    /// Roughly which blocks lie in a loop: those between a header and its last back edge.
    pub fn in_loops(&self) -> IndexVec<BlockId, bool> {
        let mut inside = IndexVec::filled(self.rank.len(), false);
        let mut until = 0;
        for (index, &block) in self.order.iter().enumerate() {
            for &from in &self.predecessors[block] {
                until = until.max(self.rank[from] + 1);
            }
            inside[block] = index < until;
        }
        inside
    }
}

pub struct Dominators {
    /// The entry is its own parent.
    pub parent: IndexVec<BlockId, BlockId>,
    children: IndexVec<BlockId, Vec<BlockId>>,
}

#[derive(Clone, Copy)]
pub enum Visit {
    Enter(BlockId),
    Leave,
}

impl Dominators {
    /// By the iteration of Cooper, Harvey and Kennedy.
    pub fn new(cfg: &Cfg) -> Self {
        let mut parent = IndexVec::<BlockId, Option<BlockId>>::filled(cfg.rank.len(), None);
        parent[Function::ENTRY] = Some(Function::ENTRY);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &cfg.order[1..] {
                let up = |block: BlockId| parent[block].unwrap_or(Function::ENTRY);
                let meet = |mut a: BlockId, mut b: BlockId| {
                    while a != b {
                        if cfg.rank[a] > cfg.rank[b] { a = up(a) } else { b = up(b) }
                    }
                    a
                };
                // Latest first, so that a handler's long chain of predecessors is climbed once.
                let from = cfg.predecessors[block].iter().rev().copied();
                let found = from.filter(|&from| parent[from].is_some()).reduce(meet);
                changed |= std::mem::replace(&mut parent[block], found) != found;
            }
        }
        let parent: IndexVec<BlockId, BlockId> =
            parent.values().map(|found| found.unwrap_or(Function::ENTRY)).collect();
        let mut children = IndexVec::<BlockId, Vec<BlockId>>::filled(parent.len(), Vec::new());
        cfg.order[1..].iter().for_each(|&block| children[parent[block]].push(block));
        Self { parent, children }
    }

    /// A depth-first walk of the tree.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut stack = vec![Visit::Enter(Function::ENTRY)];
        std::iter::from_fn(move || {
            let visit = stack.pop()?;
            if let Visit::Enter(block) = visit {
                stack.push(Visit::Leave);
                stack.extend(self.children[block].iter().rev().map(|&child| Visit::Enter(child)));
            }
            Some(visit)
        })
    }
}
