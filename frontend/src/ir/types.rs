//! What a value is known to be. A type is a promise: codegen does not check it.

use std::fmt::{self, Display, Formatter};

use ajs_abi::value::{INT_LIMIT, type_mask};
use bitflags::bitflags;

use super::{Constant, FuncId, Range};

bitflags! {
    /// Disjoint classes of values. Integers and closures of one known function are kept apart.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    struct Kinds: u16 {
        const UNDEFINED = 1;
        const NULL = 1 << 1;
        const FALSE = 1 << 2;
        const TRUE = 1 << 3;
        const NEGATIVE_ZERO = 1 << 4;
        const REAL = 1 << 5;
        const STRING = 1 << 6;
        const SYMBOL = 1 << 7;
        const BIGINT = 1 << 8;
        const OTHER_OBJECT = 1 << 9;
        const LIST = 1 << 10;
        const SET = 1 << 11;
        const FUNCTION = 1 << 12;
        const HOLE = 1 << 13;
    }
}

/// A set of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    kinds: Kinds,
    integers: Option<Range>,
    /// The only function whose closures are in the set. `None` if `kinds` has every function.
    closure: Option<FuncId>,
}

impl Type {
    pub const NEVER: Self = Self::of(Kinds::empty());
    pub const UNDEFINED: Self = Self::of(Kinds::UNDEFINED);
    pub const NULL: Self = Self::of(Kinds::NULL);
    pub const FALSE: Self = Self::of(Kinds::FALSE);
    pub const TRUE: Self = Self::of(Kinds::TRUE);
    pub const NEGATIVE_ZERO: Self = Self::of(Kinds::NEGATIVE_ZERO);
    /// Fractions, `NaN`, and magnitudes beyond 2^53.
    pub const REAL: Self = Self::of(Kinds::REAL);
    pub const STRING: Self = Self::of(Kinds::STRING);
    pub const SYMBOL: Self = Self::of(Kinds::SYMBOL);
    pub const BIGINT: Self = Self::of(Kinds::BIGINT);
    /// Objects that are no list, set or function.
    pub const OTHER_OBJECT: Self = Self::of(Kinds::OTHER_OBJECT);
    pub const LIST: Self = Self::of(Kinds::LIST);
    pub const SET: Self = Self::of(Kinds::SET);
    pub const FUNCTION: Self = Self::of(Kinds::FUNCTION);
    pub const HOLE: Self = Self::of(Kinds::HOLE);

    pub const INTEGER: Self = Self::integers_in(Range::EXACT);
    /// The integers whose boxed word is the integer itself.
    pub const IMMEDIATE: Self = Self::integers_in(Range::new(-INT_LIMIT, INT_LIMIT - 1));
    pub const NUMBER: Self = Self::INTEGER.with(Self::NEGATIVE_ZERO).with(Self::REAL);
    pub const BOOLEAN: Self = Self::FALSE.with(Self::TRUE);
    pub const NULLISH: Self = Self::UNDEFINED.with(Self::NULL);
    pub const OBJECT: Self =
        Self::OTHER_OBJECT.with(Self::LIST).with(Self::SET).with(Self::FUNCTION);
    /// Every value of the language, which the hole is not.
    pub const ANY: Self = Self { kinds: Kinds::all().difference(Kinds::HOLE), ..Self::INTEGER };
    pub const UNKNOWN: Self = Self::ANY.with(Self::HOLE);

    const fn of(kinds: Kinds) -> Self {
        Self { kinds, integers: None, closure: None }
    }

    /// A union for constants, where `other` has neither integers nor a known function.
    const fn with(self, other: Self) -> Self {
        Self { kinds: self.kinds.union(other.kinds), ..self }
    }

    pub const fn integers_in(range: Range) -> Self {
        Self { integers: Some(range), ..Self::NEVER }
    }

    pub fn closure_of(function: FuncId) -> Self {
        Self { closure: Some(function), ..Self::NEVER }
    }

    pub fn boolean(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }

    pub fn of_constant(constant: Constant) -> Self {
        match constant {
            Constant::Undefined => Self::UNDEFINED,
            Constant::Null => Self::NULL,
            Constant::Hole => Self::HOLE,
            Constant::Boolean(truth) => Self::boolean(truth),
            Constant::String(_) => Self::STRING,
            Constant::Number(bits) if bits == (-0.0f64).to_bits() => Self::NEGATIVE_ZERO,
            Constant::Number(bits) => {
                let integer = f64::from_bits(bits) as i64;
                if (integer as f64).to_bits() == bits && Range::EXACT.contains(integer) {
                    Self::integers_in(Range::single(integer))
                } else {
                    Self::REAL
                }
            }
        }
    }

    /// The values that [`ajs_abi::RuntimeCall::HasType`] accepts with this mask.
    pub fn of_mask(mask: u32) -> Self {
        let objects = Self::OBJECT.without(Self::FUNCTION);
        [
            (type_mask::UNDEFINED, Self::UNDEFINED),
            (type_mask::NULL, Self::NULL),
            (type_mask::BOOLEAN, Self::BOOLEAN),
            (type_mask::NUMBER, Self::NUMBER),
            (type_mask::STRING, Self::STRING),
            (type_mask::SYMBOL, Self::SYMBOL),
            (type_mask::BIGINT, Self::BIGINT),
            (type_mask::OBJECT, objects),
            (type_mask::FUNCTION, Self::FUNCTION),
            (type_mask::HOLE, Self::HOLE),
        ]
        .into_iter()
        .filter(|(bit, _)| mask & bit != 0)
        .fold(Self::NEVER, |all, (_, part)| all.union(part))
    }

