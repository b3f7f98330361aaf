//! How the arguments and the result of a direct call lie in registers.

use ajs_frontend::ir::Type;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::Asm;
use crate::operand::Known;
use crate::symbols::Rep;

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
