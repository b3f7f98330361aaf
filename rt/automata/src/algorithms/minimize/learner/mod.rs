//! Learns the minimal DFA from few of the subsets, and proves it right as it goes.
//!
//! Nicol and Frohme skip a subset that lies between two equivalent ones. They find equivalences by
//! minimizing what they have explored, and search all of them for each new subset. Here subsets
//! count as equivalent until a suffix tells them apart, as in Kearns and Vazirani's learner. So the
//! blocks are there from the start, and only one is searched: that to which the DFA's edge leads.
//!
//! A block's first subset gives it its edges. The DFA is right once these two hold for each edge:
//!
//! - Each least subset of the source has a successor that contains a subset of the target. Then the
//!   NFA accepts whatever the DFA does.
//! - The successor of the source's union lies in the target's union. Then it accepts no more.
//!
//! A successor that breaks either is kept. It belongs to the target, and mends it, or else a suffix
//! tells it from the target, and with one more symbol in front that suffix splits the source.

mod antichain;
mod steps;
mod tree;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algorithms::hash_index::HashIndex;
use crate::model::subset_table::{Layout, SubsetTable, hash};
use crate::model::{ClassId, Edge, Graph, StateId};
use crate::util::{Csr, Progress, Result, Work};
use crate::util::{add_bits, first_outside, have_common_bit, with_wide_vectors};
use antichain::Antichain;
use steps::RowSteps;
use tree::{BlockId, Tree};

/// The most words in the successors of one subset.
const MAX_STEP_WORDS: usize = 1 << 20;

const EMPTY_SUBSET: StateId = StateId(0);
const INITIAL_SUBSET: StateId = StateId(1);
/// It ends with the empty subset alone, since every state of the NFA is productive.
const SINK: BlockId = BlockId::at(0);

#[derive(Clone, Copy)]
struct Facts {
    block: BlockId,
    size: u32,
    /// A smaller subset of the same block, unless this is a least one.
    smaller: Option<StateId>,
    /// Where its row starts in `Learner::covers`, once it has been expanded.
    row: Option<usize>,
    is_queued: bool,
    widens_union: bool,
}

#[derive(Default)]
struct Block {
    /// The first is the one that gives the edges.
    subsets: Vec<StateId>,
    least: Antichain,
    union: Vec<u64>,
    /// When the union last grew and last shrank, and when its successors were last looked at.
    grown: Work,
    shrunk: Work,
    checked: Work,
}

pub(super) struct Learner {
    steps: RowSteps,
    class_count: usize,
    finals: Vec<u64>,
    table: SubsetTable,
    index: HashIndex,
    facts: Vec<Facts>,
    /// For a subset and a class, a subset of the successor. For a block's first, it is all of it.
    covers: Vec<StateId>,
    tree: Tree,
    blocks: Vec<Block>,
    /// Small subsets go first, since they stand in for large ones.
    queue: BinaryHeap<Reverse<(u32, StateId)>>,
    /// The next block to check when the queue is empty, and how many in a row have passed.
    next_block: usize,
    passed: usize,
    /// Steps done so far, which also tell the time.
    work: Work,
}

impl Learner {
    pub fn applies_to(graph: &Graph) -> bool {
        let words = graph.state_count().div_ceil(64).saturating_mul(graph.class_count);
        words <= MAX_STEP_WORDS && !graph.has_epsilon()
    }

    /// The graph has an initial state, and only productive ones.
    pub fn new(graph: &Graph) -> Result<Self> {
        let steps = RowSteps::new(graph)?;
        let (empty, finals) = (vec![0; steps.width], steps.row_of(graph.final_states()));
        let initial = steps.row_of(graph.initial.iter().copied());
        let mut tree = Tree::new();
        tree.split(SINK, &finals, true);
        let mut learner = Self {
            table: SubsetTable::new(Layout::Dense(steps.width)),
            steps,
            class_count: graph.class_count,
            finals,
            index: HashIndex::default(),
            facts: Vec::new(),
            covers: Vec::new(),
            tree,
            blocks: [(); 2].map(|()| Block { union: empty.clone(), ..Block::default() }).into(),
            queue: BinaryHeap::new(),
            next_block: 0,
            passed: 0,
            work: Work(1),
        };
        learner.keep(&empty)?;
        learner.keep(&initial)?;
        Ok(learner)
    }

