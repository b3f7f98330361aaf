//! Built-in methods that run inline.

use std::mem::offset_of;

use ajs_abi::Intrinsic;
use ajs_abi::builtins::{Class, Owner};
use ajs_abi::shared::Shared;
use ajs_frontend::ir::Type;
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::checks::guard_string;
use super::{lists, sets, strings};
use crate::emit::{Assembler, guard_plain_shape};
use crate::operand::Operand;
use crate::symbols::Rep;

pub fn of_list(asm: &mut Assembler<'_, '_>, method: Intrinsic, list: &mut Operand) -> Operand {
    guard_plain_shape(asm, list);
    protected(asm, method)
}

pub fn of_string(asm: &mut Assembler<'_, '_>, method: Intrinsic, string: &mut Operand) -> Operand {
    guard_string(asm, string);
    protected(asm, method)
}

/// The built-in, from its protector, which is 0 once the program has replaced it.
fn protected(asm: &mut Assembler<'_, '_>, intrinsic: Intrinsic) -> Operand {
    let function = asm.load_data(offset_of!(Shared, protectors) + 8 * intrinsic as usize);
    asm.guard(function);
    Operand { intrinsic: Some(intrinsic), ..Operand::held(Rep::Tagged, function, Type::FUNCTION) }
}

/// A call whose callee is expected to be that built-in.
pub fn call(asm: &mut Assembler<'_, '_>, intrinsic: Intrinsic, args: &mut [Operand]) -> Operand {
    if args[0].intrinsic != Some(intrinsic) {
        let callee = asm.tagged(&mut args[0]);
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
        _ if intrinsic.row().owner == Owner::Prototype(Class::Set) => {
            sets::method(asm, intrinsic, &mut operands)
        }
        _ => strings::code_unit(asm, &mut operands),
    };
    args[1] = operands[0];
    result
}
