//! Moves a computation that only one cold block needs into that block.

use crate::ir::{BlockId, Function, IndexVec, Inst, Low, Op, ValueId};

#[derive(Clone, Copy, PartialEq)]
enum Users {
    None,
    In(BlockId),
    Several,
}

/// The blocks must be in reverse postorder.
pub fn sink_into_cold_blocks(graph: &mut Function) {
    let mut users = IndexVec::<ValueId, Users>::filled(graph.value_count, Users::None);
    let note = |users: &mut Users, block: BlockId| {
        *users = if *users == Users::None || *users == Users::In(block) {
            Users::In(block)
        } else {
            Users::Several
        };
    };
    // Backwards, so that what a moved instruction uses can follow it.
    for id in graph.blocks.ids().rev() {
        let mut insts = std::mem::take(&mut graph.blocks[id].insts);
        let block = &graph.blocks[id];
        block.for_each_use(|value| note(&mut users[value], id));
        // A catch edge leaves before the block's instructions.
        block.catch.iter().flat_map(|edge| &edge.args).for_each(|&it| users[it] = Users::Several);
        let mut kept = Vec::with_capacity(insts.len());
        while let Some(inst) = insts.pop() {
            let home = match users[inst.result] {
                Users::In(user) if graph.blocks[user].cold && is_computation(&inst) => user,
                _ => id,
            };
            inst.args.iter().for_each(|&arg| note(&mut users[arg], home));
            if home == id { kept.push(inst) } else { graph.blocks[home].insts.insert(0, inst) }
        }
        kept.reverse();
        graph.blocks[id].insts = kept;
    }
}

fn is_computation(inst: &Inst) -> bool {
    matches!(
        inst.op,
        Op::Low(
            Low::Int(_)
                | Low::Float(_)
                | Low::Convert(_)
                | Low::Compare(_)
                | Low::CompareFloats(_)
                | Low::Is(_)
        )
    )
}
