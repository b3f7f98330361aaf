//! A static Linux executable, which needs no loader and no C library.

mod erratum;
mod image;

use object::write::elf::{FileHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use self::image::{BASE, Image, Part, SEGMENT_COUNT};
use crate::error::Error;
use crate::gather::Gatherer;
use crate::graph::Kind;
use crate::layout::Layout;
use crate::platform::Processor;

pub fn link(mut gatherer: Gatherer<'_>) -> Result<Vec<u8>, Error> {
    let (processor, entry) = (gatherer.platform.processor, gatherer.keep_symbol("_start")?);
    let mut layout = Layout::new(gatherer.finish()?, BASE);
    let mut file = Vec::new();
    let mut writer = Writer::new(Endianness::Little, true, &mut file);
    writer.reserve_file_header();
    writer.reserve_program_headers(SEGMENT_COUNT);
    let image = Image::plan(&mut layout, processor, writer.reserved_len() as u64)?;
    writer.reserve_until(image.size() as usize);

    writer.reserve_null_section_index();
    let (mut names, mut text) = (Vec::new(), None);
    for part in &image.parts {
        names.push(writer.add_section_name(part.name.as_bytes()));
        let index = writer.reserve_section_index();
        text = text.or((part.kind == Kind::Code).then_some(index));
    }
    writer.reserve_null_symbol_index();
    let mut symbols = Vec::new();
    for (function, st_value) in layout.functions().filter(|(it, _)| !it.name.is_empty()) {
        writer.reserve_symbol_index(text);
        let (name, st_size) = (Some(writer.add_string(function.name)), function.size);
        let st_info = elf::STB_GLOBAL << 4 | elf::STT_FUNC;
        symbols.push(Sym {
            name,
            section: text,
            st_info,
            st_other: 0,
            st_shndx: 0,
            st_value,
            st_size,
        });
    }
    writer.reserve_symtab_section_index();
    writer.reserve_strtab_section_index();
    writer.reserve_shstrtab_section_index();
    writer.reserve_symtab();
    writer.reserve_strtab();
    writer.reserve_shstrtab();
    writer.reserve_section_headers();

    writer.write_file_header(&file_header(processor, layout.address(entry)))?;
    writer.write_align_program_headers();
    image.segments.iter().for_each(|segment| writer.write_program_header(segment));
    for part in image.parts.iter().filter(|part| !part.kind.is_zeroed()) {
        writer.pad_until(part.offset as usize);
        writer.write(&layout.bytes(&part.section)?);
    }
    writer.pad_until(image.size() as usize);
    writer.write_null_symbol();
    symbols.iter().for_each(|symbol| writer.write_symbol(symbol));
    writer.write_strtab();
    writer.write_shstrtab();
    writer.write_null_section_header();
    for (part, name) in image.parts.iter().zip(names) {
        writer.write_section_header(&SectionHeader { name: Some(name), ..section_header(part) });
    }
    writer.write_symtab_section_header(1);
    writer.write_strtab_section_header();
    writer.write_shstrtab_section_header();
    Ok(file)
}

fn file_header(processor: Processor, e_entry: u64) -> FileHeader {
    let (e_machine, e_flags) = match processor {
        Processor::X86_64 => (elf::EM_X86_64, 0),
        Processor::Arm64 => (elf::EM_AARCH64, 0),
        Processor::Riscv64 => (elf::EM_RISCV, elf::EF_RISCV_RVC | elf::EF_RISCV_FLOAT_ABI_DOUBLE),
    };
    FileHeader {
        os_abi: elf::ELFOSABI_SYSV,
        abi_version: 0,
        e_type: elf::ET_EXEC,
        e_machine,
        e_entry,
        e_flags,
    }
}

fn section_header(Part { kind, section, offset, .. }: &Part<'_>) -> SectionHeader {
    let flags = match kind {
        Kind::Debug(_) => 0,
        Kind::Code => elf::SHF_ALLOC | elf::SHF_EXECINSTR,
        Kind::Data | Kind::Zeroed => elf::SHF_ALLOC | elf::SHF_WRITE,
        Kind::ThreadData | Kind::ThreadZeroed => elf::SHF_ALLOC | elf::SHF_WRITE | elf::SHF_TLS,
        _ => elf::SHF_ALLOC,
    };
    SectionHeader {
        name: None,
        sh_type: if kind.is_zeroed() { elf::SHT_NOBITS } else { elf::SHT_PROGBITS },
        sh_flags: flags.into(),
        sh_addr: section.address,
        sh_offset: *offset,
        sh_size: section.size,
        sh_link: 0,
        sh_info: 0,
        sh_addralign: if flags == 0 { 1 } else { section.align },
        sh_entsize: 0,
    }
}
