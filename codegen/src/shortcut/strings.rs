//! The characters of strings.

use std::mem::offset_of;

use ajs_abi::Intrinsic;
use ajs_abi::layout::Str;
use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Range, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::checks::guard_string;
use super::lists::index_below;
use crate::asm::{Asm, Odds};
use crate::known::Known;
use crate::signature::Rep;

fn unit(asm: &mut Asm<'_, '_>, ty: types::Type, string: Value, index: Value) -> Value {
    let units = asm.load(string, offset_of!(Str, units));
    let address = asm.index(units, index, ty.bytes());
    asm.load_unsigned(ty, address, 0)
}

pub fn code_unit(asm: &mut Asm<'_, '_>, args: &mut [Known]) -> Known {
    let (string, index) = (asm.string(&mut args[0]), asm.int(&mut args[1]));
    let narrow = asm.load_unsigned(types::I32, string, offset_of!(Str, latin1_length));
    let is_narrow = asm.ins().icmp(IntCC::UnsignedLessThan, index, narrow);
    let wide = |asm: &mut Asm<'_, '_>| {
        let length = asm.load_unsigned(types::I32, string, offset_of!(Str, length));
        index_below(asm, &mut Known::int(index, Range::EXACT), length);
        unit(asm, types::I16, string, index)
    };
    let code = asm.choose(is_narrow, Odds::Rare, |asm| unit(asm, types::I8, string, index), wide);
    Known::int(code, Range::new(0, u16::MAX.into()))
}

pub fn character(asm: &mut Asm<'_, '_>, args: &mut [Known]) -> Known {
    let string = asm.string(&mut args[0]);
    let narrow = asm.load_unsigned(types::I32, string, offset_of!(Str, latin1_length));
    let index = index_below(asm, &mut args[1], narrow);
    let code = unit(asm, types::I8, string, index);
    let row = asm.index(asm.data, code, 8);
    let character = asm.load(row, offset_of!(Shared, characters));
    asm.guard(character);
    Known::held(Rep::Word, character, Type::STRING)
}

pub fn method(asm: &mut Asm<'_, '_>, method: Intrinsic, string: &mut Known) -> Known {
    guard_string(asm, string);
    let function = asm.load_data(offset_of!(Shared, intact) + 8 * method as usize);
    asm.guard(function);
    Known::held(Rep::Word, function, Type::FUNCTION)
}
