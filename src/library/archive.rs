//! Packs a static library, with no outside tool.

use std::io::Cursor;

use ar_archive_writer::{ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember};

use super::runtime::{Member, Runtime};
use crate::failure::Failure;
use crate::target::{System, Target};

pub fn pack(object: &[u8], runtime: &Runtime, target: Target) -> Result<Vec<u8>, Failure> {
    let program = ("program.o".to_owned(), object.to_vec());
    let others = runtime.members.iter().map(|it| (it.name.clone(), with_private_rust(it)));
    let members: Vec<NewArchiveMember> = std::iter::once(program)
        .chain(others)
        .map(|(name, bytes)| NewArchiveMember::new(bytes, &DEFAULT_OBJECT_READER, name))
        .collect();
    let kind =
        if target.system() == System::MacOs { ArchiveKind::Darwin } else { ArchiveKind::Gnu };
    let mut archive = Cursor::new(Vec::new());
    ar_archive_writer::write_archive_to_stream(&mut archive, &members, kind, false, None)
        .map_err(|error| Failure::io("pack the library", &error))?;
    Ok(archive.into_inner())
}

/// Renames the symbols of Rust's own library, by one letter each. A host in Rust has the same ones,
/// and would else fail to link, or share its allocator and its panic hook with the runtime.
fn with_private_rust(member: &Member) -> Vec<u8> {
    const POINTERS: [&[u8]; 3] = [b"DW.ref.", b".refptr.", b"__imp_"];
    const RUSTS_OWN: [&[u8]; 3] = [b"_RN", b"_RI", b"rust_eh_personality"];
    let mut bytes = member.bytes.to_vec();
    for &symbol in &member.symbols {
        let name = POINTERS.iter().find_map(|&it| symbol.strip_prefix(it)).unwrap_or(symbol);
        if RUSTS_OWN.iter().any(|&start| name.starts_with(start)) {
            bytes[name.as_ptr().addr() - member.bytes.as_ptr().addr() + 1] = b'J';
        }
    }
    bytes
}
