//! The functions of `Math` that run inline. Their operands are numbers.

use ajs_abi::value::INT_LIMIT;

use super::super::emit::{Emitter, Odds, Operand};
use super::arithmetic::{has_float, int_result, is_natural_below, low_bits, whole_part};
use crate::analysis::types::math_result;
use crate::ir::{Conversion, FloatOp, IntOp, Low, MathFunction, Range, Rep, Type};

pub fn lower(e: &mut Emitter<'_>, function: MathFunction, args: &[Operand]) -> Operand {
    let args: Vec<Operand> = args.iter().map(|arg| arg.assuming(Type::NUMBER)).collect();
    let is_float = has_float(&args);
    let op = match function {
        MathFunction::Imul => {
            let bits = |&arg: &Operand| if is_float { low_bits(e, arg) } else { e.int(arg) }.value;
            let operands: Vec<_> = args.iter().map(bits).collect();
            return int_result(e, IntOp::Mul32, &operands, Range::INT32);
        }
        MathFunction::Ceil | MathFunction::Floor | MathFunction::Trunc => {
            return if is_float { round(e, function, args[0]) } else { e.int(args[0]) };
        }
        MathFunction::Abs if !is_float => IntOp::Abs,
        MathFunction::Max if !is_float => IntOp::Max,
        MathFunction::Min if !is_float => IntOp::Min,
        _ => {
            let floats: Vec<_> = args.iter().map(|&arg| e.float(arg)).collect();
            return Operand::float(e.low(Low::Float(float_op(function)), &floats, Rep::Float));
        }
    };
    let (values, types): (Vec<_>, Vec<_>) =
        args.iter().map(|&arg| e.int(arg)).map(|int| (int.value, int.ty)).unzip();
    int_result(e, op, &values, math_result(function, &types).integers().unwrap_or(Range::EXACT))
}

fn float_op(function: MathFunction) -> FloatOp {
    FloatOp::of(function).expect("`imul` is done on integers")
}

/// It gives an integer, since that is how the result is used.
pub fn round(e: &mut Emitter<'_>, function: MathFunction, number: Operand) -> Operand {
    let float = e.float(number);
    let any = |e: &mut Emitter<'_>| {
        let rounded = e.low(Low::Float(float_op(function)), &[float], Rep::Float);
        e.immediate(Operand::float(rounded))
    };
    if function == MathFunction::Ceil {
        return any(e);
    }
    whole_part(e, float, |e| {
        let is_plain = is_natural_below(e, float, INT_LIMIT as f64);
        let truncate = |e: &mut Emitter<'_>| {
            let int = e.low(Low::Convert(Conversion::Truncate), &[float], Rep::Immediate);
            Operand::int(int, Rep::Immediate, Range::new(0, INT_LIMIT - 1))
        };
        e.choose(is_plain, Odds::Rare, truncate, any)
    })
}
