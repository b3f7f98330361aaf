//! ELF's sections and relocations.

use object::read::elf::SectionHeader;
use object::{
    File, Object, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget, Section,
    SectionKind, SymbolKind, elf,
};

use super::section::{Literals, Referent, Relocation, Via, unsupported};
use crate::error::Error;
use crate::graph::{Form, Kind};
use crate::platform::Processor;

pub fn kind<'a>(section: &Section<'a, '_>, name: &str) -> Option<Kind<'a>> {
    Some(match section.kind() {
        _ if name == ".eh_frame" => Kind::Unwinding,
        SectionKind::Text => Kind::Code,
        SectionKind::ReadOnlyData | SectionKind::ReadOnlyString => Kind::Constants,
        // No loader moves the executable, so none writes here.
        SectionKind::Data if name.starts_with(".data.rel.ro") => Kind::Constants,
        SectionKind::Data => Kind::Data,
        SectionKind::UninitializedData => Kind::Zeroed,
        SectionKind::Tls => Kind::ThreadData,
        SectionKind::UninitializedTls => Kind::ThreadZeroed,
        _ => return None,
    })
}

pub fn literals(file: &File<'_>, index: object::SectionIndex) -> Option<Literals> {
    let File::Elf64(file) = file else { return None };
    let header = file.elf_section_table().section(index).ok()?;
    let (flags, size) = (header.sh_flags(file.endian()) as u32, header.sh_entsize(file.endian()));
    match (flags & (elf::SHF_MERGE | elf::SHF_STRINGS), size) {
        (elf::SHF_MERGE, 1..) => Some(Literals::OfSize(size)),
        (flags, 1) if flags == elf::SHF_MERGE | elf::SHF_STRINGS => Some(Literals::Strings),
        _ => None,
    }
}

pub fn relocations<'a>(
    file: &File<'a>,
    section: &Section<'a, '_>,
    processor: Processor,
) -> Result<Vec<Relocation<'a>>, Error> {
    let mut relocations = Vec::new();
    for (offset, raw) in section.relocations() {
        let (RelocationFlags::Elf { r_type }, RelocationTarget::Symbol(symbol)) =
            (raw.flags(), raw.target())
        else {
            return Err(unsupported(&raw));
        };
        let (form, via) = meaning(processor, r_type).ok_or_else(|| unsupported(&raw))?;
        let (mut referent, mut addend) = (Referent::of(file, symbol)?, raw.addend());
        match &mut referent {
            // With no variable, the pair gives the thread pointer, which the offsets then start at.
            _ if (processor, r_type) == (Processor::X86_64, elf::R_X86_64_TLSLD) => {
                referent = Referent::Null;
            }
            // Among literals, the addend of a section's own symbol says which one is meant.
            Referent::Local(spot)
                if file.symbol_by_index(symbol)?.kind() == SymbolKind::Section
                    && literals(file, spot.section).is_some() =>
            {
                spot.offset = std::mem::take(&mut addend) as u64;
            }
            _ => {}
        }
        relocations.push(Relocation { offset, form, via, referent, addend });
    }
    relocations.sort_by_key(|relocation| relocation.offset);
    if processor == Processor::Riscv64 {
        pair_low_with_high(&mut relocations)?;
    }
    Ok(relocations)
}

