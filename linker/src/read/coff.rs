//! COFF's sections and relocations, for x86-64.

use object::{File, ObjectSection, RelocationFlags, RelocationTarget, Section, SectionKind, pe};

use super::section::{Referent, Relocation, Via, stored_addend, unsupported};
use crate::error::Error;
use crate::graph::{Form, Kind};

pub fn kind<'a>(section: &Section<'a, '_>) -> Option<Kind<'a>> {
    Some(match section.kind() {
        SectionKind::Text => Kind::Code,
        SectionKind::ReadOnlyData => Kind::Constants,
        SectionKind::Data => Kind::Data,
        SectionKind::UninitializedData => Kind::Zeroed,
        _ => return None,
    })
}

pub fn relocations<'a>(
    file: &File<'a>,
    section: &Section<'a, '_>,
) -> Result<Vec<Relocation<'a>>, Error> {
    let mut relocations = Vec::new();
    for (offset, raw) in section.relocations() {
        let (RelocationFlags::Coff { typ }, RelocationTarget::Symbol(symbol)) =
            (raw.flags(), raw.target())
        else {
            return Err(unsupported(&raw));
        };
        let form = match typ {
            pe::IMAGE_REL_AMD64_ADDR64 => Form::Absolute64,
            pe::IMAGE_REL_AMD64_REL32..=pe::IMAGE_REL_AMD64_REL32_5 => Form::Relative32,
            pe::IMAGE_REL_AMD64_SECREL => Form::InPiece32,
            _ => return Err(unsupported(&raw)),
        };
        let addend = stored_addend(section.data()?, offset, form)?.wrapping_add(raw.addend());
        let referent = Referent::of(file, symbol)?;
        relocations.push(Relocation { offset, form, via: Via::Nothing, referent, addend });
    }
    relocations.sort_by_key(|relocation| relocation.offset);
    Ok(relocations)
}
