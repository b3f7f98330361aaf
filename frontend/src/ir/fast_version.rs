//! The second graph of a function that has hot code.
//!
//! The *fast version* holds only the hot blocks, and speculates. A guard that fails stores the live
//! values in a frame, and the function's own graph, the *generic version*, goes on from there. That
//! one keeps all its values in the frame. It hands back at the next hot loop's header.

use super::{BlockId, CheckpointId, Function, IndexVec, Slot, ValueId};

#[derive(Clone, Debug)]
pub struct FastVersion {
    pub graph: Function,
    pub frame: FrameLayout,
    pub checkpoints: IndexVec<CheckpointId, Checkpoint>,
    /// Where the generic version hands back, and the checkpoint that stands for each header.
    pub loops: Vec<(BlockId, CheckpointId)>,
}

/// Where the generic version keeps its values. Two that are never live at once may share a slot.
#[derive(Clone, Debug, Default)]
pub struct FrameLayout {
    /// Constants and unused values have none.
    pub slots: IndexVec<ValueId, Option<Slot>>,
    pub size: usize,
}

impl FrameLayout {
    /// Holds one more than the index of the checkpoint at which the other version goes on, or 0
    /// once the function has ended.
    pub const RESUME: Slot = Slot::FIRST;
}

/// A state in which the generic version can take over. Nothing visible has happened between it and
/// the guards that use it.
#[derive(Clone, Debug, Default)]
pub struct Checkpoint {
    /// `None` if it only adds values to another checkpoint, or the frame says where already.
    pub resume: Option<ResumePoint>,
    pub slots: Vec<Slot>,
}

/// A place in the generic version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ResumePoint {
    /// Before the instruction with that index, or past the last.
    Before(BlockId, usize),
    /// On the block's catch edge.
    Catch(BlockId),
}
