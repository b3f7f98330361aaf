//! Translates the program to Cranelift's IR.

mod activation;
mod calls;
mod entry_points;
mod fast;
mod generic;
mod limits;
mod reentry;
mod scrub;
mod startup;

use std::sync::{Mutex, PoisonError};

use ajs_frontend::base::parallel;
use cranelift_codegen::ir;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use crate::emit::Assembler;
use crate::error::Error;
use crate::stubs;
use crate::symbols::{MachineId, Symbol, Unit};

/// Has `finish` take the functions as they come, on every core. The results are in their order, so
/// that the output is reproducible.
pub fn each_function<T: Send>(
    unit: &mut Unit<'_>,
    finish: impl Fn(MachineId, ir::Function) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    // Cranelift has many instructions for each of ours.
    let (work, done) = (20 * unit.program.value_count(), Mutex::new(Vec::new()));
    parallel::for_each(program(unit).enumerate(), work, |(index, (id, function))| {
        let finished = finish(id, function);
        done.lock().unwrap_or_else(PoisonError::into_inner).push((index, finished));
    });
    let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, finished)| finished).collect()
}

/// `main`, or a library's C functions, and all that they lead to, one function at a time.
fn program(unit: &mut Unit<'_>) -> impl Iterator<Item = (MachineId, ir::Function)> {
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
            Symbol::Reentered(id) => reentry::translate_fast_version(&mut asm, id, params[0]),
            Symbol::Start | Symbol::LinkUnit(_) | Symbol::Runtime(_) => {}
            Symbol::LibraryCall | Symbol::LibraryFree => {}
        }
        asm.finish();
        Some((id, function))
    })
}
