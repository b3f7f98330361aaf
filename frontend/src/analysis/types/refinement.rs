//! The type of a pi node: what a branch's outcome says about the value that it tested.

use crate::ir::{Range, Test, Type};

/// The values of `subject` for which `test` can come out as `holds`.
pub fn pi_result(test: Test, holds: bool, subject: Type, other: Type) -> Type {
    let split = |passing: Type| {
        if holds { subject.intersection(passing) } else { subject.without(passing) }
    };
    let zeros = Type::integers_in(Range::single(0)).union(Type::NEGATIVE_ZERO);
    let bounded = |bound: fn(Range) -> Range| match other.integers() {
        Some(limit) if other.is(Type::INTEGER) => {
            subject.with_integers(subject.integers().and_then(|own| own.intersection(bound(limit))))
        }
        _ => subject,
    };
    match (test, holds) {
        (Test::Truthy, true) => subject.truthy(),
        (Test::Truthy, false) => subject.falsy(),
        (Test::HasType(mask), _) => split(Type::of_mask(mask)),
        (Test::IsClosure(function), true) => split(Type::closure_of(function)),
        (Test::IsPlainList, true) => split(Type::LIST),
        (Test::IsClosure(_) | Test::IsPlainList, false) => subject,
        (Test::Equal, true) if other.may_be(zeros) => split(other.union(zeros)),
        (Test::Equal, true) => split(other),
        (Test::Equal, false) if other.constant().is_some() => split(other),
        (Test::Equal, false) => subject,
        (Test::Less, true) | (Test::GreaterOrEqual, false) => {
            bounded(|limit| Range::new(i64::MIN, limit.high - 1))
        }
        (Test::LessOrEqual, true) | (Test::Greater, false) => {
            bounded(|limit| Range::new(i64::MIN, limit.high))
        }
        (Test::Greater, true) | (Test::LessOrEqual, false) => {
            bounded(|limit| Range::new(limit.low + 1, i64::MAX))
        }
        (Test::GreaterOrEqual, true) | (Test::Less, false) => {
            bounded(|limit| Range::new(limit.low, i64::MAX))
        }
    }
}
