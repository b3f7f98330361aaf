//! The length and elements of typed arrays of numbers.

use std::mem::offset_of;

use ajs_abi::layout::{Header, Kind};
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry};
use ajs_frontend::ir::Range;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value, types};

use super::arithmetic::low_bits;
use super::context::Context;
use crate::emit::{Assembler, Sequence};
use crate::operand::Operand;

fn element_type(kind: Kind) -> Type {
    match kind {
        Kind::Int8Array | Kind::Uint8Array | Kind::Uint8ClampedArray => types::I8,
        Kind::Int16Array | Kind::Uint16Array => types::I16,
        Kind::Float32Array => types::F32,
        Kind::Float64Array => types::F64,
        _ => types::I32,
    }
}

fn little_endian() -> MemFlagsData {
    MemFlagsData::trusted().with_endianness(Endianness::Little)
}

fn address(asm: &mut Assembler<'_, '_>, kind: Kind, args: &mut [Operand]) -> Value {
    Sequence::of(asm, &mut args[0], kind).element(asm, &mut args[1], element_type(kind).bytes())
}

/// Guards that the inline cache has seen this shape lead to the built-in getter.
pub fn length(
    asm: &mut Assembler<'_, '_>,
    context: &Context,
    kind: Kind,
    array: &mut Operand,
) -> Operand {
    let length = Sequence::of(asm, array, kind).true_length(asm);
    let (object, last_entry) =
        (asm.object(array), context.cache + (CACHE_ENTRIES - 1) * size_of::<CacheEntry>());
    let shape = asm.load_as(types::I32, object, offset_of!(Header, shape));
    let seen = asm.load_as(types::I32, asm.data, last_entry + offset_of!(CacheEntry, next_shape));
    let is_seen = asm.ins().icmp(IntCC::Equal, shape, seen);
    asm.guard(is_seen);
    Operand::int(length, Range::UINT32)
}

pub fn element(asm: &mut Assembler<'_, '_>, kind: Kind, args: &mut [Operand]) -> Operand {
    let (address, ty) = (address(asm, kind, args), element_type(kind));
    let (value, values) =
        (asm.ins().load(ty, little_endian(), address, 0), 1i64 << ty.bits().min(32));
    match kind {
        Kind::Float64Array => Operand::float(value),
        Kind::Float32Array => Operand::float(asm.ins().fpromote(types::F64, value)),
        Kind::Int8Array | Kind::Int16Array | Kind::Int32Array => Operand::int(
            asm.ins().sextend(types::I64, value),
            Range::new(-values / 2, values / 2 - 1),
        ),
        _ => Operand::int(asm.ins().uextend(types::I64, value), Range::new(0, values - 1)),
    }
}

pub fn set_element(asm: &mut Assembler<'_, '_>, kind: Kind, args: &mut [Operand]) -> Operand {
    let (address, value) = (address(asm, kind, args), &mut args[2]);
    let stored = match kind {
        Kind::Float64Array => asm.float(value),
        Kind::Float32Array => {
            let double = asm.float(value);
            asm.ins().fdemote(types::F32, double)
        }
        Kind::Uint8ClampedArray => {
            let (int, least, most) = (asm.int(value), asm.bits(0), asm.bits(255));
            let raised = asm.ins().smax(int, least);
            let clamped = asm.ins().smin(raised, most);
            asm.ins().ireduce(types::I8, clamped)
        }
        _ => {
            let int = if value.prefers_float() { low_bits(asm, value).0 } else { asm.int(value) };
            asm.ins().ireduce(element_type(kind), int)
        }
    };
    asm.ins().store(little_endian(), stored, address, 0);
    Operand::undefined()
}
