//! Fuses a generator with the loop that makes it and uses it up: each step becomes a direct call
//! of its body, which inlining and scalar replacement then dissolve.
//!
//! A cold copy of the loop stays as it was, for a program that has changed how generators work.

use ajs_abi::RuntimeCall;
use ajs_abi::generator::Resumption;
use foldhash::HashSet;

use crate::analysis::block_frequency::is_cold;
use crate::analysis::liveness::Liveness;
use crate::ir::{
    Block, BlockId, Cfg, Constant, FuncId, Function, Inst, LocalId, Op, Program, Terminator,
    ValueId,
};
use crate::passes::cloning::Region;
use crate::passes::edit::{Cursor, rewrite};
use crate::passes::scalar::{promote_locals, simplify};

const MAX_LOOP_SIZE: usize = 200;

/// The three instructions that start such a loop, which are next to each other.
struct Opening {
    block: BlockId,
    index: usize,
    closure: Inst,
    body: FuncId,
    function: ValueId,
    source: ValueId,
}

/// `budget` is how much the program may still grow.
pub fn fuse_generators(program: &mut Program, budget: &mut usize) {
    let mut reporting = HashSet::default();
    for id in program.functions.ids() {
        let mut refused = 0;
        while let Some(opening) = openings(program, id).into_iter().nth(refused) {
            let blocks = loop_blocks(&program.functions[id], &opening);
            let size: usize =
                blocks.iter().map(|&it| program.functions[id].blocks[it].insts.len() + 1).sum();
            if size > MAX_LOOP_SIZE.min(*budget)
                || outlives_end(&program.functions[id], &opening, &blocks)
            {
                refused += 1;
                continue;
            }
            *budget -= size;
            if reporting.insert(opening.body) {
                report_end(&mut program.functions[opening.body], opening.body);
            }
            let slots = program.functions[opening.body].frame_slots;
            fuse(&mut program.functions[id], &opening, blocks, slots);
        }
    }
}

fn openings(program: &Program, id: FuncId) -> Vec<Opening> {
    use RuntimeCall::*;
    let function = &program.functions[id];
    let opening = move |block: BlockId, index: usize, [closure, new, open]: &[Inst; 3]| {
        let (Op::Closure(body), Op::Runtime(NewGenerator), Op::Runtime(IterOpen | ForeachOpen)) =
            (closure.op, new.op, open.op)
        else {
            return None;
        };
        let (uses, source) = (function.use_counts(), open.result);
        let count = |call| {
            function.insts().filter(|it| it.op == Op::Runtime(call) && it.args[0] == source).count()
                as u32
        };
        let is_private = (new.args[1], open.args[0]) == (closure.result, new.result)
            && uses[closure.result] == 1
            && uses[new.result] == 1
            && count(IterMore) == 1
            && uses[source] == 1 + count(IterValue) + count(IterClose);
        let delegates = program.functions[body].insts().any(|it| it.op == Op::Runtime(Delegate));
        (is_private && !delegates && body != id).then(|| Opening {
            block,
            index,
            closure: closure.clone(),
            body,
            function: new.args[0],
            source,
        })
    };
    let blocks = function.blocks.iter().filter(|(id, _)| !is_cold(function, *id));
    let found = blocks.flat_map(|(id, block)| {
        block
            .insts
            .array_windows()
            .enumerate()
            .filter_map(move |(index, three)| opening(id, index, three))
    });
    found.collect()
}

/// Those that the source is live in.
fn loop_blocks(function: &Function, opening: &Opening) -> Vec<BlockId> {
    let cfg = Cfg::new(function);
    let liveness = Liveness::new(function, &cfg);
    cfg.order.iter().copied().filter(|&id| liveness.is_live_in(id, opening.source)).collect()
}

/// Whether the source is still used once a step has ended it or thrown, as by a pattern with a rest.
/// A fused generator would go on from its last `yield` then.
fn outlives_end(function: &Function, opening: &Opening, live: &[BlockId]) -> bool {
    function.blocks.values().any(|block| {
        let steps = |it: &&Inst| {
            it.op == Op::Runtime(RuntimeCall::IterMore) && it.args[0] == opening.source
        };
        let Some(step) = block.insts.iter().find(steps) else { return false };
        match &block.terminator {
            Terminator::Branch { condition, otherwise, .. } if *condition == step.result => {
                block.catch.iter().chain([otherwise]).any(|edge| live.contains(&edge.target))
            }
            _ => true,
        }
    })
}

