//! The built-in functions, and the methods of stacks and maps.

use ajs_abi::RuntimeCall;

use super::operators::{as_number, known_to_be, present_as};
use super::*;
use crate::languages::statemap::typed::{Function, Method};

pub(super) fn size(at: At, ty: &Type, collection: Expr) -> Expr {
    at.property(collection, if matches!(ty, Type::Stack(_)) { "length" } else { "size" })
}

/// A value as `print` shows it.
pub(super) fn text_of(at: At, ty: &Type, value: Expr) -> Expr {
    let function_for = |ty: &Type| {
        let body = vec![at.give(text_of(at, ty, at.read("%item")))];
        at.closure(at.function("%text", vec![at.param("%item")], body))
    };
    match ty {
        Type::Float => at.call_named("$floatText", vec![value]),
        Type::Stack(item) => at.call_named("$stackText", vec![value, function_for(item)]),
        Type::Map(key, item) => {
            at.call_named("$mapText", vec![value, function_for(key), function_for(item)])
        }
        _ => at.call_named("$text", vec![value]),
    }
}

impl Translator<'_> {
    pub(super) fn built_in(&self, at: At, function: Function, argument: Option<&Value>) -> Expr {
        let given = || argument.map_or_else(|| at.string(""), |value| self.present(value));
        let parse = |parser, ty: Type| {
            at.with([given()], |[text]| {
                at.with([at.call_named(parser, vec![at.read(text)])], |[number]| {
                    let complaint = at.string(&format!("\" is not {}", ty.described()));
                    let message = vec![at.string("\""), at.read(text), complaint];
                    let (failure, number) = (at.fail("RangeError", message), || at.read(number));
                    at.choose(at.is_undefined(number()), failure, present_as(at, &ty, number()))
                })
            })
        };
        match function {
            Function::Print => {
                let text = argument.map(|value| text_of(at, &value.ty, self.value(value)));
                at.primitive(RuntimeCall::PrintResult, vec![text.unwrap_or_else(|| at.string(""))])
            }
            Function::Input => at.call_named("$input", vec![given()]),
            Function::Sleep => at.primitive(RuntimeCall::Sleep, vec![given()]),
            Function::State => at.call_named(STATE, vec![given()]),
            Function::Stoi => parse("$toInt", Type::Int),
            Function::Stof => parse("$toFloat", Type::Float),
            Function::Itos => at.primitive(RuntimeCall::ToString, vec![given()]),
            Function::Ftos => text_of(at, &Type::Float, given()),
        }
    }

    pub(super) fn method(&self, method: Method, call: &Value) -> Expr {
        let at = self.build.at(call.span);
        let receiver = &call.operands[0];
        let (object, args) = (self.present(receiver), self.values(&call.operands[1..]));
        let support = |name, object, args: Vec<Expr>| {
            at.call_named(name, [object].into_iter().chain(args).collect())
        };
        match method {
            Method::Push => at.call_method(object, "push", args),
            Method::Pop => known_to_be(at, &call.ty, at.call_method(object, "pop", args)),
            Method::Peek => at.with([object], |[stack]| {
                let length = || size(at, &receiver.ty, at.read(stack));
                let last = at.binary(length(), BinaryOp::Sub, at.number(1));
                let top = known_to_be(at, &call.ty, at.element(at.read(stack), last));
                at.choose(length(), top, at.undefined())
            }),
            Method::Insert => support("$insert", object, args),
            Method::Erase => support("$erase", object, args),
            Method::Clear => support("$clear", object, args),
            Method::Keys => support("$keys", object, args),
            Method::Find => known_to_be(at, &call.ty, at.call_method(object, "get", args)),
            Method::Contains => as_number(at, at.call_method(object, "has", args)),
            Method::Size => present_as(at, &Type::Int, size(at, &receiver.ty, object)),
            Method::IsEmpty => {
                let size = size(at, &receiver.ty, object);
                as_number(at, at.binary(size, BinaryOp::StrictEq, at.number(0)))
            }
        }
    }
}
