//! DWARF for `-g`: each function's name and lines, and the calls that were inlined into it.
//!
//! Debuggers walk the stack by frame pointers, so there is no frame description.

mod sections;

use ajs_frontend::ir::{FuncId, PositionId, Program, StringId};
use cranelift_object::ObjectProduct;
use foldhash::HashMap;
use gimli::write::{
    Address, AttributeValue, DwarfUnit, FileId, LineProgram, LineString, Range, RangeList,
    UnitEntryId,
};
use gimli::{DwAt, Encoding, Format, LineEncoding};

use crate::error::Error;
use crate::native::machine_code::Compiled;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

/// `functions` pairs machine code with the source function that it was made from.
pub fn describe(
    product: &mut ObjectProduct,
    program: &Program,
    functions: &[(FuncId, &Compiled)],
    endianness: cranelift_codegen::ir::Endianness,
) -> Result<(), Error> {
    let mut writer = Writer::new(program);
    let mut ranges = Vec::new();
    for (symbol, &(id, compiled)) in functions.iter().enumerate() {
        writer.lines(symbol, id, compiled);
        writer.function(symbol, id, compiled);
        ranges.push(range(symbol, 0..compiled.code.len() as u32));
    }
    writer.set_ranges(writer.dwarf.unit.root(), ranges);
    let symbols: Vec<_> = functions.iter().map(|f| product.function_symbol(f.1.id)).collect();
    sections::add(&mut product.object, &mut writer.dwarf, &symbols, endianness)
}

fn range(symbol: usize, bytes: std::ops::Range<u32>) -> Range {
    let begin = Address::Symbol { symbol, addend: bytes.start.into() };
    Range::StartLength { begin, length: bytes.len() as u64 }
}

/// DWARF's strings end at a zero, and its names are not empty.
fn printable(text: &str) -> Vec<u8> {
    if text.is_empty() { "anonymous" } else { text }.replace('\0', "?").into_bytes()
}

struct Writer<'a> {
    program: &'a Program,
    dwarf: DwarfUnit,
}

impl<'a> Writer<'a> {
    fn new(program: &'a Program) -> Self {
        let file = program.positions[program.functions[Program::MAIN].position].file;
        let name = printable(&program.strings.text(file));
        // The real folder would make the output depend on where it was compiled.
        let folder = b".".to_vec();
        let mut dwarf = DwarfUnit::new(ENCODING);
        let [in_folder, main_file] = [&folder, &name].map(|text| LineString::String(text.clone()));
        dwarf.unit.line_program =
            LineProgram::new(ENCODING, LineEncoding::default(), in_folder, None, main_file, None);
        let (root, mut writer) = (dwarf.unit.root(), Self { program, dwarf });
        writer.set(root, gimli::DW_AT_producer, AttributeValue::String(b"ajsc".into()));
        writer.set(root, gimli::DW_AT_name, AttributeValue::String(name));
        writer.set(root, gimli::DW_AT_comp_dir, AttributeValue::String(folder));
        writer.set(root, gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C));
        writer.set(root, gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
        writer
    }

    fn set(&mut self, entry: UnitEntryId, name: DwAt, value: AttributeValue) {
        self.dwarf.unit.get_mut(entry).set(name, value);
    }

    fn set_ranges(&mut self, entry: UnitEntryId, ranges: Vec<Range>) {
        let list = self.dwarf.unit.ranges.add(RangeList(ranges));
        self.set(entry, gimli::DW_AT_ranges, AttributeValue::RangeListRef(list));
    }

    fn set_name(&mut self, entry: UnitEntryId, name: &str) {
        self.set(entry, gimli::DW_AT_name, AttributeValue::String(printable(name)));
    }

    fn set_place(&mut self, entry: UnitEntryId, [file, line]: [DwAt; 2], position: PositionId) {
        let position = self.program.positions[position];
        let index = self.file(position.file);
        self.set(entry, file, AttributeValue::FileIndex(Some(index)));
        self.set(entry, line, AttributeValue::Udata(position.line.into()));
    }

    fn file(&mut self, name: StringId) -> FileId {
        let lines = &mut self.dwarf.unit.line_program;
        let name = LineString::String(printable(&self.program.strings.text(name)));
        lines.add_file(name, lines.default_directory(), None)
    }

    fn lines(&mut self, symbol: usize, id: FuncId, compiled: &Compiled) {
        self.dwarf.unit.line_program.begin_sequence(Some(Address::Symbol { symbol, addend: 0 }));
        let prologue = (0, self.program.functions[id].position);
        let body = compiled.positions.iter().map(|(bytes, position)| (bytes.start, *position));
        for (offset, position) in std::iter::once(prologue).chain(body) {
            let position = self.program.positions[position];
            let (file, lines) = (self.file(position.file), &mut self.dwarf.unit.line_program);
            let row = lines.row();
            (row.address_offset, row.file, row.line) = (offset.into(), file, position.line.into());
            lines.generate_row();
        }
        self.dwarf.unit.line_program.end_sequence(compiled.code.len() as u64);
    }

    fn function(&mut self, symbol: usize, id: FuncId, compiled: &Compiled) {
        let function = &self.program.functions[id];
        let entry = self.dwarf.unit.add(self.dwarf.unit.root(), gimli::DW_TAG_subprogram);
        let name = self.program.strings.text(function.name);
        self.set_name(entry, if id == Program::MAIN { "top_level" } else { &name });
        self.set_place(entry, [gimli::DW_AT_decl_file, gimli::DW_AT_decl_line], function.position);
        let start = AttributeValue::Address(Address::Symbol { symbol, addend: 0 });
        self.set(entry, gimli::DW_AT_low_pc, start);
        self.set(entry, gimli::DW_AT_high_pc, AttributeValue::Udata(compiled.code.len() as u64));
        self.inlined_calls(entry, symbol, compiled);
    }

    fn inlined_calls(&mut self, function: UnitEntryId, symbol: usize, compiled: &Compiled) {
        let positions = &self.program.positions;
        let mut calls: Vec<(UnitEntryId, Vec<Range>)> = Vec::new();
        let mut index_of: HashMap<PositionId, usize> = HashMap::default();
        for (bytes, innermost) in &compiled.positions {
            let chain: Vec<PositionId> =
                std::iter::successors(Some(*innermost), |&at| positions[at].inlined_at).collect();
            let mut parent = function;
            for &[inside, call] in chain.array_windows().rev() {
                let index = *index_of.entry(call).or_insert_with(|| {
                    let entry = self.dwarf.unit.add(parent, gimli::DW_TAG_inlined_subroutine);
                    self.set_name(
                        entry,
                        &self.program.strings.text(positions[inside].function_name),
                    );
                    self.set_place(entry, [gimli::DW_AT_call_file, gimli::DW_AT_call_line], call);
                    calls.push((entry, Vec::new()));
                    calls.len() - 1
                });
                calls[index].1.push(range(symbol, bytes.clone()));
                parent = calls[index].0;
            }
        }
        calls.into_iter().for_each(|(entry, ranges)| self.set_ranges(entry, ranges));
    }
}
