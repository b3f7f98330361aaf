//! Where the sections and segments of a Linux executable lie, in memory and in the file.

use object::elf;
use object::write::elf::ProgramHeader;

use super::erratum;
use crate::error::Error;
use crate::graph::Kind;
use crate::layout::{Layout, Section};
use crate::platform::Processor;

pub const BASE: u64 = 0x40_0000;
/// The largest page of any kernel. Segments lie that far apart in memory, and side by side in the
/// file.
const PAGE: u64 = 64 << 10;
/// Three that are loaded, the threads' variables, and the stack.
pub const SEGMENT_COUNT: u32 = 5;
/// Arm's thread pointer leads to two words of the system's, and the variables follow those.
const ARM64_THREAD_HEADER: u64 = 16;

pub struct Part<'a> {
    pub name: &'a str,
    pub kind: Kind<'a>,
    pub section: Section,
    pub offset: u64,
}

/// The parts come in the order of the file.
pub struct Image<'a> {
    pub parts: Vec<Part<'a>>,
    pub segments: Vec<ProgramHeader>,
    /// How far the segment that is being filled lies from its place in the file.
    bias: u64,
    file_end: u64,
    memory_end: u64,
}

impl<'a> Image<'a> {
    pub fn plan(
        layout: &mut Layout<'a>,
        processor: Processor,
        headers: u64,
    ) -> Result<Self, Error> {
        let (parts, segments) = (Vec::new(), Vec::new());
        let mut image =
            Self { parts, segments, bias: BASE, file_end: headers, memory_end: BASE + headers };
        image.place(layout, ".rodata", Kind::Constants)?;
        image.place(layout, ".eh_frame", Kind::Unwinding)?;
        let per_thread = image.place_thread_variables(layout, processor)?;
        image.end_segment(0, elf::PF_R);

        let start = image.file_end;
        if processor == Processor::Arm64 {
            image.memory_end = image.memory_end.next_multiple_of(erratum::VENEER_ALIGNMENT);
            let code = layout.place(Kind::Code, image.memory_end)?;
            erratum::add_veneers(layout, &code);
        }
        image.place(layout, ".text", Kind::Code)?;
        image.end_segment(start, elf::PF_R | elf::PF_X);

        let start = image.file_end;
        image.place(layout, ".data", Kind::Data)?;
        image.place(layout, ".bss", Kind::Zeroed)?;
        image.end_segment(start, elf::PF_R | elf::PF_W);

        let stack =
            ProgramHeader { p_flags: elf::PF_R | elf::PF_W, ..segment(elf::PT_GNU_STACK, 0, 0) };
        image.segments.extend([per_thread, stack]);
        for name in layout.graph.debug_sections() {
            let (kind, offset) = (Kind::Debug(name), image.file_end);
            let section = layout.place(kind, 0)?;
            image.file_end += section.size;
            image.parts.push(Part { name, kind, section, offset });
        }
        Ok(image)
    }

    fn place(
        &mut self,
        layout: &mut Layout<'a>,
        name: &'a str,
        kind: Kind<'a>,
    ) -> Result<(), Error> {
        let section = layout.place(kind, self.memory_end)?;
        if section.size > 0 {
            let offset = section.address - self.bias;
            self.memory_end = section.end();
            if !kind.is_zeroed() {
                self.file_end = offset + section.size;
            }
            self.parts.push(Part { name, kind, section, offset });
        }
        Ok(())
    }

    fn place_thread_variables(
        &mut self,
        layout: &mut Layout<'a>,
        processor: Processor,
    ) -> Result<ProgramHeader, Error> {
        let pieces = [Kind::ThreadData, Kind::ThreadZeroed].map(|it| layout.graph.pieces_of(it));
        let align = layout.alignment(&pieces.concat());
        let start = self.memory_end.next_multiple_of(align);
        (self.memory_end, self.file_end) = (start, start - self.bias);
        self.place(layout, ".tdata", Kind::ThreadData)?;
        let filled = self.memory_end;
        self.place(layout, ".tbss", Kind::ThreadZeroed)?;
        // The zeroes take room in each thread, and none here.
        let size = std::mem::replace(&mut self.memory_end, filled) - start;
        layout.thread_pointer = match processor {
            Processor::X86_64 => start + size.next_multiple_of(align),
            Processor::Arm64 => start - ARM64_THREAD_HEADER.next_multiple_of(align),
            Processor::Riscv64 => start,
        };
        let header = segment(elf::PT_TLS, start - self.bias, start);
        Ok(ProgramHeader { p_filesz: filled - start, p_memsz: size, p_align: align, ..header })
    }

    fn end_segment(&mut self, offset: u64, p_flags: u32) {
        let address = offset + self.bias;
        let (p_filesz, p_memsz) = (self.file_end - offset, self.memory_end - address);
        let header = segment(elf::PT_LOAD, offset, address);
        self.segments.push(ProgramHeader { p_flags, p_filesz, p_memsz, p_align: PAGE, ..header });
        self.bias += PAGE;
        self.memory_end = self.file_end + self.bias;
    }

    pub fn size(&self) -> u64 {
        self.file_end
    }
}

fn segment(p_type: u32, p_offset: u64, p_vaddr: u64) -> ProgramHeader {
    let (p_flags, p_paddr) = (elf::PF_R, p_vaddr);
    ProgramHeader {
        p_type,
        p_flags,
        p_offset,
        p_vaddr,
        p_paddr,
        p_filesz: 0,
        p_memsz: 0,
        p_align: 16,
    }
}
