//! The type of an operation's result, from the types of its operands.

use ajs_abi::{BaseType, Returns, RuntimeCall, TypeCode};

use crate::ir::{MathFunction, Range, Type};

pub fn runtime_call_result(call: RuntimeCall, args: &[Type]) -> Type {
    use RuntimeCall::*;
    let one = Type::integers_in(Range::single(1));
    match (call, args) {
        (Add, &[left, right]) => add(left, right),
        (
            Sub | Mul | Div | Rem | Pow | BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr,
            &[left, right],
        ) => arithmetic(call, to_number(left), to_number(right))
            .union(big_part(left).intersection(big_part(right))),
        (Increment | Decrement | Negate | BitNot, &[operand]) => {
            let minus_one = Type::integers_in(Range::single(-1));
            let (binary, right) = match call {
                Increment => (Add, one),
                Decrement => (Sub, one),
                Negate => (Mul, minus_one),
                _ => (BitXor, minus_one),
            };
            arithmetic(binary, to_number(operand), right).union(big_part(operand))
        }
        (Less, &[low, high]) | (Greater, &[high, low]) => less(low, high, 0),
        (LessOrEqual, &[low, high]) | (GreaterOrEqual, &[high, low]) => less(low, high, 1),
        (StrictEqual, &[left, right]) => strict_equal(left, right),
        (Not, &[operand]) => outcomes(operand.falsy(), operand.truthy()),
        (ToBoolean, &[operand]) => outcomes(operand.truthy(), operand.falsy()),
        (HasType, &[operand, mask]) => mask.single_integer().map_or(Type::BOOLEAN, |mask| {
            let accepted = Type::of_mask(mask as u32);
            outcomes(operand.intersection(accepted), operand.without(accepted))
        }),
        (ToNumber, &[operand]) => to_number(operand),
        (ToNumeric, &[operand]) => to_number(operand).union(big_part(operand)),
        (CheckInitialized, &[value, _]) => value.without(Type::HOLE),
        (CheckType | DeclareTyped, &[value, code, ..]) => declared(code, value),
        (DefaultValue, &[code, _]) => declared(code, Type::ANY),
        (ObjectLiteral | NewInstance, _) => Type::OTHER_OBJECT,
        (Union | Inter | Minus | SymDiff | Cross, &[Type::SET, Type::SET]) => Type::SET,
        (IsLazySet, &[value]) => outcomes(value.intersection(Type::OTHER_OBJECT), value),
        (UnionInPlace | InterInPlace | MinusInPlace, &[Type::SET, _]) => Type::SET,
        _ => match call.row().returns {
            Returns::Nothing => Type::UNDEFINED,
            Returns::Never => Type::NEVER,
            Returns::Any => Type::ANY,
            Returns::Boolean => Type::BOOLEAN,
            Returns::Number => Type::NUMBER,
            Returns::Numeric => Type::NUMBER.union(Type::BIGINT),
            Returns::String => Type::STRING,
            Returns::Symbol => Type::SYMBOL,
            Returns::Object => Type::OBJECT,
            Returns::List => Type::LIST,
            Returns::Set => Type::SET,
        },
    }
}

/// A Boolean that can be true if `for_true` has a value, and false if `for_false` has.
pub fn outcomes(for_true: Type, for_false: Type) -> Type {
    let when = |possible: Type, outcome: Type| if possible.is_never() { possible } else { outcome };
    when(for_true, Type::TRUE).union(when(for_false, Type::FALSE))
}

pub fn type_code(code: Type) -> Option<TypeCode> {
    TypeCode::from_bits(code.single_integer()? as u64)
}

/// What a typed variable holds once `value` is assigned to it.
fn declared(code: Type, value: Type) -> Type {
    let Some(code) = type_code(code) else { return Type::ANY };
    match code.base() {
        BaseType::Integer => {
            let number = value.intersection(Type::NUMBER);
            let range = whole(number).unwrap_or(Range::SAFE).intersection(Range::SAFE);
            Type::NEVER.with_integers(range.filter(|_| !number.is_never()))
        }
        BaseType::Number => value.intersection(Type::NUMBER),
        BaseType::Boolean => value.intersection(Type::BOOLEAN),
        BaseType::String => Type::STRING,
        BaseType::List => Type::LIST,
        BaseType::Set => Type::SET,
        BaseType::Function => value.intersection(Type::FUNCTION.union(Type::NULL)),
        BaseType::State => value,
        BaseType::Automaton | BaseType::Mapping | BaseType::Object | BaseType::Class => {
            Type::OBJECT.union(Type::NULL)
        }
    }
}

