//! Reading, writing and stepping through dense lists.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{Kind, List, list_flags};
use ajs_abi::value::{HOLE, UNDEFINED};
use ajs_frontend::ir::{Constant, Op, Range, SpeculatedType, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::checks::guard_string;
use super::context::Context;
use crate::emit::{
    Assembler, Odds, Sequence, guard_plain_list, index_below, index_or_junk, note_index,
};
use crate::operand::Operand;

/// What a list is expected to hold where it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elements {
    /// One guard then rules out holes as well.
    Ints,
    /// Integers that are seldom negative.
    Naturals,
    Booleans,
    Numbers,
    Objects,
    Any,
    /// Anything, and the index may well be past the end.
    Missing,
}

fn length(asm: &mut Assembler<'_, '_>, list: Value) -> Value {
    asm.load_unsigned(types::I32, list, offset_of!(List, length))
}

fn capacity(asm: &mut Assembler<'_, '_>, list: Value) -> Value {
    asm.load_unsigned(types::I32, list, offset_of!(List, capacity))
}

fn address(asm: &mut Assembler<'_, '_>, list: Value, index: Value) -> Value {
    let elements = asm.load(list, offset_of!(List, elements));
    asm.index(elements, index, 8)
}

fn read(asm: &mut Assembler<'_, '_>, address: Value, elements: Elements) -> Operand {
    let tagged = asm.load(address, 0);
    let mut element = Operand::tagged(tagged);
    match elements {
        Elements::Ints => drop(asm.int(&mut element)),
        Elements::Naturals => asm.natural(&mut element),
        Elements::Booleans => drop(asm.boolean(&mut element)),
        Elements::Numbers => drop(asm.float(&mut element)),
        Elements::Objects => drop(asm.object(&mut element)),
        Elements::Any | Elements::Missing => {
            let is_present = asm.compare(IntCC::NotEqual, tagged, HOLE);
            let undefined = |asm: &mut Assembler<'_, '_>| asm.bits(UNDEFINED);
            element.tagged = Some(asm.choose(is_present, Odds::Rare, |_| tagged, undefined));
        }
    }
    element
}

pub fn element(asm: &mut Assembler<'_, '_>, args: &mut [Operand], elements: Elements) -> Operand {
    if elements == Elements::Missing {
        let inside = |asm: &mut Assembler<'_, '_>| {
            let mut found = element(asm, &mut [args[0], args[1]], Elements::Any);
            asm.tagged(&mut found)
        };
        let outside = |asm: &mut Assembler<'_, '_>| past_end(asm, &mut [args[0], args[1]]);
        return Operand::tagged(asm.or_else(Odds::Rare, inside, outside));
    }
    let address = Sequence::of(asm, &mut args[0], Kind::List).element(asm, &mut args[1], 8);
    read(asm, address, elements)
}

