//! Loop-invariant code motion: what is the same in every iteration moves to the preheader.
//!
//! A guard that moves leaves through the preheader's checkpoint. The generic version then runs one
//! iteration, and the preheader tries again.

use crate::analysis::aliases::{Aliases, Classes};
use crate::analysis::loops::Loops;
use crate::ir::{
    BlockId, Cfg, Check, Conversion, Function, IndexVec, Inst, IntOp, Low, Op, Terminator, ValueId,
};

pub fn hoist_invariants(graph: &mut Function) {
    let cfg = Cfg::new(graph);
    let (loops, aliases) = (Loops::new(&cfg), Aliases::new(graph));
    let written = aliases.written_in_loops(graph, &loops);
    let mut bodies = IndexVec::<_, Vec<BlockId>>::filled(graph.blocks.len(), Vec::new());
    for &id in cfg.order.iter().filter(|&&id| !graph.blocks[id].cold) {
        loops.around(id).for_each(|header| bodies[header].push(id));
    }
    let mut motion = Motion { cfg: &cfg, loops: &loops, aliases, homes: graph.defining_blocks() };
    // Inner loops first, so that what leaves them can leave the outer ones too.
    for &header in cfg.order.iter().rev().filter(|&&id| loops.is_header(id)) {
        motion.hoist(graph, header, &bodies[header], written[header]);
    }
    for block in graph.blocks.values_mut() {
        block.insts.retain(|inst| inst.op != Op::Low(Low::LoopEntry));
    }
}

struct Motion<'a> {
    cfg: &'a Cfg,
    loops: &'a Loops,
    aliases: Aliases,
    homes: IndexVec<ValueId, BlockId>,
}

impl Motion<'_> {
    fn hoist(&mut self, graph: &mut Function, header: BlockId, body: &[BlockId], written: Classes) {
        let Some((preheader, checkpoint)) = self.preheader(graph, header) else { return };
        let mut hoisted = Vec::new();
        // The furthest block that a branch so far leads to. Those before it can be passed by.
        let mut furthest = 0;
        for &id in body {
            let always_runs = self.cfg.rank(id) >= furthest;
            furthest = furthest.max(self.furthest_target(graph, header, id));
            hoisted.extend(graph.blocks[id].insts.extract_if(.., |inst| {
                let moves = may_move(inst, always_runs) && self.is_invariant(inst, header, written);
                if moves {
                    self.homes[inst.result] = preheader;
                }
                moves
            }));
        }
        hoisted.iter_mut().for_each(|inst| leave_through(checkpoint, inst));
        graph.blocks[preheader].insts.extend(hoisted);
    }

    fn preheader(&self, graph: &Function, header: BlockId) -> Option<(BlockId, ValueId)> {
        let from = self.cfg.predecessors[header].iter();
        let mut outside = from.filter(|&&from| !self.loops.contains(header, from));
        let (Some(&preheader), None) = (outside.next(), outside.next()) else { return None };
        let block = &graph.blocks[preheader];
        let entry = block.insts.last().filter(|inst| inst.op == Op::Low(Low::LoopEntry))?;
        matches!(block.terminator, Terminator::Jump(_)).then_some((preheader, entry.args[0]))
    }

    fn furthest_target(&self, graph: &Function, header: BlockId, from: BlockId) -> usize {
        let targets = graph.blocks[from].terminator.edges().map(|edge| edge.target);
        let inside =
            targets.filter(|&to| self.loops.contains(header, to) && !graph.blocks[to].cold);
        let rank = |to: BlockId| if to == header { usize::MAX } else { self.cfg.rank(to) };
        inside.map(rank).max().unwrap_or(0)
    }

    fn is_invariant(&self, inst: &Inst, header: BlockId, written: Classes) -> bool {
        let has_checkpoint = matches!(inst.op, Op::Low(low) if low.may_leave());
        let mut operands = inst.args[usize::from(has_checkpoint)..].iter();
        !self.aliases.reads(inst.op).overlaps(written)
            && operands.all(|&arg| !self.loops.contains(header, self.homes[arg]))
    }
}

/// Whether it is safe and worthwhile to run the instruction where the loop might not have.
fn may_move(inst: &Inst, always_runs: bool) -> bool {
    let Op::Low(low) = inst.op else { return false };
    match low {
        // Only a branch in the loop may keep the divisor from being 0.
        Low::Int(IntOp::UnsignedDiv | IntOp::UnsignedRem | IntOp::SignedRem) => false,
        Low::Guard { is_sure, .. } => is_sure || always_runs,
        Low::GetProperty(..) | Low::Flatten => always_runs,
        Low::Int(_)
        | Low::Float(_)
        | Low::Compare(_)
        | Low::CompareFloats(_)
        | Low::Is(_)
        | Low::Not
        | Low::Select
        | Low::Convert(_)
        | Low::Load(_) => true,
        _ => false,
    }
}

fn leave_through(checkpoint: ValueId, inst: &mut Inst) {
    match inst.op {
        // The operand's type was proved only where it stood: a variable may not be set yet.
        Op::Low(Low::Convert(Conversion::Untag(tag))) => {
            inst.op = Op::Low(Low::Guard { check: Check::Tag(tag), is_sure: true });
            inst.args.insert(0, checkpoint);
        }
        Op::Low(low) if low.may_leave() => inst.args[0] = checkpoint,
        _ => {}
    }
}
