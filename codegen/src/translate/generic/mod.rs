//! Translates a generic version: every value is tagged and lies in the frame, and nearly every
//! operation is a runtime call. It is right for any operands, and quick to compile.

mod operations;
mod stretches;

use ajs_abi::RuntimeCall;
use ajs_abi::value::EXCEPTION;
use ajs_frontend::analysis::block_frequency::is_cold;
use ajs_frontend::analysis::frame::lay_out_frame;
use ajs_frontend::analysis::liveness::Liveness;
use ajs_frontend::ir::{
    BlockId, Cfg, CheckpointId, Edge, FastVersion, Field, FrameLayout, FuncId, Function, Id,
    IndexVec, Inst, Low, Op, Rep, ResumePoint, Slot, Terminator, ValueId,
};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use cranelift_frontend::Switch;
use foldhash::HashMap;

use self::stretches::Stretches;
use super::activation::Activation;
use super::calls::{Landing, encode_result};
use super::scrub;
use crate::emit::{Assembler, Odds};
use crate::symbols::Symbol;

struct Translator<'a, 'f, 'p> {
    asm: &'a mut Assembler<'f, 'p>,
    id: FuncId,
    function: &'p Function,
    definitions: IndexVec<ValueId, Option<&'p Inst>>,
    frame: &'a FrameLayout,
    stretches: Stretches,
    /// The values that never leave their stretch, and so need not be in the frame.
    temporaries: HashMap<ValueId, Value>,
    /// The headers at which the fast version takes over. `None` if there is no such version.
    hand_backs: Option<HashMap<BlockId, CheckpointId>>,
    /// See [`scrub::suspect_slots`]. The liveness is there if there are any.
    suspects: Option<(Vec<Slot>, Liveness)>,
    blocks: HashMap<ResumePoint, Block>,
    pending: Vec<(ResumePoint, Block)>,
    has_handler: bool,
    to_handler: Landing,
    to_caller: Landing,
}

/// For a function that has no fast version.
pub fn translate_whole(asm: &mut Assembler<'_, '_>, activation: &Activation) {
    let function = &asm.unit.program.functions[activation.id];
    let cfg = Cfg::new(function);
    let frame = lay_out_frame(function, &cfg, &Liveness::new(function, &cfg));
    activation.make_frame(asm, &frame);
    let mut translator = Translator::new(asm, activation.id, &frame, &[]);
    for param in &activation.params {
        let tagged = translator.asm.boxed(param.value, param.rep);
        translator.define(function.params()[param.index], tagged);
    }
    let start = translator.block_at(ResumePoint::Before(Function::ENTRY, 0));
    translator.asm.jump(start, &[]);
    translator.run();
}

/// The code that goes on from a fast version's checkpoints. It is given the frame.
pub fn translate_rest(asm: &mut Assembler<'_, '_>, id: FuncId, frame: Value) {
    let version = &asm.unit.program.fast_versions[&id];
    let resumes = resume_points(version);
    let points: Vec<ResumePoint> = resumes.iter().map(|&(_, point)| point).collect();
    asm.use_frame(frame);
    let mut translator = Translator::new(asm, id, &version.frame, &points);
    translator.hand_backs = Some(version.loops.iter().copied().collect());
    let function = translator.function;
    let suspects = scrub::suspect_slots(translator.asm.unit.program, function, &version.frame);
    translator.suspects =
        (!suspects.is_empty()).then(|| (suspects, Liveness::new(function, &Cfg::new(function))));
    let (mut switch, nowhere) = (Switch::new(), translator.asm.block(Odds::Rare));
    for (checkpoint, point) in resumes {
        switch.set_entry(checkpoint.index() as u128 + 1, translator.block_at(point));
    }
    let target = translator.asm.load_field(Field::Slot(FrameLayout::RESUME), &[]);
    switch.emit(&mut translator.asm.builder, target, nowhere);
    translator.asm.enter(nowhere);
    translator.asm.trap();
    translator.run();
}

/// Those of the loops, and of the checkpoints that are still used.
fn resume_points(version: &FastVersion) -> Vec<(CheckpointId, ResumePoint)> {
    let used = version.graph.insts().filter_map(|inst| match inst.op {
        Op::Low(Low::Checkpoint(id)) if id.index() >= version.loops.len() => Some(id),
        _ => None,
    });
    let ids = version.loops.iter().map(|&(_, id)| id).chain(used);
    ids.filter_map(|id| Some((id, version.checkpoints[id].resume?))).collect()
}

impl<'a, 'f, 'p> Translator<'a, 'f, 'p> {
    fn new(
        asm: &'a mut Assembler<'f, 'p>,
        id: FuncId,
        frame: &'a FrameLayout,
        resume_points: &[ResumePoint],
    ) -> Self {
        let function = &asm.unit.program.functions[id];
        asm.keep_data();
        Self {
            asm,
            id,
            function,
            definitions: function.definitions(),
            frame,
            stretches: Stretches::new(function, resume_points),
            temporaries: HashMap::default(),
            hand_backs: None,
            suspects: None,
            blocks: HashMap::default(),
            pending: Vec::new(),
            has_handler: false,
            to_handler: Landing::default(),
            to_caller: Landing::default(),
        }
    }

    /// Only what some path reaches is translated.
    fn block_at(&mut self, point: ResumePoint) -> Block {
        *self.blocks.entry(point).or_insert_with(|| {
            let block = self.asm.builder.create_block();
            if matches!(point, ResumePoint::Before(id, _) if is_cold(self.function, id)) {
                self.asm.builder.set_cold_block(block);
            }
            self.pending.push((point, block));
            block
        })
    }