fn past_end(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Value {
    let list = asm.object_of_kind(&mut args[0], Kind::List);
    let (length, limit) = (length(asm, list), asm.bits(u32::MAX.into()));
    let index = index_below(asm, &mut args[1], limit);
    let outside = asm.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
    asm.guard(outside);
    asm.bits(UNDEFINED)
}

/// Boxes a value, and guards that the list's constraint lets it in. `speculated` says what to test
/// it for, if its type leaves that open and the list does not take everything.
fn admitted(
    asm: &mut Assembler<'_, '_>,
    list: Sequence,
    value: &mut Operand,
    speculated: SpeculatedType,
) -> Value {
    if value.int.is_some() && value.ty.is(Type::INTEGER) && speculated == SpeculatedType::INT {
        asm.immediate(value);
    }
    let kinds = [
        (Type::IMMEDIATE, SpeculatedType::INT, list_flags::TAKES_INT),
        (Type::NUMBER, SpeculatedType::FLOAT, list_flags::TAKES_NUMBER),
        (Type::BOOLEAN, SpeculatedType::BOOLEAN, list_flags::TAKES_BOOLEAN),
        (Type::STRING, SpeculatedType::STRING, list_flags::TAKES_STRING),
    ];
    let tagged = asm.tagged(value);
    let proven =
        kinds.iter().find(|kind| value.ty.is(kind.0)).map_or(list_flags::TAKES_ANY, |k| k.2);
    let takes_it = list.flags(asm, proven);
    let expected = if speculated.is_float() { SpeculatedType::FLOAT } else { speculated.present() };
    match kinds.iter().find(|kind| kind.1 == expected && !value.ty.is(kind.0)) {
        None => asm.guard(takes_it),
        Some(&(_, _, flag)) => asm.unless(takes_it, Odds::Even, |asm| {
            let takes_such = list.flags(asm, flag);
            asm.guard(takes_such);
            let mut value = Operand::tagged(tagged);
            match flag {
                list_flags::TAKES_INT => drop(asm.int(&mut value)),
                list_flags::TAKES_NUMBER => drop(asm.float(&mut value)),
                list_flags::TAKES_BOOLEAN => drop(asm.boolean(&mut value)),
                _ => guard_string(asm, &mut value),
            }
        }),
    }
    tagged
}

/// Makes the list one longer, and gives its new length.
fn grow(asm: &mut Assembler<'_, '_>, list: Value, length: Value) -> Value {
    let capacity = capacity(asm, list);
    let has_room = asm.ins().icmp(IntCC::UnsignedLessThan, length, capacity);
    asm.guard(has_room);
    let longer = asm.add(length, 1);
    asm.store_as(types::I32, longer, list, offset_of!(List, length));
    longer
}

pub fn set_element(
    asm: &mut Assembler<'_, '_>,
    args: &mut [Operand],
    speculated: SpeculatedType,
) -> Operand {
    let list = asm.object_of_kind(&mut args[0], Kind::List);
    let tagged = admitted(asm, Sequence::At(list, Kind::List), &mut args[2], speculated);
    let (index, length) = (index_or_junk(asm, &mut args[1]), length(asm, list));
    let inside = asm.ins().icmp(IntCC::UnsignedLessThan, index, length);
    asm.unless(inside, Odds::Rare, |asm| {
        let appends = asm.ins().icmp(IntCC::Equal, index, length);
        asm.guard(appends);
        grow(asm, list, length);
    });
    note_index(&mut args[1], index);
    let address = address(asm, list, index);
    asm.store(tagged, address, 0);
    Operand::undefined()
}

pub fn overwrite(
    asm: &mut Assembler<'_, '_>,
    args: &mut [Operand],
    speculated: SpeculatedType,
) -> Operand {
    let list = Sequence::of(asm, &mut args[0], Kind::List);
    let tagged = admitted(asm, list, &mut args[2], speculated);
    let address = list.element(asm, &mut args[1], 8);
    asm.store(tagged, address, 0);
    Operand::undefined()
}

pub fn push(asm: &mut Assembler<'_, '_>, [list, value]: &mut [Operand; 2]) -> Operand {
    let list = asm.object_of_kind(list, Kind::List);
    let (tagged, length) =
        (admitted(asm, Sequence::At(list, Kind::List), value, value.speculated), length(asm, list));
    let longer = grow(asm, list, length);
    let address = address(asm, list, length);
    asm.store(tagged, address, 0);
    Operand::int(longer, Range::UINT32)
}

pub fn pop(asm: &mut Assembler<'_, '_>, list: &mut Operand) -> Operand {
    let list = asm.object_of_kind(list, Kind::List);
    let (is_locked, failure) = (asm.flags(list, list_flags::LOCKED), asm.failure());
    asm.leave_if(is_locked, failure);
    let length = length(asm, list);
    asm.guard(length);
    let last = asm.ins().iadd_imm_s(length, -1);
    asm.store_as(types::I32, last, list, offset_of!(List, length));
    let address = address(asm, list, last);
    read(asm, address, Elements::Any)
}

pub fn iterate(
    asm: &mut Assembler<'_, '_>,
    context: &Context,
    args: &mut [Operand],
    elements: Elements,
) -> Operand {
    if context.is(RuntimeCall::IterValue) || context.is(RuntimeCall::IterItem) {
        return element(asm, args, elements);
    }
    match context.op {
        Op::Runtime(RuntimeCall::IterClose) => {
            asm.object_of_kind(&mut args[0], Kind::List);
            Operand::undefined()
        }
        Op::Runtime(RuntimeCall::IterMore) => has_more(asm, args, Kind::List),
        _ => {
            guard_plain_list(asm, &mut args[0]);
            args[0]
        }
    }
}

pub fn has_more(asm: &mut Assembler<'_, '_>, args: &mut [Operand], kind: Kind) -> Operand {
    let length = Sequence::of(asm, &mut args[0], kind).true_length(asm);
    let index = asm.int(&mut args[1]);
    Operand::boolean(asm.ins().icmp(IntCC::UnsignedLessThan, index, length))
}

/// `index in list`, where it is.
pub fn has_element(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let address = Sequence::of(asm, &mut args[1], Kind::List).element(asm, &mut args[0], 8);
    let tagged = asm.load(address, 0);
    let is_present = asm.compare(IntCC::NotEqual, tagged, HOLE);
    asm.guard(is_present);
    Operand::constant(Constant::Boolean(true))
}

pub fn append(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    push(asm, &mut [args[0], args[1]]);
    Operand::undefined()
}
