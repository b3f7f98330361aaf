//! Keeps what a generator needs after a `yield` in its closure's frame slots.

use super::*;
use crate::ir::{Function, Id, Inst};

/// `suspend` returns, and the next call goes on at `resume`.
pub(super) struct Suspension {
    pub suspend: BlockId,
    pub resume: BlockId,
    pub position: PositionId,
}

/// Saving and restoring a local at more suspensions than this would take too much code.
const MOST_SAVES: usize = 8;

/// `start` is where the first step begins.
pub(super) fn across(
    function: &mut Function,
    id: FuncId,
    start: BlockId,
    suspensions: &[Suspension],
) {
    keep_values_in_locals(function);
    let callee = function.params()[0];
    let mut slots: HashMap<LocalId, u32> = HashMap::default();
    let mut live = live_locals(function, suspensions);
    let mut saves = IndexVec::<LocalId, usize>::filled(function.local_count, 0);
    live.iter().flatten().for_each(|&local| saves[local] += 1);
    let residents: Vec<LocalId> = saves.ids().filter(|&local| saves[local] > MOST_SAVES).collect();
    keep_in_frame(function, id, start, &residents);
    live.iter_mut().for_each(|locals| locals.retain(|&local| saves[local] <= MOST_SAVES));
    for (&Suspension { suspend, resume, position }, live) in suspensions.iter().zip(live) {
        let (mut saves, mut restores) = (Vec::new(), Vec::new());
        for local in live {
            let slot = *slots.entry(local).or_insert_with(|| {
                function.frame_slots += 1;
                function.frame_slots - 1
            });
            let mut push = |insts: &mut Vec<Inst>, op, args: &[ValueId]| {
                let result = function.new_value();
                insts.push(Inst { result, op, args: args.to_vec(), position });
                result
            };
            let saved = push(&mut saves, Op::LoadLocal(local), &[]);
            push(&mut saves, Op::StoreFrame(id, slot), &[callee, saved]);
            let restored = push(&mut restores, Op::LoadFrame(id, slot), &[callee]);
            push(&mut restores, Op::StoreLocal(local), &[restored]);
        }
        function.blocks[suspend].insts.extend(saves);
        function.blocks[resume].insts.splice(0..0, restores);
    }
}

/// Makes each use of these locals one of a new frame slot.
fn keep_in_frame(function: &mut Function, id: FuncId, start: BlockId, locals: &[LocalId]) {
    if locals.is_empty() {
        return;
    }
    let (callee, position, undefined) =
        (function.params()[0], function.position, function.new_value());
    let mut setup = vec![Inst {
        result: undefined,
        op: Op::Const(Constant::Undefined),
        args: Vec::new(),
        position,
    }];
    let clear = |&local| Inst {
        result: function.new_value(),
        op: Op::StoreLocal(local),
        args: vec![undefined],
        position,
    };
    setup.extend(locals.iter().map(clear));
    function.blocks[start].insts.splice(0..0, setup);
    let slots: HashMap<LocalId, u32> = locals.iter().copied().zip(function.frame_slots..).collect();
    function.frame_slots += locals.len() as u32;
    for inst in function.blocks.values_mut().flat_map(|block| &mut block.insts) {
        inst.op = match inst.op {
            Op::LoadLocal(local) if let Some(&slot) = slots.get(&local) => Op::LoadFrame(id, slot),
            Op::StoreLocal(local) if let Some(&slot) = slots.get(&local) => {
                Op::StoreFrame(id, slot)
            }
            _ => continue,
        };
        inst.args.insert(0, callee);
    }
}

/// A jump to a resumption bypasses definitions, so no block may use another block's values. The
/// function's parameters, which every call has anew, are the exception.
fn keep_values_in_locals(function: &mut Function) {
    let mut definitions = IndexVec::<ValueId, _>::filled(function.value_count, None);
    for (id, block) in function.blocks.iter() {
        block
            .insts
            .iter()
            .for_each(|inst| definitions[inst.result] = Some((id, inst.op, inst.position)));
    }
    let mut homes: HashMap<ValueId, LocalId> = HashMap::default();
    for id in function.blocks.ids() {
        let mut block = std::mem::take(&mut function.blocks[id]);
        let mut copies: HashMap<ValueId, ValueId> = HashMap::default();
        let mut loads = Vec::new();
        block.for_each_use_mut(|value| {
            let Some((_, op, position)) = definitions[*value].filter(|&(home, ..)| home != id)
            else {
                return;
            };
            *value = *copies.entry(*value).or_insert_with(|| {
                let op = match op {
                    Op::Const(_) => op,
                    _ => {
                        Op::LoadLocal(*homes.entry(*value).or_insert_with(|| function.new_local()))
                    }
                };
                let result = function.new_value();
                loads.push(Inst { result, op, args: Vec::new(), position });
                result
            });
        });
        block.insts.splice(0..0, loads);
        function.blocks[id] = block;
    }
    for id in function.blocks.ids() {
        for inst in std::mem::take(&mut function.blocks[id].insts) {
            let store = homes.get(&inst.result).map(|&local| Inst {
                result: function.new_value(),
                op: Op::StoreLocal(local),
                args: vec![inst.result],
                position: inst.position,
            });
            function.blocks[id].insts.extend([inst].into_iter().chain(store));
        }
    }
}

/// For each suspension, the locals that may be read after it before they are written.
fn live_locals(function: &Function, suspensions: &[Suspension]) -> Vec<Vec<LocalId>> {
    let block_count = function.blocks.len();
    // With each predecessor, whether it gets here by an exception, perhaps before its stores.
    let mut predecessors = IndexVec::<BlockId, _>::filled(block_count, Vec::new());
    let mut readers = IndexVec::<LocalId, _>::filled(function.local_count, Vec::new());
    let mut writers = readers.clone();
    for (id, block) in function.blocks.iter() {
        block.terminator.edges().for_each(|edge| predecessors[edge.target].push((id, false)));
        block.catch.iter().for_each(|edge| predecessors[edge.target].push((id, true)));
        for inst in &block.insts {
            match inst.op {
                Op::LoadLocal(local) if writers[local].last() != Some(&id) => {
                    readers[local].push(id)
                }
                Op::StoreLocal(local) => writers[local].push(id),
                _ => {}
            }
        }
    }
    let mut resumes = IndexVec::<BlockId, _>::filled(block_count, None);
    for (index, suspension) in suspensions.iter().enumerate() {
        predecessors[suspension.resume] = vec![(suspension.suspend, false)];
        resumes[suspension.resume] = Some(index);
    }
    let mut live = vec![Vec::new(); suspensions.len()];
    let mut visited_for = IndexVec::<BlockId, _>::filled(block_count, None);
    let mut written_for = visited_for.clone();
    for local in (0..function.local_count).map(LocalId::new) {
        writers[local].iter().for_each(|&block| written_for[block] = Some(local));
        let mut pending = std::mem::take(&mut readers[local]);
        while let Some(block) = pending.pop() {
            if visited_for[block].replace(local) == Some(local) {
                continue;
            }
            resumes[block].into_iter().for_each(|index| live[index].push(local));
            let passes_on =
                |&&(from, throws): &&(BlockId, bool)| throws || written_for[from] != Some(local);
            pending.extend(predecessors[block].iter().filter(passes_on).map(|&(from, _)| from));
        }
    }
    live
}
