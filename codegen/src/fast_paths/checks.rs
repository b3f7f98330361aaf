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
use crate::emit::Assembler;
use crate::operand::Operand;

pub fn passes(asm: &mut Assembler<'_, '_>, ty: BaseType, value: &mut Operand) -> Operand {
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

pub fn is_int(asm: &mut Assembler<'_, '_>, value: &mut Operand) -> Operand {
    asm.int(value);
    *value
}

pub fn is_number(asm: &mut Assembler<'_, '_>, value: &mut Operand) -> Operand {
    if !value.ty.is(Type::NUMBER) {
        let tagged = asm.tagged(value);
        let is_number = asm.is_number(tagged);
        asm.guard(is_number);
        value.narrow(Type::NUMBER);
    }
    *value
}

pub fn guard_string(asm: &mut Assembler<'_, '_>, value: &mut Operand) {
    if !value.ty.is(Type::STRING) {
        let tagged = asm.tagged(value);
        let is_string = asm.has_tag(tagged, STRING_TAG);
        asm.guard(is_string);
        value.narrow(Type::STRING);
    }
}

/// Not the hole, or for destructuring neither `null` nor `undefined`.
pub fn present(asm: &mut Assembler<'_, '_>, context: &Context, value: &mut Operand) -> Operand {
    let tagged = asm.tagged(value);
    let (tagged, absent, result) = if context.is(RuntimeCall::RequireCoercible) {
        (asm.ins().bor_imm_u(tagged, 1), NULL, Operand::undefined())
    } else {
        (tagged, HOLE, value.assuming(Type::ANY))
    };
    let is_present = asm.compare(IntCC::NotEqual, tagged, absent);
    asm.guard(is_present);
    result
}

pub fn equal_booleans(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let (a, b) = both(asm, args, Assembler::boolean);
    Operand::boolean(asm.ins().icmp(IntCC::Equal, a, b))
}

pub fn equal_strings(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    args.iter_mut().for_each(|arg| guard_string(asm, arg));
    Operand::boolean(asm.condition_value(Op::Runtime(RuntimeCall::StrictEqual), args))
}
