//! The functions of `Math` that run inline. Their operands are numbers.

use ajs_abi::value::INT_LIMIT;
use ajs_frontend::analysis::types::math_result;
use ajs_frontend::ir::{MathFunction, Range, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::arithmetic::{both, low_bits, whole_part};
use crate::emit::{Assembler, Odds};
use crate::operand::Operand;
use crate::symbols::Rep;

pub fn on_ints(
    asm: &mut Assembler<'_, '_>,
    function: MathFunction,
    args: &mut [Operand],
) -> Operand {
    let (a, b) = match args {
        [only] => (asm.int(only), asm.int(only)),
        _ => both(asm, args, Assembler::int),
    };
    let result = match function {
        MathFunction::Abs => asm.ins().iabs(a),
        MathFunction::Max => asm.ins().smax(a, b),
        MathFunction::Min => asm.ins().smin(a, b),
        MathFunction::Imul => return multiply_bits(asm, a, b),
        MathFunction::Ceil | MathFunction::Floor | MathFunction::Trunc => a,
        MathFunction::Sqrt => return exact_math(asm, function, args),
    };
    let types: Vec<_> = args.iter().map(|arg| arg.ty).collect();
    Operand::int(result, math_result(function, &types).integers().unwrap_or(Range::EXACT))
}

/// Rounding gives an integer, since that is how its result is used.
pub fn on_floats(
    asm: &mut Assembler<'_, '_>,
    function: MathFunction,
    args: &mut [Operand],
) -> Operand {
    match function {
        MathFunction::Imul => {
            let (a, b) = (low_bits(asm, &mut args[0]).0, low_bits(asm, &mut args[1]).0);
            multiply_bits(asm, a, b)
        }
        MathFunction::Floor | MathFunction::Trunc | MathFunction::Ceil => {
            round_to_int(asm, function, &mut args[0])
        }
        _ => exact_math(asm, function, args),
    }
}

pub fn round_to_int(
    asm: &mut Assembler<'_, '_>,
    function: MathFunction,
    number: &mut Operand,
) -> Operand {
    let float = asm.float(number);
    let generic = |asm: &mut Assembler<'_, '_>| {
        let rounded = round(asm, function, float);
        asm.int(&mut Operand::float(rounded))
    };
    let result = if function == MathFunction::Ceil {
        generic(asm)
    } else {
        whole_part(asm, number, |asm| {
            // As bits, negative numbers and NaN are all above the limit too.
            let bits = asm.bitcast(types::I64, float);
            let limit = (INT_LIMIT as f64).to_bits();
            let is_plain = asm.compare(IntCC::UnsignedLessThan, bits, limit);
            let truncate =
                |asm: &mut Assembler<'_, '_>| asm.ins().fcvt_to_sint_sat(types::I64, float);
            asm.choose(is_plain, Odds::Rare, truncate, generic)
        })
    };
    Operand::int(result, Range::new(-INT_LIMIT, INT_LIMIT - 1))
}

fn multiply_bits(asm: &mut Assembler<'_, '_>, a: Value, b: Value) -> Operand {
    let (a, b) = (asm.ins().ireduce(types::I32, a), asm.ins().ireduce(types::I32, b));
    let product = asm.ins().imul(a, b);
    Operand::int(asm.ins().sextend(types::I64, product), Range::INT32)
}

/// For any numbers, with no guard.
pub fn exact_math(
    asm: &mut Assembler<'_, '_>,
    function: MathFunction,
    args: &mut [Operand],
) -> Operand {
    let floats: Vec<Value> =
        args.iter().map(|&arg| asm.in_rep(arg, Rep::Float, Type::NUMBER)).collect();
    let (a, b) = (floats[0], floats[floats.len() - 1]);
    Operand::float(match function {
        MathFunction::Abs => asm.ins().fabs(a),
        MathFunction::Sqrt => asm.ins().sqrt(a),
        MathFunction::Max => asm.ins().fmax(a, b),
        MathFunction::Min => asm.ins().fmin(a, b),
        MathFunction::Ceil | MathFunction::Floor | MathFunction::Trunc => round(asm, function, a),
        MathFunction::Imul => {
            let (a, b) = (modulo_2_32(asm, a), modulo_2_32(asm, b));
            return multiply_bits(asm, a, b);
        }
    })
}

/// An integer with the same low 32 bits, or 0 for what is not finite.
fn modulo_2_32(asm: &mut Assembler<'_, '_>, float: Value) -> Value {
    let modulus = asm.ins().f64const((1u64 << 32) as f64);
    let quotient = asm.ins().fdiv(float, modulus);
    let quotient = round(asm, MathFunction::Trunc, quotient);
    let multiple = asm.ins().fmul(quotient, modulus);
    let rest = asm.ins().fsub(float, multiple);
    asm.ins().fcvt_to_sint_sat(types::I64, rest)
}

/// By hand, because baseline x86-64 has no instruction for it.
fn round(asm: &mut Assembler<'_, '_>, function: MathFunction, float: Value) -> Value {
    let (limit, one) = (asm.ins().f64const((1u64 << 52) as f64), asm.ins().f64const(1.0));
    let magnitude = asm.ins().fabs(float);
    let shifted = asm.ins().fadd(magnitude, limit);
    let nearest = asm.ins().fsub(shifted, limit);
    let signed = asm.ins().fcopysign(nearest, float);
    let (overshot, mended, nearest) = match function {
        MathFunction::Floor => (
            asm.ins().fcmp(FloatCC::GreaterThan, signed, float),
            asm.ins().fsub(signed, one),
            signed,
        ),
        MathFunction::Ceil => {
            (asm.ins().fcmp(FloatCC::LessThan, signed, float), asm.ins().fadd(signed, one), signed)
        }
        _ => {
            let overshot = asm.ins().fcmp(FloatCC::GreaterThan, nearest, magnitude);
            (overshot, asm.ins().fsub(nearest, one), nearest)
        }
    };
    let rounded = asm.ins().select(overshot, mended, nearest);
    let rounded = asm.ins().fcopysign(rounded, float);
    let has_fraction = asm.ins().fcmp(FloatCC::LessThan, magnitude, limit);
    asm.ins().select(has_fraction, rounded, float)
}
