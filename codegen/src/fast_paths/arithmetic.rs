//! Operators on numbers. Integer arithmetic runs in 64 bits, and gives up wherever JavaScript's
//! doubles would give something else.

use ajs_abi::RuntimeCall;
use ajs_abi::value::INT_LIMIT;
use ajs_frontend::analysis::types::runtime_call_result;
use ajs_frontend::ir::{Constant, Range, SpeculatedType, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};
use cranelift_module::Module;
use target_lexicon::Architecture;

use crate::emit::{Assembler, Odds};
use crate::operand::Operand;

/// A unary operator as the binary one that it equals, with the constant right operand.
fn as_binary(call: RuntimeCall) -> Option<(RuntimeCall, Operand)> {
    let (binary, right) = match call {
        RuntimeCall::Increment => (RuntimeCall::Add, 1.0),
        RuntimeCall::Decrement => (RuntimeCall::Sub, 1.0),
        RuntimeCall::Negate => (RuntimeCall::Mul, -1.0),
        RuntimeCall::BitNot => (RuntimeCall::BitXor, -1.0),
        _ => return None,
    };
    Some((binary, Operand::constant(Constant::number(right))))
}

fn comparison(call: RuntimeCall) -> Option<(IntCC, FloatCC)> {
    Some(match call {
        RuntimeCall::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
        RuntimeCall::LessOrEqual => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        RuntimeCall::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        RuntimeCall::GreaterOrEqual => {
            (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual)
        }
        RuntimeCall::StrictEqual | RuntimeCall::LooseEqual | RuntimeCall::ValueEqual => {
            (IntCC::Equal, FloatCC::Equal)
        }
        _ => return None,
    })
}

/// Converts both operands, once if they are the same value.
pub fn both<'f, 'p>(
    asm: &mut Assembler<'f, 'p>,
    args: &mut [Operand],
    convert: impl Fn(&mut Assembler<'f, 'p>, &mut Operand) -> Value,
) -> (Value, Value) {
    let same = args[0] == args[1];
    let first = convert(asm, &mut args[0]);
    if same {
        args[1] = args[0];
    }
    (first, convert(asm, &mut args[1]))
}

/// `proven` is the result's type for any operands, not only the speculated ones.
pub fn on_ints(
    asm: &mut Assembler<'_, '_>,
    call: RuntimeCall,
    args: &mut [Operand],
    proven: Type,
) -> Operand {
    if let Some((binary, right)) = as_binary(call) {
        let mut pair = [args[0], right];
        let result = on_ints(asm, binary, &mut pair, proven);
        args[0] = pair[0];
        return result;
    }
    let (a, b) = both(asm, args, Assembler::int);
    let (left, right) = (args[0].range(), args[1].range());
    let signed_zero = proven.may_be(Type::NEGATIVE_ZERO)
        && runtime_call_result(call, &[args[0].ty, args[1].ty]).may_be(Type::NEGATIVE_ZERO);
    let (result, range) = match call {
        RuntimeCall::Add => (asm.ins().iadd(a, b), left.plus(right)),
        RuntimeCall::Sub => (asm.ins().isub(a, b), left.plus(right.negated())),
        RuntimeCall::Mul => {
            let range = left.times(right);
            let may_wrap = !proven.is(Type::integers_in(Range::SAFE))
                && (range.low == i64::MIN || range.high == i64::MAX);
            let product = if may_wrap { checked_product(asm, a, b) } else { asm.ins().imul(a, b) };
            if signed_zero {
                let signs = asm.ins().bor(a, b);
                guard_positive_zero(asm, product, signs);
            }
            (product, range)
        }
        RuntimeCall::Rem => {
            (remainder(asm, (a, left), (b, right), signed_zero), left.remainder(right))
        }
        _ => match comparison(call) {
            Some((how, _)) => return Operand::boolean(asm.ins().icmp(how, a, b)),
            None => return bitwise(asm, call, (a, left), (b, right)),
        },
    };
    let safe = Type::integers_in(Range::SAFE).union(Type::NEGATIVE_ZERO);
    let bound = proven.integers().filter(|_| proven.is(safe));
    let range = bound.and_then(|bound| bound.intersection(range)).unwrap_or(range);
    let mut operand = Operand::int(result, range);
    if range.within(Range::EXACT) {
        return operand;
    }
    // Big-number libraries multiply limbs of 26 bits and add to the product, which is exact
    // though too large to be immediate.
    let is_limb = |range: Range| range.within(Range::INT32) || range.within(Range::UINT32);
    let is_wide = match call {
        RuntimeCall::Mul => is_limb(left) && is_limb(right),
        _ => !(left.within(Range::SAFE) && right.within(Range::SAFE)),
    };
    if is_wide {
        guard_exact(asm, result);
        return Operand::int(result, range.intersection(Range::EXACT).unwrap_or(Range::EXACT));
    }
    asm.immediate(&mut operand);
    operand
}