fn meaning(processor: Processor, r_type: u32) -> Option<(Form, Via)> {
    use Processor::{Arm64, Riscv64, X86_64};
    let direct = |form| (form, Via::Nothing);
    Some(match (processor, r_type) {
        (X86_64, elf::R_X86_64_64) => direct(Form::Absolute64),
        (X86_64, elf::R_X86_64_32) => direct(Form::Absolute32),
        (X86_64, elf::R_X86_64_PC32 | elf::R_X86_64_PLT32) => direct(Form::Relative32),
        (
            X86_64,
            elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX,
        ) => (Form::Relative32, Via::Slot),
        (X86_64, elf::R_X86_64_TLSGD | elf::R_X86_64_TLSLD) => (Form::Relative32, Via::ThreadPair),
        (X86_64, elf::R_X86_64_DTPOFF32) => direct(Form::InThread32),

        (Arm64, elf::R_AARCH64_ABS64) => direct(Form::Absolute64),
        (Arm64, elf::R_AARCH64_ABS32) => direct(Form::Absolute32),
        (Arm64, elf::R_AARCH64_PREL32) => direct(Form::Relative32),
        (Arm64, elf::R_AARCH64_CALL26 | elf::R_AARCH64_JUMP26) => direct(Form::Arm64Branch),
        (Arm64, elf::R_AARCH64_ADR_PREL_PG_HI21) => direct(Form::Arm64Page),
        (
            Arm64,
            elf::R_AARCH64_ADD_ABS_LO12_NC
            | elf::R_AARCH64_LDST8_ABS_LO12_NC
            | elf::R_AARCH64_LDST16_ABS_LO12_NC
            | elf::R_AARCH64_LDST32_ABS_LO12_NC
            | elf::R_AARCH64_LDST64_ABS_LO12_NC
            | elf::R_AARCH64_LDST128_ABS_LO12_NC,
        ) => direct(Form::Arm64InPage),
        (Arm64, elf::R_AARCH64_ADR_GOT_PAGE) => (Form::Arm64Page, Via::Slot),
        (Arm64, elf::R_AARCH64_LD64_GOT_LO12_NC) => (Form::Arm64InPage, Via::Slot),
        (Arm64, elf::R_AARCH64_TLSDESC_ADR_PAGE21) => direct(Form::Arm64InThreadHigh),
        (Arm64, elf::R_AARCH64_TLSDESC_LD64_LO12) => direct(Form::Arm64InThreadLow),
        (Arm64, elf::R_AARCH64_TLSDESC_ADD_LO12 | elf::R_AARCH64_TLSDESC_CALL) => {
            direct(Form::Arm64Nop)
        }

        (Riscv64, elf::R_RISCV_64) => direct(Form::Absolute64),
        (Riscv64, elf::R_RISCV_32) => direct(Form::Absolute32),
        (Riscv64, elf::R_RISCV_32_PCREL) => direct(Form::Relative32),
        (Riscv64, elf::R_RISCV_ADD32) => direct(Form::Add32),
        (Riscv64, elf::R_RISCV_SUB32) => direct(Form::Subtract32),
        (Riscv64, elf::R_RISCV_CALL | elf::R_RISCV_CALL_PLT) => direct(Form::RiscvCall),
        (Riscv64, elf::R_RISCV_PCREL_HI20) => direct(Form::RiscvHigh),
        (Riscv64, elf::R_RISCV_GOT_HI20) => (Form::RiscvHigh, Via::Slot),
        (Riscv64, elf::R_RISCV_TLS_GD_HI20) => (Form::RiscvHigh, Via::ThreadPair),
        (Riscv64, elf::R_RISCV_PCREL_LO12_I) => direct(Form::RiscvLow),
        (Riscv64, elf::R_RISCV_PCREL_LO12_S) => direct(Form::RiscvLowOfStore),
        _ => return None,
    })
}

/// A low part refers to its `auipc`. This makes it refer to that instruction's own referent.
fn pair_low_with_high(relocations: &mut [Relocation<'_>]) -> Result<(), Error> {
    for index in 0..relocations.len() {
        let low = relocations[index];
        if let (Form::RiscvLow | Form::RiscvLowOfStore, Referent::Local(label)) =
            (low.form, low.referent)
        {
            let found = relocations.binary_search_by_key(&label.offset, |it| it.offset);
            let high =
                relocations[found.map_err(|_| Error::damaged("an address lacks its high part"))?];
            let addend = high.addend.wrapping_add(low.offset.wrapping_sub(high.offset) as i64);
            relocations[index] = Relocation { offset: low.offset, form: low.form, addend, ..high };
        }
    }
    Ok(())
}
