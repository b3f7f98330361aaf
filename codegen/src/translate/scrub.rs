//! Overwriting dead values before a call that may need the room which they hold.
//!
//! The collector takes any word in a register or on the stack for a root. So in
//! `a = null; a = new Uint8Array(n)` the old array would count against the memory cap.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Constant, FrameLayout, Function, Op, Program, Slot, StringId, ValueId};
use cranelift_codegen::ir::{InstBuilder, Value};
use target_lexicon::Architecture;

use super::calls::Call;
use crate::emit::Assembler;
use crate::symbols::Symbol;

/// Few calls leave more behind.
const ARGUMENTS: usize = 4;

/// Whether a constructor with this name probably makes one large cell.
fn makes_large_cell(program: &Program, name: StringId) -> bool {
    let name = program.strings.text(name);
    name.ends_with("Array") || name == "ArrayBuffer"
}

/// The slots that a generic version should clear as it ends or hands back. Nothing else does, and
/// the next call finds the same frame.
pub fn suspect_slots(program: &Program, function: &Function, frame: &FrameLayout) -> Vec<Slot> {
    let constants = function.constants();
    let mut large: Vec<ValueId> = Vec::new();
    for inst in function.insts() {
        let is_large = match inst.op {
            Op::Runtime(RuntimeCall::Construct) => matches!(constants[inst.args[2]],
                Some(Constant::String(name)) if makes_large_cell(program, name)),
            // As in `new Array(n).fill(0)`.
            Op::Runtime(RuntimeCall::Call) => large.last() == Some(&inst.args[1]),
            _ => false,
        };
        large.extend(is_large.then_some(inst.result));
    }
    let mut slots: Vec<Slot> = large.into_iter().filter_map(|value| frame.slots[value]).collect();
    slots.sort_unstable();
    slots.dedup();
    slots
}

/// Makes a `construct` call.
pub fn construct(asm: &mut Assembler<'_, '_>, call: &Call, name: StringId) -> Value {
    // With 32-bit addresses the new length itself would look like an address in the old cell.
    if asm.unit.target.is_wasm() || !makes_large_cell(asm.unit.program, name) {
        return call.direct(asm);
    }
    clear_arguments(asm);
    let args = call.prepare(asm);
    scrubbed(asm, |asm| asm.call(Symbol::Runtime(call.call), &args))
}

/// Runs `call` with harmless words in the registers that calls preserve.
/// Cranelift has no way to ask for that, but it puts there whatever must outlive the call.
fn scrubbed(
    asm: &mut Assembler<'_, '_>,
    call: impl FnOnce(&mut Assembler<'_, '_>) -> Value,
) -> Value {
    let preserved = match asm.unit.target.architecture {
        Architecture::X86_64 => 5,
        _ => 11,
    };
    let harmless = (0..preserved).map(|index| offset_of!(Shared, characters) + 8 * index);
    let ballast: Vec<Value> = harmless.map(|offset| asm.load_data(offset)).collect();
    let result = call(asm);
    let used = ballast.into_iter().reduce(|all, word| asm.ins().bxor(all, word));
    used.inspect(|&used| asm.store_data(used, offset_of!(Shared, stub_args)));
    result
}

/// Clears the area in which earlier calls were given theirs.
fn clear_arguments(asm: &mut Assembler<'_, '_>) {
    let zero = asm.bits(0);
    asm.spill(&[zero; ARGUMENTS]);
}
