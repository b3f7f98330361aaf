//! Operators and conditions, with their run-time checks.

use ajs_abi::RuntimeCall;

use super::*;
use crate::languages::statemap::syntax::Operator;
use crate::languages::statemap::typed::{Function, Method};
use crate::syntax::ast::{LogicalOp, UnaryOp};

fn may_be_eos(value: &Value) -> bool {
    matches!(
        value.operation,
        Operation::Eos
            | Operation::Variable(_)
            | Operation::Call(_)
            | Operation::StateOf(_)
            | Operation::Result(_)
            | Operation::Function(Function::Input | Function::State)
            | Operation::Method(Method::Pop | Method::Peek | Method::Find)
    )
}

/// Tells the optimizer the type of a value that is not `EOS`, and that it could not follow.
pub(super) fn present_as(at: At, ty: &Type, value: Expr) -> Expr {
    match ty {
        Type::Int | Type::Boolean => at.binary(value, BinaryOp::BitOr, at.number(0)),
        Type::Float => at.unary(UnaryOp::Plus, value),
        _ => value,
    }
}

/// The same for one that may be `EOS`.
pub(super) fn known_to_be(at: At, ty: &Type, value: Expr) -> Expr {
    if !ty.is_number() {
        return value;
    }
    at.with([value], |[it]| {
        at.choose(at.is_undefined(at.read(it)), at.undefined(), present_as(at, ty, at.read(it)))
    })
}

/// 1 or 0.
pub(super) fn as_number(at: At, test: Expr) -> Expr {
    at.choose(test, at.number(1), at.number(0))
}

fn overflow(at: At) -> Expr {
    at.fail("RangeError", vec![at.string("integer overflow: the result does not fit 32 bits")])
}

/// A whole number as an `int`.
fn in_range(at: At, exact: Expr) -> Expr {
    at.with([exact], |[it]| {
        let too_low = at.binary(at.read(it), BinaryOp::Lt, at.number(i32::MIN));
        let too_high = at.binary(at.read(it), BinaryOp::Gt, at.number(i32::MAX));
        at.choose(at.logical(too_low, LogicalOp::Or, too_high), overflow(at), at.read(it))
    })
}

fn on_ints(at: At, left: Expr, op: BinaryOp, right: Expr) -> Expr {
    // This drops a fraction, and the sign of a zero.
    let cut = |number| present_as(at, &Type::Int, number);
    match op {
        BinaryOp::Div => at.with([left, right], |[left, right]| {
            let is =
                |it, number: i32| at.binary(at.read(it), BinaryOp::StrictEq, at.number(number));
            let overflows = at.logical(is(right, -1), LogicalOp::And, is(left, i32::MIN));
            at.choose(overflows, overflow(at), cut(at.binary(at.read(left), op, at.read(right))))
        }),
        BinaryOp::Rem => cut(at.binary(left, op, right)),
        BinaryOp::Mul => cut(in_range(at, at.binary(left, op, right))),
        _ => in_range(at, at.binary(left, op, right)),
    }
}

impl Translator<'_> {
    /// A value to compute with, which must not be `EOS`.
    pub(super) fn present(&self, value: &Value) -> Expr {
        const MESSAGE: &str = "cannot compute with EOS, which comes of an empty stack, a missing key or the end of input";
        if !may_be_eos(value) {
            return self.value(value);
        }
        let at = self.build.at(value.span);
        at.with([self.value(value)], |[it]| {
            let failure = at.fail("TypeError", vec![at.string(MESSAGE)]);
            at.choose(at.is_undefined(at.read(it)), failure, at.read(it))
        })
    }

    pub(super) fn operator(&self, value: &Value) -> Expr {
        let at = self.build.at(value.span);
        match (&value.operation, &value.operands[..]) {
            (Operation::Negate, [operand]) if value.ty == Type::Int => {
                on_ints(at, at.number(0), BinaryOp::Sub, self.present(operand))
            }
            (Operation::Negate, [operand]) => at.unary(UnaryOp::Negate, self.present(operand)),
            (&Operation::Binary(Operator::Arithmetic(op)), [left, right]) => {
                let right = match op {
                    BinaryOp::Div | BinaryOp::Rem => self.divisor(right),
                    _ => self.present(right),
                };
                match value.ty {
                    Type::Int => on_ints(at, self.present(left), op, right),
                    _ => at.binary(self.present(left), op, right),
                }
            }
            _ => as_number(at, self.condition(value)),
        }
    }

    fn divisor(&self, value: &Value) -> Expr {
        let at = self.build.at(value.span);
        at.with([self.present(value)], |[it]| {
            let is_zero = at.binary(at.read(it), BinaryOp::StrictEq, at.number(0));
            at.choose(
                is_zero,
                at.fail("RangeError", vec![at.string("division by zero")]),
                at.read(it),
            )
        })
    }

    /// An expression that JavaScript takes for true just when StateMap does.
    pub(super) fn condition(&self, value: &Value) -> Expr {
        let at = self.build.at(value.span);
        match (&value.operation, &value.operands[..]) {
            (Operation::Not, [operand]) => at.unary(UnaryOp::Not, self.condition(operand)),
            (&Operation::Binary(Operator::Logical(op)), [left, right]) => {
                at.logical(self.condition(left), op, self.condition(right))
            }
            (&Operation::Binary(Operator::Equality(op)), [left, right]) => {
                at.binary(self.value(left), op, self.value(right))
            }
            (&Operation::Binary(Operator::Order(op)), [left, right]) => {
                at.binary(self.present(left), op, self.present(right))
            }
            _ if value.ty.is_whole() || matches!(value.ty, Type::String | Type::Eos) => {
                at.primitive(RuntimeCall::ToBoolean, vec![self.value(value)])
            }
            _ => at.with([self.value(value)], |[it]| {
                let (measure, nothing) = match &value.ty {
                    ty if ty.is_collection() => {
                        (built_ins::size(at, ty, at.read(it)), at.number(0))
                    }
                    ty => (at.read(it), default(at, ty)),
                };
                let is_something = at.binary(measure, BinaryOp::StrictNe, nothing);
                at.choose(at.is_undefined(at.read(it)), at.boolean(false), is_something)
            }),
        }
    }
}
