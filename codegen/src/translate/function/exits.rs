//! The ways out of a block: its terminator, and exceptions.

use ajs_abi::RuntimeCall;
use ajs_abi::value::EXCEPTION;
use ajs_frontend::ir::{Edge, Id, Inst, Op, PositionId, SpeculatedType, Terminator, ValueId};
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::{Path, Translator};
use crate::emit::{Exits, Odds};
use crate::operand::Operand;
use crate::symbols::{Rep, Stub};
use crate::translate::arguments::encode_result;

impl Translator<'_, '_, '_> {
    /// `fused` is the instruction that gives a branch its condition, if that is not computed yet.
    pub(super) fn terminate(&mut self, fused: Option<&Inst>) {
        self.refresh_views();
        match &self.function.blocks[self.block].terminator {
            Terminator::Jump(edge) => self.follow(edge),
            Terminator::Branch { condition, then, otherwise } => {
                let (op, args) = match fused {
                    Some(inst) => (inst.op, self.operands(inst)),
                    None => (Op::Runtime(RuntimeCall::ToBoolean), vec![self.operand(*condition)]),
                };
                if self.hot[self.block] && self.can_select(then, otherwise) {
                    let boolean = self.asm.condition_value(op, &args);
                    self.select(boolean, then, otherwise);
                } else {
                    self.branch(op, &args, [then, otherwise]);
                }
            }
            Terminator::Return(value, position) => {
                self.locate(*position);
                let (operand, (rep, ty)) = (self.operand(*value), self.result);
                let result = encode_result(self.asm, operand, rep, ty);
                self.asm.ins().return_(&[result]);
            }
            Terminator::Throw(value, position) => {
                let mut thrown = self.operand(*value);
                let tagged = self.asm.tagged(&mut thrown);
                self.asm.call_stub(Stub::Runtime(RuntimeCall::Throw), &[tagged]);
                self.unwind(*position);
            }
            Terminator::Unreachable => self.asm.trap(),
        }
    }

    fn branch(&mut self, condition: Op, args: &[Operand], edges: [&Edge; 2]) {
        let sides = edges.map(|edge| match !edge.args.is_empty() || self.has_views(edge.target) {
            true => (self.asm.block(Odds::Even), Some(edge)),
            false => (self.target(edge), None),
        });
        let leaves_loop = self.loops.depth(edges[0].target) < self.loops.depth(edges[1].target);
        self.asm.follows = Some(sides[usize::from(leaves_loop)].0);
        self.asm.branch_on(condition, args, Exits { yes: sides[0].0, no: sides[1].0 });
        for (block, edge) in sides {
            if let Some(edge) = edge {
                self.asm.enter(block);
                self.follow(edge);
            }
        }
    }

    /// Whether the branch only chooses between integers, which no predictor need then learn.
    fn can_select(&self, then: &Edge, otherwise: &Edge) -> bool {
        let is_plain = |value: ValueId| self.function.speculated_type(value) == SpeculatedType::INT;
        let mut pairs = then.args.iter().zip(&otherwise.args);
        then.target == otherwise.target
            && pairs.all(|(&a, &b)| a == b || is_plain(a) && is_plain(b))
    }

    fn select(&mut self, boolean: Value, then: &Edge, otherwise: &Edge) {
        let pairs = self.arguments(then).into_iter().zip(self.arguments(otherwise));
        let choose = |(a, b)| if a == b { a } else { self.asm.ins().select(boolean, a, b) };
        let args: Vec<Value> = pairs.map(choose).collect();
        self.load_views_on_entering(then.target);
        self.asm.jump(self.starts[then.target].fast, &args);
    }

    /// Where the current path goes on. A block with no other way in continues both paths.
    fn target(&mut self, edge: &Edge) -> Block {
        let continues = self.hot[edge.target]
            && edge.args.is_empty()
            && self.cfg.predecessors[edge.target].len() == 1;
        let start = &mut self.starts[edge.target];
        match (continues, self.path) {
            (true, Path::Slow) => *start.slow.insert(self.asm.block(Odds::Rare)),
            (true, Path::Fast) => {
                (start.facts, start.region_length) = (self.values.facts(), self.region_length);
                start.fast
            }
            (false, _) => start.fast,
        }
    }

    fn follow(&mut self, edge: &Edge) {
        let (args, target) = (self.arguments(edge), self.target(edge));
        self.load_views_on_entering(edge.target);
        self.asm.jump(target, &args);
    }

    fn arguments(&mut self, edge: &Edge) -> Vec<Value> {
        let function = self.function;
        let pairs = edge.args.iter().zip(&function.blocks[edge.target].params);
        let pass = |(&arg, &param)| {
            let operand = self.operand(arg);
            self.asm.in_rep(operand, Rep::of(function, param), function.ty(param))
        };
        pairs.map(pass).collect()
    }

    pub(super) fn check_exception(&mut self, result: Value, position: PositionId) {
        let (threw, unwind) = (self.asm.equals(result, EXCEPTION), self.asm.block(Odds::Rare));
        let next = self.asm.block(Odds::Even);
        self.asm.branch(threw, unwind, next);
        self.asm.enter(unwind);
        self.unwind(position);
        self.asm.enter(next);
    }

    fn unwind(&mut self, position: PositionId) {
        let has_handler = self.function.blocks[self.block].catch.is_some();
        let exit = if has_handler { &mut self.to_handler } else { &mut self.to_caller };
        let exit = *exit.get_or_insert_with(|| {
            let exit = self.asm.block(Odds::Rare);
            self.asm.builder.append_block_param(exit, types::I64);
            exit
        });
        let position = self.asm.bits(position.index() as u64);
        self.asm.jump(exit, &[position]);
    }

    fn trace(&mut self, exit: Block) {
        let position = self.asm.builder.block_params(exit)[0];
        self.asm.enter(exit);
        self.asm.call_stub(Stub::Runtime(RuntimeCall::Trace), &[position]);
    }

    pub(super) fn finish_handler_exit(&mut self) {
        if let (Some(exit), Some(edge)) =
            (self.to_handler.take(), &self.function.blocks[self.block].catch)
        {
            self.values.forget_facts();
            self.trace(exit);
            self.load_views(edge.target);
            let args = self.arguments(edge);
            self.asm.jump(self.starts[edge.target].fast, &args);
        }
    }

    pub(super) fn finish_caller_exit(&mut self) {
        if let Some(exit) = self.to_caller {
            self.trace(exit);
            let exception = self.asm.bits(EXCEPTION);
            self.asm.ins().return_(&[exception]);
        }
    }
}
