//! Calls, as both versions of a function make them, and the way of an exception.

use std::mem::offset_of;

use ajs_abi::shared::Shared;
use ajs_abi::value::{EXCEPTION, UNDEFINED};
use ajs_abi::{Effect, RuntimeCall};
use ajs_frontend::ir::{Field, FuncId, Id, Op, PositionId, Rep};
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::limits;
use crate::emit::{Assembler, Cache, Odds};
use crate::stubs;
use crate::symbols::{Stub, Symbol};

/// A runtime call whose operands are at hand.
pub struct Call {
    pub call: RuntimeCall,
    pub cache: Option<Cache>,
    pub boxed: Vec<Value>,
    pub position: PositionId,
}

impl Call {
    /// The call that does `op`, which is one or makes a cell or a closure.
    pub fn new(asm: &mut Assembler<'_, '_>, op: Op, args: &[Value], position: PositionId) -> Self {
        let (call, mut boxed) = match op {
            Op::Runtime(call) => (call, Vec::new()),
            Op::NewCell(_) => (RuntimeCall::NewCell, Vec::new()),
            Op::Closure(id) => {
                let code = asm.address_of(Symbol::ClosureEntry(id));
                (RuntimeCall::NewClosure, vec![code, asm.bits(id.index() as u64)])
            }
            _ => unreachable!("{op:?} is no call of the runtime"),
        };
        boxed.extend(args);
        let cache = call.row().has_cache.then(|| asm.new_inline_cache());
        Self { call, cache, boxed, position }
    }

    /// Its arguments, as the runtime's function takes them.
    pub fn prepare(&self, asm: &mut Assembler<'_, '_>) -> Vec<Value> {
        let row = self.call.row();
        let (operands, rest) = self.boxed.split_at(row.operands.len());
        let mut args: Vec<Value> = self.cache.iter().map(|&it| asm.address_of_cache(it)).collect();
        args.extend(operands);
        if row.has_rest {
            args.extend([asm.bits(rest.len() as u64), asm.spill(rest)]);
        }
        if row.effect != Effect::Pure {
            note_position(asm, self.position);
        }
        if row.effect == Effect::Anything {
            limits::count_runtime_call(asm);
        }
        args
    }

    pub fn direct(&self, asm: &mut Assembler<'_, '_>) -> Value {
        let args = self.prepare(asm);
        asm.call(Symbol::Runtime(self.call), &args)
    }

    /// Slower, but it leaves the registers of the surrounding code alone.
    pub fn through_stub(&self, asm: &mut Assembler<'_, '_>) -> Value {
        let args = self.prepare(asm);
        asm.call_stub(stubs::for_call(self.call), &args)
    }
}

pub fn note_position(asm: &mut Assembler<'_, '_>, position: PositionId) {
    let row = asm.unit.position_row(position);
    let position = asm.bits(u64::from(row) + 1);
    asm.store_data(position, offset_of!(Shared, position));
}

/// To be done with the result of every operation that a runtime call stands for.
pub fn note_singleton(asm: &mut Assembler<'_, '_>, op: Op, result: Value) {
    if let Op::Closure(id) = op
        && asm.unit.singletons.contains_key(&id)
    {
        asm.store_field(Field::Singleton(id), &[], result);
    }
}

/// The arguments of the present call from `first` on, as a list.
pub fn rest_arguments(asm: &mut Assembler<'_, '_>, [argc, argv]: [Value; 2], first: u32) -> Value {
    let skipped = asm.bits(first.into());
    let skipped = asm.ins().umin(skipped, argc);
    let (count, rest) = (asm.ins().isub(argc, skipped), asm.index(argv, skipped, 8));
    asm.call(Symbol::Runtime(RuntimeCall::ListLiteral), &[count, rest])
}

/// `argument` gives the argument with that index, in that form. The result is still encoded.
pub fn call_direct<'f, 'p>(
    asm: &mut Assembler<'f, 'p>,
    callee: FuncId,
    mut argument: impl FnMut(&mut Assembler<'f, 'p>, usize, Rep) -> Value,
) -> Value {
    let params = asm.unit.conventions[callee].params.clone();
    let pass = |(index, rep): (usize, Rep)| {
        let value = argument(asm, index, rep);
        if rep == Rep::Bool { asm.ins().uextend(types::I64, value) } else { value }
    };
    let args: Vec<Value> = params.into_iter().map(pass).collect();
    asm.call(Symbol::DirectEntry(callee), &args)
}

pub fn encode_result(asm: &mut Assembler<'_, '_>, value: Value, rep: Rep) -> Value {
    match rep {
        Rep::Bool => asm.ins().uextend(types::I64, value),
        Rep::Float => {
            // This quiets a signalling NaN from a typed array, which could look like the sentinel.
            let minus_zero = asm.ins().f64const(-0.0);
            let quiet = asm.ins().fadd(value, minus_zero);
            asm.offset_bits(quiet)
        }
        _ => value,
    }
}

pub fn decode_result(asm: &mut Assembler<'_, '_>, result: Value, rep: Rep) -> Value {
    match rep {
        Rep::Float => asm.unoffset_bits(result),
        Rep::Bool => asm.ins().ireduce(types::I8, result),
        _ => result,
    }
}

/// Where the exceptions of a stretch of code go. The block takes the position that they passed.
#[derive(Default)]
pub struct Landing(Option<Block>);

impl Landing {
    pub fn check(&mut self, asm: &mut Assembler<'_, '_>, result: Value, position: PositionId) {
        let (threw, unwind) = (asm.equals(result, EXCEPTION), asm.block(Odds::Rare));
        let next = asm.block(Odds::Even);
        asm.branch(threw, unwind, next);
        asm.enter(unwind);
        self.unwind(asm, position);
        asm.enter(next);
    }

    /// The operation `check_limits`, which calls the runtime only now and then.
    pub fn check_limits(&mut self, asm: &mut Assembler<'_, '_>, position: PositionId) -> Value {
        limits::count_step(asm, |asm, result| self.check(asm, result, position));
        asm.bits(UNDEFINED)
    }

    pub fn unwind(&mut self, asm: &mut Assembler<'_, '_>, position: PositionId) {
        let landing = *self.0.get_or_insert_with(|| {
            let landing = asm.block(Odds::Rare);
            asm.builder.append_block_param(landing, types::I64);
            landing
        });
        let row = asm.unit.position_row(position);
        let position = asm.bits(row.into());
        asm.jump(landing, &[position]);
    }

    /// If any exception comes here, continues where it has been traced, and says so.
    pub fn enter(&mut self, asm: &mut Assembler<'_, '_>) -> bool {
        let Some(landing) = self.0.take() else { return false };
        let position = asm.builder.block_params(landing)[0];
        asm.enter(landing);
        asm.call_stub(Stub::Runtime(RuntimeCall::Trace), &[position]);
        true
    }
}
