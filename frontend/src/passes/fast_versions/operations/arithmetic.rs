//! Operators on numbers. Integer arithmetic runs in 64 bits, and gives up wherever JavaScript's
//! doubles would give something else.

use ajs_abi::RuntimeCall;
use ajs_abi::value::INT_LIMIT;

use super::super::emit::{Emitter, Odds, Operand};
use super::super::source::Usage;
use super::site::{Confidence, Site};
use crate::analysis::types::runtime_call_result;
use crate::ir::{
    Check, Comparison, Constant, Conversion, FloatComparison, FloatOp, IntOp, Low, Range, Rep,
    SpeculatedType, Type, ValueId,
};

pub fn lower(e: &mut Emitter<'_>, site: &Site<'_>, call: RuntimeCall) -> Option<Operand> {
    use RuntimeCall::*;
    let args = site.args;
    if !may_be_numbers(args) || call == Rem && args[1].prefers_float() {
        return None;
    }
    let takes_text = matches!(call, Add | Less | LessOrEqual | Greater | GreaterOrEqual);
    let is_textual = args.iter().any(|arg| arg.likely().contains(SpeculatedType::STRING));
    let confidence =
        if takes_text && is_textual { Confidence::Possible } else { Confidence::Expected };
    let is_float = has_float(args)
        || call == Div
        || call == Mul && site.speculated_result() == SpeculatedType::FLOAT;
    Some(site.speculate(e, confidence, |e| {
        let (binary, right) = match call {
            Negate if is_float => {
                let float = e.float(args[0]);
                return Operand::float(e.low(Low::Float(FloatOp::Negate), &[float], Rep::Float));
            }
            Increment => (Add, e.constant(Constant::number(1.0))),
            Decrement => (Sub, e.constant(Constant::number(1.0))),
            Negate => (Mul, e.constant(Constant::number(-1.0))),
            BitNot => (BitXor, e.constant(Constant::number(-1.0))),
            _ => (call, args[1]),
        };
        if is_float {
            on_floats(e, binary, args[0], right)
        } else {
            on_ints(e, site, binary, right)
        }
    }))
}

pub fn may_be_numbers(args: &[Operand]) -> bool {
    let others = SpeculatedType::STRING | SpeculatedType::BIGINT | SpeculatedType::BOOLEAN;
    args.iter().all(|arg| arg.ty.may_be(Type::NUMBER) && !arg.likely().is(others))
}

pub fn has_float(args: &[Operand]) -> bool {
    args.iter().any(|arg| arg.prefers_float() || !arg.ty.may_be(Type::INTEGER))
}

/// The result of an integer operation that is known to lie in `range`.
pub fn int_result(e: &mut Emitter<'_>, op: IntOp, args: &[ValueId], range: Range) -> Operand {
    let is_immediate = Type::integers_in(range).is(Type::IMMEDIATE);
    let rep = if is_immediate { Rep::Immediate } else { Rep::Int };
    Operand::int(e.low(Low::Int(op), args, rep), rep, range)
}

/// `==` and `===` count as one operator here.
pub fn compare_ints(e: &mut Emitter<'_>, call: RuntimeCall, a: Operand, b: Operand) -> Operand {
    // The unsigned test is that of a bounds check, which can then be dropped.
    let are_natural = a.range().low >= 0 && b.range().low >= 0;
    let less = if are_natural { Comparison::Below } else { Comparison::Less };
    let (how, left, right, holds) = match call {
        RuntimeCall::Less => (less, a, b, true),
        RuntimeCall::Greater => (less, b, a, true),
        RuntimeCall::LessOrEqual => (less, b, a, false),
        RuntimeCall::GreaterOrEqual => (less, a, b, false),
        _ => (Comparison::Equal, a, b, true),
    };
    let condition = e.compare(how, left.value, right.value);
    Operand::boolean(if holds { condition } else { e.not(condition) })
}

