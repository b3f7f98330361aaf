//! The program's constant tables, as [`ajs_abi::tables`] lays them out.

use std::collections::BTreeSet;

use ajs_abi::static_shapes::{Class, Layout, Method};
use ajs_abi::tables::{self, FunctionInfo, Position, SourceLine};
use ajs_frontend::ir::{self, Id};

use super::unit::{Contents, DataList, Unit};

impl Unit<'_> {
    /// All the data, in the order of its ids. No code may be made afterwards.
    pub fn take_data(&mut self) -> DataList {
        let data = (self.data, Contents::Zeroed(self.data_size()));
        let tables = (self.tables, Contents::Constant(encode_tables(self)));
        [data, tables].into_iter().chain(std::mem::take(&mut self.constants)).collect()
    }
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
