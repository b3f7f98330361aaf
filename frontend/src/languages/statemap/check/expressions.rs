//! Constants and operators.

use super::*;
use crate::languages::statemap::syntax::{Expr, Operator};
use crate::syntax::ast::BinaryOp;

impl<'a> Checker<'a> {
    /// An expression that is not `void`.
    pub(super) fn value(&mut self, expr: &'a Expr) -> Value {
        let value = self.expr(expr);
        if value.ty != Type::Void {
            return value;
        }
        let error = Diagnostic::error(expr.span, "a value is needed here");
        self.faulty(error.with_label("this is `void`, so it gives none"))
    }

    pub(super) fn expr(&mut self, expr: &'a Expr) -> Value {
        let leaf = |operation, ty| Value::leaf(operation, ty, expr.span);
        match &expr.kind {
            ExprKind::Int(int) => leaf(Operation::Number((*int).into()), Type::Int),
            ExprKind::Float(float) => leaf(Operation::Number(*float), Type::Float),
            ExprKind::Boolean(truth) => leaf(Operation::Number((*truth).into()), Type::Boolean),
            ExprKind::Char(c) => leaf(Operation::Text(c.to_string()), Type::Char),
            ExprKind::String(text) => leaf(Operation::Text(text.clone()), Type::String),
            ExprKind::Eos => leaf(Operation::Eos, Type::Eos),
            ExprKind::Variable(name) => self.read(name),
            ExprKind::Not(operand) => {
                Value { operands: vec![self.value(operand)], ..leaf(Operation::Not, Type::Boolean) }
            }
            ExprKind::Negate(operand) => self.negate(operand, expr.span),
            ExprKind::Binary { op, symbol, left, right } => {
                let operands = [self.value(left), self.value(right)];
                self.binary(*op, symbol, operands, expr.span)
            }
            ExprKind::Call(callee, args) => self.call(callee, args, expr.span),
            ExprKind::Method(object, name, args) => self.method(object, name, args, expr.span),
        }
    }

    /// Reports a value that `subject`, which is of the type `wanted`, cannot take.
    pub(super) fn fit(&mut self, value: Value, wanted: &Type, subject: &str) -> Value {
        if wanted.takes(&value.ty) {
            return value;
        }
        let title = format!("{subject} must be {}", wanted.described());
        let error = Diagnostic::error(value.span, title)
            .with_label(format!("this is {}", value.ty.described()));
        self.faulty(Diagnostic { hint: conversion(&value.ty, wanted).map(String::from), ..error })
    }

    fn negate(&mut self, operand: &'a Expr, span: Span) -> Value {
        let operand = self.value(operand);
        let ty = match &operand.ty {
            Type::Int | Type::Boolean => Type::Int,
            ty @ (Type::Float | Type::Faulty) => ty.clone(),
            other => {
                let title = format!("`-` cannot negate {}", other.described());
                return self.faulty(Diagnostic::error(span, title));
            }
        };
        Value { operation: Operation::Negate, operands: vec![operand], ty, span }
    }

    fn binary(&mut self, op: Operator, symbol: &Word, operands: [Value; 2], span: Span) -> Value {
        let [left, right] = &operands;
        let Some(ty) = result_type(op, &left.ty, &right.ty) else {
            let [first, second] = [&left.ty, &right.ty].map(Type::described);
            let title = format!("`{}` cannot take {first} and {second}", symbol.text);
            let hint = match left.ty == Type::String {
                true => conversion(&right.ty, &left.ty),
                false => conversion(&left.ty, &right.ty),
            };
            let error = Diagnostic::error(symbol.span, title)
                .with_secondary(left.span, first)
                .with_secondary(right.span, second);
            return self.faulty(Diagnostic { hint: hint.map(String::from), ..error });
        };
        Value { operation: Operation::Binary(op), operands: operands.into(), ty, span }
    }
}

fn result_type(op: Operator, left: &Type, right: &Type) -> Option<Type> {
    let both = |test: fn(&Type) -> bool| test(left) && test(right);
    let either = |ty| *left == ty || *right == ty;
    let are_alike = both(Type::is_number) || (left == right && left.is_text());
    Some(match op {
        _ if either(Type::Faulty) => Type::Faulty,
        Operator::Logical(_) => Type::Boolean,
        Operator::Equality(_) if are_alike || either(Type::Eos) => Type::Boolean,
        Operator::Order(_) if are_alike => Type::Boolean,
        Operator::Arithmetic(_) if both(Type::is_whole) => Type::Int,
        Operator::Arithmetic(_) if both(Type::is_number) => Type::Float,
        Operator::Arithmetic(BinaryOp::Add) if both(Type::is_text) => Type::String,
        _ => return None,
    })
}

/// How to get from one type to another.
fn conversion(from: &Type, to: &Type) -> Option<&'static str> {
    Some(match (from, to) {
        (Type::Int | Type::Boolean, Type::String) => "`itos(…)` makes a string of an `int`",
        (Type::Float, Type::String) => "`ftos(…)` makes a string of a `float`",
        (Type::Char, Type::String) => "`\"\" + c` makes a string of the character `c`",
        (Type::String, Type::Int) => "`stoi(…)` reads an `int` from a string",
        (Type::String, Type::Float) => "`stof(…)` reads a `float` from a string",
        (Type::String, Type::Char) => "a character is written in single quotes",
        (Type::Int | Type::Float, Type::Boolean) => "compare it, as in `n != 0`",
        _ => return None,
    })
}
