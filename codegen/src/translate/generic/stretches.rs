//! A *stretch* is a part of a block with no resume point inside it.

use ajs_frontend::ir::{BlockId, Function, IndexVec, ResumePoint, ValueId};

/// Many values that live long would make Cranelift's register allocator take quadratic time.
const LONGEST_LIFE: usize = 4;

/// For each instruction's result, its stretch and its index in the block.
type Homes = IndexVec<ValueId, Option<((BlockId, usize), usize)>>;

pub struct Stretches {
    /// For each block, the sorted indices at which a stretch other than the first starts.
    starts: IndexVec<BlockId, Vec<usize>>,
    is_temporary: IndexVec<ValueId, bool>,
}

impl Stretches {
    pub fn new(function: &Function, resume_points: &[ResumePoint]) -> Self {
        let mut starts = IndexVec::<BlockId, Vec<usize>>::filled(function.blocks.len(), Vec::new());
        for &point in resume_points {
            if let ResumePoint::Before(block, index @ 1..) = point {
                starts[block].push(index);
            }
        }
        let mut homes: Homes = IndexVec::filled(function.value_count, None);
        let mut other_uses = function.use_counts();
        for (id, block) in function.blocks.iter() {
            starts[id].sort_unstable();
            let stretch = |index: usize| (id, starts[id].partition_point(|&it| it <= index));
            let mut note_use = |homes: &Homes, value: ValueId, index: usize| {
                let is_near = |(home, at)| home == stretch(index) && index - at <= LONGEST_LIFE;
                other_uses[value] -= u32::from(homes[value].is_some_and(is_near));
            };
            for (index, inst) in block.insts.iter().enumerate() {
                inst.args.iter().for_each(|&arg| note_use(&homes, arg, index));
                homes[inst.result] = Some((stretch(index), index));
            }
            let passed = block.terminator.edges().flat_map(|edge| edge.args.iter().copied());
            passed
                .chain(block.terminator.operand())
                .for_each(|it| note_use(&homes, it, block.insts.len()));
        }
        let is_temporary = homes.iter().map(|(id, home)| home.is_some() && other_uses[id] == 0);
        Self { is_temporary: is_temporary.collect(), starts }
    }

    /// Where the next stretch of the block starts, if there is one.
    pub fn end(&self, block: BlockId, start: usize) -> Option<usize> {
        let starts = &self.starts[block];
        starts.get(starts.partition_point(|&it| it <= start)).copied()
    }

    /// Whether the value is used only in the stretch that makes it, and soon.
    pub fn is_temporary(&self, value: ValueId) -> bool {
        self.is_temporary[value]
    }
}
