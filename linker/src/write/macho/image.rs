//! Where the sections and segments of a macOS executable lie. An address less [`BASE`] is the
//! offset in the file, up to the zeroes that end the data.

use object::macho;

use crate::error::Error;
use crate::graph::Kind;
use crate::layout::{Layout, Section};

pub const BASE: u64 = 1 << 32;
/// That of Apple silicon.
pub const PAGE: u64 = 16 << 10;
/// Room for the load commands, and for those that `codesign` or `install_name_tool` may add.
const HEADERS: u64 = 4096;

const CODE: u32 = macho::S_ATTR_PURE_INSTRUCTIONS | macho::S_ATTR_SOME_INSTRUCTIONS;
/// The code is the first section of all, which is what a symbol says.
const TEXT: [(&str, Kind<'_>, u32); 2] =
    [("__text", Kind::Code, CODE), ("__const", Kind::Constants, macho::S_REGULAR)];
const DATA: [(&str, Kind<'_>, u32); 6] = [
    ("__imports", Kind::Imports, macho::S_REGULAR),
    ("__data", Kind::Data, macho::S_REGULAR),
    ("__thread_vars", Kind::ThreadDescriptors, macho::S_THREAD_LOCAL_VARIABLES),
    ("__thread_data", Kind::ThreadData, macho::S_THREAD_LOCAL_REGULAR),
    ("__thread_bss", Kind::ThreadZeroed, macho::S_THREAD_LOCAL_ZEROFILL),
    ("__bss", Kind::Zeroed, macho::S_ZEROFILL),
];

pub struct Part<'a> {
    pub name: &'a str,
    pub kind: Kind<'a>,
    pub flags: u32,
    pub section: Section,
}

pub struct Segment<'a> {
    pub name: &'static str,
    pub protection: u32,
    pub address: u64,
    pub size: u64,
    pub offset: u64,
    pub size_in_file: u64,
    pub parts: Vec<Part<'a>>,
}

impl Segment<'_> {
    /// An empty one right behind this.
    pub fn next(&self, name: &'static str, protection: u32) -> Self {
        let (address, offset) = (self.address + self.size, self.offset + self.size_in_file);
        Self { name, protection, address, size: 0, offset, size_in_file: 0, parts: Vec::new() }
    }

    pub fn offset_of(&self, section: &Section) -> u64 {
        section.address - self.address + self.offset
    }
}

pub struct Image<'a> {
    /// No access: it catches null pointers.
    pub page_zero: Segment<'a>,
    pub text: Segment<'a>,
    pub data: Segment<'a>,
    pub debug: Option<Segment<'a>>,
}

impl<'a> Image<'a> {
    /// The loader numbers segments from zero.
    pub const DATA_INDEX: u8 = 2;

    pub fn plan(layout: &mut Layout<'a>) -> Result<Self, Error> {
        let (name, parts) = ("__PAGEZERO", Vec::new());
        let page_zero = Segment {
            name,
            protection: 0,
            address: 0,
            size: BASE,
            offset: 0,
            size_in_file: 0,
            parts,
        };
        let text = page_zero.next("__TEXT", macho::VM_PROT_READ | macho::VM_PROT_EXECUTE);
        let text = fill(text, HEADERS, &TEXT, layout)?;
        let data = fill(
            text.next("__DATA", macho::VM_PROT_READ | macho::VM_PROT_WRITE),
            0,
            &DATA,
            layout,
        )?;
        let first_per_thread = data.parts.iter().find(|part| part.kind.is_per_thread());
        layout.thread_pointer = first_per_thread.map_or(0, |part| part.section.address);

        let names = layout.graph.debug_sections().into_iter();
        let wanted: Vec<_> =
            names.map(|name| (name, Kind::Debug(name), macho::S_REGULAR)).collect();
        let debug = fill(data.next("__DWARF", macho::VM_PROT_READ), 0, &wanted, layout)?;
        Ok(Self { page_zero, text, data, debug: Some(debug).filter(|it| it.size > 0) })
    }

    pub fn segments(&self) -> impl Iterator<Item = &Segment<'a>> {
        [&self.page_zero, &self.text, &self.data].into_iter().chain(&self.debug)
    }
}

fn fill<'a>(
    mut segment: Segment<'a>,
    reserved: u64,
    wanted: &[(&'a str, Kind<'a>, u32)],
    layout: &mut Layout<'a>,
) -> Result<Segment<'a>, Error> {
    let mut end = segment.address + reserved;
    for &(name, kind, flags) in wanted {
        if kind == Kind::ThreadData {
            // A thread gets both kinds of its variables in one block.
            end =
                end.next_multiple_of(layout.alignment(&layout.graph.pieces_of(Kind::ThreadZeroed)));
        }
        let section = layout.place(kind, end)?;
        if section.size > 0 {
            end = section.end();
            segment.size = (end - segment.address).next_multiple_of(PAGE);
            if !kind.is_zeroed() {
                segment.size_in_file = segment.size;
            }
            segment.parts.push(Part { name, kind, flags, section });
        }
    }
    Ok(segment)
}
