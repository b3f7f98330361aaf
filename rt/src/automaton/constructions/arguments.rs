//! Reading the arguments of a construction, with errors that say what it needs.

use ajs_automata::Literal;

use crate::automaton::symbol_literal;
use crate::sets::Set;
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
pub struct Argument {
    pub value: Value,
    pub function: &'static str,
    /// As a message names it: "a length".
    pub role: &'static str,
}

impl Argument {
    pub fn at(call: &Call, index: usize, role: &'static str) -> Self {
        Self { value: call.argument(index), function: call.name(), role }
    }

    pub fn given(self) -> Option<Self> {
        (!self.value.is_nullish()).then_some(self)
    }

    fn complaint(self, kind: &str) -> String {
        let Self { value, function, role } = self;
        format!("{function} needs {role} that is {kind}, not {}", describe(value))
    }

    /// A number that `fits`, as `kind` says in words.
    pub fn number(self, kind: &str, fits: impl Fn(f64) -> bool) -> Completion<f64> {
        let number = self.value.as_number().or_else(|| Some(self.value.as_bigint()?.to_f64()));
        match number {
            Some(number) if fits(number) => Ok(number),
            Some(_) => Err(range_error(self.complaint(kind))),
            None => Err(type_error(self.complaint(kind))),
        }
    }

    pub fn count_from(self, least: usize) -> Completion<usize> {
        let kind = format!("a whole number from {least} to {}", u32::MAX);
        let range = least as f64..=u32::MAX.into();
        Ok(self.number(&kind, |it| range.contains(&it) && it.fract() == 0.0)? as usize)
    }

    pub fn function(self) -> Completion {
        let function = Some(self.value).filter(|value| value.is_callable());
        function.ok_or_else(|| type_error(self.complaint("a function")))
    }

    /// A string gives its characters, and a number `n` the numbers below it.
    pub fn alphabet(self, cx: &mut Context) -> Completion<Vec<Literal>> {
        if self.value.is_number() {
            return Ok((0..self.count_from(0)?).map(|it| Literal::number(it as f64)).collect());
        }
        if !self.value.is_object() && !self.value.is_string() {
            return Err(type_error(self.complaint("a set, a list, a string or a size")));
        }
        let symbols = Set::coerce(self.value, cx)?.to_list();
        symbols.iter().map(|symbol| symbol_literal(symbol, cx)).collect()
    }
}