fn on_ints(e: &mut Emitter<'_>, site: &Site<'_>, call: RuntimeCall, right: Operand) -> Operand {
    use RuntimeCall::*;
    let (a, b, proved) = (e.int(site.args[0]), e.int(right), site.result_type());
    let (left, right) = (a.range(), b.range());
    let signed_zero = site.result_is(Usage::SHOWS_ZERO_SIGN)
        && proved.may_be(Type::NEGATIVE_ZERO)
        && runtime_call_result(call, &[a.ty, b.ty]).may_be(Type::NEGATIVE_ZERO);
    let (op, range) = match call {
        Add => (IntOp::Add, left.plus(right)),
        Sub => (IntOp::Sub, left.plus(right.negated())),
        Mul => (IntOp::Mul, left.times(right)),
        Rem => return remainder(e, a, b, signed_zero),
        Less | LessOrEqual | Greater | GreaterOrEqual => return compare_ints(e, call, a, b),
        _ => return bitwise(e, call, a, b),
    };
    let safe = Type::integers_in(Range::SAFE).union(Type::NEGATIVE_ZERO);
    let bound = proved.integers().filter(|_| proved.is(safe));
    let range = bound.and_then(|bound| bound.intersection(range)).unwrap_or(range);
    let result = if range.low == i64::MIN || range.high == i64::MAX {
        let guard = Low::Guard { check: Check::Product, is_sure: false };
        Operand::int(e.low(guard, &[e.checkpoint(), a.value, b.value], Rep::Int), Rep::Int, range)
    } else {
        int_result(e, op, &[a.value, b.value], range)
    };
    if signed_zero {
        let is_not_zero = e.is_not_zero(result.value);
        e.unless(is_not_zero, Odds::Even, |e| {
            let signs = e.int_op(IntOp::Or, a.value, b.value);
            let is_negative = e.compare_to(Comparison::Less, signs, 0);
            let is_positive = e.not(is_negative);
            e.guard(is_positive);
        });
    }
    if range.within(Range::EXACT) {
        // A variable of a loop must be immediate, and here only the paths that change it check that.
        return if site.result_is(Usage::PASSED) {
            e.immediate(site.as_result(result))
        } else {
            result
        };
    }
    // Big-number libraries multiply limbs of 26 bits and add to the product, and modular
    // arithmetic reduces one. Such a product is exact, though too large to be immediate.
    let is_limb = |range: Range| range.within(Range::INT32) || range.within(Range::UINT32);
    let is_wide = match call {
        Mul => is_limb(left) && is_limb(right) || site.result_is(Usage::REDUCED),
        _ => !(left.within(Range::SAFE) && right.within(Range::SAFE)),
    };
    if is_wide { exact(e, result) } else { e.immediate(site.as_result(result)) }
}

fn exact(e: &mut Emitter<'_>, int: Operand) -> Operand {
    let fits = if int.range().low >= 0 {
        e.compare_to(Comparison::Below, int.value, Range::EXACT.high)
    } else {
        let raised = e.int_op_by(IntOp::Add, int.value, Range::EXACT.high);
        let top = e.int_op_by(IntOp::UnsignedShr, raised, Range::EXACT.high.ilog2() as i64 + 1);
        e.compare_to(Comparison::Equal, top, 0)
    };
    int.guarded(e.guard_on(fits, int.value), Rep::Int, Type::INTEGER)
}

fn remainder(e: &mut Emitter<'_>, a: Operand, b: Operand, signed_zero: bool) -> Operand {
    let (left, range, operands) = (a.range(), a.range().remainder(b.range()), [a.value, b.value]);
    if b.range().low < 1 {
        let zero = e.integer(0);
        let is_positive = e.compare(Comparison::Less, zero, b.value);
        e.guard(is_positive);
    }
    let natural = |e: &mut Emitter<'_>| int_result(e, IntOp::UnsignedRem, &operands, range);
    if left.low >= 0 {
        return natural(e);
    }
    let is_negative = e.compare_to(Comparison::Less, a.value, 0);
    let is_natural = e.not(is_negative);
    e.choose(is_natural, Odds::Rare, natural, |e| {
        let rest = int_result(e, IntOp::SignedRem, &operands, range);
        if signed_zero {
            let is_not_zero = e.is_not_zero(rest.value);
            e.guard(is_not_zero);
        }
        rest
    })
}

fn bitwise(e: &mut Emitter<'_>, call: RuntimeCall, a: Operand, b: Operand) -> Operand {
    let (left, right) = (a.range(), b.range());
    let clipped =
        |range: Range| Type::integers_in(range.intersection(Range::EXACT).unwrap_or(Range::EXACT));
    let range = runtime_call_result(call, &[clipped(left), clipped(right)]).integers();
    let is_mask = |range: Range| range.low >= 0 && range.within(Range::INT32);
    let both_fit = left.within(Range::INT32) && right.within(Range::INT32);
    let kept = if call == RuntimeCall::UnsignedShr { Range::UINT32 } else { Range::INT32 };
    if call != RuntimeCall::BitAnd && right.only() == Some(0) && left.within(kept) {
        return e.immediate(a);
    }
    let op = match call {
        RuntimeCall::BitAnd if both_fit || is_mask(left) || is_mask(right) => IntOp::And,
        RuntimeCall::BitOr if both_fit => IntOp::Or,
        RuntimeCall::BitXor if both_fit => IntOp::Xor,
        RuntimeCall::BitAnd => IntOp::And32,
        RuntimeCall::BitOr => IntOp::Or32,
        RuntimeCall::BitXor => IntOp::Xor32,
        RuntimeCall::Shl => IntOp::Shl32,
        RuntimeCall::Shr => IntOp::Shr32,
        _ => IntOp::UnsignedShr32,
    };
    int_result(e, op, &[a.value, b.value], range.unwrap_or(Range::INT32))
}

