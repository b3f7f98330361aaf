//! Refuses an archive that is not a whole runtime of this ajsc for the right target.

use ajs_abi::stamp::{MARKER, SIZE, VERSION};

use super::trim;
use crate::target::Target;

/// Tells apart builds that share a version number, as those between two releases do.
pub const FINGERPRINT: &str = env!("AJSC_FINGERPRINT");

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
    match trim::members(archive).last() {
        Some(last) if last.end.next_multiple_of(2) == archive.len() => Ok(()),
        _ => Err("is damaged or cut short".into()),
    }
}

fn find(archive: &[u8]) -> Option<&str> {
    let start = memchr::memmem::find(archive, MARKER.as_bytes())?;
    let text = archive.get(start + MARKER.len()..start + SIZE)?.split(|&byte| byte == 0).next()?;
    std::str::from_utf8(text).ok().filter(|text| !text.contains(char::is_control))
}
