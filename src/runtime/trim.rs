//! Empties the sections of a runtime archive that would only make programs larger.

use std::ops::Range;

const ABORT: &[u8] = b"abort\0";
const ELF_64: &[u8] = b"\x7fELF\x02";
const PRINTER: &[u8] = b"DisplayBacktrace";

/// The size field of an empty section.
const EMPTY: [u8; 8] = [0; 8];

const MEMBER_HEADER_SIZE: usize = 60;
const SECTION_HEADER_SIZE: usize = 64;

/// Lets the linker drop what no program runs.
pub fn cut_dead_code(archive: &mut [u8]) {
    cut_backtrace_printer(archive);
    cut_unwinder(archive);
}

/// Cuts Rust's backtrace printer, which is a third of a small program.
///
/// The runtime has its own panic hook, so the printer never runs, but stable Rust has no way to
/// leave it out. All of it is reached through one function. Emptying that function's relocations
/// leaves the rest without a reference, for `--gc-sections` to collect.
fn cut_backtrace_printer(archive: &mut [u8]) {
    let is_printer = |name: &[u8]| name.starts_with(b".rela.text") && contains(name, PRINTER);
    for field in size_fields(archive, &members(archive), is_printer) {
        archive[field..field + EMPTY.len()].copy_from_slice(&EMPTY);
    }
}

/// Keeps the C compiler's unwinder out, by renaming its functions to `abort`. A panic aborts, so
/// nothing ever unwinds, but Rust's library comes compiled with calls to them.
fn cut_unwinder(archive: &mut [u8]) {
    let runtime = largest_member(archive).and_then(|member| archive.get_mut(member));
    let Some(runtime) = runtime.filter(|object| object.starts_with(ELF_64)) else { return };
    for name in runtime.split_mut(|&byte| byte == 0).filter(|name| name.starts_with(b"_Unwind_")) {
        name[..ABORT.len()].copy_from_slice(ABORT);
    }
}

/// The runtime itself. The others are the compiler's arithmetic routines.
fn largest_member(archive: &[u8]) -> Option<Range<usize>> {
    members(archive).into_iter().max_by_key(Range::len)
}

fn contains(name: &[u8], part: &[u8]) -> bool {
    name.windows(part.len()).any(|window| window == part)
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

/// Where the sizes of the chosen sections lie, in those members that are 64-bit ELF objects.
fn size_fields(archive: &[u8], members: &[Range<usize>], choose: fn(&[u8]) -> bool) -> Vec<usize> {
    let of_member = |member: &Range<usize>| {
        let fields = size_fields_of_object(archive.get(member.clone())?, choose)?;
        Some(fields.into_iter().map(|field| member.start + field).collect::<Vec<_>>())
    };
    members.iter().filter_map(of_member).flatten().collect()
}

fn size_fields_of_object(object: &[u8], choose: fn(&[u8]) -> bool) -> Option<Vec<usize>> {
    let is_little_endian = *object.strip_prefix(ELF_64)?.first()? == 1;
    let read = |object: &[u8], at: usize, width: usize| {
        let bytes = object.get(at..at + width)?.iter().map(|&byte| usize::from(byte));
        let join = |number, byte| number << 8 | byte;
        Some(if is_little_endian { bytes.rfold(0, join) } else { bytes.fold(0, join) })
    };
    // The fields are e_shoff, e_shnum, e_shstrndx, then sh_offset, sh_name and sh_size.
    let (table, count) = (read(object, 40, 8)?, read(object, 60, 2)?);
    let names = read(object, table + SECTION_HEADER_SIZE * read(object, 62, 2)? + 24, 8)?;
    let mut fields = Vec::new();
    for header in (0..count).map(|index| table + SECTION_HEADER_SIZE * index) {
        let name =
            object.get(names + read(object, header, 4)?..)?.split(|&byte| byte == 0).next()?;
        if choose(name) && read(object, header + 32, EMPTY.len()).is_some() {
            fields.push(header + 32);
        }
    }
    Some(fields)
}