    /// The minimal DFA has at least this many states, with its sink.
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// About the memory that it holds.
    pub fn bytes(&self) -> usize {
        self.table.bytes() + size_of_val(&self.covers[..]) + size_of_val(&self.facts[..])
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// Goes on for about `steps`, and returns whether the DFA is proved.
    pub fn advance(&mut self, steps: usize, progress: &Progress) -> Result<bool> {
        let mut successors = vec![0; self.class_count * self.steps.width];
        let end = self.work + steps;
        while self.work < end {
            let before = self.work;
            if let Some(Reverse((_, subset))) = self.queue.pop() {
                self.passed = 0;
                with_wide_vectors(
                    #[inline(always)]
                    || self.expand(subset, &mut successors),
                )?;
            } else if self.passed < self.blocks.len() {
                self.next_block = (self.next_block + 1) % self.blocks.len();
                self.passed += 1;
                self.check(BlockId::at(self.next_block), &mut successors);
            } else {
                return Ok(true);
            }
            progress.tick(self.work - before, self.facts.len())?;
        }
        Ok(false)
    }

    /// The DFA, without its sink.
    pub fn finish(&self) -> Result<Graph> {
        let state = |block: BlockId| StateId::at(block.index() - 1);
        let (mut rows, mut finals) = (Csr::default(), Vec::new());
        for block in (1..self.blocks.len()).map(BlockId::at) {
            let edges = self.classes().map(|class| (class, self.target(block, class)));
            let edges = edges.filter(|edge| edge.1 != SINK);
            rows.extend(edges.map(|(class, target)| Edge::new(class, state(target))));
            rows.close()?;
            if have_common_bit(&self.blocks[block.index()].union, &self.finals) {
                finals.push(state(block));
            }
        }
        let initial = vec![state(self.block_of(INITIAL_SUBSET))];
        let finals = finals.into_iter().collect();
        Ok(Graph { rows, initial, finals, class_count: self.class_count })
    }

    fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count).map(ClassId::at)
    }

    #[inline(always)]
    fn block_of(&self, subset: StateId) -> BlockId {
        self.facts[subset.index()].block
    }

    #[inline(always)]
    fn cover(&self, subset: StateId, class: ClassId) -> StateId {
        self.facts[subset.index()].row.map_or(EMPTY_SUBSET, |row| self.covers[row + class.index()])
    }

    #[inline(always)]
    fn target(&self, block: BlockId, class: ClassId) -> BlockId {
        self.block_of(self.cover(self.blocks[block.index()].subsets[0], class))
    }

    fn enqueue(&mut self, subset: StateId) {
        let facts = &mut self.facts[subset.index()];
        if !std::mem::replace(&mut facts.is_queued, true) {
            let is_first = self.blocks[facts.block.index()].subsets[0] == subset;
            self.queue.push(Reverse((if is_first { 0 } else { facts.size }, subset)));
        }
    }

    /// The number of a subset, which joins its block if it is new.
    #[inline(always)]
    fn keep(&mut self, words: &[u64]) -> Result<StateId> {
        let subset = self.index.find_or_add(hash(words), |id| self.table.get(id) == words)?;
        self.work += 16 + words.len();
        if subset.index() < self.facts.len() {
            return Ok(subset);
        }
        self.table.push(words)?;
        let (block, tests) = self.tree.sift(words);
        self.work += words.len() * 2 + tests * (4 + words.len() / 8);
        let Block { subsets, union, grown, .. } = &mut self.blocks[block.index()];
        subsets.push(subset);
        let widens_union = add_bits(union, words);
        if widens_union {
            *grown = self.work;
        }
        let size = words.iter().map(|word| word.count_ones()).sum();
        let (smaller, row, is_queued) = Default::default();
        self.facts.push(Facts { block, size, smaller, row, is_queued, widens_union });
        if self.rank(subset) || widens_union {
            self.enqueue(subset);
        }
        Ok(subset)
    }

    /// Finds a smaller subset in its block, or else makes it a least one, and returns true.
    #[inline(always)]
    fn rank(&mut self, subset: StateId) -> bool {
        let Self { facts, blocks, table, work, .. } = self;
        let Facts { block, size, .. } = facts[subset.index()];
        let least = &mut blocks[block.index()].least;
        let smaller = least.find_within(table.get(subset), table, work);
        facts[subset.index()].smaller = smaller;
        if smaller.is_none() {
            let displaced = |larger: StateId| facts[larger.index()].smaller = Some(subset);
            least.insert(subset, size, table, work, displaced);
        }
        smaller.is_none()
    }

    /// Makes the successors of `subset` agree with the edges of its block, or gives it a new block.
    #[inline(always)]
    fn expand(&mut self, subset: StateId, successors: &mut [u64]) -> Result<()> {
        let Facts { block, smaller, widens_union, row, .. } = self.facts[subset.index()];
        let facts = &mut self.facts[subset.index()];
        (facts.is_queued, facts.widens_union) = (false, false);
        let is_first = self.blocks[block.index()].subsets[0] == subset;
        self.work += 16;
        if smaller.is_some() && !widens_union && !is_first {
            return Ok(());
        }
        let row = row.unwrap_or(self.covers.len());
        self.covers.resize(self.covers.len().max(row + self.class_count), EMPTY_SUBSET);
        self.facts[subset.index()].row = Some(row);
        self.work += self.steps.forward(self.table.get(subset), successors);
        if is_first || self.is_split_off(subset, row, successors)? {
            for (class, successor) in successors.chunks_exact(self.steps.width).enumerate() {
                self.covers[row + class] = self.keep(successor)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn is_split_off(&mut self, subset: StateId, row: usize, successors: &[u64]) -> Result<bool> {
        let block = self.block_of(subset);
        for (class, successor) in self.classes().zip(successors.chunks_exact(self.steps.width)) {
            let (target, old) = (self.target(block, class), self.covers[row + class.index()]);
            let Self { blocks, table, work, facts, .. } = self;
            let Block { union, least, .. } = &mut blocks[target.index()];
            *work += 8 + successor.len() / 4;
            let cover = if first_outside(successor, union).is_some() {
                None
            } else if facts[old.index()].block == target || facts[subset.index()].smaller.is_some()
            {
                Some(old)
            } else {
                least.find_within(successor, table, work)
            };
            if let Some(cover) = cover {
                self.covers[row + class.index()] = cover;
                continue;
            }
            let kept = self.keep(successor)?;
            self.covers[row + class.index()] = kept;
            if self.block_of(kept) != target {
                let expected = self.cover(self.blocks[block.index()].subsets[0], class);
                let test = self.tree.parting_test([successor, self.table.get(expected)]);
                let (test, work) = self.steps.back(test.expect("their blocks differ"), class);
                self.work += work;
                self.split(subset, &test);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves `first` to a new block, with all the subsets of its old one that fare alike in `test`.
    fn split(&mut self, first: StateId, test: &[u64]) {
        let passes = |subset| have_common_bit(self.table.get(subset), test);
        let (old, passers_move) = (self.block_of(first), passes(first));
        let new = self.tree.split(old, test, passers_move);
        let all = std::mem::take(&mut self.blocks[old.index()].subsets);
        self.work += all.len() * (8 + test.len() / 2);
        let mut sides = [Vec::new(), vec![first]];
        let mut unions = [vec![0; test.len()], self.table.get(first).to_vec()];
        for &subset in all.iter().filter(|&&subset| subset != first) {
            let side = usize::from(passes(subset) == passers_move);
            sides[side].push(subset);
            add_bits(&mut unions[side], self.table.get(subset));
        }
        sides[1].iter().for_each(|subset| self.facts[subset.index()].block = new);
        let ([staying, subsets], [rest, union], now) = (sides, unions, self.work);
        let block = &mut self.blocks[old.index()];
        (block.subsets, block.union, block.shrunk) = (staying, rest, now);
        let least = block.least.split_off(|subset| self.facts[subset.index()].block == old);
        self.blocks.push(Block {
            subsets,
            least,
            union,
            grown: now,
            shrunk: now,
            checked: Work(0),
        });

        let is_orphan = |subset: &StateId| {
            let Facts { block, smaller, .. } = self.facts[subset.index()];
            smaller.is_some_and(|smaller| self.block_of(smaller) != block)
        };
        let orphans = all.into_iter().filter(is_orphan);
        let mut orphans: BinaryHeap<_> =
            orphans.map(|subset| Reverse((self.facts[subset.index()].size, subset))).collect();
        while let Some(Reverse((_, orphan))) = orphans.pop() {
            if self.rank(orphan) {
                self.enqueue(orphan);
            }
        }
    }

    /// Queues the subsets of a block that a split has left at odds with its edges.
    fn check(&mut self, id: BlockId, bounds: &mut [u64]) {
        let block = &self.blocks[id.index()];
        let targets: Vec<_> = self.classes().map(|class| self.target(id, class)).collect();
        let shrunk = targets.iter().map(|target| self.blocks[target.index()].shrunk).max();
        self.work += 8 + 2 * targets.len();
        if block.checked > block.grown.max(block.shrunk).max(shrunk.unwrap_or_default()) {
            return;
        }
        let leads_astray = |&subset: &StateId| {
            self.work += self.class_count;
            let facts = &self.facts;
            let Some(row) = facts[subset.index()].row else { return true };
            let covers = &self.covers[row..][..self.class_count];
            !covers.iter().map(|cover| &facts[cover.index()].block).eq(&targets)
        };
        let mut suspects: Vec<_> = block.least.subsets().filter(leads_astray).collect();

        for (bound, target) in bounds.chunks_exact_mut(self.steps.width).zip(&targets) {
            bound.copy_from_slice(&self.blocks[target.index()].union);
        }
        let (mut escaping, work) = self.steps.escaping(&block.union, bounds);
        self.work += work;
        let mut subsets = block.subsets.iter().rev();
        while escaping.iter().any(|&word| word != 0) {
            let Some(&subset) = subsets.find(|&&it| {
                self.work += 4 + escaping.len() / 8;
                have_common_bit(self.table.get(it), &escaping)
            }) else {
                break;
            };
            escaping.iter_mut().zip(self.table.get(subset)).for_each(|(word, own)| *word &= !own);
            self.facts[subset.index()].widens_union = true;
            suspects.push(subset);
        }
        self.blocks[id.index()].checked = self.work;
        suspects.into_iter().for_each(|subset| self.enqueue(subset));
    }
}
