//! A Windows console program, which needs only the DLLs of Windows 10.

mod imports;
mod symbols;

use object::pe;
use object::write::pe::{NtHeaders, Writer};

use self::symbols::Symbols;
use crate::error::Error;
use crate::gather::Gatherer;
use crate::graph::{Form, Kind, Piece, PieceId, Target};
use crate::layout::Layout;

const BASE: u64 = 0x1_4000_0000;
const PAGE: u32 = 4096;
const FILE_ALIGNMENT: u32 = 512;

const READ: u32 = pe::IMAGE_SCN_CNT_INITIALIZED_DATA | pe::IMAGE_SCN_MEM_READ;
const WRITE: u32 = pe::IMAGE_SCN_MEM_READ | pe::IMAGE_SCN_MEM_WRITE;
/// The code comes first, as `Symbols` expects.
const SECTIONS: [(&str, Kind<'_>, u32); 5] = [
    (
        ".text",
        Kind::Code,
        pe::IMAGE_SCN_CNT_CODE | pe::IMAGE_SCN_MEM_EXECUTE | pe::IMAGE_SCN_MEM_READ,
    ),
    (".rdata", Kind::Constants, READ),
    (".idata", Kind::Imports, READ | WRITE),
    (".data", Kind::Data, READ | WRITE),
    (".bss", Kind::Zeroed, pe::IMAGE_SCN_CNT_UNINITIALIZED_DATA | WRITE),
];

pub fn link(mut gatherer: Gatherer<'_>) -> Result<Vec<u8>, Error> {
    let (entry, thread_directory) = gather(&mut gatherer)?;
    let mut graph = gatherer.finish()?;
    let imports = imports::add_tables(&mut graph);
    let debug = graph.debug_sections().into_iter();
    let debug = debug.map(|name| (name, Kind::Debug(name), READ | pe::IMAGE_SCN_MEM_DISCARDABLE));
    let mut wanted: Vec<_> = SECTIONS.into_iter().chain(debug).collect();
    wanted.retain(|&(_, kind, _)| graph.pieces_of(kind).iter().any(|&id| graph[id].size > 0));
    let mut layout = Layout::new(graph, BASE);

    let (mut file, mut symbols, mut contents) = (Vec::new(), Symbols::new(), Vec::new());
    let mut writer = Writer::new(true, PAGE, FILE_ALIGNMENT, &mut file);
    writer.reserve_dos_header_and_stub();
    writer.reserve_nt_headers(pe::IMAGE_NUMBEROF_DIRECTORY_ENTRIES);
    writer.reserve_section_headers(wanted.len() as u16 + 1);
    for (name, kind, flags) in wanted {
        let from = BASE + u64::from(writer.virtual_len());
        let section = match kind {
            Kind::Imports => layout.place_in_order(imports.address_tables.clone(), from)?,
            _ => layout.place(kind, from)?,
        };
        let size = u32::try_from(section.end() - BASE).ok().filter(|&end| end <= i32::MAX as u32);
        let size = size.map(|_| section.size as u32).ok_or(Error::TooLarge)?;
        let in_file = if kind.is_zeroed() { 0 } else { size };
        let range = writer.reserve_section(symbols.section_name(name), flags, size, in_file);
        if flags & pe::IMAGE_SCN_MEM_DISCARDABLE == 0 {
            for field in layout.pointers(&section) {
                writer.add_reloc((field - BASE) as u32, pe::IMAGE_REL_BASED_DIR64);
            }
        }
        contents.extend((in_file > 0).then_some((range.file_offset, section)));
    }
    writer.reserve_reloc_section();

    let in_image = |target: Target| layout.address(target).wrapping_sub(BASE) as u32;
    for (index, pieces) in [
        (pe::IMAGE_DIRECTORY_ENTRY_IMPORT, &[imports.directory][..]),
        (pe::IMAGE_DIRECTORY_ENTRY_IAT, &imports.address_tables),
        (pe::IMAGE_DIRECTORY_ENTRY_TLS, &[thread_directory]),
    ] {
        let size: u64 = pieces.iter().map(|&id| layout.graph[id].size).sum();
        writer.set_data_directory(
            index,
            pieces.first().map_or(0, |&id| in_image(id.into())),
            size as u32,
        );
    }
    writer.write_dos_header_and_stub()?;
    writer.write_nt_headers(headers(in_image(entry)));
    writer.write_section_headers();
    for (offset, section) in &contents {
        writer.write_section(*offset, &layout.bytes(section)?);
    }
    writer.write_reloc_section();

    let file_header = writer.nt_headers_offset() as usize + size_of_val(&pe::IMAGE_NT_SIGNATURE);
    for (function, address) in layout.functions() {
        symbols.add_function(function.name, address.wrapping_sub(contents[0].1.address) as u32);
    }
    symbols.append_to(&mut file, file_header);
    Ok(file)
}

/// Gives the entry point and `IMAGE_TLS_DIRECTORY64`, which C's start-up code would supply.
///
/// The program asks Windows for its arguments and ends the process itself, so it can start at
/// `main`. Its threads have no variables in the image, but Rust's library wants to hear when one
/// ends, and lists its callback in a section.
fn gather(gatherer: &mut Gatherer<'_>) -> Result<(Target, PieceId), Error> {
    let directory = gatherer.graph.add(Piece::words(Kind::Constants, 5));
    gatherer.define("_tls_used", directory);
    let entry = gatherer.keep_symbol("main")?;
    let sections = gatherer.keep_sections(".CRT$XL")?;
    let graph = &mut gatherer.graph;
    let listed: Vec<Target> =
        sections.iter().flat_map(|&id| &graph[id].fixups).map(|it| it.target).collect();
    let mut callbacks = Piece::words(Kind::Constants, listed.len() + 1);
    for (index, callback) in (0..).zip(listed) {
        callbacks = callbacks.with(8 * index, Form::Absolute64, callback);
    }
    let [callbacks, variables, index] =
        [callbacks, Piece::words(Kind::Constants, 1), Piece::words(Kind::Data, 1)]
            .map(|piece| Target::from(graph.add(piece)));
    graph[directory] = Piece::words(Kind::Constants, 5)
        .with(0, Form::Absolute64, variables)
        .with(8, Form::Absolute64, variables.plus(8))
        .with(16, Form::Absolute64, index)
        .with(24, Form::Absolute64, callbacks);
    Ok((entry, directory))
}

fn headers(address_of_entry_point: u32) -> NtHeaders {
    NtHeaders {
        machine: pe::IMAGE_FILE_MACHINE_AMD64,
        time_date_stamp: 0,
        characteristics: pe::IMAGE_FILE_EXECUTABLE_IMAGE | pe::IMAGE_FILE_LARGE_ADDRESS_AWARE,
        major_linker_version: 14,
        minor_linker_version: 0,
        address_of_entry_point,
        image_base: BASE,
        major_operating_system_version: 6,
        minor_operating_system_version: 0,
        major_image_version: 0,
        minor_image_version: 0,
        major_subsystem_version: 6,
        minor_subsystem_version: 0,
        subsystem: pe::IMAGE_SUBSYSTEM_WINDOWS_CUI,
        dll_characteristics: pe::IMAGE_DLLCHARACTERISTICS_HIGH_ENTROPY_VA
            | pe::IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE
            | pe::IMAGE_DLLCHARACTERISTICS_NX_COMPAT
            | pe::IMAGE_DLLCHARACTERISTICS_TERMINAL_SERVER_AWARE,
        size_of_stack_reserve: 2 << 20,
        size_of_stack_commit: PAGE.into(),
        size_of_heap_reserve: 1 << 20,
        size_of_heap_commit: PAGE.into(),
    }
}
