//! Typed IR to an object file. It knows no source language.
//!
//! Every operation can be left to the runtime. In hot code, [`plan`] picks a [`shortcut`] for it
//! from its operands' types and hints, and [`body`] arranges what happens when a guess fails.

mod asm;
mod body;
mod convert;
mod debug;
mod known;
mod machine;
mod plan;
mod shortcut;
mod signature;
mod startup;
mod stubs;
mod test;
mod unit;
mod views;

use std::fmt::{self, Display, Formatter};

use ajs_frontend::ir::Program;
use target_lexicon::Triple;

use crate::unit::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Object,
    /// Cranelift's IR, as text.
    Clif,
    /// Machine instructions, as text.
    Asm,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub triple: Triple,
    /// Use all that this machine's processor has, instead of the target's baseline.
    pub native_cpu: bool,
    pub optimize: bool,
    pub debug_info: bool,
    pub output: Output,
}

#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn from_cause(cause: impl fmt::Debug) -> Self {
        Self(format!("code generation failed: {cause:?}"))
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// The program must have been through the optimizer, at any level.
pub fn compile(program: &Program, options: &Options) -> Result<Vec<u8>, Error> {
    let isa = machine::target(options)?;
    let mut unit = Unit::new(program, isa.clone(), options)?;
    let functions = unit.translate()?;
    match options.output {
        Output::Clif => Ok(unit.clif_listing(&functions).into_bytes()),
        Output::Asm => {
            Ok(unit.asm_listing(&machine::compile_all(functions, &*isa, true)?).into_bytes())
        }
        Output::Object => unit.into_object(&machine::compile_all(functions, &*isa, false)?),
    }
}
