//! Translates the program to Cranelift's IR.

mod activation;
mod calls;
mod entry_points;
mod fast;
mod generic;
mod limits;
mod scrub;
mod startup;

use cranelift_codegen::ir;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use crate::emit::Assembler;
use crate::stubs;
use crate::symbols::{MachineId, Symbol, Unit};

/// `main`, or a library's C functions, and all that they lead to, one function at a time.
pub fn program(unit: &mut Unit<'_>) -> impl Iterator<Item = (MachineId, ir::Function)> {
    let mut context = FunctionBuilderContext::new();
    if unit.c_functions.is_empty() {
        unit.declare(Symbol::Main);
    }
    for index in 0..unit.c_functions.len() {
        unit.declare(Symbol::CFunction(index));
    }
    std::iter::from_fn(move || {
        let (symbol, id) = unit.next_undefined()?;
        let name = ir::UserFuncName::user(0, id.as_u32());
        let mut function = ir::Function::with_name_signature(name, unit.signature(symbol));
        let (mut asm, params) =
            Assembler::new(FunctionBuilder::new(&mut function, &mut context), unit);
        match symbol {
            Symbol::Main => startup::main(&mut asm, &params),
            Symbol::CFunction(index) => startup::c_function(&mut asm, index, &params),
            Symbol::LinkUnits => startup::link_units(&mut asm),
            Symbol::ClosureEntry(id) => entry_points::for_closures(&mut asm, id, &params),
            Symbol::DirectEntry(id) => entry_points::for_direct_calls(&mut asm, id, &params),
            Symbol::Stub(stub) => stubs::define(&mut asm, stub, &params),
            Symbol::Rest(id) => generic::translate_rest(&mut asm, id, params[0]),
            Symbol::Start | Symbol::LinkUnit(_) | Symbol::Runtime(_) => {}
            Symbol::LibraryCall | Symbol::LibraryFree => {}
        }
        asm.finish();
        Some((id, function))
    })
}
