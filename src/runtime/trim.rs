//! Lets the linker drop Rust's backtrace printer, which is a third of a small program.
//!
//! The runtime has its own panic hook, so the printer never runs, but stable Rust has no way to
//! leave it out. All of it is reached through one function. Emptying that function's relocations
//! leaves the rest without a reference, for `--gc-sections` to collect.

use std::ops::Range;

const PRINTER: &[u8] = b"DisplayBacktrace";

const MEMBER_HEADER_SIZE: usize = 60;
const SECTION_HEADER_SIZE: usize = 64;

/// Changes the 64-bit ELF objects in an `ar` archive, and leaves anything else as it is.
pub fn cut_backtrace_printer(archive: &mut [u8]) {
    for member in members(archive) {
        archive.get_mut(member).and_then(cut_object);
    }
}

/// Where an `ar` archive says that its members lie.
pub fn members(archive: &[u8]) -> Vec<Range<usize>> {
    let at = |header: usize| {
        let size = decimal(archive.get(header + 48..header + 58)?)?;
        Some(header + MEMBER_HEADER_SIZE..header + MEMBER_HEADER_SIZE + size)
    };
    let first = at(b"!<arch>\n".len());
    std::iter::successors(first, |member| at(member.end.next_multiple_of(2))).collect()
}

fn decimal(field: &[u8]) -> Option<usize> {
    std::str::from_utf8(field).ok()?.trim().parse().ok()
}

fn cut_object(object: &mut [u8]) -> Option<()> {
    let is_little_endian = *object.strip_prefix(b"\x7fELF\x02")?.first()? == 1;
    let read = |object: &[u8], at: usize, width: usize| {
        let bytes = object.get(at..at + width)?.iter().map(|&byte| usize::from(byte));
        let join = |number, byte| number << 8 | byte;
        Some(if is_little_endian { bytes.rfold(0, join) } else { bytes.fold(0, join) })
    };
    // The fields are e_shoff, e_shnum, e_shstrndx, then sh_offset, sh_name and sh_size.
    let (table, count) = (read(object, 40, 8)?, read(object, 60, 2)?);
    let names = read(object, table + SECTION_HEADER_SIZE * read(object, 62, 2)? + 24, 8)?;
    for header in (0..count).map(|index| table + SECTION_HEADER_SIZE * index) {
        let name =
            object.get(names + read(object, header, 4)?..)?.split(|&byte| byte == 0).next()?;
        if name.starts_with(b".rela.text")
            && name.windows(PRINTER.len()).any(|part| part == PRINTER)
        {
            object.get_mut(header + 32..header + 40)?.fill(0);
        }
    }
    Some(())
}
