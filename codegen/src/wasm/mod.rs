//! Cranelift's IR to a relocatable WebAssembly object.
//!
//! The code keeps its values in locals, as any compiler's would. The linker shows them to the
//! collector, as it does the runtime's.

mod code;
mod components;
mod expressions;
mod function;
mod locals;
mod object;
mod structure;
mod trees;

use crate::error::Error;
use crate::symbols::Unit;
use crate::translate;

pub fn compile(mut unit: Unit<'_>) -> Result<Vec<u8>, Error> {
    let bodies = translate::each_function(&mut unit, |id, it| Ok((id, function::lower(&it)?)))?;
    Ok(object::write(unit, bodies))
}
