//! Checks and conversions that usually leave their operand as it is.

use ajs_abi::layout::Kind;
use ajs_abi::value::{HOLE, NULL, STRING_TAG};
use ajs_abi::{BaseType, RuntimeCall};
use ajs_frontend::ir::{MathFunction, Op, Range, Type};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::arithmetic::both;
use super::context::Context;
use super::math::round_to_int;
use crate::emit::Asm;
use crate::operand::Known;

pub fn passes(asm: &mut Asm<'_, '_>, ty: BaseType, value: &mut Known) -> Known {
    match ty {
        BaseType::Integer if value.prefers_float() => {
            return round_to_int(asm, MathFunction::Trunc, value);
        }
        BaseType::Integer => {
            asm.int(value);
            if !value.range().within(Range::SAFE) {
                asm.immediate(value);
            }
        }
        BaseType::Number if value.int.is_some() => {}
        BaseType::Number => drop(asm.float(value)),
        BaseType::Boolean => drop(asm.boolean(value)),
        BaseType::String => guard_string(asm, value),
        BaseType::Set => drop(asm.object_of_kind(value, Kind::Set)),
        _ => drop(asm.object_of_kind(value, Kind::List)),
    }
    *value
}

pub fn is_int(asm: &mut Asm<'_, '_>, value: &mut Known) -> Known {
    asm.int(value);
    *value
}

pub fn is_number(asm: &mut Asm<'_, '_>, value: &mut Known) -> Known {
    if !value.ty.is(Type::NUMBER) {
        let word = asm.word(value);
        let is_number = asm.is_number(word);
        asm.guard(is_number);
        value.narrow(Type::NUMBER);
    }
    *value
}

pub fn guard_string(asm: &mut Asm<'_, '_>, value: &mut Known) {
    if !value.ty.is(Type::STRING) {
        let word = asm.word(value);
        let is_string = asm.has_tag(word, STRING_TAG);
        asm.guard(is_string);
        value.narrow(Type::STRING);
    }
}

/// Not the hole, or for destructuring neither `null` nor `undefined`.
pub fn present(asm: &mut Asm<'_, '_>, context: &Context, value: &mut Known) -> Known {
    let word = asm.word(value);
    let (word, absent, result) = if context.is(RuntimeCall::RequireCoercible) {
        (asm.ins().bor_imm_u(word, 1), NULL, Known::undefined())
    } else {
        (word, HOLE, value.assuming(Type::ANY))
    };
    let is_present = asm.compare(IntCC::NotEqual, word, absent);
    asm.guard(is_present);
    result
}

pub fn equal_booleans(asm: &mut Asm<'_, '_>, args: &mut [Known]) -> Known {
    let (a, b) = both(asm, args, Asm::boolean);
    Known::truth(asm.ins().icmp(IntCC::Equal, a, b))
}

pub fn equal_strings(asm: &mut Asm<'_, '_>, args: &mut [Known]) -> Known {
    args.iter_mut().for_each(|arg| guard_string(asm, arg));
    Known::truth(asm.test_value(Op::Runtime(RuntimeCall::StrictEqual), args))
}
