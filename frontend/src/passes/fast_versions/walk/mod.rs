//! Goes through the hot blocks in reverse postorder, and keeps the fast form of each live value.

mod loop_entry;
mod loop_nest;
mod terminators;

use foldhash::HashMap;

use self::loop_nest::LoopNest;
use super::emit::{Emitter, Failure, Odds, Operand};
use super::operations::{self, Site};
use super::source::{Source, Usage};
use crate::analysis::frame::lay_out_frame;
use crate::analysis::liveness::Liveness;
use crate::ir::{
    Block, BlockId, Cfg, Checkpoint, CheckpointId, FastVersion, Field, FrameLayout, Function, Id,
    IndexVec, Inst, Low, Op, Rep, ResumePoint, Type, ValueId,
};
use crate::passes::scalar::simplify;

/// An edge whose target has not been reached yet.
#[derive(Clone)]
pub struct Arrival {
    /// The block of the fast version that the edge leaves. It has no terminator yet.
    pub from: BlockId,
    /// One for each of the target's inputs.
    pub operands: Vec<Operand>,
    pub checkpoint: Option<ValueId>,
    pub fresh_lists: Vec<(ValueId, Vec<Operand>)>,
}

/// A loop that has been entered.
pub struct Header {
    pub block: BlockId,
    /// The values that its parameters stand for.
    pub carried: Vec<ValueId>,
    /// The others, in the order of [`Liveness::live_in`].
    pub invariants: Vec<Operand>,
    /// The checkpoint that stores those, which all checkpoints in the loop share.
    pub shared: ValueId,
}

pub struct Walk<'a> {
    pub e: Emitter<'a>,
    pub source: &'a Source<'a>,
    pub hot: &'a IndexVec<BlockId, bool>,
    pub liveness: Liveness,
    pub frame: FrameLayout,
    pub nest: LoopNest<'a>,
    pub checkpoints: IndexVec<CheckpointId, Checkpoint>,
    /// Right for the values that are live here.
    pub operands: IndexVec<ValueId, Option<Operand>>,
    pub arrivals: IndexVec<BlockId, Vec<Arrival>>,
    pub headers: HashMap<BlockId, Header>,
    /// For each hot header, the block that the fast version comes to when it is to go on there.
    pub resumptions: HashMap<BlockId, BlockId>,
    /// The block at hand: the values that have been live in it, and until where.
    live: Vec<ValueId>,
    ends: IndexVec<ValueId, usize>,
}

pub fn lower(source: &Source<'_>, hot: &IndexVec<BlockId, bool>) -> FastVersion {
    let function = source.function;
    let cfg = Cfg::new(function);
    let (liveness, nest) = (Liveness::new(function, &cfg), LoopNest::new(&cfg, hot));
    let mut walk = Walk {
        e: Emitter::new(function, &source.program.singletons),
        source,
        hot,
        frame: lay_out_frame(function, &cfg, &liveness),
        liveness,
        checkpoints: nest.headers.iter().map(|_| Checkpoint::default()).collect(),
        nest,
        operands: IndexVec::filled(function.value_count, None),
        arrivals: IndexVec::filled(function.blocks.len(), Vec::new()),
        headers: HashMap::default(),
        resumptions: HashMap::default(),
        live: Vec::new(),
        ends: IndexVec::filled(function.value_count, 0),
    };
    for &id in &cfg.order {
        walk.block(id);
    }
    let Walk { e: Emitter { mut graph, .. }, frame, checkpoints, nest, .. } = walk;
    simplify(&mut graph);
    let loops = nest.headers.iter().copied().zip(checkpoints.ids()).collect();
    FastVersion { graph, frame, checkpoints, loops }
}

