//! Translates one function.
//!
//! Hot code has two versions. The *fast path* speculates, and learns from each guard that passes.
//! A guard that fails goes to the *slow path*, which redoes the instructions since the last side
//! effect by their generic lowering, and carries on from there. The two join at the next call or
//! merge of the graph, and the code between two joins is a *region*. So a failed guard costs a
//! little time, once, and there is no deoptimizer and no second copy of the function.

mod exits;
mod generic;
mod load_elimination;
mod scrub;
mod values;
mod views;

use ajs_frontend::analysis::block_frequency::{hot_blocks, is_cold};
use ajs_frontend::analysis::loops::Loops;
use ajs_frontend::ir::{
    BlockId, Cfg, FuncId, Function, Id, IndexVec, Inst, Op, PositionId, Terminator, Type, ValueId,
};
use cranelift_codegen::ir::{Block, SourceLoc, Value};
use foldhash::HashMap;

use self::generic::Route;
use self::values::{Facts, Values};
use self::views::Views;
use super::hoisting;
use super::plan::{Plan, Planner, lowers_to_a_call};
use crate::emit::{Assembler, Odds, is_condition};
use crate::fast_paths::{Context, FastPath};
use crate::operand::Operand;
use crate::symbols::Rep;

/// The paths join after this many instructions, which bounds what one failed guard costs.
const MAX_REGION_LENGTH: usize = 64;
/// In a function larger than this, the time to compile fast paths would outweigh what they save.
const MAX_OPTIMIZED_SIZE: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Path {
    Fast,
    Slow,
}

/// How a block is entered.
#[derive(Clone)]
struct Start {
    fast: Block,
    /// Only if the block continues its one predecessor's paths.
    slow: Option<Block>,
    facts: Facts,
    region_length: usize,
}

struct Translator<'a, 'f, 'p> {
    asm: &'a mut Assembler<'f, 'p>,
    function: &'p Function,
    /// The representation of the function's result.
    result: (Rep, Type),
    planner: Planner<'p>,
    cfg: Cfg,
    loops: Loops,
    views: Views,
    hot: IndexVec<BlockId, bool>,
    starts: IndexVec<BlockId, Start>,
    values: Values,
    caches: HashMap<ValueId, usize>,
    /// Where an exception goes, with its position: in the current block if that has a handler.
    to_handler: Option<Block>,
    to_caller: Option<Block>,

    block: BlockId,
    path: Path,
    /// Where the slow path is entered, by the index of the instruction that it starts with.
    restarts: Vec<(usize, Block)>,
    region_length: usize,
}

/// `params` holds the parameters that the function uses, by index.
pub fn translate(
    asm: &mut Assembler<'_, '_>,
    id: FuncId,
    params: Vec<(usize, Operand)>,
    result: Rep,
) {
    let program = asm.unit.program;
    let function = &program.functions[id];
    let optimize = asm.unit.optimize && function.size() <= MAX_OPTIMIZED_SIZE;
    let mut values = Values::new(function);
    let start = |block: BlockId| {
        let fast = asm.block(if is_cold(function, block) { Odds::Rare } else { Odds::Even });
        for &param in function.blocks[block].params.iter().filter(|_| block != Function::ENTRY) {
            let ty = Rep::of(function, param).machine_type();
            values.define_once(param, asm.builder.append_block_param(fast, ty));
        }
        Start { fast, slow: None, facts: Facts::default(), region_length: 0 }
    };
    let starts: IndexVec<BlockId, Start> = function.blocks.ids().map(start).collect();
    for (index, operand) in params {
        let param = function.params()[index];
        values
            .define_once(param, asm.in_rep(operand, Rep::of(function, param), function.ty(param)));
    }
    asm.jump(starts[Function::ENTRY].fast, &[]);
    let (cfg, planner) = (Cfg::new(function), Planner::new(program, function));
    let hot = hot_blocks(function).values().map(|&hot| hot && optimize).collect();
    let loops = Loops::new(&cfg);
    let views = Views::new(asm, hoisting::choose(function, &planner, &loops, &hot));
    let mut translator = Translator {
        result: (result, asm.unit.conventions[id].result_type),
        asm,
        function,
        planner,
        loops,
        views,
        cfg,
        hot,
        starts,
        values,
        caches: HashMap::default(),
        to_handler: None,
        to_caller: None,
        block: Function::ENTRY,
        path: Path::Fast,
        restarts: Vec::new(),
        region_length: 0,
    };
    for block in translator.cfg.order.clone() {
        translator.translate_block(block);
    }
    translator.finish_caller_exit();
}

