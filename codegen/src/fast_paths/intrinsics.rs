//! Built-in methods that run inline.

use std::mem::offset_of;

use ajs_abi::Intrinsic;
use ajs_abi::intrinsic::Owner;
use ajs_abi::shared::Shared;
use ajs_frontend::ir::Type;
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::checks::guard_string;
use super::{lists, sets, strings};
use crate::emit::{Asm, guard_plain_shape};
use crate::operand::Known;
use crate::symbols::Rep;

pub fn of_list(asm: &mut Asm<'_, '_>, method: Intrinsic, list: &mut Known) -> Known {
    guard_plain_shape(asm, list);
    intact(asm, method)
}

pub fn of_string(asm: &mut Asm<'_, '_>, method: Intrinsic, string: &mut Known) -> Known {
    guard_string(asm, string);
    intact(asm, method)
}

/// The built-in, unless the program has replaced it.
fn intact(asm: &mut Asm<'_, '_>, intrinsic: Intrinsic) -> Known {
    let function = asm.load_data(offset_of!(Shared, protectors) + 8 * intrinsic as usize);
    asm.guard(function);
    Known { intrinsic: Some(intrinsic), ..Known::held(Rep::Word, function, Type::FUNCTION) }
}

/// A call whose callee is expected to be that built-in.
pub fn call(asm: &mut Asm<'_, '_>, intrinsic: Intrinsic, args: &mut [Known]) -> Known {
    if args[0].intrinsic != Some(intrinsic) {
        let callee = asm.word(&mut args[0]);
        let original = asm.load_data(offset_of!(Shared, originals) + 8 * intrinsic as usize);
        let matches = asm.ins().icmp(IntCC::Equal, callee, original);
        asm.guard(matches);
        // Until the built-in is made, the integer 0 would pass for it.
        asm.guard(callee);
    }
    let mut operands = [args[1], args[args.len() - 1]];
    let result = match intrinsic {
        Intrinsic::Push => lists::push(asm, &mut operands),
        Intrinsic::Pop => lists::pop(asm, &mut operands[0]),
        Intrinsic::CharAt => strings::character(asm, &mut operands),
        _ if intrinsic.owner() == Owner::SetPrototype => {
            sets::method(asm, intrinsic, &mut operands)
        }
        _ => strings::code_unit(asm, &mut operands),
    };
    args[1] = operands[0];
    result
}
