//! How a function's natural loops nest. A loop goes by the id of its header.
//!
//! A cycle that can be entered in the middle, as a generator's can, is no loop here.

use crate::ir::{BlockId, Cfg, IndexVec};

/// Nesting this deep on average is not worth the time to analyse.
const STEPS_PER_BLOCK: usize = 16;

pub struct Loops {
    innermost: IndexVec<BlockId, Option<BlockId>>,
    /// For each header.
    outer: IndexVec<BlockId, Option<BlockId>>,
}

impl Loops {
    pub fn new(cfg: &Cfg) -> Self {
        let nothing = IndexVec::filled(cfg.predecessors.len(), None);
        let mut loops = Self { innermost: nothing.clone(), outer: nothing.clone() };
        let (mut seen_from, mut steps_left) = (nothing, STEPS_PER_BLOCK * cfg.order.len());
        for &header in cfg.order.iter().filter(|&&block| cfg.is_loop_header(block)) {
            if let Some(body) = body(cfg, header, &mut seen_from, &mut steps_left) {
                loops.outer[header] = loops.innermost[header];
                body.into_iter().for_each(|block| loops.innermost[block] = Some(header));
            }
        }
        loops
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.innermost[block] == Some(block)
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

/// The blocks that lead back to `header`, if every way into them passes it.
fn body(
    cfg: &Cfg,
    header: BlockId,
    seen_from: &mut IndexVec<BlockId, Option<BlockId>>,
    steps_left: &mut usize,
) -> Option<Vec<BlockId>> {
    let (mut body, mut pending) = (vec![header], cfg.predecessors[header].clone());
    pending.retain(|&from| !cfg.is_before(from, header));
    seen_from[header] = Some(header);
    while let Some(block) = pending.pop() {
        if cfg.is_before(block, header) {
            return None;
        }
        if seen_from[block].replace(header) != Some(header) {
            *steps_left = steps_left.checked_sub(1)?;
            body.push(block);
            pending.extend(&cfg.predecessors[block]);
        }
    }
    Some(body)
}
