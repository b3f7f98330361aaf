//! The small library that the kernel maps into each process, to answer without a system call.

use std::ffi::CStr;

use libc::{Elf64_Ehdr, Elf64_Phdr, Elf64_Sym};

const DT_STRTAB: u64 = 5;
const DT_SYMTAB: u64 = 6;
const DT_STRSZ: u64 = 10;

/// The address of a function.
///
/// # Safety
/// The library must lie at `base`.
pub unsafe fn find(base: usize, name: &CStr) -> Option<usize> {
    // SAFETY: the library is a valid ELF image, and these are the tables that it names.
    unsafe {
        let header = &*(base as *const Elf64_Ehdr);
        let segments: &[Elf64_Phdr] = table(base + header.e_phoff as usize, header.e_phnum.into());
        let segment = |kind| segments.iter().find(|segment| segment.p_type == kind);
        let (loaded, dynamic) = (segment(libc::PT_LOAD)?, segment(libc::PT_DYNAMIC)?);
        let shift = (base + loaded.p_offset as usize).wrapping_sub(loaded.p_vaddr as usize);
        let address = |linked: u64| shift.wrapping_add(linked as usize);

        let entries: &[[u64; 2]] = table(address(dynamic.p_vaddr), dynamic.p_memsz as usize / 16);
        let entry = |tag| entries.iter().find(|entry| entry[0] == tag).map(|entry| entry[1]);
        let (symbols, names) = (address(entry(DT_SYMTAB)?), address(entry(DT_STRTAB)?));
        // Only a hash table states the count, and kernels differ in which kind they have. But all
        // put the names right after the symbols.
        let count = names.checked_sub(symbols)? / size_of::<Elf64_Sym>();
        let names: &[u8] = table(names, entry(DT_STRSZ)? as usize);
        let is_wanted = |symbol: &&Elf64_Sym| {
            let own_name = names.get(symbol.st_name as usize..).unwrap_or_default();
            symbol.st_shndx != 0 && own_name.starts_with(name.to_bytes_with_nul())
        };
        table(symbols, count).iter().find(is_wanted).map(|symbol| address(symbol.st_value))
    }
}

unsafe fn table<T>(address: usize, count: usize) -> &'static [T] {
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(address as *const T, count) }
}
