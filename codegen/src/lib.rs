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
pub use crate::options::{Options, Output};
use crate::symbols::Unit;

/// The program must have been through the optimizer, at any level.
pub fn compile(program: &Program, options: &Options) -> Result<Vec<u8>, Error> {
    let isa = target::isa(options)?;
    let mut unit = Unit::new(program, isa.clone(), options)?;
    let functions = translate::program(&mut unit);
    match options.output {
        Output::Clif => Ok(listing::clif(&unit, &functions).into_bytes()),
        Output::Asm => Ok(listing::asm(&unit, &compile_all(functions, &*isa, true)?).into_bytes()),
        Output::Object => object::write(unit, &compile_all(functions, &*isa, false)?),
    }
}
