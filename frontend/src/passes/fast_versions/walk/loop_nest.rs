//! The tree of hot loops, down which the fast version finds the one where it is to go on.

use foldhash::HashMap;

use crate::analysis::loops::Loops;
use crate::ir::{BlockId, Cfg, CheckpointId, Id, IndexVec};

/// A cycle that is no natural loop is a leaf here, and encloses nothing.
pub struct LoopNest<'a> {
    loops: Loops,
    hot: &'a IndexVec<BlockId, bool>,
    /// In preorder. A header's checkpoint has its index here, so a subtree's are consecutive.
    pub headers: Vec<BlockId>,
    checkpoints: HashMap<BlockId, CheckpointId>,
    children: HashMap<Option<BlockId>, Vec<BlockId>>,
}

impl<'a> LoopNest<'a> {
    pub fn new(cfg: &Cfg, hot: &'a IndexVec<BlockId, bool>) -> Self {
        let (checkpoints, children) = Default::default();
        let mut nest =
            Self { loops: Loops::new(cfg), hot, headers: Vec::new(), checkpoints, children };
        for &header in cfg.order.iter().filter(|&&id| hot[id] && cfg.is_loop_header(id)) {
            nest.children.entry(nest.parent(header)).or_default().push(header);
        }
        let mut pending: Vec<BlockId> = nest.children(None).iter().rev().copied().collect();
        while let Some(header) = pending.pop() {
            nest.checkpoints.insert(header, CheckpointId::new(nest.headers.len()));
            nest.headers.push(header);
            pending.extend(nest.children(Some(header)).iter().rev());
        }
        nest
    }

    /// For a hot header.
    pub fn checkpoint(&self, header: BlockId) -> Option<CheckpointId> {
        self.checkpoints.get(&header).copied()
    }

    pub fn is_natural(&self, header: BlockId) -> bool {
        self.loops.is_header(header)
    }

    /// The innermost hot natural loop that the block is in.
    pub fn around(&self, block: BlockId) -> Option<BlockId> {
        self.loops.around(block).find(|&header| self.hot[header])
    }

    pub fn parent(&self, header: BlockId) -> Option<BlockId> {
        self.loops.around(header).find(|&outer| outer != header && self.hot[outer])
    }

    pub fn children(&self, parent: Option<BlockId>) -> &[BlockId] {
        self.children.get(&parent).map_or(&[], Vec::as_slice)
    }
}
