//! Mach-O's sections and relocations.

use object::{
    File, FileFlags, Object, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget,
    Section, SectionFlags, SymbolFlags, macho,
};

use super::section::{Literals, Referent, Relocation, Spot, Via, stored_addend, unsupported};
use crate::error::Error;
use crate::graph::{Form, Kind};
use crate::platform::Processor;

fn flags(section: &Section<'_, '_>) -> u32 {
    match section.flags() {
        SectionFlags::MachO { flags } => flags,
        _ => 0,
    }
}

pub fn kind<'a>(section: &Section<'a, '_>) -> Option<Kind<'a>> {
    let has_code = macho::S_ATTR_PURE_INSTRUCTIONS | macho::S_ATTR_SOME_INSTRUCTIONS;
    Some(match flags(section) & macho::SECTION_TYPE {
        macho::S_ZEROFILL => Kind::Zeroed,
        macho::S_THREAD_LOCAL_REGULAR => Kind::ThreadData,
        macho::S_THREAD_LOCAL_ZEROFILL => Kind::ThreadZeroed,
        macho::S_THREAD_LOCAL_VARIABLES => Kind::ThreadDescriptors,
        _ if flags(section) & has_code != 0 => Kind::Code,
        _ if section.segment_name() == Ok(Some("__TEXT")) => Kind::Constants,
        macho::S_REGULAR => Kind::Data,
        _ => return None,
    })
}

/// A section holds many functions or constants, and each symbol starts one.
pub fn cuts(file: &File<'_>, section: &Section<'_, '_>) -> Result<Vec<u64>, Error> {
    let literals = match flags(section) & macho::SECTION_TYPE {
        macho::S_CSTRING_LITERALS => Literals::Strings,
        macho::S_4BYTE_LITERALS => Literals::OfSize(4),
        macho::S_8BYTE_LITERALS => Literals::OfSize(8),
        macho::S_16BYTE_LITERALS => Literals::OfSize(16),
        _ => return Ok(cuts_at_symbols(file, section)),
    };
    Ok(literals.cuts(section.data()?))
}

fn cuts_at_symbols(file: &File<'_>, section: &Section<'_, '_>) -> Vec<u64> {
    let FileFlags::MachO { flags } = file.flags() else { return Vec::new() };
    let starts_piece = |symbol: &object::Symbol<'_, '_>| {
        let SymbolFlags::MachO { n_desc } = symbol.flags() else { return false };
        flags & macho::MH_SUBSECTIONS_VIA_SYMBOLS != 0
            && symbol.section_index() == Some(section.index())
            && n_desc & macho::N_ALT_ENTRY == 0
    };
    let offsets =
        file.symbols().filter(starts_piece).map(|it| it.address().wrapping_sub(section.address()));
    let mut cuts: Vec<u64> = offsets.filter(|&offset| offset < section.size()).collect();
    cuts.sort_unstable();
    cuts
}

pub fn relocations<'a>(
    file: &File<'a>,
    section: &Section<'a, '_>,
    processor: Processor,
) -> Result<Vec<Relocation<'a>>, Error> {
    let mut relocations = Vec::new();
    for (offset, raw) in section.relocations() {
        let RelocationFlags::MachO { r_type, r_length, .. } = raw.flags() else {
            return Err(unsupported(&raw));
        };
        let is_difference = raw.subtractor().is_some();
        let (form, via) =
            meaning(processor, r_type, r_length, is_difference).ok_or_else(|| unsupported(&raw))?;
        let stored = || stored_addend(section.data()?, offset, form);
        let (referent, addend) = match (raw.target(), form) {
            (RelocationTarget::Symbol(symbol), _) => {
                let addend = match form {
                    Form::Absolute64 => stored()?,
                    Form::Relative32 => stored()? - 4,
                    // What the field holds stays in it.
                    Form::Add32 => 0,
                    _ => raw.addend(),
                };
                (Referent::of(file, symbol)?, addend)
            }
            // With no symbol, the field is right for the addresses in the object file.
            (RelocationTarget::Section(index), Form::Absolute64) => {
                (Referent::Local(Spot::at(file, index, stored()? as u64)?), 0)
            }
            (RelocationTarget::Section(index), Form::Relative32) => {
                let field = section.address().wrapping_add(offset);
                let address = field.wrapping_add_signed(stored()? - raw.addend());
                (Referent::Local(Spot::at(file, index, address)?), raw.addend())
            }
            _ => return Err(unsupported(&raw)),
        };
        relocations.push(Relocation { offset, form, via, referent, addend });
        if let Some(symbol) = raw.subtractor() {
            let referent = Referent::of(file, symbol)?;
            relocations.push(Relocation {
                offset,
                form: Form::Subtract32,
                via,
                referent,
                addend: 0,
            });
        }
    }
    relocations.sort_by_key(|relocation| relocation.offset);
    Ok(relocations)
}

/// A thread's variable is reached like any other through a slot, which leads to its descriptor.
fn meaning(
    processor: Processor,
    r_type: u8,
    length: u8,
    is_difference: bool,
) -> Option<(Form, Via)> {
    use Processor::{Arm64, X86_64};
    let direct = |form| (form, Via::Nothing);
    Some(match (processor, r_type) {
        (X86_64, macho::X86_64_RELOC_UNSIGNED) | (Arm64, macho::ARM64_RELOC_UNSIGNED) => {
            match (1 << length, is_difference) {
                (8, false) => direct(Form::Absolute64),
                (4, true) => direct(Form::Add32),
                _ => return None,
            }
        }
        (
            X86_64,
            macho::X86_64_RELOC_BRANCH
            | macho::X86_64_RELOC_SIGNED
            | macho::X86_64_RELOC_SIGNED_1
            | macho::X86_64_RELOC_SIGNED_2
            | macho::X86_64_RELOC_SIGNED_4,
        ) => direct(Form::Relative32),
        (
            X86_64,
            macho::X86_64_RELOC_GOT | macho::X86_64_RELOC_GOT_LOAD | macho::X86_64_RELOC_TLV,
        ) => (Form::Relative32, Via::Slot),
        (Arm64, macho::ARM64_RELOC_BRANCH26) => direct(Form::Arm64Branch),
        (Arm64, macho::ARM64_RELOC_PAGE21) => direct(Form::Arm64Page),
        (Arm64, macho::ARM64_RELOC_PAGEOFF12) => direct(Form::Arm64InPage),
        (Arm64, macho::ARM64_RELOC_GOT_LOAD_PAGE21 | macho::ARM64_RELOC_TLVP_LOAD_PAGE21) => {
            (Form::Arm64Page, Via::Slot)
        }
        (Arm64, macho::ARM64_RELOC_GOT_LOAD_PAGEOFF12 | macho::ARM64_RELOC_TLVP_LOAD_PAGEOFF12) => {
            (Form::Arm64InPage, Via::Slot)
        }
        _ => return None,
    })
}