fn to_number(ty: Type) -> Type {
    [
        (Type::STRING.union(Type::OBJECT), Type::NUMBER),
        (Type::UNDEFINED, Type::REAL),
        (Type::NULL.union(Type::FALSE), Type::integers_in(Range::single(0))),
        (Type::TRUE, Type::integers_in(Range::single(1))),
    ]
    .into_iter()
    .filter(|row| ty.may_be(row.0))
    .fold(ty.intersection(Type::NUMBER), |all, row| all.union(row.1))
}

/// An object's `valueOf` can give a BigInt too.
fn big_part(ty: Type) -> Type {
    if ty.may_be(Type::BIGINT.union(Type::OBJECT)) { Type::BIGINT } else { Type::NEVER }
}

fn add(left: Type, right: Type) -> Type {
    let textual = Type::STRING.union(Type::OBJECT);
    let number = |ty: Type| to_number(ty.without(Type::STRING));
    let sum = arithmetic(RuntimeCall::Add, number(left), number(right))
        .union(big_part(left).intersection(big_part(right)));
    if left.may_be(textual) || right.may_be(textual) { sum.union(Type::STRING) } else { sum }
}

/// The range of a type that holds only integers, counting `-0` as 0.
fn whole(ty: Type) -> Option<Range> {
    if !ty.is(Type::INTEGER.union(Type::NEGATIVE_ZERO)) {
        return None;
    }
    let zero = ty.may_be(Type::NEGATIVE_ZERO).then_some(Range::single(0));
    ty.union(Type::NEVER.with_integers(zero)).integers()
}

/// The doubles nearest to the integers of `range`.
fn rounded(range: Range) -> Type {
    let round = |end: i64| end as f64 as i64;
    let range = Range::new(round(range.low), round(range.high));
    let exact = Type::NEVER.with_integers(range.intersection(Range::EXACT));
    if range.within(Range::EXACT) { exact } else { exact.union(Type::REAL) }
}

/// Both operands are numbers.
fn arithmetic(call: RuntimeCall, left: Type, right: Type) -> Type {
    use RuntimeCall::*;
    if left.is_never() || right.is_never() {
        return Type::NEVER;
    }
    if matches!(call, BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr) {
        return Type::integers_in(bitwise(call, int32(left), int32(right)));
    }
    let (Some(a), Some(b)) = (whole(left), whole(right)) else { return Type::NUMBER };
    let minus_zero = |ty: Type| ty.may_be(Type::NEGATIVE_ZERO);
    let (a_signed, b_signed) = (a.low < 0 || minus_zero(left), b.low < 0 || minus_zero(right));
    let (result, may_be_minus_zero) = match call {
        Add => (rounded(a.plus(b)), minus_zero(left) && minus_zero(right)),
        Sub => (rounded(a.plus(b.negated())), minus_zero(left) && b.contains(0)),
        Mul => {
            let zero_by_sign = a.contains(0) && b_signed || b.contains(0) && a_signed;
            (rounded(a.times(b)), zero_by_sign || minus_zero(left) || minus_zero(right))
        }
        Rem if b.contains(0) => (rounded(a.remainder(b)).union(Type::REAL), a_signed),
        Rem => (rounded(a.remainder(b)), a_signed),
        _ => return Type::NUMBER,
    };
    if may_be_minus_zero { result.union(Type::NEGATIVE_ZERO) } else { result }
}

fn int32(ty: Type) -> Range {
    match whole(ty) {
        Some(range) if range.within(Range::INT32) => range,
        Some(range) if range.low == range.high => Range::single((range.low as i32).into()),
        _ => Range::INT32,
    }
}

