//! Named properties, through inline caches.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{Header, Kind, Object, STRING_SHAPE, Str};
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry};
use ajs_abi::value::STRING_TAG;
use ajs_frontend::ir::{Op, Range, SpeculatedType};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::context::Context;
use crate::emit::{Assembler, Odds, Sequence};
use crate::operand::Operand;
use crate::symbols::Stub;

pub fn length(
    asm: &mut Assembler<'_, '_>,
    speculated: SpeculatedType,
    value: &mut Operand,
) -> Operand {
    let of_list = |asm: &mut Assembler<'_, '_>, value: &mut Operand| {
        Sequence::of(asm, value, Kind::List).true_length(asm)
    };
    let length = if speculated == SpeculatedType::LIST {
        of_list(asm, value)
    } else {
        let tagged = asm.tagged(value);
        let of_string = |asm: &mut Assembler<'_, '_>| {
            let string = asm.untag(tagged);
            asm.load_unsigned(types::I32, string, offset_of!(Str, length))
        };
        if speculated == SpeculatedType::STRING {
            super::checks::guard_string(asm, value);
            of_string(asm)
        } else {
            let is_string = asm.has_tag(tagged, STRING_TAG);
            asm.choose(is_string, Odds::Even, of_string, |asm| of_list(asm, &mut { *value }))
        }
    };
    Operand::int(length, Range::UINT32)
}

/// Gives `use_entry` the object's address, and that of the cache entry for its shape.
fn look_up(
    asm: &mut Assembler<'_, '_>,
    context: &Context,
    args: &mut [Operand],
    use_entry: impl Fn(&mut Assembler<'_, '_>, Value, Value) -> Value,
) -> Value {
    if let Op::Runtime(
        RuntimeCall::GetPrivate | RuntimeCall::SetPrivate | RuntimeCall::DefinePrivate,
    ) = context.op
    {
        let last_entry = context.cache + (CACHE_ENTRIES - 1) * size_of::<CacheEntry>();
        let (name, cached) =
            (asm.tagged(&mut args[1]), asm.load_data(last_entry + offset_of!(CacheEntry, offset)));
        let same_name = asm.ins().icmp(IntCC::Equal, name, cached);
        asm.guard(same_name);
    }
    let object = asm.object(&mut args[0]);
    let shape = asm.load_as(types::I32, object, offset_of!(Header, shape));
    let cached = asm.load_as(types::I32, asm.data, context.cache + offset_of!(CacheEntry, shape));
    let is_first = asm.ins().icmp(IntCC::Equal, shape, cached);
    let first = asm.add(asm.data, context.cache);
    let another = |asm: &mut Assembler<'_, '_>| {
        let second = asm.add(first, size_of::<CacheEntry>());
        let cached = asm.load_as(types::I32, second, offset_of!(CacheEntry, shape));
        let is_second = asm.ins().icmp(IntCC::Equal, shape, cached);
        let later = |asm: &mut Assembler<'_, '_>| {
            let shape = asm.ins().uextend(types::I64, shape);
            let entry = asm.call_stub(Stub::FindCacheEntry, &[first, shape]);
            asm.guard(entry);
            entry
        };
        let entry = asm.choose(is_second, Odds::Rare, |_| second, later);
        use_entry(asm, object, entry)
    };
    asm.choose(is_first, Odds::Rare, |asm| use_entry(asm, object, first), another)
}

pub fn get(asm: &mut Assembler<'_, '_>, context: &Context, args: &mut [Operand]) -> Operand {
    Operand::tagged(look_up(asm, context, args, read_property))
}

pub fn read_property(asm: &mut Assembler<'_, '_>, object: Value, entry: Value) -> Value {
    let slots = asm.load(object, offset_of!(Object, slots));
    let own_mask = asm.load(entry, offset_of!(CacheEntry, own_mask));
    let base = asm.ins().band(slots, own_mask);
    let offset = asm.load(entry, offset_of!(CacheEntry, offset));
    let address = asm.ins().iadd(base, offset);
    asm.load(address, 0)
}

pub fn set(asm: &mut Assembler<'_, '_>, context: &Context, args: &mut [Operand]) -> Operand {
    let tagged = asm.tagged(&mut args[2]);
    look_up(asm, context, args, |asm, object, entry| {
        let offset = asm.load(entry, offset_of!(CacheEntry, offset));
        let capacity = asm.load_unsigned(types::I16, object, offset_of!(Header, capacity));
        let room = asm.ins().ishl_imm_u(capacity, 3);
        let fits = asm.ins().icmp(IntCC::UnsignedLessThan, offset, room);
        asm.guard(fits);
        let slots = asm.load(object, offset_of!(Object, slots));
        let next_shape = asm.load_as(types::I32, entry, offset_of!(CacheEntry, next_shape));
        let address = asm.ins().iadd(slots, offset);
        asm.store(tagged, address, 0);
        asm.store(next_shape, object, offset_of!(Header, shape));
        tagged
    });
    Operand::undefined()
}

pub fn of_string(asm: &mut Assembler<'_, '_>, context: &Context, string: &mut Operand) -> Operand {
    super::checks::guard_string(asm, string);
    let cached = asm.load_as(types::I32, asm.data, context.cache + offset_of!(CacheEntry, shape));
    let is_for_strings = asm.equals(cached, STRING_SHAPE.into());
    asm.guard(is_for_strings);
    let address = asm.load_data(context.cache + offset_of!(CacheEntry, offset));
    Operand::tagged(asm.load(address, 0))
}

pub fn global(asm: &mut Assembler<'_, '_>, context: &Context) -> Operand {
    let is_cached =
        asm.load_as(types::I32, asm.data, context.cache + offset_of!(CacheEntry, shape));
    asm.guard(is_cached);
    let address = asm.load_data(context.cache + offset_of!(CacheEntry, offset));
    Operand::tagged(asm.load(address, 0))
}
