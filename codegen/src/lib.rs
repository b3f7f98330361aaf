//! Typed IR to an object file. It knows no source language.
//!
//! The optimizer has made every choice. What is left is the layout of memory, the calling
//! conventions, and the hand-over between a function's two versions.
//! `docs/architecture.md` maps the modules.

mod debug;
mod emit;
mod error;
mod listing;
mod machine_code;
mod object;
mod options;
mod stubs;
mod symbols;
mod target;
mod translate;

use ajs_frontend::ir::Program;

pub use crate::error::Error;
use crate::machine_code::compile_all;
pub use crate::options::{CBody, CFunction, Options, Output};
use crate::symbols::Unit;

/// The program must have been through the optimizer, at any level.
pub fn compile(program: &Program, options: &Options) -> Result<Vec<u8>, Error> {
    let isa = target::isa(options)?;
    let mut unit = Unit::new(program, isa.clone(), options)?;
    if options.output == Output::Clif {
        let functions: Vec<_> = translate::program(&mut unit).collect();
        return Ok(listing::clif(&unit, &functions).into_bytes());
    }
    // Cranelift has many instructions for each of ours.
    let (work, is_listed) = (20 * program.value_count(), options.output == Output::Asm);
    let compiled = compile_all(translate::program(&mut unit), work, &*isa, is_listed)?;
    if is_listed {
        Ok(listing::asm(&unit, &compiled).into_bytes())
    } else {
        object::write(unit, &compiled)
    }
}