/// The operands lie in [`Range::INT32`].
pub fn bitwise(call: RuntimeCall, a: Range, b: Range) -> Range {
    use RuntimeCall::*;
    let shift = b.only().map(|count| count & 31);
    let both = a.only().zip(b.only());
    match (call, both, shift) {
        (BitAnd, Some((x, y)), _) => Range::single(x & y),
        (BitOr, Some((x, y)), _) => Range::single(x | y),
        (BitXor, Some((x, y)), _) => Range::single(x ^ y),
        (BitAnd, ..) => {
            let highs = [a, b].into_iter().filter(|range| range.low >= 0).map(|range| range.high);
            highs.min().map_or(Range::INT32, |high| Range::new(0, high))
        }
        (BitOr | BitXor, ..) if a.low >= 0 && b.low >= 0 => {
            Range::new(0, (a.high.max(b.high) as u64 + 1).next_power_of_two() as i64 - 1)
        }
        (Shl, _, Some(shift)) => Some(Range::new(a.low << shift, a.high << shift))
            .filter(|range| range.within(Range::INT32))
            .unwrap_or(Range::INT32),
        (Shr | UnsignedShr, _, _) => {
            let a = if call == UnsignedShr && a.low < 0 { Range::UINT32 } else { a };
            match shift {
                Some(shift) => Range::new(a.low >> shift, a.high >> shift),
                None => a.hull(Range::single(0)),
            }
        }
        _ => Range::INT32,
    }
}

/// Whether `low < high + slack`.
fn less(low: Type, high: Type, slack: i64) -> Type {
    match (whole(low), whole(high)) {
        (Some(a), Some(b)) if a.high < b.low + slack => Type::TRUE,
        (Some(a), Some(b)) if a.low >= b.high + slack => Type::FALSE,
        _ => Type::BOOLEAN,
    }
}

fn strict_equal(left: Type, right: Type) -> Type {
    let zeros = Type::integers_in(Range::single(0)).union(Type::NEGATIVE_ZERO);
    if left == right && left.constant().is_some() {
        Type::TRUE
    } else if left.may_be(right) || left.may_be(zeros) && right.may_be(zeros) {
        Type::BOOLEAN
    } else {
        Type::FALSE
    }
}

pub fn math_result(function: MathFunction, args: &[Type]) -> Type {
    use MathFunction::*;
    let integers = |ty: &Type| ty.integers().filter(|_| ty.is(Type::INTEGER));
    let ranges: Option<Vec<Range>> = args.iter().map(integers).collect();
    Type::integers_in(match (function, ranges.as_deref()) {
        (Imul, _) => Range::INT32,
        (Abs, Some(&[a])) => a.magnitude(),
        (Ceil | Floor | Trunc, Some(&[a])) => a,
        (Max, Some(&[a, b])) => Range::new(a.low.max(b.low), a.high.max(b.high)),
        (Min, Some(&[a, b])) => Range::new(a.low.min(b.low), a.high.min(b.high)),
        _ => return Type::NUMBER,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::Constant;

    const EDGES: [f64; 14] = [
        0.0,
        -0.0,
        1.0,
        -1.0,
        3.0,
        -7.0,
        0.5,
        31.0,
        2147483647.0,
        -2147483648.0,
        4294967296.0,
        9007199254740992.0,
        -9007199254740991.0,
        f64::NAN,
    ];

    fn of(number: f64) -> Type {
        Type::of_constant(Constant::number(number))
    }

    #[test]
    fn a_result_type_holds_the_real_result() {
        fn bits(number: f64) -> i32 {
            number as i64 as i32
        }
        type Operator = fn(f64, f64) -> f64;
        let operators: [(RuntimeCall, Operator); 10] = [
            (RuntimeCall::Add, |a, b| a + b),
            (RuntimeCall::Sub, |a, b| a - b),
            (RuntimeCall::Mul, |a, b| a * b),
            (RuntimeCall::Rem, |a, b| a % b),
            (RuntimeCall::BitAnd, |a, b| (bits(a) & bits(b)).into()),
            (RuntimeCall::BitOr, |a, b| (bits(a) | bits(b)).into()),
            (RuntimeCall::BitXor, |a, b| (bits(a) ^ bits(b)).into()),
            (RuntimeCall::Shl, |a, b| bits(a).wrapping_shl(bits(b) as u32).into()),
            (RuntimeCall::Shr, |a, b| bits(a).wrapping_shr(bits(b) as u32).into()),
            (RuntimeCall::UnsignedShr, |a, b| (bits(a) as u32).wrapping_shr(bits(b) as u32).into()),
        ];
        let samples = || EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, of(a).union(of(b)))));
        for (call, apply) in operators {
            for ((a, left), (b, right)) in samples().flat_map(|a| samples().map(move |b| (a, b))) {
                let result = runtime_call_result(call, &[left, right]);
                assert!(of(apply(a, b)).is(result), "{call:?} {a} {b}: {result}");
            }
        }
    }
}