impl<'p> Translator<'_, '_, 'p> {
    fn translate_block(&mut self, id: BlockId) {
        let start = &mut self.starts[id];
        (self.block, self.region_length) = (id, start.region_length);
        self.restarts.extend(start.slow.map(|slow| (0, slow)));
        self.values.start_block(std::mem::take(&mut start.facts));
        self.asm.builder.switch_to_block(start.fast);
        if !self.cfg.is_loop_header(id) {
            self.asm.builder.seal_block(start.fast);
        }
        let (insts, fused) = self.split_off_condition(id);
        for (index, inst) in insts.iter().enumerate() {
            match inst.op {
                // Only `-O0` keeps these. The store gives a debugger somewhere to stop.
                Op::Name(_) if self.asm.unit.debug_info => {
                    self.locate(inst.position);
                    self.note_position(inst);
                }
                Op::Const(_) | Op::Name(_) => {}
                _ => self.fast_inst(index, inst),
            }
        }
        self.terminate(fused);
        if !self.restarts.is_empty() {
            self.slow_path(insts.len(), |translator| translator.terminate(fused));
        }
        self.finish_handler_exit();
    }

    fn locate(&mut self, position: PositionId) {
        if self.asm.unit.debug_info {
            self.asm.builder.set_srcloc(SourceLoc::new(position.index() as u32));
        }
    }

    /// A last condition that only the block's branch uses becomes that branch.
    fn split_off_condition(&self, id: BlockId) -> (&'p [Inst], Option<&'p Inst>) {
        let block = &self.function.blocks[id];
        match (block.insts.split_last(), &block.terminator) {
            (Some((last, rest)), Terminator::Branch { condition, .. })
                if last.result == *condition
                    && is_condition(last.op)
                    && self.values.use_count(last.result) == 1 =>
            {
                (rest, Some(last))
            }
            _ => (&block.insts, None),
        }
    }

    fn fast_inst(&mut self, index: usize, inst: &Inst) {
        let mut args = self.operands(inst);
        let plan =
            if self.hot[self.block] { self.planner.plan(inst, &args) } else { Plan::Generic };
        let calls = match plan {
            Plan::Generic => lowers_to_a_call(inst.op),
            Plan::Speculate(_) => false,
            Plan::Try(_) => true,
        };
        if calls || self.region_length >= MAX_REGION_LENGTH {
            self.rejoin(index);
            args = self.operands(inst);
        }
        self.region_length += 1;
        if let Plan::Speculate(fast_path) | Plan::Try(fast_path) = plan {
            self.offer_view(inst, fast_path, &mut args);
        }
        let was_guarded = self.asm.failure.is_some();
        let mut result = match plan {
            Plan::Generic => self.generic(inst, &mut args, Route::Direct),
            Plan::Speculate(FastPath::Allocate) => {
                self.attempt(FastPath::Allocate, Odds::Rare, inst, &args)
            }
            Plan::Speculate(store @ FastPath::SetListElement(_)) if self.is_among_views() => {
                self.store_among_views(inst, store, &mut args);
                Operand::undefined()
            }
            Plan::Speculate(access @ (FastPath::Property | FastPath::SetProperty)) => {
                self.access_field(inst, access, &mut args)
            }
            Plan::Speculate(fast_path) => {
                let context = self.context(inst);
                fast_path.emit(self.asm, &context, &mut args)
            }
            Plan::Try(fast_path) => self.attempt(fast_path, Odds::Even, inst, &args),
        };
        if matches!(plan, Plan::Speculate(FastPath::Ints))
            && result.int.is_some()
            && self.needs_boxing(inst.result)
        {
            self.asm.immediate(&mut result);
        }
        if !was_guarded {
            self.restarts.extend(self.asm.failure.map(|failure| (index, failure)));
        }
        self.views.are_stale |= match plan {
            Plan::Try(FastPath::SetListElement(_)) => true,
            Plan::Speculate(fast_path) | Plan::Try(fast_path) => fast_path.changes_length(),
            Plan::Generic => false,
        };
        if !calls {
            args.iter_mut().for_each(|arg| arg.view = None);
            self.learn(&inst.args, &args);
        }
        self.define(inst.result, result);
        let has_effect = match plan {
            Plan::Speculate(fast_path) => fast_path.has_effect(),
            _ => matches!(inst.op, Op::StoreGlobal(_) | Op::StoreCell(_) | Op::StoreFrame(..)),
        };
        if has_effect {
            self.asm.failure = None;
        }
    }

