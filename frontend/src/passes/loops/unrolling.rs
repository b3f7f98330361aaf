//! Unrolls a small inner loop in full if its counter has only a few values. It is peeled that
//! often, and the next inference finds what is left of it unreachable.

use ajs_abi::RuntimeCall;

use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::loops::Loops;
use crate::ir::{BlockId, Cfg, Edge, Function, IndexVec, Op, Program, Range, Type, ValueId};
use crate::passes::cloning::{Region, redirect};
use crate::passes::scalar::{promote_locals, simplify};

const MAX_ITERATIONS: usize = 4;
const MAX_UNROLLED_SIZE: usize = 120;

/// `budget` is how much the program may still grow.
pub fn unroll_loops(program: &mut Program, budget: &mut usize) {
    for function in program.functions.values_mut() {
        let cfg = Cfg::new(function);
        let (bodies, counts): (Vec<_>, Vec<_>) =
            short_loops(function, &cfg, budget).into_iter().unzip();
        if bodies.is_empty() {
            continue;
        }
        let regions = Region::isolate(function, bodies);
        for (region, count) in regions.iter().zip(counts) {
            let header = region.entry();
            let outside = function.blocks.ids().filter(|id| !region.contains(*id));
            let mut before: Vec<BlockId> = outside.collect();
            for _ in 0..count {
                let copy = region.copy(function);
                redirect(function, &before, header, copy[0]);
                before = copy;
            }
        }
        promote_locals(function);
        simplify(function);
    }
}

/// Each with its blocks, and how often its header runs at most.
fn short_loops(function: &Function, cfg: &Cfg, budget: &mut usize) -> Vec<(Vec<BlockId>, usize)> {
    let loops = Loops::new(cfg);
    let mut bodies = IndexVec::<BlockId, Vec<BlockId>>::filled(function.blocks.len(), Vec::new());
    for &id in &cfg.order {
        loops.around(id).for_each(|header| bodies[header].push(id));
    }
    let (hot, definitions) = (hot_blocks(function), function.definitions());
    let is_next = |next: ValueId, counter: ValueId| {
        definitions[next].is_some_and(|inst| {
            let steps = match inst.op {
                Op::Runtime(RuntimeCall::Add) => {
                    function.ty(inst.args[1]).single_integer() == Some(1)
                }
                op => op == Op::Runtime(RuntimeCall::Increment),
            };
            steps && inst.args[0] == counter
        })
    };
    let short_loop = |(header, body): (BlockId, &Vec<BlockId>)| {
        let is_innermost = body.get(1..)?.iter().all(|&id| !cfg.is_loop_header(id));
        // Alone, a short loop is over too soon to matter.
        (is_innermost && hot[header] && (loops.depth(header) > 1 || !function.findings.runs_once))
            .then_some(())?;
        let back_edges = || {
            body.iter().flat_map(|&id| function.blocks[id].edges()).filter(|it| it.target == header)
        };
        let mut params = function.blocks[header].params.iter().enumerate();
        let count = params.find_map(|(index, &counter)| {
            let range =
                |value| Some(function.ty(value)).filter(|ty| ty.is(Type::INTEGER))?.integers();
            // The counter's own range may have been widened, but the loop's test bounds the next value.
            let last = |edge: &Edge| {
                range(edge.args[index]).filter(|_| is_next(edge.args[index], counter))
            };
            let lasts: Vec<Range> = back_edges().map(last).collect::<Option<_>>()?;
            let count = lasts.iter().map(|it| it.high).max()? - range(counter)?.low + 1;
            usize::try_from(count).ok().filter(|count| (1..=MAX_ITERATIONS + 1).contains(count))
        })?;
        let size =
            body.iter().map(|&id| function.blocks[id].insts.len() + 1).sum::<usize>() * (count - 1);
        *budget = budget.checked_sub(size).filter(|_| size <= MAX_UNROLLED_SIZE)?;
        Some((body.clone(), count))
    };
    bodies.iter().filter_map(short_loop).collect()
}
