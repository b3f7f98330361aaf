//! Has Cranelift turn its IR into machine code.

use std::ops::Range;

use ajs_frontend::ir::{Id, PositionId};
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::{Context, ir};
use cranelift_module::{FuncId, ModuleReloc};

use crate::error::Error;

pub struct Compiled {
    pub id: FuncId,
    pub code: Vec<u8>,
    pub alignment: u64,
    pub relocations: Vec<ModuleReloc>,
    /// Which bytes of `code` come from where, in their order.
    pub positions: Vec<(Range<u32>, PositionId)>,
    pub listing: Option<String>,
}

pub fn compile(
    id: FuncId,
    function: ir::Function,
    isa: &dyn TargetIsa,
    with_listing: bool,
) -> Result<Compiled, Error> {
    let mut context = Context::for_function(function);
    context.set_disasm(with_listing);
    context.compile(isa, &mut ControlPlane::default()).map_err(|e| Error::from_cause(e.inner))?;
    let compiled = context.compiled_code().ok_or_else(|| Error::from_cause("no code"))?;
    let relocations = compiled.buffer.relocs().iter();
    Ok(Compiled {
        id,
        code: compiled.code_buffer().to_vec(),
        alignment: u64::from(compiled.buffer.alignment).max(16),
        relocations: relocations
            .map(|r| ModuleReloc::from_mach_reloc(r, &context.func, id))
            .collect(),
        positions: (compiled.buffer.get_srclocs_sorted().iter())
            .filter(|part| !part.loc.is_default())
            .map(|part| (part.start..part.end, PositionId::new(part.loc.bits() as usize)))
            .collect(),
        listing: compiled.vcode.clone(),
    })
}
