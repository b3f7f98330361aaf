//! How the arguments and the result of a direct call lie in registers.

use ajs_frontend::ir::Type;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::Assembler;
use crate::operand::Operand;
use crate::symbols::Rep;

pub fn to_argument(asm: &mut Assembler<'_, '_>, operand: Operand, rep: Rep, ty: Type) -> Value {
    let value = asm.in_rep(operand, rep, ty);
    if rep == Rep::Bool { asm.ins().uextend(types::I64, value) } else { value }
}

pub fn encode_result(asm: &mut Assembler<'_, '_>, operand: Operand, rep: Rep, ty: Type) -> Value {
    let value = to_argument(asm, operand, rep, ty);
    if rep != Rep::Float {
        return value;
    }
    // This quiets a signalling NaN from a typed array, which could look like the sentinel.
    let minus_zero = asm.ins().f64const(-0.0);
    let quiet = asm.ins().fadd(value, minus_zero);
    asm.offset_bits(quiet)
}

pub fn decode_result(asm: &mut Assembler<'_, '_>, result: Value, rep: Rep, ty: Type) -> Operand {
    let value = match rep {
        Rep::Tagged | Rep::Int => result,
        Rep::Float => asm.unoffset_bits(result),
        Rep::Bool => asm.ins().ireduce(types::I8, result),
    };
    Operand::held(rep, value, ty)
}
