//! Writes the object file: the machine code, the program's data, and its tables.

use ajs_frontend::ir::FuncId;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_module::{DataDescription, Linkage, Module, ModuleResult};
use cranelift_object::{ObjectBuilder, ObjectModule};
use foldhash::HashMap;

use super::debug;
use super::machine_code::Compiled;
use crate::error::Error;
use crate::symbols::{Contents, MachineId, Symbol, Unit};

pub fn write(
    mut unit: Unit<'_>,
    isa: OwnedTargetIsa,
    functions: &[Compiled],
) -> Result<Vec<u8>, Error> {
    let endianness = isa.endianness();
    let builder = ObjectBuilder::new(isa, "program", cranelift_module::default_libcall_names());
    let mut module = ObjectModule::new(builder.map_err(Error::from_cause)?);
    define_all(&mut module, &mut unit, functions).map_err(Error::from_cause)?;
    let mut product = module.finish();
    if unit.debug_info {
        debug::describe(&mut product, unit.program, &bodies(&unit, functions), endianness)?;
    }
    product.emit().map_err(Error::from_cause)
}

/// Declared in the same order, everything gets the id that it has in the unit.
#[expect(clippy::result_large_err, reason = "the error is Cranelift's")]
fn define_all(
    module: &mut ObjectModule,
    unit: &mut Unit<'_>,
    functions: &[Compiled],
) -> ModuleResult<()> {
    for (id, contents) in unit.take_data() {
        let declaration = unit.declarations.get_data_decl(id);
        match &declaration.name {
            Some(name) => {
                module.declare_data(name, declaration.linkage, declaration.writable, false)
            }
            None => module.declare_anonymous_data(declaration.writable, false),
        }?;
        let mut data = DataDescription::new();
        data.set_align(contents.alignment());
        match contents {
            Contents::Zeroed(size) => data.define_zeroinit(size),
            Contents::Constant(bytes) => data.define(bytes.into()),
        }
        module.define_data(id, &data)?;
    }
    for (id, it) in unit.declarations.get_functions() {
        module.declare_function(&it.linkage_name(id), it.linkage, &it.signature)?;
    }
    for Compiled { id, code, alignment, relocations, .. } in functions {
        module.define_function_bytes(*id, *alignment, code, relocations)?;
    }
    if unit.program.is_library() {
        let id = module.declare_data(LIBRARY_MARK, Linkage::Hidden, false, false)?;
        let mut mark = DataDescription::new();
        mark.define([0].into());
        module.define_data(id, &mark)?;
    }
    Ok(())
}

/// Two static libraries would share one runtime, which serves one program. Both define this symbol,
/// so the linker refuses them, and its message says why.
const LIBRARY_MARK: &str = "ajsc_allows_only_one_static_library_in_a_program";

/// The code of each source function, without the entry points that only pass arguments on.
fn bodies<'c>(unit: &Unit<'_>, functions: &'c [Compiled]) -> Vec<(FuncId, &'c Compiled)> {
    let sources: HashMap<MachineId, FuncId> = (unit.declared())
        .filter_map(|(symbol, machine_id)| match symbol {
            Symbol::ClosureEntry(id) | Symbol::DirectEntry(id) | Symbol::Rest(id) => {
                Some((machine_id, id))
            }
            _ => None,
        })
        .collect();
    let with_lines = functions.iter().filter(|compiled| !compiled.positions.is_empty());
    with_lines.filter_map(|compiled| Some((*sources.get(&compiled.id)?, compiled))).collect()
}
