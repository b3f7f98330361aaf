//! Counting steps, in a program that `withLimits` may have to stop: see [`ajs_abi::limits`].

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::limits::STEPS_PER_RUNTIME_CALL;
use ajs_abi::shared::Shared;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use crate::emit::{Assembler, Odds};
use crate::symbols::Stub;

/// Counts a step. If it was the last, `on_result` gets what `check_limits` gives.
pub fn count_step<'f, 'p>(
    asm: &mut Assembler<'f, 'p>,
    on_result: impl FnOnce(&mut Assembler<'f, 'p>, Value),
) {
    let left = count(asm, 1);
    let has_more = asm.compare(IntCC::SignedGreaterThanOrEqual, left, 0);
    asm.unless(has_more, Odds::Rare, |asm| {
        let result = asm.call_stub(Stub::Runtime(RuntimeCall::CheckLimits), &[]);
        on_result(asm, result);
    });
}

/// Only brings the next check nearer.
pub fn count_runtime_call(asm: &mut Assembler<'_, '_>) {
    if asm.unit.program.checks_limits {
        count(asm, STEPS_PER_RUNTIME_CALL);
    }
}

/// Gives the steps that are left.
fn count(asm: &mut Assembler<'_, '_>, steps: i64) -> Value {
    let (data, offset) = (asm.data(), offset_of!(Shared, steps_left));
    let before = asm.load(data, offset);
    let left = asm.ins().iadd_imm_s(before, -steps);
    asm.store(left, data, offset);
    left
}