fn guard_exact(asm: &mut Assembler<'_, '_>, int: Value) {
    let limit = Range::EXACT.high as u64;
    let raised = asm.add(int, limit as usize);
    let fits = asm.compare(IntCC::UnsignedLessThanOrEqual, raised, 2 * limit);
    asm.guard(fits);
}

fn checked_product(asm: &mut Assembler<'_, '_>, a: Value, b: Value) -> Value {
    let failure = asm.failure();
    let (product, overflowed) = match asm.unit.module.isa().triple().architecture {
        Architecture::X86_64 | Architecture::Aarch64(_) => asm.ins().smul_overflow(a, b),
        _ => {
            let (low, high) = (asm.ins().imul(a, b), asm.ins().smulhi(a, b));
            let sign = asm.ins().sshr_imm_u(low, 63);
            (low, asm.ins().icmp(IntCC::NotEqual, high, sign))
        }
    };
    asm.leave_if(overflowed, failure);
    product
}

/// A zero `result` is `-0` if `signs` is negative.
fn guard_positive_zero(asm: &mut Assembler<'_, '_>, result: Value, signs: Value) {
    asm.unless(result, Odds::Even, |asm| {
        let positive = asm.compare(IntCC::SignedGreaterThanOrEqual, signs, 0);
        asm.guard(positive);
    });
}

fn remainder(
    asm: &mut Assembler<'_, '_>,
    (a, left): (Value, Range),
    (b, right): (Value, Range),
    signed_zero: bool,
) -> Value {
    if right.low < 1 {
        let positive = asm.compare(IntCC::SignedGreaterThan, b, 0);
        asm.guard(positive);
    }
    if left.low >= 0 {
        return asm.ins().urem(a, b);
    }
    let not_negative = asm.compare(IntCC::SignedGreaterThanOrEqual, a, 0);
    let signed = |asm: &mut Assembler<'_, '_>| {
        let rest = asm.ins().srem(a, b);
        if signed_zero {
            asm.guard(rest);
        }
        rest
    };
    asm.choose(not_negative, Odds::Rare, |asm| asm.ins().urem(a, b), signed)
}

fn bitwise(
    asm: &mut Assembler<'_, '_>,
    call: RuntimeCall,
    (a, left): (Value, Range),
    (b, right): (Value, Range),
) -> Operand {
    let clipped =
        |range: Range| Type::integers_in(range.intersection(Range::EXACT).unwrap_or(Range::EXACT));
    let range = runtime_call_result(call, &[clipped(left), clipped(right)]).integers();
    let is_mask = |range: Range| range.low >= 0 && range.within(Range::INT32);
    let both_fit = left.within(Range::INT32) && right.within(Range::INT32);
    let result = match call {
        RuntimeCall::BitAnd if both_fit || is_mask(left) || is_mask(right) => asm.ins().band(a, b),
        RuntimeCall::BitOr if both_fit => asm.ins().bor(a, b),
        RuntimeCall::BitXor if both_fit => asm.ins().bxor(a, b),
        _ => {
            let (a, b) = (asm.ins().ireduce(types::I32, a), asm.ins().ireduce(types::I32, b));
            let bits = match call {
                RuntimeCall::BitAnd => asm.ins().band(a, b),
                RuntimeCall::BitOr => asm.ins().bor(a, b),
                RuntimeCall::BitXor => asm.ins().bxor(a, b),
                RuntimeCall::Shl => asm.ins().ishl(a, b),
                RuntimeCall::Shr => asm.ins().sshr(a, b),
                _ => asm.ins().ushr(a, b),
            };
            if call == RuntimeCall::UnsignedShr {
                asm.ins().uextend(types::I64, bits)
            } else {
                asm.ins().sextend(types::I64, bits)
            }
        }
    };
    Operand::int(result, range.unwrap_or(Range::INT32))
}

