//! Gives each value of a generic version its slot, by colouring in the order of definition.

use std::collections::BTreeSet;

use super::liveness::Liveness;
use crate::ir::{Cfg, FrameLayout, Function, Id, IndexVec, Slot, ValueId};

pub fn lay_out_frame(function: &Function, cfg: &Cfg, liveness: &Liveness) -> FrameLayout {
    let mut frame = FrameLayout { slots: IndexVec::filled(function.value_count, None), size: 1 };
    let mut ends = IndexVec::filled(function.value_count, 0);
    for &id in &cfg.order {
        let block = &function.blocks[id];
        liveness.find_ends(function, id, &mut ends);
        let mut free = FreeSlots::beside(liveness.live_in(id), &frame);
        for &param in block.params.iter().filter(|&&param| ends[param] > 0) {
            frame.slots[param] = Some(free.take());
        }
        for (index, inst) in block.insts.iter().enumerate() {
            let ended = inst.args.iter().filter(|&&arg| ends[arg] == index + 1);
            free.gaps.extend(ended.filter_map(|&arg| frame.slots[arg]));
            if ends[inst.result] > 0 && !liveness.is_constant(inst.result) {
                frame.slots[inst.result] = Some(free.take());
            }
        }
        frame.size = frame.size.max(free.top);
    }
    frame
}

struct FreeSlots {
    gaps: BTreeSet<Slot>,
    /// Every slot from here on is free.
    top: usize,
}

impl FreeSlots {
    fn beside(live: &[ValueId], frame: &FrameLayout) -> Self {
        let mut taken: Vec<Slot> = live.iter().filter_map(|&value| frame.slots[value]).collect();
        taken.push(FrameLayout::RESUME);
        taken.sort_unstable();
        let gaps = taken.array_windows().flat_map(|[low, high]| low.index() + 1..high.index());
        let top = taken[taken.len() - 1].index() + 1;
        Self { gaps: gaps.map(Slot::new).collect(), top }
    }

    /// The lowest, so that a dead object is soon overwritten.
    fn take(&mut self) -> Slot {
        self.gaps.pop_first().unwrap_or_else(|| {
            self.top += 1;
            Slot::new(self.top - 1)
        })
    }
}
