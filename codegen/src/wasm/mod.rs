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

const TOO_MANY_PARAMS: usize = 1001;

pub fn compile(mut unit: Unit<'_>) -> Result<Vec<u8>, Error> {
    let bodies = translate::each_function(&mut unit, |id, it| Ok((id, function::lower(&it)?)))?;
    for (id, declaration) in unit.declarations.get_functions() {
        if let count @ TOO_MANY_PARAMS.. = declaration.signature.params.len() {
            let name = unit.name_of(id);
            return Err(Error(format!(
                "`{name}` has {count} parameters, and WebAssembly's engines take at most 1000"
            )));
        }
    }
    Ok(object::write(unit, bodies))
}