/// An integer with the low 32 bits that a bitwise operator sees in the number.
pub fn low_bits(asm: &mut Assembler<'_, '_>, operand: &mut Operand) -> (Value, Range) {
    if operand.int.is_some() || operand.ty.is(Type::INTEGER) {
        return (asm.int(operand), operand.range());
    }
    let float = asm.float(operand);
    let truncate = |asm: &mut Assembler<'_, '_>| {
        let (magnitude, limit) = (asm.ins().fabs(float), asm.ins().f64const(i64::MAX as f64));
        let fits = asm.ins().fcmp(FloatCC::LessThan, magnitude, limit);
        asm.guard(fits);
        asm.ins().fcvt_to_sint_sat(types::I64, float)
    };
    (whole_part(asm, operand, truncate), Range::new(i64::MIN, i64::MAX))
}

/// Divides integers if the number is a ratio that is not negative, and otherwise runs `generic`.
pub fn whole_part<'f, 'p>(
    asm: &mut Assembler<'f, 'p>,
    number: &Operand,
    generic: impl FnOnce(&mut Assembler<'f, 'p>) -> Value,
) -> Value {
    let Some((dividend, range, divisor)) = number.ratio else { return generic(asm) };
    let divide = |asm: &mut Assembler<'f, 'p>| {
        let divisor = asm.bits(divisor as u64);
        asm.ins().udiv(dividend, divisor)
    };
    // Nearer to 2^53, the double could have been rounded up to the next integer.
    if range.within(Range::new(0, INT_LIMIT - 1)) {
        return divide(asm);
    }
    let is_plain = asm.compare(IntCC::UnsignedLessThan, dividend, INT_LIMIT as u64);
    asm.choose(is_plain, Odds::Rare, divide, generic)
}

pub fn on_floats(asm: &mut Assembler<'_, '_>, call: RuntimeCall, args: &mut [Operand]) -> Operand {
    use RuntimeCall::*;
    match (call, as_binary(call)) {
        (Negate, _) => {
            let float = asm.float(&mut args[0]);
            return Operand::float(asm.ins().fneg(float));
        }
        (ToBoolean, _) => {
            let (float, zero) = (asm.float(&mut args[0]), asm.ins().f64const(0.0));
            return Operand::boolean(asm.ins().fcmp(FloatCC::OrderedNotEqual, float, zero));
        }
        (_, Some((binary, right))) => return on_floats(asm, binary, &mut [args[0], right]),
        (BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr, _) => {
            let (left, right) = (low_bits(asm, &mut args[0]), low_bits(asm, &mut args[1]));
            return bitwise(asm, call, left, right);
        }
        (Rem, _) => return whole_remainder(asm, args),
        (Div, _) if args[0].int.is_some() || args[0].speculated == SpeculatedType::INT => {
            if let Some(divisor @ 1..) = args[1].ty.single_integer() {
                let ratio = Some((asm.int(&mut args[0]), args[0].range(), divisor));
                let (a, b) = both(asm, args, Assembler::float);
                return Operand { ratio, ..Operand::float(asm.ins().fdiv(a, b)) };
            }
        }
        _ => {}
    }
    let (a, b) = both(asm, args, Assembler::float);
    Operand::float(match (call, comparison(call)) {
        (_, Some((_, how))) => return Operand::boolean(asm.ins().fcmp(how, a, b)),
        (Add, _) => asm.ins().fadd(a, b),
        (Sub, _) => asm.ins().fsub(a, b),
        (Mul, _) => asm.ins().fmul(a, b),
        _ => asm.ins().fdiv(a, b),
    })
}

/// `%` on a whole number too large to be immediate, as random number generators have.
fn whole_remainder(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let (dividend, divisor) = (asm.float(&mut args[0]), asm.int(&mut args[1]));
    let bits = asm.bitcast(types::I64, dividend);
    let in_range = asm.compare(IntCC::UnsignedLessThan, bits, (i64::MAX as f64).to_bits());
    asm.guard(in_range);
    let whole = asm.ins().fcvt_to_sint_sat(types::I64, dividend);
    let back = asm.ins().fcvt_from_sint(types::F64, whole);
    let is_whole = asm.ins().fcmp(FloatCC::Equal, back, dividend);
    asm.guard(is_whole);
    let (left, right) = (Range::new(0, i64::MAX), args[1].range());
    Operand::int(remainder(asm, (whole, left), (divisor, right), false), left.remainder(right))
}
