//! The text by which a runtime archive says what it was built from.
//!
//! It is [`MARKER`], the version, a space, the origin, and a zero byte. The origin is the
//! fingerprint of the runtime's sources and the target's triple, which ajsc passes in the variable
//! `AJS_RUNTIME_ORIGIN`. It is empty in a runtime that was built by calling Cargo directly.

pub const MARKER: &str = "ajsc runtime stamp: ";
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
pub const SIZE: usize = 128;

pub const fn encode(origin: Option<&str>) -> [u8; SIZE] {
    const fn append<'a>(room: &'a mut [u8], text: &str) -> &'a mut [u8] {
        let (filled, rest) = room.split_at_mut(text.len());
        filled.copy_from_slice(text.as_bytes());
        rest
    }
    let mut stamp = [0; SIZE];
    let room = append(append(append(&mut stamp, MARKER), VERSION), " ");
    if let Some(origin) = origin {
        append(room, origin);
    }
    stamp
}
