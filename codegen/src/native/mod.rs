//! Machine code and its object file, by Cranelift.

mod debug;
mod isa;
mod machine_code;
mod object;

use crate::error::Error;
use crate::options::{Options, Output};
use crate::symbols::Unit;
use crate::translate;

pub fn compile(mut unit: Unit<'_>, options: &Options) -> Result<Vec<u8>, Error> {
    let (isa, is_listed) = (isa::isa(options)?, options.output == Output::Asm);
    let compiled = translate::each_function(&mut unit, |id, function| {
        machine_code::compile(id, function, &*isa, is_listed)
    })?;
    if !is_listed {
        return object::write(unit, isa, &compiled);
    }
    let listing = |function: &machine_code::Compiled| {
        format!("{}:\n{}\n", unit.name_of(function.id), function.listing.as_deref().unwrap_or(""))
    };
    Ok(compiled.iter().map(listing).collect::<String>().into_bytes())
}
