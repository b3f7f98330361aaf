//! Refuses an archive that is not a whole runtime of this ajsc for the right target.

use std::ops::Range;

use ajs_abi::stamp::{MARKER, SIZE, VERSION};
use object::read::archive::ArchiveFile;

use crate::target::Target;

/// Tells apart builds that share a version number, as those between two releases do.
pub const FINGERPRINT: &str = env!("AJSC_FINGERPRINT");

/// What stands for the checksum in an archive as Cargo leaves it.
const UNSEALED: [u8; 4] = [0; 4];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    SameSources,
    /// Also takes a runtime that someone who works on it has built with Cargo.
    SameVersion,
}

/// The error completes a sentence that starts with the file's name.
pub fn check(archive: &[u8], target: Target, demand: Demand) -> Result<(), String> {
    let stamp = find(archive).ok_or("is not a runtime of ajsc")?;
    let ours = format!("this is ajsc {VERSION} (build {FINGERPRINT})");
    match stamp.split_whitespace().collect::<Vec<_>>()[..] {
        [VERSION, FINGERPRINT, triple] if triple == target.triple() => {}
        [VERSION, FINGERPRINT, triple] => {
            return Err(format!("is a runtime for {triple}, not for {target}"));
        }
        [VERSION] if demand == Demand::SameVersion => {}
        [version, build, _] => {
            return Err(format!("is from another version, {version} (build {build}); {ours}"));
        }
        _ => return Err(format!("is from another version, {}; {ours}", stamp.trim())),
    }
    let is_intact = |field: Range<usize>| {
        archive[field.clone()] == UNSEALED || archive[field.clone()] == checksum(archive, field)
    };
    // For WebAssembly the linker has made the archive into one piece.
    let is_whole = target.is_wasm() || has_whole_members(archive);
    match is_whole && checksum_field(archive).is_some_and(is_intact) {
        true => Ok(()),
        false => Err("is damaged or cut short".into()),
    }
}

fn has_whole_members(archive: &[u8]) -> bool {
    ArchiveFile::parse(archive).is_ok_and(|file| {
        file.members().all(|member| member.is_ok_and(|member| member.data(archive).is_ok()))
    })
}

/// Writes the checksum. Linkers read the archive as before.
pub fn seal(archive: &mut [u8]) {
    if let Some(field) = checksum_field(archive) {
        let checksum = checksum(archive, field.clone());
        archive[field].copy_from_slice(&checksum);
    }
}

/// The stamp's last bytes, which its text never reaches.
fn checksum_field(archive: &[u8]) -> Option<Range<usize>> {
    let end = memchr::memmem::find(archive, MARKER.as_bytes())? + SIZE;
    (end <= archive.len()).then_some(end - UNSEALED.len()..end)
}

/// The CRC-32 of all but the field.
fn checksum(archive: &[u8], field: Range<usize>) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&archive[..field.start]);
    hasher.update(&archive[field.end..]);
    hasher.finalize().to_le_bytes()
}

fn find(archive: &[u8]) -> Option<&str> {
    let start = memchr::memmem::find(archive, MARKER.as_bytes())?;
    let text = archive.get(start + MARKER.len()..start + SIZE)?.split(|&byte| byte == 0).next()?;
    std::str::from_utf8(text).ok().filter(|text| !text.contains(char::is_control))
}