/// Gives a body one more frame slot, which it sets when it finishes.
fn report_end(body: &mut Function, id: FuncId) {
    let (slot, closure) = (body.frame_slots, body.params()[0]);
    body.frame_slots += 1;
    rewrite(body, |cursor, inst| {
        if inst.op == Op::Runtime(RuntimeCall::FinishGenerator) {
            let yes = cursor.integer(1);
            cursor.emit(Op::StoreFrame(id, slot), &[closure, yes]);
        }
        cursor.keep(inst);
    });
}

fn fuse(function: &mut Function, opening: &Opening, mut blocks: Vec<BlockId>, slots: u32) {
    let before = &mut function.blocks[opening.block];
    let (insts, terminator) =
        (before.insts.split_off(opening.index), std::mem::take(&mut before.terminator));
    let start = Block { insts, terminator, catch: before.catch.clone(), ..Block::default() };
    let start = function.blocks.push(start);
    blocks.insert(0, start);
    let (prototype, op) = (function.new_value(), Op::Runtime(RuntimeCall::PlainGeneratorPrototype));
    let check = Inst { result: prototype, op, args: vec![opening.function], ..opening.closure };
    // The blocks of the region may be split, so this one gets its branch later.
    function.blocks[opening.block].insts.push(check);
    function.blocks[opening.block].terminator = Terminator::Jump(start.into());
    let region = Region::isolate(function, vec![blocks]).remove(0);
    let copy = region.copy(function);
    copy.iter().for_each(|&id| function.blocks[id].cold = true);
    let checks = |block: &&mut Block| block.insts.last().is_some_and(|it| it.result == prototype);
    function.blocks.values_mut().find(checks).expect("the check is in some block").terminator =
        Terminator::Branch { condition: prototype, then: start.into(), otherwise: copy[0].into() };

    let fused = Fused { opening, prototype, slots, item: function.new_local() };
    rewrite(function, |cursor, inst| match inst.op {
        Op::Runtime(RuntimeCall::NewGenerator) if inst.args[1] == opening.closure.result => {}
        _ if inst.result == opening.source => {}
        Op::Runtime(call) if inst.args.first() == Some(&opening.source) => {
            fused.replace(cursor, call, inst)
        }
        _ => cursor.keep(inst),
    });
    promote_locals(function);
    simplify(function);
}

struct Fused<'a> {
    opening: &'a Opening,
    prototype: ValueId,
    slots: u32,
    item: LocalId,
}

impl Fused<'_> {
    fn replace(&self, cursor: &mut Cursor<'_>, call: RuntimeCall, inst: Inst) {
        let (body, closure) = (self.opening.body, self.opening.closure.result);
        let result = match call {
            RuntimeCall::IterMore => {
                let (nothing, next) =
                    (cursor.constant(Constant::Undefined), cursor.integer(Resumption::Next as u32));
                let item =
                    cursor.emit(Op::CallDirect(body), &[closure, nothing, nothing, next, nothing]);
                let has_ended = cursor.emit(Op::LoadFrame(body, self.slots - 1), &[closure]);
                cursor.emit(Op::StoreLocal(self.item), &[item]);
                cursor.call_runtime(RuntimeCall::Not, &[has_ended])
            }
            RuntimeCall::IterValue => cursor.emit(Op::LoadLocal(self.item), &[]),
            _ => self.close(cursor, inst.args[1]),
        };
        cursor.renames.set(inst.result, result);
    }

    /// Makes the generator after all, from a copy, so that the closure itself does not escape.
    fn close(&self, cursor: &mut Cursor<'_>, unwinding: ValueId) -> ValueId {
        let (body, closure) = (self.opening.body, &self.opening.closure);
        let capture =
            |index: usize| cursor.emit(Op::Capture(body, index as u32), &[closure.result]);
        let captures: Vec<ValueId> = (0..closure.args.len()).map(capture).collect();
        let copy = cursor.emit(closure.op, &captures);
        for slot in 0..self.slots {
            let value = cursor.emit(Op::LoadFrame(body, slot), &[closure.result]);
            cursor.emit(Op::StoreFrame(body, slot), &[copy, value]);
        }
        let source = cursor.call_runtime(RuntimeCall::OpenSuspended, &[self.prototype, copy]);
        cursor.call_runtime(RuntimeCall::IterClose, &[source, unwinding])
    }
}
