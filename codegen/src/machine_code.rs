//! Has Cranelift turn its IR into machine code.

use std::ops::Range;
use std::sync::Mutex;

use ajs_frontend::base::parallel;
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

/// Takes the functions as they come, on every core. The result is in their order, so that the
/// output is reproducible. `work` is as [`parallel::for_each`] takes it.
pub fn compile_all(
    functions: impl Iterator<Item = (FuncId, ir::Function)> + Send,
    work: usize,
    isa: &dyn TargetIsa,
    with_listing: bool,
) -> Result<Vec<Compiled>, Error> {
    let done = Mutex::new(Vec::new());
    parallel::for_each(functions.enumerate(), work, |(index, (id, function))| {
        let mut context = Context::for_function(function);
        context.set_disasm(with_listing);
        let compiled = compile(id, &mut context, isa);
        if let Ok(mut done) = done.lock() {
            done.push((index, compiled));
        }
    });
    let mut done = done.into_inner().map_err(|_| Error::from_cause("a thread stopped"))?;
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, compiled)| compiled).collect()
}

fn compile(id: FuncId, context: &mut Context, isa: &dyn TargetIsa) -> Result<Compiled, Error> {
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
