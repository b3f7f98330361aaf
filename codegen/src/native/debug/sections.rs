//! Puts DWARF's sections into the object file, with their relocations.

use cranelift_codegen::ir::Endianness;
use cranelift_object::object::write::{self, Object, StandardSegment, SymbolId};
use cranelift_object::object::{
    BinaryFormat, RelocationEncoding, RelocationFlags, RelocationKind, SectionKind,
};
use foldhash::HashMap;
use gimli::RunTimeEndian;
use gimli::write::{DwarfUnit, EndianVec, RelocateWriter, Relocation, RelocationTarget, Sections};

use crate::error::Error;

#[derive(Clone)]
struct Section {
    bytes: EndianVec<RunTimeEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Section {
    type Writer = EndianVec<RunTimeEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

/// The addresses in `dwarf` name their symbols by an index into `symbols`.
pub fn add(
    object: &mut Object<'_>,
    dwarf: &mut DwarfUnit,
    symbols: &[SymbolId],
    endianness: Endianness,
) -> Result<(), Error> {
    let bytes = EndianVec::new(match endianness {
        Endianness::Little => RunTimeEndian::Little,
        Endianness::Big => RunTimeEndian::Big,
    });
    let mut sections = Sections::new(Section { bytes, relocations: Vec::new() });
    dwarf.write(&mut sections).map_err(Error::from_cause)?;
    let format = object.format();
    let (mut ids, mut relocations) = (HashMap::default(), Vec::new());
    sections.for_each(|id, section| {
        if !section.bytes.slice().is_empty() {
            let name =
                id.name().replace('.', if format == BinaryFormat::MachO { "__" } else { "." });
            let segment = object.segment_name(StandardSegment::Debug).to_vec();
            let added = object.add_section(segment, name.into_bytes(), SectionKind::Debug);
            object.set_section_data(added, section.bytes.slice().to_vec(), 1);
            ids.insert(id, added);
            relocations.extend(section.relocations.iter().map(|&relocation| (added, relocation)));
        }
        Ok::<(), Error>(())
    })?;
    for (section, Relocation { offset, size, target, addend, .. }) in relocations {
        let (symbol, kind) = match (target, format) {
            (RelocationTarget::Symbol(index), _) => (symbols[index], RelocationKind::Absolute),
            // Apple's linker leaves DWARF in the objects, where offsets are plain numbers.
            (RelocationTarget::Section(_), BinaryFormat::MachO) => {
                let field = &mut object.section_mut(section).data_mut()[offset..][..size.into()];
                field.copy_from_slice(&addend.to_le_bytes()[..size.into()]);
                continue;
            }
            (RelocationTarget::Section(id), BinaryFormat::Coff) => {
                (object.section_symbol(ids[&id]), RelocationKind::SectionOffset)
            }
            (RelocationTarget::Section(id), _) => {
                (object.section_symbol(ids[&id]), RelocationKind::Absolute)
            }
        };
        let encoding = RelocationEncoding::Generic;
        let flags = RelocationFlags::Generic { kind, encoding, size: 8 * size };
        let relocation = write::Relocation { offset: offset as u64, symbol, addend, flags };
        object.add_relocation(section, relocation).map_err(Error::from_cause)?;
    }
    Ok(())
}
