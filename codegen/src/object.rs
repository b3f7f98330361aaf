//! Writes the object file: the machine code, the program's data, and its tables.

use std::collections::BTreeSet;

use ajs_abi::static_shapes::{Class, Layout, Method};
use ajs_abi::tables::{self, FunctionInfo, Position, SourceLine};
use ajs_frontend::ir::{self, FuncId, Id};
use cranelift_module::{DataDescription, Linkage, Module};
use foldhash::HashMap;

use crate::debug;
use crate::error::Error;
use crate::machine_code::Compiled;
use crate::symbols::{MachineId, Symbol, Unit};

pub fn write(mut unit: Unit<'_>, functions: &[Compiled]) -> Result<Vec<u8>, Error> {
    for Compiled { id, code, alignment, relocations, .. } in functions {
        (unit.module.define_function_bytes(*id, *alignment, code, relocations))
            .map_err(Error::from_cause)?;
    }
    let mut data = DataDescription::new();
    data.define_zeroinit(unit.data_size());
    data.set_align(64);
    unit.module.define_data(unit.data, &data).map_err(Error::from_cause)?;
    let mut tables = DataDescription::new();
    tables.define(encode_tables(&mut unit).into());
    tables.set_align(8);
    unit.module.define_data(unit.tables, &tables).map_err(Error::from_cause)?;
    if unit.program.is_library() {
        mark_as_library(&mut unit)?;
    }
    let (described, endianness) = (bodies(&unit, functions), unit.module.isa().endianness());
    let mut product = unit.module.finish();
    if unit.debug_info {
        debug::describe(&mut product, unit.program, &described, endianness)?;
    }
    product.emit().map_err(Error::from_cause)
}

/// Two static libraries would share one runtime, which serves one program. Both define this symbol,
/// so the linker refuses them, and its message says why.
fn mark_as_library(unit: &mut Unit<'_>) -> Result<(), Error> {
    const NAME: &str = "ajsc_allows_only_one_static_library_in_a_program";
    let id = unit.module.declare_data(NAME, Linkage::Hidden, false, false);
    let mut mark = DataDescription::new();
    mark.define([0].into());
    unit.module.define_data(id.map_err(Error::from_cause)?, &mark).map_err(Error::from_cause)
}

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

fn encode_tables(unit: &mut Unit<'_>) -> Vec<u8> {
    let (program, layout) = (unit.program, unit.layout);
    let strings: Vec<&[u16]> = program.strings.iter().map(|(_, units)| units).collect();
    let functions: Vec<FunctionInfo> = (program.functions.values())
        .map(|function| FunctionInfo {
            name: function.name.index() as u32,
            length: function.length,
            kind: function.kind,
            value_count: function.capture_count + function.frame_slots,
        })
        .collect();
    let mut positions = Vec::new();
    // The calls that code was inlined into get their rows on the way.
    while let Some(&id) = unit.positions.get(positions.len()) {
        let at = program.positions[id];
        positions.push(Position {
            file: at.file.index() as u32,
            line: at.line,
            column: at.column,
            function_name: at.function_name.index() as u32,
            inlined_at: at.inlined_at.map(|call| unit.position_row(call)),
        });
    }
    let layouts: Vec<Layout> = program.layouts.all.values().map(layout_row).collect();
    let located: BTreeSet<_> =
        unit.positions.iter().map(|&id| program.positions[id].file_and_line()).collect();
    let source_line = |at @ (file, line): (ir::StringId, u32)| {
        Some(SourceLine { file: file.index() as u32, line, text: program.source_lines.get(&at)? })
    };
    let lines: Vec<_> = located.into_iter().filter_map(source_line).collect();
    tables::encode(&strings, layout.global_count, &functions, &positions, &layouts, &lines)
}

fn layout_row(layout: &ir::Layout) -> Layout {
    fn row(id: impl Id) -> u32 {
        id.index() as u32
    }
    let method = |it: &ir::Method| Method {
        name: row(it.name),
        role: it.role,
        function: row(it.function),
        closure: row(it.closure),
    };
    Layout {
        fields: layout.fields.iter().copied().map(row).collect(),
        shapes: layout.shapes.iter().flatten().copied().collect(),
        class: layout.class.as_ref().map(|class| Class {
            function: row(class.function),
            constructor: row(class.constructor),
            protector: row(class.protector),
            methods: class.methods.iter().map(method).collect(),
        }),
    }
}
