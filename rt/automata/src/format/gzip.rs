//! Unpacking a gzipped file.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use flate2::bufread::GzDecoder;

use crate::util::{Error, Result};

const SIGNATURE: &[u8] = b"\x1f\x8b";

/// The content of all members in turn, or the bytes themselves if they are not gzipped.
pub(super) fn unpacked(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(SIGNATURE) {
        return Ok(bytes);
    }
    let (mut rest, mut content) = (&*bytes, Vec::new());
    let fault = |content: &[u8], cause| {
        let line = 1 + memchr::memchr_iter(b'\n', content).count();
        Err(Error::malformed(line, format!("the gzip data is {cause}")))
    };
    while rest.starts_with(SIGNATURE) {
        match GzDecoder::new(&mut rest).read_to_end(&mut content).map_err(|error| error.kind()) {
            Ok(_) => {}
            Err(ErrorKind::UnexpectedEof) => return fault(&content, "cut short"),
            Err(ErrorKind::OutOfMemory) => {
                return Err(Error::Limit("the gzip data does not fit in memory".into()));
            }
            Err(_) => return fault(&content, "damaged"),
        }
    }
    // Tapes and some archivers pad a file with zeros.
    if rest.iter().any(|&byte| byte != 0) {
        return fault(&content, "followed by something else");
    }
    Ok(Cow::Owned(content))
}
