//! The header and the load commands, whose fields are those of `<mach-o/loader.h>`.

use std::ops::Range;

use object::macho;

use super::image::Segment;
use super::link_edit::LinkEdit;
use crate::platform::Processor;

const LOADER: &str = "/usr/lib/dyld";
const LIBRARY: &str = "/usr/lib/libSystem.B.dylib";
/// The oldest systems that Rust's library runs on.
const MACOS_10_12: u32 = 10 << 16 | 12 << 8;
const MACOS_11: u32 = 11 << 16;

#[derive(Default)]
pub struct Commands {
    bytes: Vec<u8>,
    count: u32,
    has_thread_variables: bool,
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn long_words(words: &[u64]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn name(name: &str) -> Vec<u8> {
    name.bytes().chain(std::iter::repeat(0)).take(16).collect()
}

fn offset_and_size(range: &Range<u32>) -> Vec<u8> {
    words(&[range.start, range.end - range.start])
}

impl Commands {
    fn add(&mut self, command: u32, fields: &[Vec<u8>]) {
        let mut fields = fields.concat();
        fields.resize(fields.len().next_multiple_of(8), 0);
        self.bytes.extend([words(&[command, 8 + fields.len() as u32]), fields].concat());
        self.count += 1;
    }

    pub fn segment(&mut self, it: &Segment<'_>) {
        let mut fields = vec![
            name(it.name),
            long_words(&[it.address, it.size, it.offset, it.size_in_file]),
            words(&[it.protection, it.protection, it.parts.len() as u32, 0]),
        ];
        for part in &it.parts {
            let section = &part.section;
            let offset = if part.kind.is_zeroed() { 0 } else { it.offset_of(section) as u32 };
            fields.extend([
                name(part.name),
                name(it.name),
                long_words(&[section.address, section.size]),
            ]);
            fields.push(words(&[offset, section.align.ilog2(), 0, 0, part.flags, 0, 0, 0]));
            self.has_thread_variables |= part.flags == macho::S_THREAD_LOCAL_VARIABLES;
        }
        self.add(macho::LC_SEGMENT_64, &fields);
    }

    pub fn tables(&mut self, it: &LinkEdit) {
        let (rebases, bindings) = (offset_and_size(&it.rebases), offset_and_size(&it.bindings));
        // There are no weak or lazy bindings, and no exports.
        self.add(macho::LC_DYLD_INFO_ONLY, &[rebases, bindings, words(&[0; 6])]);
        let (locals, imports) = (it.function_count, it.import_count);
        self.add(
            macho::LC_SYMTAB,
            &[words(&[it.symbols.start, locals + imports]), offset_and_size(&it.strings)],
        );
        self.add(
            macho::LC_DYSYMTAB,
            &[words(&[0, locals, locals, 0, locals, imports]), words(&[0; 12])],
        );
    }

    /// `entry` is an offset in the file.
    pub fn start(&mut self, processor: Processor, entry: u64) {
        let text = |text: &str| [text.as_bytes(), &[0]].concat();
        // The first field of these says where the text starts.
        self.add(macho::LC_LOAD_DYLINKER, &[words(&[12]), text(LOADER)]);
        self.add(macho::LC_LOAD_DYLIB, &[words(&[24, 0, 1 << 16, 1 << 16]), text(LIBRARY)]);
        if processor == Processor::X86_64 {
            self.add(macho::LC_VERSION_MIN_MACOSX, &[words(&[MACOS_10_12, MACOS_11])]);
        } else {
            self.add(
                macho::LC_BUILD_VERSION,
                &[words(&[macho::PLATFORM_MACOS, MACOS_11, MACOS_11, 0])],
            );
        }
        self.add(macho::LC_MAIN, &[long_words(&[entry, 0])]);
    }

    /// `hash` is of the contents. It becomes a UUID of version 5.
    pub fn identity(&mut self, hash: &[u8]) {
        let mut uuid = hash[..16].to_vec();
        (uuid[6], uuid[8]) = (uuid[6] & 0x0f | 0x50, uuid[8] & 0x3f | 0x80);
        self.add(macho::LC_UUID, &[uuid]);
    }

    pub fn signature(&mut self, range: &Range<u32>) {
        self.add(macho::LC_CODE_SIGNATURE, &[offset_and_size(range)]);
    }

    pub fn with_header(self, processor: Processor) -> Vec<u8> {
        let (kind, subtype) = match processor {
            Processor::X86_64 => (macho::CPU_TYPE_X86_64, macho::CPU_SUBTYPE_X86_64_ALL),
            _ => (macho::CPU_TYPE_ARM64, macho::CPU_SUBTYPE_ARM64_ALL),
        };
        let mut flags =
            macho::MH_NOUNDEFS | macho::MH_DYLDLINK | macho::MH_TWOLEVEL | macho::MH_PIE;
        if self.has_thread_variables {
            flags |= macho::MH_HAS_TLV_DESCRIPTORS;
        }
        let (count, size) = (self.count, self.bytes.len() as u32);
        let header = [macho::MH_MAGIC_64, kind, subtype, macho::MH_EXECUTE, count, size, flags, 0];
        [words(&header), self.bytes].concat()
    }
}
