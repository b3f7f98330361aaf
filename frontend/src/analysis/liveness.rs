//! Which values a function may still use, at each place. Constants are never live.

use crate::ir::{BlockId, Cfg, Function, IndexVec, Op, ValueId};

pub struct Liveness {
    /// Sorted, and without the block's own parameters.
    live_in: IndexVec<BlockId, Vec<ValueId>>,
    is_constant: IndexVec<ValueId, bool>,
}

impl Liveness {
    /// Walks back from each use to its definition, so the time goes by the size of the answer.
    pub fn new(function: &Function, cfg: &Cfg) -> Self {
        let homes = function.defining_blocks();
        let mut is_constant = IndexVec::filled(function.value_count, false);
        function.insts().for_each(|it| is_constant[it.result] = matches!(it.op, Op::Const(_)));
        let mut uses: Vec<(ValueId, BlockId)> = Vec::new();
        for &id in &cfg.order {
            function.blocks[id].for_each_use(|value| {
                uses.extend((homes[value] != id && !is_constant[value]).then_some((value, id)));
            });
        }
        uses.sort_unstable();
        let mut live_in = IndexVec::<_, Vec<ValueId>>::filled(function.blocks.len(), Vec::new());
        let mut pending = Vec::new();
        for (value, user) in uses {
            pending.push(user);
            while let Some(block) = pending.pop() {
                if block != homes[value] && live_in[block].last() != Some(&value) {
                    live_in[block].push(value);
                    pending.extend(&cfg.predecessors[block]);
                }
            }
        }
        Self { live_in, is_constant }
    }

    /// The values from other blocks that are live at the start of this one.
    pub fn live_in(&self, block: BlockId) -> &[ValueId] {
        &self.live_in[block]
    }

    pub fn is_live_in(&self, block: BlockId, value: ValueId) -> bool {
        self.live_in[block].binary_search(&value).is_ok()
    }

    /// Fills in `ends` for the values that are live in the block: each is live before the
    /// instructions with a lower index. What its edges need, the catch edge too, never ends.
    pub fn find_ends(&self, function: &Function, id: BlockId, ends: &mut IndexVec<ValueId, usize>) {
        let block = &function.blocks[id];
        block.definitions().for_each(|value| ends[value] = 0);
        for (index, inst) in block.insts.iter().enumerate() {
            inst.args.iter().for_each(|&arg| ends[arg] = index + 1);
        }
        let passed =
            block.edges().flat_map(|edge| edge.args.iter().chain(&self.live_in[edge.target]));
        passed.copied().chain(block.terminator.operand()).for_each(|it| ends[it] = usize::MAX);
    }

    pub fn is_constant(&self, value: ValueId) -> bool {
        self.is_constant[value]
    }
}
