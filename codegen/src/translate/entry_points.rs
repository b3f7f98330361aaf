//! The two ways into a function: through its closure with boxed arguments in memory, and directly
//! with unboxed ones in registers.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::shared::Shared;
use ajs_abi::value::{EXCEPTION, UNDEFINED};
use ajs_frontend::ir::{FIXED_PARAMS, FuncId, Op, Rep};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::activation::{Activation, Param};
use super::calls::{call_direct, decode_result};
use super::{fast, generic, limits, reentry};
use crate::emit::{Assembler, Odds};
use crate::symbols::Stub;

pub fn for_closures(asm: &mut Assembler<'_, '_>, id: FuncId, machine_params: &[Value]) {
    let convention = asm.unit.conventions[id].clone();
    if !convention.called_indirectly {
        return asm.trap();
    }
    check_recursion(asm);
    let (argc, argv) = (machine_params[FIXED_PARAMS], machine_params[FIXED_PARAMS + 1]);
    let argument = |asm: &mut Assembler<'_, '_>, index: usize| {
        let Some(nth) = index.checked_sub(FIXED_PARAMS) else { return machine_params[index] };
        let is_given = asm.compare(IntCC::UnsignedGreaterThan, argc, nth as u64);
        asm.choose(is_given, Odds::Rare, |asm| asm.load(argv, 8 * nth), |asm| asm.bits(UNDEFINED))
    };
    if !convention.called_directly {
        let receive =
            |&(index, _): &_| Param { index, value: argument(asm, index), rep: Rep::Tagged };
        let params = convention.params.iter().map(receive).collect();
        return body(asm, &Activation { id, params, arguments: Some([argc, argv]) });
    }
    let mut result = call_direct(asm, id, |asm, index, rep| {
        let tagged = argument(asm, index);
        asm.unboxed(tagged, rep)
    });
    if !convention.result.serves_as(Rep::Tagged) {
        let returned = asm.compare(IntCC::NotEqual, result, EXCEPTION);
        let boxed = |asm: &mut Assembler<'_, '_>| {
            let value = decode_result(asm, result, convention.result);
            asm.boxed(value, convention.result)
        };
        result = asm.choose(returned, Odds::Rare, boxed, |_| result);
    }
    asm.ins().return_(&[result]);
}

pub fn for_direct_calls(asm: &mut Assembler<'_, '_>, id: FuncId, machine_params: &[Value]) {
    // Any other recursion passes through a closure, whose entry checks.
    if asm.unit.program.functions[id].insts().any(|inst| matches!(inst.op, Op::CallDirect(_))) {
        check_recursion(asm);
    }
    let used = asm.unit.conventions[id].params.clone();
    let receive = |((index, rep), &value): ((usize, Rep), &Value)| {
        let value = if rep == Rep::Bool { asm.ins().ireduce(types::I8, value) } else { value };
        Param { index, value, rep }
    };
    let params = used.into_iter().zip(machine_params).map(receive).collect();
    body(asm, &Activation { id, params, arguments: None });
}

fn body(asm: &mut Assembler<'_, '_>, activation: &Activation) {
    match asm.unit.program.fast_versions.get(&activation.id) {
        _ if asm.unit.is_reentered(activation.id) => reentry::call_until_done(asm, activation),
        Some(version) => fast::translate(asm, version, activation),
        None => generic::translate_whole(asm, activation),
    }
}

/// Recursion may be too deep for the stack, or too long for `withLimits`.
fn check_recursion(asm: &mut Assembler<'_, '_>) {
    check_stack(asm);
    if asm.unit.program.checks_limits {
        limits::count_step(asm, |asm, result| {
            let (threw, stop) = (asm.equals(result, EXCEPTION), asm.block(Odds::Rare));
            let next = asm.block(Odds::Even);
            asm.branch(threw, stop, next);
            asm.enter(stop);
            asm.ins().return_(&[result]);
            asm.enter(next);
        });
    }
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
