//! The tables of the last segment: what the loader must correct and look up, and the symbols.

use std::collections::BTreeSet;
use std::ops::Range;

use object::{LittleEndian as LE, U16, U32, U64, macho, pod};

use super::image::{Image, Segment};
use crate::error::Error;
use crate::graph::{Fixup, Target};
use crate::layout::Layout;

/// libSystem is the first library, and the only one.
const LIBRARY: u8 = 1;

/// The ranges are offsets in the file.
pub struct LinkEdit {
    pub bytes: Vec<u8>,
    pub rebases: Range<u32>,
    pub bindings: Range<u32>,
    /// The functions, and then the imports.
    pub symbols: Range<u32>,
    pub function_count: u32,
    pub import_count: u32,
    pub strings: Range<u32>,
}

impl LinkEdit {
    pub fn new(layout: &Layout<'_>, image: &Image<'_>, offset: u64) -> Result<Self, Error> {
        if image.text.parts.iter().any(|part| !layout.pointers(&part.section).is_empty()) {
            return Err(Error::Unsupported("a pointer in read-only memory".into()));
        }
        let imports = imports(layout, &image.data);
        let names: BTreeSet<&[u8]> = imports.iter().map(|&(name, _)| name).collect();
        let (symbols, strings) = symbols(layout, &names);
        let mut bytes = Vec::new();
        let [rebases, bindings, symbols, strings] =
            [rebases(layout, &image.data), bindings(&imports), symbols, strings].map(|table| {
                let start = (offset + bytes.len() as u64) as u32;
                bytes.extend(table);
                bytes.resize(bytes.len().next_multiple_of(16), 0);
                start..(offset + bytes.len() as u64) as u32
            });
        u32::try_from(2 * (offset + bytes.len() as u64)).map_err(|_| Error::TooLarge)?;
        let (function_count, import_count) =
            (layout.functions().count() as u32, names.len() as u32);
        Ok(Self { bytes, rebases, bindings, symbols, function_count, import_count, strings })
    }
}

/// Each field that wants an import's address: the name, and the offset in the segment.
fn imports<'a>(layout: &Layout<'a>, data: &Segment<'_>) -> Vec<(&'a [u8], u64)> {
    let fixups = data.parts.iter().flat_map(|part| layout.fixups(&part.section));
    let import = |(fixup, field): (Fixup, u64)| match fixup.target {
        Target::Import(id) => Some((layout.graph.import_name(id), field - data.address)),
        _ => None,
    };
    fixups.filter_map(import).collect()
}

fn rebases(layout: &Layout<'_>, data: &Segment<'_>) -> Vec<u8> {
    let mut code = vec![
        macho::REBASE_OPCODE_SET_TYPE_IMM | macho::REBASE_TYPE_POINTER,
        macho::REBASE_OPCODE_SET_SEGMENT_AND_OFFSET_ULEB | Image::DATA_INDEX,
        0,
    ];
    let mut at = data.address;
    for field in data.parts.iter().flat_map(|part| layout.pointers(&part.section)) {
        if field != at {
            code.push(macho::REBASE_OPCODE_ADD_ADDR_ULEB);
            push_uleb(&mut code, field.wrapping_sub(at));
        }
        code.push(macho::REBASE_OPCODE_DO_REBASE_IMM_TIMES | 1);
        at = field + 8;
    }
    code.push(macho::REBASE_OPCODE_DONE);
    code
}

fn bindings(imports: &[(&[u8], u64)]) -> Vec<u8> {
    let mut code = vec![
        macho::BIND_OPCODE_SET_DYLIB_ORDINAL_IMM | LIBRARY,
        macho::BIND_OPCODE_SET_TYPE_IMM | macho::BIND_TYPE_POINTER,
    ];
    for &(name, offset) in imports {
        code.extend([&[macho::BIND_OPCODE_SET_SYMBOL_TRAILING_FLAGS_IMM], name, &[0]].concat());
        code.push(macho::BIND_OPCODE_SET_SEGMENT_AND_OFFSET_ULEB | Image::DATA_INDEX);
        push_uleb(&mut code, offset);
        code.push(macho::BIND_OPCODE_DO_BIND);
    }
    code.push(macho::BIND_OPCODE_DONE);
    code
}

/// The table and its strings.
fn symbols(layout: &Layout<'_>, imports: &BTreeSet<&[u8]>) -> (Vec<u8>, Vec<u8>) {
    let functions = layout.functions().map(|(it, address)| (it.name, macho::N_SECT, 1, 0, address));
    let from_library = u16::from(LIBRARY) << 8;
    let imports = imports.iter().map(|&name| (name, macho::N_EXT, macho::NO_SECT, from_library, 0));
    let (mut table, mut strings) = (Vec::new(), b" \0".to_vec());
    for (name, n_type, n_sect, description, address) in functions.chain(imports) {
        let n_strx = U32::new(LE, strings.len() as u32);
        let (n_desc, n_value) = (U16::new(LE, description), U64::new(LE, address));
        table.extend(pod::bytes_of(&macho::Nlist64 { n_strx, n_type, n_sect, n_desc, n_value }));
        strings.extend([name, &[0]].concat());
    }
    (table, strings)
}

fn push_uleb(code: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        code.push(number as u8 | 0x80);
        number >>= 7;
    }
    code.push(number as u8);
}