/// An integer with the low 32 bits that a bitwise operator sees in the number.
pub fn low_bits(e: &mut Emitter<'_>, operand: Operand) -> Operand {
    if operand.ty.is(Type::INTEGER) {
        return e.guarded_as(operand, Rep::Int);
    }
    let float = e.float(operand);
    whole_part(e, float, |e| {
        let magnitude = e.low(Low::Float(FloatOp::Abs), &[float], Rep::Float);
        let limit = e.constant_in(Constant::number(i64::MAX as f64), Rep::Float);
        let fits = e.low(Low::CompareFloats(FloatComparison::Less), &[magnitude, limit], Rep::Bool);
        e.guard(fits);
        Operand::int(e.convert(Conversion::Truncate, float), Rep::Int, Range::EXACT)
    })
}

/// Divides integers if the double is a ratio that is not negative, and otherwise runs `generic`.
pub fn whole_part<'e>(
    e: &mut Emitter<'e>,
    float: ValueId,
    generic: impl FnOnce(&mut Emitter<'e>) -> Operand,
) -> Operand {
    let Some(&(dividend, divisor)) = e.ratios.get(&float) else { return generic(e) };
    // Nearer to 2^53, the double could have been rounded up to the next integer.
    let plain = Range::new(0, INT_LIMIT - 1);
    let divide = |e: &mut Emitter<'e>| {
        let most = dividend.range().high.clamp(0, plain.high) / divisor;
        let operands = [dividend.value, e.integer(divisor)];
        int_result(e, IntOp::UnsignedDiv, &operands, Range::new(0, most))
    };
    if dividend.range().within(plain) {
        return divide(e);
    }
    let is_plain = e.compare_to(Comparison::Below, dividend.value, INT_LIMIT);
    e.choose(is_plain, Odds::Rare, divide, generic)
}

/// Whether the double is at least +0 and less than `limit`. As bits, the others are all above it.
pub fn is_natural_below(e: &mut Emitter<'_>, float: ValueId, limit: f64) -> ValueId {
    let limit = e.constant_in(Constant::number(limit), Rep::Float);
    let [bits, limit] = [float, limit].map(|it| e.convert(Conversion::FloatBits, it));
    e.compare(Comparison::Below, bits, limit)
}

pub fn on_floats(e: &mut Emitter<'_>, call: RuntimeCall, left: Operand, right: Operand) -> Operand {
    use RuntimeCall::*;
    let mut ratio = None;
    match (call, right.ty.single_integer()) {
        (BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr, _) => {
            let (a, b) = (low_bits(e, left), low_bits(e, right));
            return bitwise(e, call, a, b);
        }
        (Rem, _) => return whole_remainder(e, left, right),
        (Div, Some(divisor @ 1..)) if left.is_int() || left.speculated == SpeculatedType::INT => {
            ratio = Some((e.int(left), divisor));
        }
        _ => {}
    }
    let (a, b) = (e.float(left), e.float(right));
    let (how, operands) = match call {
        Add | Sub | Mul | Div => {
            let op = match call {
                Add => FloatOp::Add,
                Sub => FloatOp::Sub,
                Mul => FloatOp::Mul,
                _ => FloatOp::Div,
            };
            let result = e.low(Low::Float(op), &[a, b], Rep::Float);
            e.ratios.extend(ratio.map(|ratio| (result, ratio)));
            return Operand::float(result);
        }
        Less => (FloatComparison::Less, [a, b]),
        Greater => (FloatComparison::Less, [b, a]),
        LessOrEqual => (FloatComparison::LessOrEqual, [a, b]),
        GreaterOrEqual => (FloatComparison::LessOrEqual, [b, a]),
        _ => (FloatComparison::Equal, [a, b]),
    };
    Operand::boolean(e.low(Low::CompareFloats(how), &operands, Rep::Bool))
}

/// `%` with a whole divisor. The quick case is a whole dividend too large to be immediate, as
/// random number generators have.
fn whole_remainder(e: &mut Emitter<'_>, left: Operand, right: Operand) -> Operand {
    let (dividend, divisor) = (e.float(left), e.int(right));
    let whole = |e: &mut Emitter<'_>| {
        let in_range = is_natural_below(e, dividend, i64::MAX as f64);
        e.guard(in_range);
        let whole = e.convert(Conversion::Truncate, dividend);
        let back = e.convert(Conversion::IntToFloat, whole);
        let is_whole =
            e.low(Low::CompareFloats(FloatComparison::Equal), &[back, dividend], Rep::Bool);
        e.guard(is_whole);
        remainder(e, Operand::int(whole, Rep::Int, Range::new(0, i64::MAX)), divisor, false)
    };
    e.or_else(Odds::Rare, whole, |e| {
        let boxed = e.all_tagged(&[Operand::float(dividend), divisor]);
        Operand::new(e.quiet_call(RuntimeCall::Rem, &boxed), Rep::Tagged, Type::NUMBER)
    })
}