impl Walk<'_> {
    fn block(&mut self, id: BlockId) {
        // The block that was walked last need not lead here.
        self.e.forget_refinements();
        if id == Function::ENTRY {
            self.enter_function();
        } else if self.nest.checkpoint(id).is_some() {
            self.enter_loop(id);
        } else if self.arrivals[id].is_empty() {
            return;
        } else {
            let arrivals = std::mem::take(&mut self.arrivals[id]);
            self.merge(id, &arrivals);
        }
        let function = self.source.function;
        self.liveness.find_ends(function, id, &mut self.ends);
        self.live = self.inputs(id);
        if !self.hot[id] {
            // Only the entry of a function that runs once is reached though it is not hot.
            self.ensure_checkpoint(id, 0);
            return self.e.leave();
        }
        self.e.handler = function.blocks[id].catch.is_some().then(|| self.handler(id));
        let (insts, condition) = self.split_off_condition(id);
        for (index, inst) in insts.iter().enumerate() {
            if !matches!(inst.op, Op::Const(_) | Op::Name(_)) {
                self.ensure_checkpoint(id, index);
                self.instruction(inst);
            }
        }
        self.ensure_checkpoint(id, insts.len());
        self.terminate(id, condition);
    }

    fn enter_function(&mut self) {
        let function = self.source.function;
        for (index, &param) in function.params().iter().enumerate() {
            let rep = function.param_rep(index);
            let value = self.e.param(Function::ENTRY, rep);
            self.define(param, Operand::new(value, rep, function.ty(param)));
        }
        if !self.nest.headers.is_empty() {
            let is_resuming = self.e.low(Low::IsResuming, &[], Rep::Bool);
            self.dispatch_if(is_resuming, None);
        }
    }

    /// What a block needs from its predecessors: the live values, then its parameters.
    pub fn inputs(&self, id: BlockId) -> Vec<ValueId> {
        [self.liveness.live_in(id), &self.source.function.blocks[id].params].concat()
    }

    /// Continues in a block where these edges meet.
    pub fn merge(&mut self, id: BlockId, arrivals: &[Arrival]) {
        let join = self.e.graph.blocks.push(Block::default());
        let from: Vec<BlockId> = arrivals.iter().map(|arrival| arrival.from).collect();
        for &block in &from {
            self.e.current = block;
            self.e.jump(join, &[]);
        }
        for (index, input) in self.inputs(id).into_iter().enumerate() {
            let operands: Vec<Operand> = arrivals.iter().map(|it| it.operands[index]).collect();
            let proved = self.source.function.ty(input);
            let mut merged = self.e.merge(join, &from, &operands, proved);
            self.e.current = join;
            // Only the branches that lead here show which captures it has.
            if proved.is(Type::FUNCTION) && !merged.ty.is(proved) {
                merged.value = self.e.pin(merged.value);
            }
            self.define(input, merged);
        }
        self.e.current = join;
        let is_common = |&first: &ValueId| arrivals.iter().all(|it| it.checkpoint == Some(first));
        self.set_checkpoint(arrivals[0].checkpoint.filter(is_common));
        if let [only] = arrivals {
            self.e.fresh_lists.clone_from(&only.fresh_lists);
        }
    }

    fn instruction(&mut self, inst: &Inst) {
        self.e.position = inst.position;
        let args = self.operands_of(&inst.args);
        let result =
            operations::lower(&mut self.e, &Site { source: self.source, inst, args: &args });
        let result = self.e.refined(result);
        self.keep_refinements(&inst.args);
        self.define(inst.result, result);
        self.live.push(inst.result);
    }

    pub fn operand(&mut self, value: ValueId) -> Operand {
        match self.source.constant(value) {
            Some(constant) => self.e.constant(constant),
            None => self.operands[value].expect("a definition dominates its uses"),
        }
    }

    pub fn operands_of(&mut self, values: &[ValueId]) -> Vec<Operand> {
        values.iter().map(|&value| self.operand(value)).collect()
    }

    /// From here on, these values are what the guards have made of them.
    pub fn keep_refinements(&mut self, values: &[ValueId]) {
        for &value in values {
            self.operands[value] = self.operands[value].map(|operand| self.e.refined(operand));
        }
        self.e.forget_refinements();
    }

    pub fn define(&mut self, value: ValueId, operand: Operand) {
        self.operands[value] = Some(self.described(value, operand));
    }

    /// The operand, with what the analyses say of the value that it stands for.
    pub fn described(&self, value: ValueId, operand: Operand) -> Operand {
        let function = self.source.function;
        Operand {
            speculated: function.speculated_type(value),
            hints: function.hints(value),
            is_doubted: self.source.usages[value].contains(Usage::TESTED),
            ..operand.assuming(function.ty(value))
        }
    }

    pub fn set_checkpoint(&mut self, checkpoint: Option<ValueId>) {
        (self.e.failure, self.e.has_effect) = (checkpoint.map(Failure::Leave), false);
        self.e.fresh.clear();
        self.e.fresh_lists.clear();
    }

    /// The latest checkpoint serves until the next effect. One that no guard uses is dead code.
    fn ensure_checkpoint(&mut self, block: BlockId, index: usize) {
        if self.e.has_effect || self.e.failure.is_none() {
            self.live.retain(|&value| self.ends[value] > index);
            let checkpoint =
                self.checkpoint_in(block, ResumePoint::Before(block, index), &self.live.clone());
            self.set_checkpoint(Some(checkpoint));
        }
    }

    fn checkpoint_in(&mut self, block: BlockId, resume: ResumePoint, live: &[ValueId]) -> ValueId {
        let id = self.checkpoints.push(Checkpoint { resume: Some(resume), slots: Vec::new() });
        self.checkpoint(id, live, self.nest.around(block))
    }

    /// Makes checkpoint `id` store those of `values` that the loop `around` it does not.
    pub fn checkpoint(
        &mut self,
        id: CheckpointId,
        values: &[ValueId],
        around: Option<BlockId>,
    ) -> ValueId {
        let mut args = Vec::new();
        for &value in values {
            let (Some(slot), Some(operand)) = (self.frame.slots[value], self.operands[value])
            else {
                continue;
            };
            let is_shared = around.is_some_and(|header| self.liveness.is_live_in(header, value));
            // A loop's own checkpoint stores what `enter_loop` has cleared.
            let is_there = self.e.definition(operand.value)
                == Some((Low::Load(Field::Slot(slot)), None))
                && id.index() >= self.nest.headers.len();
            if !is_shared && !is_there {
                self.checkpoints[id].slots.push(slot);
                args.push(operand.value);
            }
        }
        args.extend(around.map(|header| self.headers[&header].shared));
        self.e.low(Low::Checkpoint(id), &args, Rep::Nothing)
    }

    /// A block that takes an exception to the generic version, which has the handlers.
    fn handler(&mut self, id: BlockId) -> BlockId {
        let (here, failure) = (self.e.current, self.e.failure);
        let handler = self.e.block(Odds::Rare);
        self.e.current = handler;
        let edge = self.source.function.blocks[id].catch.iter();
        let needed =
            edge.flat_map(|edge| edge.args.iter().chain(self.liveness.live_in(edge.target)));
        let checkpoint =
            self.checkpoint_in(id, ResumePoint::Catch(id), &needed.copied().collect::<Vec<_>>());
        self.e.failure = Some(Failure::Leave(checkpoint));
        self.e.leave();
        (self.e.current, self.e.failure) = (here, failure);
        handler
    }
}
