//! Sets: the members of one that is held as bits, its size, and the start of a loop.

use std::mem::offset_of;

use ajs_abi::Intrinsic;
use ajs_abi::layout::{Header, Kind, SET_COUNTED_FORMS, Set, set_flags};
use ajs_abi::value::{OBJECT_TAG, STRING_TAG};
use ajs_frontend::ir::{Range, SpeculatedType};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::context::Context;
use super::lists::{self, Elements};
use crate::emit::{Assembler, Odds};
use crate::operand::Operand;

pub fn contains(
    asm: &mut Assembler<'_, '_>,
    speculated: SpeculatedType,
    args: &mut [Operand],
) -> Operand {
    let set = asm.object_of_kind(&mut args[0], Kind::Set);
    let number = bit_number(asm, set, speculated, &mut args[1]);
    let inside = is_inside(asm, set, number);
    let bit = |asm: &mut Assembler<'_, '_>| {
        let address = word_address(asm, set, number);
        let word = asm.load(address, 0);
        let shifted = asm.ins().ushr(word, number);
        let bit = asm.ins().band_imm_u(shifted, 1);
        asm.ins().ireduce(types::I8, bit)
    };
    Operand::boolean(asm.choose(inside, Odds::Even, bit, |asm| asm.ins().iconst(types::I8, 0)))
}

pub fn add(
    asm: &mut Assembler<'_, '_>,
    speculated: SpeculatedType,
    args: &mut [Operand],
) -> Operand {
    let set = asm.object_of_kind(&mut args[0], Kind::Set);
    let member = asm.tagged(&mut args[1]);
    let number = bit_number(asm, set, speculated, &mut args[1]);
    let inside = is_inside(asm, set, number);
    asm.guard(inside);
    let (marks, failure) = (asm.load_as(types::I8, set, offset_of!(Set, marks)), asm.failure());
    asm.leave_if(marks, failure);

    let (address, one) = (word_address(asm, set, number), asm.bits(1));
    let (word, bit) = (asm.load(address, 0), asm.ins().ishl(one, number));
    let filled = asm.ins().bor(word, bit);
    asm.store(filled, address, 0);
    let is_new = asm.ins().icmp(IntCC::NotEqual, filled, word);
    let (added, count) = (asm.ins().uextend(types::I64, is_new), count(asm, set));
    let count = asm.ins().iadd(count, added);
    asm.store_as(types::I32, count, set, offset_of!(Set, count));

    // An empty set may have had both flags.
    let [ints, names] = [set_flags::INT_BITS, set_flags::NAME_BITS].map(|it| asm.bits(it.into()));
    let kind = match speculated {
        SpeculatedType::INT => ints,
        SpeculatedType::STRING => names,
        _ => {
            let is_string = asm.has_tag(member, STRING_TAG);
            asm.ins().select(is_string, names, ints)
        }
    };
    asm.store_as(types::I8, kind, set, offset_of!(Header, flags));
    Operand::undefined()
}

/// `operands` are the set and the argument, if the method takes one.
pub fn method(
    asm: &mut Assembler<'_, '_>,
    method: Intrinsic,
    operands: &mut [Operand; 2],
) -> Operand {
    let speculated = operands[1].speculated.present();
    match method {
        Intrinsic::SetHas => return contains(asm, speculated, operands),
        Intrinsic::SetAdd => {
            add(asm, speculated, operands);
            return operands[0];
        }
        _ => {}
    }
    let set = asm.object_of_kind(&mut operands[0], Kind::Set);
    let form = asm.load_as(types::I8, set, offset_of!(Set, form));
    let is_counted = asm.compare(IntCC::UnsignedLessThan, form, SET_COUNTED_FORMS.into());
    asm.guard(is_counted);
    let count = count(asm, set);
    match method {
        Intrinsic::SetCard => Operand::int(count, Range::UINT32),
        _ => Operand::boolean(asm.equals(count, 0)),
    }
}

/// Opens a `foreach` over a set that has its members listed, or over a list.
pub fn open(asm: &mut Assembler<'_, '_>, context: &Context, args: &mut [Operand]) -> Operand {
    let (object, collection) = (asm.object(&mut args[0]), args[0]);
    let kind = asm.kind(object);
    let is_set = asm.equals(kind, Kind::Set as u64);
    let of_set = |asm: &mut Assembler<'_, '_>| {
        let listed = asm.load(object, offset_of!(Set, listed));
        asm.guard(listed);
        asm.add(listed, OBJECT_TAG as usize)
    };
    let of_list = |asm: &mut Assembler<'_, '_>| {
        let mut list = lists::iterate(asm, context, &mut [collection], Elements::Any);
        asm.tagged(&mut list)
    };
    Operand::tagged(asm.choose(is_set, Odds::Even, of_set, of_list))
}

fn count(asm: &mut Assembler<'_, '_>, set: Value) -> Value {
    asm.load_unsigned(types::I32, set, offset_of!(Set, count))
}

fn is_inside(asm: &mut Assembler<'_, '_>, set: Value, number: Value) -> Value {
    let bit_count = asm.load_unsigned(types::I32, set, offset_of!(Set, bit_count));
    asm.ins().icmp(IntCC::UnsignedLessThan, number, bit_count)
}

fn word_address(asm: &mut Assembler<'_, '_>, set: Value, number: Value) -> Value {
    let (words, index) = (asm.load(set, offset_of!(Set, words)), asm.ins().ushr_imm_u(number, 6));
    asm.index(words, index, 8)
}

/// Guards that the set's bits are of the member's kind.
fn bit_number(
    asm: &mut Assembler<'_, '_>,
    set: Value,
    speculated: SpeculatedType,
    member: &mut Operand,
) -> Value {
    match speculated {
        SpeculatedType::INT => integer_number(asm, set, member),
        SpeculatedType::STRING => name_number(asm, set, member),
        _ => {
            let (tagged, member) = (asm.tagged(member), *member);
            let is_string = asm.has_tag(tagged, STRING_TAG);
            asm.choose(
                is_string,
                Odds::Even,
                |asm| name_number(asm, set, &mut { member }),
                |asm| integer_number(asm, set, &mut { member }),
            )
        }
    }
}

fn integer_number(asm: &mut Assembler<'_, '_>, set: Value, member: &mut Operand) -> Value {
    let has_bits = asm.flags(set, set_flags::INT_BITS);
    asm.guard(has_bits);
    asm.immediate(member)
}

fn name_number(asm: &mut Assembler<'_, '_>, set: Value, member: &mut Operand) -> Value {
    let has_bits = asm.flags(set, set_flags::NAME_BITS);
    asm.guard(has_bits);
    let string = asm.string(member);
    let id = asm.load_unsigned(types::I32, string, offset_of!(Header, shape));
    asm.guard(id);
    id
}
