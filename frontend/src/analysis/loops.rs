//! How a function's loops nest. A loop goes by the id of its header.

use crate::ir::{BlockId, Cfg, IndexVec};

/// Nesting this deep on average is not worth the time to analyse.
const STEPS_PER_BLOCK: usize = 16;

pub struct Loops {
    innermost: IndexVec<BlockId, Option<BlockId>>,
    /// For each header.
    outer: IndexVec<BlockId, Option<BlockId>>,
}

impl Loops {
    /// Finds none at all if one of them can be entered elsewhere than at its header.
    pub fn new(cfg: &Cfg) -> Self {
        Self::find(cfg).unwrap_or_else(|| Self::none(cfg))
    }

    fn none(cfg: &Cfg) -> Self {
        let nothing = IndexVec::filled(cfg.predecessors.len(), None);
        Self { innermost: nothing.clone(), outer: nothing }
    }

    fn find(cfg: &Cfg) -> Option<Self> {
        let (mut loops, mut steps_left) = (Self::none(cfg), STEPS_PER_BLOCK * cfg.order.len());
        for &header in cfg.order.iter().filter(|&&block| cfg.is_loop_header(block)) {
            loops.outer[header] = loops.innermost[header].replace(header);
            let mut pending = cfg.predecessors[header].clone();
            pending.retain(|&from| !cfg.is_before(from, header));
            while let Some(block) = pending.pop() {
                if cfg.is_before(block, header) {
                    return None;
                }
                if loops.innermost[block].replace(header) != Some(header) {
                    steps_left = steps_left.checked_sub(1)?;
                    pending.extend(&cfg.predecessors[block]);
                }
            }
        }
        Some(loops)
    }

    /// The loops that the block is in, innermost first.
    pub fn around(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        std::iter::successors(self.innermost[block], |&header| self.outer[header])
    }

    pub fn depth(&self, block: BlockId) -> usize {
        self.around(block).count()
    }

    pub fn contains(&self, header: BlockId, block: BlockId) -> bool {
        self.around(block).any(|found| found == header)
    }
}
