//! What a program needs besides its functions: `main`, and the calls that link parts of the runtime.

use ajs_frontend::ir::Program;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::Assembler;
use crate::symbols::Symbol;

pub fn main(asm: &mut Assembler<'_, '_>, params: &[Value]) {
    let argc = asm.ins().sextend(types::I64, params[0]);
    let (data, tables) = (asm.data(), asm.address_of_data(asm.unit.tables));
    let link_units = asm.address_of(Symbol::LinkUnits);
    let program = asm.address_of(Symbol::ClosureEntry(Program::MAIN));
    let status = asm.call(Symbol::Start, &[argc, params[1], data, tables, link_units, program]);
    let status = asm.ins().ireduce(types::I32, status);
    asm.ins().return_(&[status]);
}

pub fn link_units(asm: &mut Assembler<'_, '_>) {
    for symbol in asm.unit.program.link_units.iter().filter_map(|unit| unit.symbol()) {
        asm.call_void(Symbol::LinkUnit(symbol), &[]);
    }
    asm.ins().return_(&[]);
}
