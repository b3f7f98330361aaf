//! Dead code elimination and CFG simplification, which tidy a function after other passes.

use ajs_abi::Effect;
use foldhash::HashMap;

use super::jump_threading::thread_jumps;
use crate::analysis::effects::{effect, is_removable};
use crate::ir::{
    Block, BlockId, Cfg, Constant, Function, Hints, Id, IndexVec, Inst, Op, Rep, SpeculatedLayouts,
    SpeculatedType, Terminator, Type, ValueId,
};
use crate::passes::edit::{Renames, retain_params};

/// Each round is linear. What a further one would find is only a missed improvement.
const MAX_ROUNDS: usize = 6;

/// Leaves the blocks in reverse postorder, and the constants at the start of the entry.
pub fn simplify(function: &mut Function) {
    crate::base::blame::ir(function.position);
    sort_blocks(function);
    gather_constants(function);
    for _ in 0..MAX_ROUNDS {
        let before = (function.blocks.len(), function.size());
        drop_idle_handlers(function);
        sort_blocks(function);
        drop_single_valued_params(function);
        drop_dead_code(function);
        merge_blocks(function);
        let threaded = thread_jumps(function);
        sort_blocks(function);
        if !threaded && before == (function.blocks.len(), function.size()) {
            break;
        }
    }
    renumber_values(function);
}

fn sort_blocks(function: &mut Function) {
    let order = Cfg::new(function).order;
    let mut new_ids = IndexVec::<BlockId, BlockId>::filled(function.blocks.len(), Function::ENTRY);
    order.iter().enumerate().for_each(|(index, &old)| new_ids[old] = BlockId::new(index));
    let mut old = std::mem::take(&mut function.blocks);
    for id in order {
        let mut block = std::mem::take(&mut old[id]);
        block.edges_mut().for_each(|edge| edge.target = new_ids[edge.target]);
        function.blocks.push(block);
    }
}

fn gather_constants(function: &mut Function) {
    let mut first = HashMap::<(Constant, Option<Rep>), ValueId>::default();
    let mut gathered: Vec<Inst> = Vec::new();
    let mut renames = Renames::default();
    for block in function.blocks.values_mut() {
        for inst in block.insts.extract_if(.., |inst| matches!(inst.op, Op::Const(_))) {
            let Op::Const(constant) = inst.op else { continue };
            let rep = function.findings.reps.get(inst.result).copied();
            match *first.entry((constant, rep)).or_insert(inst.result) {
                same if same == inst.result => gathered.push(inst),
                other => renames.set(inst.result, other),
            }
        }
    }
    function.blocks[Function::ENTRY].insts.splice(..0, gathered);
    renames.apply(function);
}

fn may_throw(function: &Function, block: &Block) -> bool {
    matches!(block.terminator, Terminator::Throw(..))
        || block.insts.iter().any(|inst| effect(function, inst) == Effect::Anything)
}

fn drop_idle_handlers(function: &mut Function) {
    for id in function.blocks.ids() {
        if function.blocks[id].catch.is_some() && !may_throw(function, &function.blocks[id]) {
            function.blocks[id].catch = None;
        }
    }
}

/// For each block parameter, the values passed to it.
fn incoming(function: &Function) -> IndexVec<ValueId, Vec<ValueId>> {
    let mut incoming = IndexVec::<ValueId, Vec<ValueId>>::filled(function.value_count, Vec::new());
    for edge in function.blocks.values().flat_map(Block::edges) {
        for (&param, &arg) in function.blocks[edge.target].params.iter().zip(&edge.args) {
            incoming[param].push(arg);
        }
    }
    incoming
}

fn drop_single_valued_params(function: &mut Function) {
    let incoming = incoming(function);
    let mut renames = Renames::default();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &param in function.blocks.values().flat_map(|block| &block.params) {
            let mut args = incoming[param].iter().map(|&v| renames.get(v)).filter(|&v| v != param);
            if renames.get(param) == param
                && let Some(first) = args.next()
                && args.all(|other| other == first)
            {
                renames.set(param, first);
                changed = true;
            }
        }
    }
    retain_params(function, |param| renames.get(param) == param);
    renames.apply(function);
}

fn drop_dead_code(function: &mut Function) {
    let incoming = incoming(function);
    let definitions = function.definitions();
    let needed = function.insts().filter(|inst| !is_removable(function, inst));
    let mut pending: Vec<ValueId> = needed.map(|inst| inst.result).collect();
    pending.extend(function.blocks.values().filter_map(|block| block.terminator.operand()));
    let mut live = IndexVec::<ValueId, bool>::filled(function.value_count, false);
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut live[value], true) {
            pending.extend(definitions[value].map_or(&incoming[value], |inst| &inst.args));
        }
    }
    function.blocks.values_mut().for_each(|block| block.insts.retain(|inst| live[inst.result]));
    retain_params(function, |param| live[param]);
}

fn merge_blocks(function: &mut Function) {
    let cfg = Cfg::new(function);
    for &id in &cfg.order {
        while let Terminator::Jump(edge) = &function.blocks[id].terminator {
            let (target, next) = (edge.target, &function.blocks[edge.target]);
            let same_handler = next.catch == function.blocks[id].catch
                || next.catch.is_none() && !may_throw(function, next);
            if cfg.predecessors[target].len() != 1 || !next.params.is_empty() || !same_handler {
                break;
            }
            let next = std::mem::take(&mut function.blocks[target]);
            let block = &mut function.blocks[id];
            block.cold |= next.cold
                && id != Function::ENTRY
                && matches!(next.terminator, Terminator::Unreachable);
            block.insts.extend(next.insts);
            block.terminator = next.terminator;
        }
    }
}

fn renumber_values(function: &mut Function) {
    let old: Vec<ValueId> = function.blocks.values().flat_map(Block::definitions).collect();
    let mut new_ids = IndexVec::<ValueId, ValueId>::filled(function.value_count, ValueId::FIRST);
    old.iter().enumerate().for_each(|(index, &value)| new_ids[value] = ValueId::new(index));
    let findings = &mut function.findings;
    renumber(&mut findings.types, &old, Type::UNKNOWN);
    renumber(&mut findings.hints, &old, Hints::empty());
    renumber(&mut findings.speculated_types, &old, SpeculatedType::empty());
    renumber(&mut findings.layouts, &old, SpeculatedLayouts::None);
    renumber(&mut findings.reps, &old, Rep::Tagged);
    function.value_count = old.len();
    for block in function.blocks.values_mut() {
        block.map_values(|value| new_ids[value]);
    }
}

fn renumber<T: Copy>(table: &mut IndexVec<ValueId, T>, old: &[ValueId], missing: T) {
    if !table.is_empty() {
        *table = old.iter().map(|&value| table.get(value).copied().unwrap_or(missing)).collect();
    }
}
