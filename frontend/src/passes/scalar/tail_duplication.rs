//! Tail duplication: an edge that passes a constant to a block which only branches on it gets a
//! copy of that block, and so skips the test. It takes flags and an inlined generator's state out
//! of a loop. Jump threading does the same where no other block uses the block's parameters.

use ajs_abi::RuntimeCall;

use super::{promote_locals, simplify};
use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::loops::Loops;
use crate::analysis::types::runtime_call_result;
use crate::ir::{
    Block, BlockId, Cfg, Constant, Edge, Function, IndexVec, Op, Terminator, Type, ValueId,
};
use crate::passes::cloning::Region;

/// Deciding one branch can make the next one's operand a constant.
const MAX_ROUNDS: usize = 3;

pub fn duplicate_tails(function: &mut Function) {
    for _ in 0..MAX_ROUNDS {
        let cfg = Cfg::new(function);
        let decisions = decisions(function, &cfg);
        if decisions.is_empty() {
            return;
        }
        let mut changed = function.clone();
        apply(&mut changed, &decisions);
        // A loop that can be entered in the middle would lose more than a test.
        if tangles(&Cfg::new(&changed)) > tangles(&cfg) {
            return;
        }
        *function = changed;
    }
}

fn tangles(cfg: &Cfg) -> usize {
    let loops = Loops::new(cfg);
    cfg.order.iter().filter(|&&id| cfg.is_loop_header(id) && !loops.is_header(id)).count()
}

/// Coming from the `nth` edge of `from`, the branch of `block` goes this way.
struct Decision {
    block: BlockId,
    from: BlockId,
    nth: usize,
    outcome: bool,
}

fn decisions(function: &Function, cfg: &Cfg) -> Vec<Decision> {
    let is_test = |block: &Block| {
        matches!(block.terminator, Terminator::Branch { .. })
            && !block.params.is_empty()
            && block.insts.len() <= 1
    };
    if !function.blocks.values().any(is_test) {
        return Vec::new();
    }
    let (constants, hot) = (function.constants(), hot_blocks(function));
    let mut found = Vec::new();
    let mut is_source = IndexVec::filled(function.blocks.len(), false);
    for &block in cfg.order.iter().filter(|&&id| hot[id] && is_test(&function.blocks[id])) {
        let mut sources = cfg.predecessors[block].clone();
        sources.dedup();
        let edges = sources.iter().flat_map(|&from| {
            let edges = function.blocks[from].terminator.edges().enumerate();
            edges.filter(|(_, edge)| edge.target == block).map(move |(nth, edge)| (from, nth, edge))
        });
        let decide = |(from, nth, edge)| {
            Some(Decision {
                block,
                from,
                nth,
                outcome: outcome(&function.blocks[block], edge, &constants)?,
            })
        };
        let own: Vec<Decision> = edges.filter_map(decide).collect();
        // The test of an ordinary loop is decided on the way in, and stays.
        let is_worth_it = own.len() == cfg.predecessors[block].len() || !cfg.is_loop_header(block);
        let is_apart = !is_source[block]
            && own.iter().all(|it| {
                found.iter().all(|old: &Decision| old.block != it.from) && it.from != block
            });
        if is_worth_it && is_apart {
            own.iter().for_each(|it| is_source[it.from] = true);
            found.extend(own);
        }
    }
    found
}

fn outcome(
    block: &Block,
    edge: &Edge,
    constants: &IndexVec<ValueId, Option<Constant>>,
) -> Option<bool> {
    use RuntimeCall::*;
    let ty = |value: ValueId| {
        let passed = block.params.iter().position(|&param| param == value).map(|it| edge.args[it]);
        constants[passed.unwrap_or(value)].map(Type::of_constant)
    };
    let condition = block.terminator.operand()?;
    let condition = match block.insts.first() {
        None => ty(condition)?,
        Some(inst) => {
            let Op::Runtime(call @ (Less | StrictEqual | HasType)) = inst.op else { return None };
            let operands: Vec<Type> =
                inst.args.iter().map(|&arg| ty(arg)).collect::<Option<_>>()?;
            (inst.result == condition).then(|| runtime_call_result(call, &operands))?
        }
    };
    let (truthy, falsy) = (!condition.truthy().is_never(), !condition.falsy().is_never());
    (truthy != falsy).then_some(truthy)
}

fn apply(function: &mut Function, decisions: &[Decision]) {
    // Each edge gets a block of its own first, since isolating the regions splits blocks.
    let mut edges = Vec::new();
    for &Decision { from, nth, .. } in decisions {
        let own =
            function.blocks.push(Block { cold: function.blocks[from].cold, ..Block::default() });
        let edge =
            function.blocks[from].terminator.edges_mut().nth(nth).expect("it was found there");
        function.blocks[own].terminator = Terminator::Jump(std::mem::replace(edge, own.into()));
        edges.push(own);
    }
    let by_block = || decisions.chunk_by(|a, b| a.block == b.block);
    let regions = Region::isolate(function, by_block().map(|same| vec![same[0].block]).collect());
    let mut edges = edges.into_iter();
    for (region, same) in regions.iter().zip(by_block()) {
        for (decision, mut from) in same.iter().zip(&mut edges) {
            let copy = region.copy(function);
            while let Terminator::Jump(edge) = &mut function.blocks[from].terminator {
                if edge.target == region.entry() {
                    edge.target = copy[0];
                    break;
                }
                from = edge.target;
            }
            let test = &mut function.blocks[copy[copy.len() - 1]].terminator;
            let taken = test.edges().nth(usize::from(!decision.outcome)).cloned();
            *test = taken.map_or(Terminator::Unreachable, Terminator::Jump);
        }
    }
    promote_locals(function);
    simplify(function);
}
