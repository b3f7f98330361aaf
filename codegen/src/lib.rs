//! Typed IR to an object file. It knows no source language.
//!
//! The optimizer has made every choice. What is left is the layout of memory, the calling
//! conventions, and the hand-over between a function's two versions.
//! `docs/architecture.md` maps the modules.

mod emit;
mod error;
mod listing;
#[cfg(feature = "native")]
mod native;
mod options;
mod stubs;
mod symbols;
mod target;
mod translate;
mod wasm;

use ajs_frontend::ir::Program;

pub use crate::error::Error;
pub use crate::options::{CBody, CFunction, Options, Output};
use crate::symbols::Unit;

/// The program must have been through the optimizer, at any level.
pub fn compile(program: &Program, options: &Options) -> Result<Vec<u8>, Error> {
    let mut unit = Unit::new(program, options)?;
    match options.output {
        Output::Clif => {
            let functions = translate::each_function(&mut unit, |id, it| Ok((id, it)))?;
            Ok(listing::clif(&unit, &functions).into_bytes())
        }
        Output::Object if unit.target.is_wasm() => wasm::compile(unit),
        #[cfg(feature = "native")]
        _ => native::compile(unit, options),
        #[cfg(not(feature = "native"))]
        _ => Err(Error(format!("cannot generate code for {}", options.triple))),
    }
}
