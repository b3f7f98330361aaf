//! Membership in a set that is held as bits.

use std::mem::offset_of;

use ajs_abi::layout::{Header, Kind, Set, set_flags};
use ajs_abi::value::STRING_TAG;
use ajs_frontend::ir::Hint;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::asm::{Asm, Odds};
use crate::known::Known;

pub fn contains(asm: &mut Asm<'_, '_>, hint: Hint, args: &mut [Known]) -> Known {
    let set = asm.object_of_kind(&mut args[0], Kind::Set);
    let member = &mut args[1];
    let number = match hint {
        Hint::INT => integer_number(asm, set, member),
        Hint::STRING => name_number(asm, set, member),
        _ => {
            let (word, member) = (asm.word(member), *member);
            let is_string = asm.has_tag(word, STRING_TAG);
            asm.choose(
                is_string,
                Odds::Even,
                |asm| name_number(asm, set, &mut { member }),
                |asm| integer_number(asm, set, &mut { member }),
            )
        }
    };
    let count = asm.load_unsigned(types::I32, set, offset_of!(Set, bit_count));
    let inside = asm.ins().icmp(IntCC::UnsignedLessThan, number, count);
    let bit = |asm: &mut Asm<'_, '_>| {
        let (words, index) =
            (asm.load(set, offset_of!(Set, words)), asm.ins().ushr_imm_u(number, 6));
        let address = asm.index(words, index, 8);
        let word = asm.load(address, 0);
        let shifted = asm.ins().ushr(word, number);
        let bit = asm.ins().band_imm_u(shifted, 1);
        asm.ins().ireduce(types::I8, bit)
    };
    Known::truth(asm.choose(inside, Odds::Even, bit, |asm| asm.ins().iconst(types::I8, 0)))
}

fn integer_number(asm: &mut Asm<'_, '_>, set: Value, member: &mut Known) -> Value {
    let has_bits = asm.flags(set, set_flags::INT_BITS);
    asm.guard(has_bits);
    asm.immediate(member)
}

fn name_number(asm: &mut Asm<'_, '_>, set: Value, member: &mut Known) -> Value {
    let has_bits = asm.flags(set, set_flags::NAME_BITS);
    asm.guard(has_bits);
    let string = asm.string(member);
    let id = asm.load_unsigned(types::I32, string, offset_of!(Header, shape));
    asm.guard(id);
    id
}