    fn run(&mut self) {
        while let Some((point, block)) = self.pending.pop() {
            self.asm.enter(block);
            match point {
                ResumePoint::Before(id, index) => self.stretch(id, index),
                ResumePoint::Catch(id) => {
                    self.function.blocks[id].catch.iter().for_each(|edge| self.follow(edge));
                }
            }
        }
        if self.to_caller.enter(self.asm) {
            let exception = self.asm.bits(EXCEPTION);
            self.finish(exception, 0);
        }
    }

    fn stretch(&mut self, id: BlockId, start: usize) {
        let (block, end) = (&self.function.blocks[id], self.stretches.end(id, start));
        self.has_handler = block.catch.is_some();
        self.temporaries = HashMap::default();
        for inst in &block.insts[start..end.unwrap_or(block.insts.len())] {
            self.instruction(inst);
        }
        match end {
            Some(next) => {
                let next = self.block_at(ResumePoint::Before(id, next));
                self.asm.jump(next, &[]);
            }
            None => self.terminate(&block.terminator),
        }
        if self.to_handler.enter(self.asm) {
            let handler = self.block_at(ResumePoint::Catch(id));
            self.asm.jump(handler, &[]);
        }
    }

    fn value(&mut self, id: ValueId) -> Value {
        if let Some(&Inst { op: Op::Const(constant), .. }) = self.definitions[id] {
            return self.asm.constant(constant, Rep::Tagged);
        }
        self.temporaries.get(&id).copied().unwrap_or_else(|| {
            let slot = self.frame.slots[id].expect("a value that is used has a slot");
            self.asm.load_field(Field::Slot(slot), &[])
        })
    }

    fn values(&mut self, ids: &[ValueId]) -> Vec<Value> {
        ids.iter().map(|&id| self.value(id)).collect()
    }

    fn define(&mut self, id: ValueId, value: Value) {
        match self.frame.slots[id] {
            Some(_) if self.stretches.is_temporary(id) => drop(self.temporaries.insert(id, value)),
            Some(slot) => self.asm.store_field(Field::Slot(slot), &[], value),
            None => {}
        }
    }

    fn landing(&mut self) -> (&mut Landing, &mut Assembler<'f, 'p>) {
        (if self.has_handler { &mut self.to_handler } else { &mut self.to_caller }, self.asm)
    }

    fn terminate(&mut self, terminator: &Terminator) {
        match *terminator {
            Terminator::Jump(ref edge) => self.follow(edge),
            Terminator::Branch { condition, ref then, ref otherwise } => {
                let is_true = self.truth(condition);
                let [yes, no] = [(); 2].map(|()| self.asm.block(Odds::Even));
                self.asm.branch(is_true, yes, no);
                for (block, edge) in [(yes, then), (no, otherwise)] {
                    self.asm.enter(block);
                    self.follow(edge);
                }
            }
            Terminator::Return(value, position) => {
                self.asm.locate(position);
                let (tagged, rep) = (self.value(value), self.asm.unit.conventions[self.id].result);
                let value = self.asm.unboxed(tagged, rep);
                let result = encode_result(self.asm, value, rep);
                self.clear_suspects(None);
                self.finish(result, 0);
            }
            Terminator::Throw(value, position) => {
                let thrown = self.value(value);
                self.asm.call(Symbol::Runtime(RuntimeCall::Throw), &[thrown]);
                let (landing, asm) = self.landing();
                landing.unwind(asm, position);
            }
            Terminator::Unreachable => self.asm.trap(),
        }
    }

    fn follow(&mut self, edge: &Edge) {
        let params = &self.function.blocks[edge.target].params;
        let is_moved = |&(&param, &arg): &(&ValueId, &ValueId)| {
            self.stretches.is_temporary(arg) || self.frame.slots[param] != self.frame.slots[arg]
        };
        let (params, args): (Vec<ValueId>, Vec<ValueId>) =
            params.iter().zip(&edge.args).filter(is_moved).unzip();
        // All are read before any is written.
        for (param, value) in params.into_iter().zip(self.values(&args)) {
            self.define(param, value);
        }
        match self.hand_backs.as_ref().and_then(|headers| headers.get(&edge.target)) {
            Some(&checkpoint) => {
                self.clear_suspects(Some(edge.target));
                let nothing = self.asm.bits(0);
                self.finish(nothing, checkpoint.index() + 1);
            }
            None => {
                let target = self.block_at(ResumePoint::Before(edge.target, 0));
                self.asm.jump(target, &[]);
            }
        }
    }

    /// Those that are dead at `header`, or at the function's end.
    fn clear_suspects(&mut self, header: Option<BlockId>) {
        let Some((suspects, liveness)) = &self.suspects else { return };
        let live = header
            .into_iter()
            .flat_map(|id| liveness.live_in(id).iter().chain(&self.function.blocks[id].params));
        let live: Vec<Slot> = live.filter_map(|&value| self.frame.slots[value]).collect();
        for &slot in suspects.iter().filter(|slot| !live.contains(slot)) {
            let zero = self.asm.bits(0);
            self.asm.store_field(Field::Slot(slot), &[], zero);
        }
    }

    /// Returns, and leaves `resume` in [`FrameLayout::RESUME`] for a fast version that looks there.
    fn finish(&mut self, result: Value, resume: usize) {
        if self.hand_backs.as_ref().is_some_and(|headers| !headers.is_empty()) {
            let resume = self.asm.bits(resume as u64);
            self.asm.store_field(Field::Slot(FrameLayout::RESUME), &[], resume);
        }
        self.asm.ins().return_(&[result]);
    }
}