    fn context(&mut self, inst: &Inst) -> Context {
        let has_cache = matches!(inst.op, Op::Runtime(call) if call.row().has_cache);
        let cache = if has_cache {
            *self.caches.entry(inst.result).or_insert_with(|| self.asm.unit.new_inline_cache())
        } else {
            0
        };
        Context { op: inst.op, cache, result: self.function.ty(inst.result) }
    }

    /// Takes the fast path if its guards pass, and otherwise the generic lowering, right here.
    fn attempt(
        &mut self,
        fast_path: FastPath,
        odds: Odds,
        inst: &Inst,
        args: &[Operand],
    ) -> Operand {
        self.refresh_views();
        let (rep, context) = (Rep::of(self.function, inst.result), self.context(inst));
        let (other, join) = (self.asm.block(odds), self.asm.block(Odds::Even));
        let result =
            self.asm.failing_to(other, |asm| fast_path.emit(asm, &context, &mut args.to_vec()));
        let merge = |translator: &mut Self, result: Operand| {
            let value: Value = translator.asm.in_rep(result, rep, context.result);
            translator.asm.jump(join, &[value]);
        };
        merge(self, result);
        self.asm.enter(other);
        let route = if odds == Odds::Rare { Route::Stub } else { Route::Direct };
        let result = self.generic(inst, &mut args.to_vec(), route);
        self.refresh_views();
        merge(self, result);
        let merged = self.asm.builder.append_block_param(join, rep.machine_type());
        self.asm.enter(join);
        Operand::held(rep, merged, context.result)
    }

    /// Brings the slow path up to instruction `index`, and merges it with the fast path there.
    fn rejoin(&mut self, index: usize) {
        if !self.restarts.is_empty() {
            let join = self.asm.block(Odds::Even);
            let leave = |translator: &mut Self| {
                translator.refresh_views();
                translator.asm.jump(join, &[]);
            };
            leave(self);
            self.slow_path(index, leave);
            self.asm.enter(join);
        }
        self.values.forget_facts();
        self.region_length = 0;
    }

    /// Emits the slow path from its first entrance up to instruction `end`.
    fn slow_path(&mut self, end: usize, finish: impl FnOnce(&mut Self)) {
        let restarts = std::mem::take(&mut self.restarts);
        let insts = &self.function.blocks[self.block].insts;
        (self.path, self.asm.failure) = (Path::Slow, None);
        self.values.forget_facts();
        for (nth, &(first, entrance)) in restarts.iter().enumerate() {
            if nth == 0 {
                self.asm.enter(entrance);
            } else {
                // Values are boxed on the way from `entrance`, and not before each guard.
                let merge = self.asm.block(Odds::Rare);
                self.asm.jump(merge, &[]);
                self.asm.enter(entrance);
                self.asm.jump(merge, &[]);
                self.asm.enter(merge);
            }
            for inst in &insts[first..restarts.get(nth + 1).map_or(end, |next| next.0)] {
                if !matches!(inst.op, Op::Const(_) | Op::Name(_)) {
                    let mut args = self.operands(inst);
                    let result = self.generic(inst, &mut args, Route::Stub);
                    self.define(inst.result, result);
                }
            }
        }
        // A guard may have failed only because a view was empty.
        self.views.are_stale = true;
        finish(self);
        self.path = Path::Fast;
    }
}