    pub fn union(self, other: Self) -> Self {
        let mut kinds = self.kinds | other.kinds;
        if matches!((self.closure, other.closure), (Some(a), Some(b)) if a != b) {
            kinds |= Kinds::FUNCTION;
        }
        let integers = match (self.integers, other.integers) {
            (Some(a), Some(b)) => Some(a.hull(b)),
            (a, b) => a.or(b),
        };
        let closure = self.closure.or(other.closure).filter(|_| !kinds.contains(Kinds::FUNCTION));
        Self { kinds, integers, closure }
    }

    pub fn intersection(self, other: Self) -> Self {
        let kept = |a: Self, b: Self| {
            a.closure.filter(|_| b.kinds.contains(Kinds::FUNCTION) || a.closure == b.closure)
        };
        Self {
            kinds: self.kinds & other.kinds,
            integers: self.integers.zip(other.integers).and_then(|(a, b)| a.intersection(b)),
            closure: kept(self, other).or(kept(other, self)),
        }
    }

    /// At least the values that are not in `other`.
    pub fn without(self, other: Self) -> Self {
        Self {
            kinds: self.kinds - other.kinds,
            integers: match other.integers {
                Some(removed) => self.integers.and_then(|range| range.without(removed)),
                None => self.integers,
            },
            closure: self.closure.filter(|_| {
                !other.kinds.contains(Kinds::FUNCTION) && self.closure != other.closure
            }),
        }
    }

    /// Whether every value is one of `other`.
    pub fn is(self, other: Self) -> bool {
        self.without(other).is_never()
    }

    pub fn may_be(self, other: Self) -> bool {
        !self.intersection(other).is_never()
    }

    pub fn is_never(self) -> bool {
        self == Self::NEVER
    }

    pub fn integers(self) -> Option<Range> {
        self.integers
    }

    pub fn with_integers(self, integers: Option<Range>) -> Self {
        Self { integers, ..self }
    }

    pub fn closure(self) -> Option<FuncId> {
        self.closure
    }

    pub fn truthy(self) -> Self {
        let zero = Self::integers_in(Range::single(0)).with(Self::NEGATIVE_ZERO);
        self.without(zero.with(Self::NULLISH).with(Self::FALSE))
    }

    pub fn falsy(self) -> Self {
        let never_falsy = Self::OBJECT.with(Self::SYMBOL).with(Self::TRUE);
        self.intersection(Self::UNKNOWN.without(never_falsy).with_integers(Some(Range::single(0))))
    }

    /// The only value of the type, if it has just one.
    pub fn constant(self) -> Option<Constant> {
        match self {
            Self::UNDEFINED => Some(Constant::Undefined),
            Self::NULL => Some(Constant::Null),
            Self::FALSE => Some(Constant::Boolean(false)),
            Self::TRUE => Some(Constant::Boolean(true)),
            _ => self.single_integer().map(|integer| Constant::number(integer as f64)),
        }
    }

    pub fn single_integer(self) -> Option<i64> {
        self.integers.filter(|_| self.is(Self::INTEGER)).and_then(Range::only)
    }

    /// The type in the words of declarations, without ranges.
    pub fn describe(self) -> String {
        self.names("Integer".to_owned())
    }

    fn names(self, integers: String) -> String {
        if Self::ANY.is(self) {
            return "any".to_owned();
        }
        let mut rest = self;
        let mut names = Vec::new();
        if self.may_be(Self::REAL.with(Self::NEGATIVE_ZERO)) {
            names.push("Number".to_owned());
        } else if self.integers.is_some() {
            names.push(integers);
        }
        if self.may_be(Self::OTHER_OBJECT) {
            names.push("Object".to_owned());
            rest = rest.without(Self::OBJECT);
        }
        let parts = [
            (Self::BOOLEAN, "Boolean"),
            (Self::STRING, "String"),
            (Self::SYMBOL, "Symbol"),
            (Self::BIGINT, "BigInt"),
            (Self::LIST, "List"),
            (Self::SET, "Set"),
            (Self::FUNCTION, "Function"),
            (Self::NULL, "null"),
            (Self::UNDEFINED, "undefined"),
            (Self::HOLE, "hole"),
        ];
        names.extend(parts.iter().filter(|part| rest.may_be(part.0)).map(|part| part.1.to_owned()));
        if names.is_empty() { "never".to_owned() } else { names.join(" | ") }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let range = self.integers.map(|range| range.to_string()).unwrap_or_default();
        out.write_str(&self.names(format!("Integer{range}")))
    }
}

#[cfg(test)]
mod tests {
    use super::super::Id;
    use super::*;

    #[test]
    fn two_functions_join_to_any_function() {
        let (f, g) = (Type::closure_of(FuncId::new(1)), Type::closure_of(FuncId::new(2)));
        assert_eq!(f.union(g), Type::FUNCTION);
        assert_eq!(f.intersection(Type::ANY), f);
        assert!(f.is(Type::OBJECT) && !f.may_be(g) && !Type::FUNCTION.is(f));
    }

    #[test]
    fn truthiness_splits_a_range_at_zero() {
        let digits = Type::integers_in(Range::new(0, 9)).union(Type::NULL);
        assert_eq!(digits.truthy(), Type::integers_in(Range::new(1, 9)));
        assert_eq!(digits.falsy(), Type::integers_in(Range::single(0)).union(Type::NULL));
    }
}
