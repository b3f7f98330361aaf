//! In `if (f !hasKey k) f(k, v); use(f(k))`, the way that has found `k` gets its own copy of `f(k)`.
//! Value numbering can then drop that search, which it cannot do below the join.

use ajs_abi::RuntimeCall::{Call, HasKey, Not};

use super::{promote_locals, simplify};
use crate::analysis::block_frequency::hot_blocks;
use crate::ir::{Block, BlockId, Cfg, Function, IndexVec, Inst, Op, Terminator, ValueId};
use crate::passes::cloning::{Region, redirect};

/// The most instructions that are copied for one search.
const MAX_COPIED: usize = 8;

struct Repeat {
    test: BlockId,
    join: BlockId,
    /// How many of the join's instructions lead up to the search, itself included.
    length: usize,
}

pub fn separate_repeated_searches(function: &mut Function) {
    let repeats = find_repeats(function);
    if repeats.is_empty() {
        return;
    }
    let mut ways = Vec::new();
    for &Repeat { join, length, .. } in &repeats {
        let head = &mut function.blocks[join];
        let (insts, terminator) =
            (head.insts.split_off(length), std::mem::take(&mut head.terminator));
        let rest = Block { insts, terminator, cold: head.cold, ..Block::default() };
        function.blocks[join].terminator = Terminator::Jump(function.blocks.push(rest).into());
    }
    // Isolating the regions may move a test's branch to another block.
    for &Repeat { mut test, join, .. } in &repeats {
        if let Terminator::Jump(rest) = &function.blocks[test].terminator {
            test = rest.target;
        }
        let way = function.blocks.push(Block::default());
        let mut edges = function.blocks[test].terminator.edges_mut();
        let edge = edges.find(|edge| edge.target == join).expect("it was found there");
        let edge = std::mem::replace(edge, way.into());
        drop(edges);
        function.blocks[way].terminator = Terminator::Jump(edge);
        ways.push(way);
    }
    let regions = Region::isolate(function, repeats.iter().map(|it| vec![it.join]).collect());
    for (region, mut way) in regions.iter().zip(ways) {
        while let Terminator::Jump(edge) = &function.blocks[way].terminator
            && edge.target != region.entry()
        {
            way = edge.target;
        }
        let copy = region.copy(function);
        redirect(function, &[way], region.entry(), copy[0]);
    }
    promote_locals(function);
    simplify(function);
}

fn find_repeats(function: &Function) -> Vec<Repeat> {
    let definitions = function.definitions();
    let tested_key = |block: &Block| match block.terminator {
        Terminator::Branch { condition, .. } => key_of_test(condition, &definitions),
        _ => None,
    };
    if function.blocks.values().all(|block| tested_key(block).is_none()) {
        return Vec::new();
    }
    let (cfg, hot) = (Cfg::new(function), hot_blocks(function));
    let repeat = |&join: &BlockId| {
        let block = &function.blocks[join];
        let is_plain_join = cfg.predecessors[join].len() == 2 && !cfg.is_loop_header(join);
        (hot[join] && is_plain_join && block.catch.is_none()).then_some(())?;
        cfg.predecessors[join].iter().find_map(|&test| {
            let key = tested_key(&function.blocks[test])?;
            let mut start = block.insts.iter().take(MAX_COPIED);
            let last = start.position(|inst| only_argument(inst) == Some(key))?;
            Some(Repeat { test, join, length: last + 1 })
        })
    };
    cfg.order.iter().filter_map(repeat).collect()
}

fn key_of_test(test: ValueId, definitions: &IndexVec<ValueId, Option<&Inst>>) -> Option<ValueId> {
    let inst = definitions[test]?;
    match inst.op {
        Op::Runtime(Not) => key_of_test(inst.args[0], definitions),
        Op::Runtime(HasKey) => Some(inst.args[1]),
        _ => only_argument(inst),
    }
}

fn only_argument(inst: &Inst) -> Option<ValueId> {
    match (inst.op, &inst.args[..]) {
        (Op::Runtime(Call), &[_, _, _, argument]) => Some(argument),
        _ => None,
    }
}
