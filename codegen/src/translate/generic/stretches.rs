//! A *stretch* is a part of a block with no resume point inside it.

use ajs_frontend::ir::{BlockId, Function, IndexVec, ResumePoint, ValueId};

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
        let mut homes = IndexVec::filled(function.value_count, None);
        let mut other_uses = function.use_counts();
        for (id, block) in function.blocks.iter() {
            starts[id].sort_unstable();
            let stretch = |index: usize| Some((id, starts[id].partition_point(|&it| it <= index)));
            for (index, inst) in block.insts.iter().enumerate() {
                let here = stretch(index);
                inst.args.iter().for_each(|&arg| other_uses[arg] -= u32::from(homes[arg] == here));
                homes[inst.result] = here;
            }
            let passed = block.terminator.edges().flat_map(|edge| edge.args.iter().copied());
            for value in passed.chain(block.terminator.operand()) {
                other_uses[value] -= u32::from(homes[value] == stretch(block.insts.len()));
            }
        }
        let is_temporary = homes.iter().map(|(id, home)| home.is_some() && other_uses[id] == 0);
        Self { is_temporary: is_temporary.collect(), starts }
    }

    /// Where the next stretch of the block starts, if there is one.
    pub fn end(&self, block: BlockId, start: usize) -> Option<usize> {
        let starts = &self.starts[block];
        starts.get(starts.partition_point(|&it| it <= start)).copied()
    }

    /// Whether the value is used only in the stretch that makes it.
    pub fn is_temporary(&self, value: ValueId) -> bool {
        self.is_temporary[value]
    }
}
