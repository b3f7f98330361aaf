//! The two ways into a function: through its closure with boxed arguments in memory, and directly
//! with unboxed ones in registers.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::shared::Shared;
use ajs_abi::value::{EXCEPTION, UNDEFINED};
use ajs_frontend::ir::{FIXED_PARAMS, FuncId, Op, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::translate;
use crate::asm::{Asm, Odds};
use crate::known::Known;
use crate::signature::Rep;
use crate::stubs::Stub;
use crate::unit::Symbol;

pub fn code(asm: &mut Asm<'_, '_>, id: FuncId, machine_params: &[Value]) {
    let convention = asm.unit.conventions[id].clone();
    if !convention.called_indirectly {
        return asm.trap();
    }
    check_stack(asm);
    let (argc, argv) = (machine_params[FIXED_PARAMS], machine_params[FIXED_PARAMS + 1]);
    let mut argument = |index: usize| {
        let Some(nth) = index.checked_sub(FIXED_PARAMS) else { return machine_params[index] };
        let is_given = asm.compare(IntCC::UnsignedGreaterThan, argc, nth as u64);
        asm.choose(is_given, Odds::Rare, |asm| asm.load(argv, 8 * nth), |asm| asm.bits(UNDEFINED))
    };
    let params: Vec<(usize, Known)> =
        convention.params.iter().map(|&(index, _)| (index, Known::word(argument(index)))).collect();
    if !convention.called_directly {
        return translate(asm, id, params, Rep::Word);
    }
    let function = &asm.unit.program.functions[id];
    let pass = |(&(index, known), &(_, rep)): (&(usize, Known), &(usize, Rep))| {
        to_argument(asm, known, rep, function.ty(function.params()[index]))
    };
    let args: Vec<Value> = params.iter().zip(&convention.params).map(pass).collect();
    let mut result = asm.call(Symbol::Body(id), &args);
    if convention.result != Rep::Word {
        let returned = asm.compare(IntCC::NotEqual, result, EXCEPTION);
        let boxed = |asm: &mut Asm<'_, '_>| {
            let mut known = decode_result(asm, result, convention.result, convention.result_type);
            asm.word(&mut known)
        };
        result = asm.choose(returned, Odds::Rare, boxed, |_| result);
    }
    asm.ins().return_(&[result]);
}

pub fn direct(asm: &mut Asm<'_, '_>, id: FuncId, machine_params: &[Value]) {
    let (function, convention) =
        (&asm.unit.program.functions[id], asm.unit.conventions[id].clone());
    // Any other recursion passes through a closure, whose entry checks.
    if function.insts().any(|inst| matches!(inst.op, Op::CallDirect(_))) {
        check_stack(asm);
    }
    let receive = |(&(index, rep), &value): (&(usize, Rep), &Value)| {
        let value = if rep == Rep::Truth { asm.ins().ireduce(types::I8, value) } else { value };
        (index, Known::held(rep, value, function.ty(function.params()[index])))
    };
    let params = convention.params.iter().zip(machine_params).map(receive).collect();
    translate(asm, id, params, convention.result);
}

fn check_stack(asm: &mut Asm<'_, '_>) {
    let here = asm.ins().get_stack_pointer(types::I64);
    let limit = asm.load_data(offset_of!(Shared, stack_limit));
    let has_room = asm.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, here, limit);
    let (overflow, next) = (asm.block(Odds::Rare), asm.block(Odds::Even));
    asm.branch(has_room, next, overflow);
    asm.enter(overflow);
    let exception = asm.call_stub(Stub::Saving(RuntimeCall::StackOverflow), &[]);
    asm.ins().return_(&[exception]);
    asm.enter(next);
}

pub fn to_argument(asm: &mut Asm<'_, '_>, known: Known, rep: Rep, ty: Type) -> Value {
    let value = asm.in_rep(known, rep, ty);
    if rep == Rep::Truth { asm.ins().uextend(types::I64, value) } else { value }
}

pub fn encode_result(asm: &mut Asm<'_, '_>, known: Known, rep: Rep, ty: Type) -> Value {
    let value = to_argument(asm, known, rep, ty);
    if rep != Rep::Float {
        return value;
    }
    // This quiets a signalling NaN from a typed array, which could look like the sentinel.
    let minus_zero = asm.ins().f64const(-0.0);
    let quiet = asm.ins().fadd(value, minus_zero);
    asm.offset_bits(quiet)
}

pub fn decode_result(asm: &mut Asm<'_, '_>, result: Value, rep: Rep, ty: Type) -> Known {
    let value = match rep {
        Rep::Word | Rep::Int => result,
        Rep::Float => asm.unoffset_bits(result),
        Rep::Truth => asm.ins().ireduce(types::I8, result),
    };
    Known::held(rep, value, ty)
}
