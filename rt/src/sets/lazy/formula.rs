//! A comprehension's head as arithmetic on its variable.

use ajs_abi::head;

use crate::vm::operators::power;
use crate::vm::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Floor,
    Ceiling,
    SquareRoot,
}

/// What a formula can be computed on. `None` is a result that cannot be had.
pub trait Domain: Clone {
    fn constant(number: f64) -> Option<Self>;
    fn unary(self, operator: Unary) -> Option<Self>;
    fn binary(self, operator: Binary, right: Self) -> Option<Self>;
}

/// The characters of [`head`] as strings, with each constant's number in its place.
#[derive(Clone, Copy, Trace)]
pub struct Formula(List);

impl Formula {
    /// `None` unless the constants are finite numbers.
    pub fn new(text: JsString, constants: &[Value]) -> Option<Self> {
        let mut constants = constants.iter().copied();
        let is_finite = |value: &Value| value.as_number().is_some_and(f64::is_finite);
        let terms = (0..).map_while(|index| text.unit_at(index)).map(|unit| match unit as u8 {
            head::CONSTANT => constants.next().filter(is_finite),
            _ => Some(JsString::from_unit(unit).into()),
        });
        terms.collect::<Option<List>>().filter(|terms| !terms.is_empty()).map(Self)
    }

    pub fn over<T: Domain>(self, variable: &T) -> Option<T> {
        self.operand(&mut 0, variable)
    }

    /// As the program computes it.
    pub fn at(self, variable: f64) -> f64 {
        self.over(&variable).unwrap_or(f64::NAN)
    }

    /// Whether different numbers may have one result, also with no error of rounding.
    pub fn has_steps(self) -> bool {
        self.0.iter().any(|term| matches!(character(term), Some(head::FLOOR | head::CEILING)))
    }

    fn operand<T: Domain>(self, next: &mut usize, variable: &T) -> Option<T> {
        let term = self.0.get(*next)?;
        *next += 1;
        if let Some(number) = term.as_number() {
            return T::constant(number);
        }
        let mut operand = || self.operand(next, variable);
        let operator = match character(term)? {
            head::VARIABLE => return Some(variable.clone()),
            head::FLOOR => return operand()?.unary(Unary::Floor),
            head::CEILING => return operand()?.unary(Unary::Ceiling),
            head::SQUARE_ROOT => return operand()?.unary(Unary::SquareRoot),
            head::ADD => Binary::Add,
            head::SUBTRACT => Binary::Subtract,
            head::MULTIPLY => Binary::Multiply,
            head::DIVIDE => Binary::Divide,
            head::POWER => Binary::Power,
            _ => return None,
        };
        operand()?.binary(operator, operand()?)
    }
}

fn character(term: Value) -> Option<u8> {
    Some(term.as_string()?.unit_at(0)? as u8)
}

impl Domain for f64 {
    fn constant(number: f64) -> Option<Self> {
        Some(number)
    }

    fn unary(self, operator: Unary) -> Option<Self> {
        Some(match operator {
            Unary::Floor => self.floor(),
            Unary::Ceiling => self.ceil(),
            Unary::SquareRoot => self.sqrt(),
        })
    }

    fn binary(self, operator: Binary, right: Self) -> Option<Self> {
        Some(match operator {
            Binary::Add => self + right,
            Binary::Subtract => self - right,
            // An infinity here stands for a large number.
            Binary::Multiply if self == 0.0 || right == 0.0 => 0.0,
            Binary::Multiply => self * right,
            Binary::Divide => self / right,
            Binary::Power => power(self, right),
        })
    }
}
