//! The two ways into a function: through its closure with boxed arguments in memory, and directly
//! with unboxed ones in registers.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::shared::Shared;
use ajs_abi::value::{EXCEPTION, UNDEFINED};
use ajs_frontend::ir::{FIXED_PARAMS, FuncId, Op};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::arguments::{decode_result, to_argument};
use super::function::translate;
use crate::emit::{Assembler, Odds};
use crate::operand::Operand;
use crate::symbols::{Rep, Stub, Symbol};

pub fn for_closures(asm: &mut Assembler<'_, '_>, id: FuncId, machine_params: &[Value]) {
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
    let params: Vec<(usize, Operand)> = convention
        .params
        .iter()
        .map(|&(index, _)| (index, Operand::tagged(argument(index))))
        .collect();
    if !convention.called_directly {
        return translate(asm, id, params, Rep::Tagged);
    }
    let function = &asm.unit.program.functions[id];
    let pass = |(&(index, operand), &(_, rep)): (&(usize, Operand), &(usize, Rep))| {
        to_argument(asm, operand, rep, function.ty(function.params()[index]))
    };
    let args: Vec<Value> = params.iter().zip(&convention.params).map(pass).collect();
    let mut result = asm.call(Symbol::DirectEntry(id), &args);
    if convention.result != Rep::Tagged {
        let returned = asm.compare(IntCC::NotEqual, result, EXCEPTION);
        let boxed = |asm: &mut Assembler<'_, '_>| {
            let mut operand = decode_result(asm, result, convention.result, convention.result_type);
            asm.tagged(&mut operand)
        };
        result = asm.choose(returned, Odds::Rare, boxed, |_| result);
    }
    asm.ins().return_(&[result]);
}

pub fn for_direct_calls(asm: &mut Assembler<'_, '_>, id: FuncId, machine_params: &[Value]) {
    let (function, convention) =
        (&asm.unit.program.functions[id], asm.unit.conventions[id].clone());
    // Any other recursion passes through a closure, whose entry checks.
    if function.insts().any(|inst| matches!(inst.op, Op::CallDirect(_))) {
        check_stack(asm);
    }
    let receive = |(&(index, rep), &value): (&(usize, Rep), &Value)| {
        let value = if rep == Rep::Bool { asm.ins().ireduce(types::I8, value) } else { value };
        (index, Operand::held(rep, value, function.ty(function.params()[index])))
    };
    let params = convention.params.iter().zip(machine_params).map(receive).collect();
    translate(asm, id, params, convention.result);
}

fn check_stack(asm: &mut Assembler<'_, '_>) {
    let here = asm.ins().get_stack_pointer(types::I64);
    let limit = asm.load_data(offset_of!(Shared, stack_limit));
    let has_room = asm.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, here, limit);
    let (overflow, next) = (asm.block(Odds::Rare), asm.block(Odds::Even));
    asm.branch(has_room, next, overflow);
    asm.enter(overflow);
    let exception = asm.call_stub(Stub::Runtime(RuntimeCall::StackOverflow), &[]);
    asm.ins().return_(&[exception]);
    asm.enter(next);
}
