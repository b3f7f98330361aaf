//! The characters of strings.

use std::mem::offset_of;

use ajs_abi::layout::{Kind, PADDED_UNITS, Str, string_flags};
use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Range, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, types};

use crate::emit::{Assembler, Odds, Sequence, index_below};
use crate::operand::Operand;
use crate::symbols::Rep;

pub fn code_unit(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let (string, index) = (Sequence::of(asm, &mut args[0], Kind::String), asm.int(&mut args[1]));
    let narrow_length = string.length(asm);
    let is_narrow = asm.ins().icmp(IntCC::UnsignedLessThan, index, narrow_length);
    let narrow = |asm: &mut Assembler<'_, '_>| {
        let address = string.address(asm, index, 1);
        asm.load_unsigned(types::I8, address, 0)
    };
    let wide = |asm: &mut Assembler<'_, '_>| {
        let string = asm.string(&mut { args[0] });
        let is_flat = asm.flags(string, string_flags::FLAT_UTF16);
        asm.guard(is_flat);
        let length = asm.load_unsigned(types::I32, string, offset_of!(Str, length));
        index_below(asm, &mut Operand::int(index, Range::EXACT), length);
        let address = Sequence::At(string, Kind::String).address(asm, index, 2);
        asm.load_unsigned(types::I16, address, 0)
    };
    Operand::int(asm.choose(is_narrow, Odds::Rare, narrow, wide), Range::new(0, u16::MAX.into()))
}

pub fn character(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let address = Sequence::of(asm, &mut args[0], Kind::String).element(asm, &mut args[1], 1);
    let code = asm.load_unsigned(types::I8, address, 0);
    let row = asm.index(asm.data, code, 8);
    let character = asm.load(row, offset_of!(Shared, characters));
    asm.guard(character);
    Operand::held(Rep::Tagged, character, Type::STRING)
}

pub fn equal_if_short(asm: &mut Assembler<'_, '_>, args: &mut [Operand]) -> Operand {
    let strings = [0, 1].map(|side| Sequence::of(asm, &mut args[side], Kind::String));
    let [length, other_length] = strings.map(|string| string.length(asm));
    let same_length = asm.ins().icmp(IntCC::Equal, length, other_length);
    asm.guard(same_length);
    let last = asm.ins().iadd_imm_s(length, -1);
    let is_short = asm.compare(IntCC::UnsignedLessThan, last, PADDED_UNITS as u64);
    asm.guard(is_short);
    let mut differences = asm.bits(0);
    let starts = strings.map(|string| string.address(asm, differences, 1));
    for offset in (0..PADDED_UNITS).step_by(8) {
        let [left, right] = starts.map(|start| asm.load(start, offset));
        let difference = asm.ins().bxor(left, right);
        differences = asm.ins().bor(differences, difference);
    }
    Operand::boolean(asm.equals(differences, 0))
}
