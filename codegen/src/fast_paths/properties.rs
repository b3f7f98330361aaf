//! Named properties, through the cache at each site.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{Header, Kind, Object, STRING_SHAPE, Str};
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry};
use ajs_abi::value::STRING_TAG;
use ajs_frontend::ir::{Op, Range, SpeculatedType};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::context::Context;
use crate::emit::{Asm, Odds, Sequence};
use crate::operand::Known;
use crate::symbols::Stub;

pub fn length(asm: &mut Asm<'_, '_>, hint: SpeculatedType, value: &mut Known) -> Known {
    let of_list = |asm: &mut Asm<'_, '_>, value: &mut Known| {
        Sequence::of(asm, value, Kind::List).true_length(asm)
    };
    let length = if hint == SpeculatedType::LIST {
        of_list(asm, value)
    } else {
        let word = asm.word(value);
        let of_string = |asm: &mut Asm<'_, '_>| {
            let string = asm.untag(word);
            asm.load_unsigned(types::I32, string, offset_of!(Str, length))
        };
        if hint == SpeculatedType::STRING {
            super::checks::guard_string(asm, value);
            of_string(asm)
        } else {
            let is_string = asm.has_tag(word, STRING_TAG);
            asm.choose(is_string, Odds::Even, of_string, |asm| of_list(asm, &mut { *value }))
        }
    };
    Known::int(length, Range::UINT32)
}

/// Gives `use_way` the object's address, and that of the way that knows its shape.
fn look_up(
    asm: &mut Asm<'_, '_>,
    context: &Context,
    args: &mut [Known],
    use_way: impl Fn(&mut Asm<'_, '_>, Value, Value) -> Value,
) -> Value {
    if let Op::Runtime(
        RuntimeCall::GetPrivate | RuntimeCall::SetPrivate | RuntimeCall::DefinePrivate,
    ) = context.op
    {
        let last_way = context.site + (CACHE_ENTRIES - 1) * size_of::<CacheEntry>();
        let (name, cached) =
            (asm.word(&mut args[1]), asm.load_data(last_way + offset_of!(CacheEntry, offset)));
        let same_name = asm.ins().icmp(IntCC::Equal, name, cached);
        asm.guard(same_name);
    }
    let object = asm.object(&mut args[0]);
    let shape = asm.load_as(types::I32, object, offset_of!(Header, shape));
    let cached = asm.load_as(types::I32, asm.data, context.site + offset_of!(CacheEntry, shape));
    let is_first = asm.ins().icmp(IntCC::Equal, shape, cached);
    let first = asm.add(asm.data, context.site);
    let another = |asm: &mut Asm<'_, '_>| {
        let second = asm.add(first, size_of::<CacheEntry>());
        let cached = asm.load_as(types::I32, second, offset_of!(CacheEntry, shape));
        let is_second = asm.ins().icmp(IntCC::Equal, shape, cached);
        let later = |asm: &mut Asm<'_, '_>| {
            let shape = asm.ins().uextend(types::I64, shape);
            let way = asm.call_stub(Stub::FindWay, &[first, shape]);
            asm.guard(way);
            way
        };
        let way = asm.choose(is_second, Odds::Rare, |_| second, later);
        use_way(asm, object, way)
    };
    asm.choose(is_first, Odds::Rare, |asm| use_way(asm, object, first), another)
}

pub fn get(asm: &mut Asm<'_, '_>, context: &Context, args: &mut [Known]) -> Known {
    Known::word(look_up(asm, context, args, read_property))
}

pub fn read_property(asm: &mut Asm<'_, '_>, object: Value, way: Value) -> Value {
    let slots = asm.load(object, offset_of!(Object, slots));
    let own_mask = asm.load(way, offset_of!(CacheEntry, own_mask));
    let base = asm.ins().band(slots, own_mask);
    let offset = asm.load(way, offset_of!(CacheEntry, offset));
    let address = asm.ins().iadd(base, offset);
    asm.load(address, 0)
}

pub fn set(asm: &mut Asm<'_, '_>, context: &Context, args: &mut [Known]) -> Known {
    let word = asm.word(&mut args[2]);
    look_up(asm, context, args, |asm, object, way| {
        let offset = asm.load(way, offset_of!(CacheEntry, offset));
        let capacity = asm.load_unsigned(types::I16, object, offset_of!(Header, capacity));
        let room = asm.ins().ishl_imm_u(capacity, 3);
        let fits = asm.ins().icmp(IntCC::UnsignedLessThan, offset, room);
        asm.guard(fits);
        let slots = asm.load(object, offset_of!(Object, slots));
        let next_shape = asm.load_as(types::I32, way, offset_of!(CacheEntry, next_shape));
        let address = asm.ins().iadd(slots, offset);
        asm.store(word, address, 0);
        asm.store(next_shape, object, offset_of!(Header, shape));
        word
    });
    Known::undefined()
}

pub fn of_string(asm: &mut Asm<'_, '_>, context: &Context, string: &mut Known) -> Known {
    super::checks::guard_string(asm, string);
    let cached = asm.load_as(types::I32, asm.data, context.site + offset_of!(CacheEntry, shape));
    let is_for_strings = asm.equals(cached, STRING_SHAPE.into());
    asm.guard(is_for_strings);
    let address = asm.load_data(context.site + offset_of!(CacheEntry, offset));
    Known::word(asm.load(address, 0))
}

pub fn global(asm: &mut Asm<'_, '_>, context: &Context) -> Known {
    let is_cached = asm.load_as(types::I32, asm.data, context.site + offset_of!(CacheEntry, shape));
    asm.guard(is_cached);
    let address = asm.load_data(context.site + offset_of!(CacheEntry, offset));
    Known::word(asm.load(address, 0))
}
