//! An ad hoc signature: a hash of each page, and no signer. Apple silicon runs nothing without one.
//!
//! The structures are `CS_SuperBlob` and `CS_CodeDirectory` of XNU's `cs_blobs.h`, and big-endian.

use sha2::{Digest, Sha256};

const EMBEDDED_SIGNATURE: u32 = 0xfade_0cc0;
const CODE_DIRECTORY: u32 = 0xfade_0c02;
/// The first version that says where the code lies.
const VERSION: u32 = 0x2_0400;
/// `CS_ADHOC` and `CS_LINKER_SIGNED`. With the second, `codesign` and `strip` may sign anew.
const FLAGS: u32 = 0x2_0002;
const SHA_256: u8 = 2;
const HASH_SIZE: u8 = 32;
const PAGE_BITS: u8 = 12;
const MAIN_BINARY: u64 = 1;

/// It is fixed, so that the bytes do not depend on the output's name.
const IDENTIFIER: &[u8; 16] = b"ajsc-program\0\0\0\0";
/// The blob that holds the directory has 20 bytes of header, and then padding.
const DIRECTORY_START: u32 = 24;
const DIRECTORY_HEADER: u32 = 88;
const HASHES_START: u32 = DIRECTORY_HEADER + IDENTIFIER.len() as u32;

/// The size of the signature of so many bytes.
pub fn size(signed: u32) -> u32 {
    DIRECTORY_START + HASHES_START + u32::from(HASH_SIZE) * signed.div_ceil(1 << PAGE_BITS)
}

/// `text_size` is that of the segment with which the file starts.
pub fn append(file: &mut Vec<u8>, text_size: u64) {
    let hashes: Vec<_> = file.chunks(1 << PAGE_BITS).map(Sha256::digest).collect();
    let (signed, total) = (file.len() as u32, size(file.len() as u32));
    let words =
        |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>();
    let (blob_count, directory_slot, special_hashes, unused) = (1, 0, 0, 0);
    file.extend(words(&[
        EMBEDDED_SIGNATURE,
        total,
        blob_count,
        directory_slot,
        DIRECTORY_START,
        unused,
    ]));
    file.extend(words(&[CODE_DIRECTORY, total - DIRECTORY_START, VERSION, FLAGS]));
    file.extend(words(&[
        HASHES_START,
        DIRECTORY_HEADER,
        special_hashes,
        hashes.len() as u32,
        signed,
    ]));
    file.extend([HASH_SIZE, SHA_256, 0, PAGE_BITS]);
    file.extend(words(&[unused; 6]));
    file.extend([0, text_size, MAIN_BINARY].map(u64::to_be_bytes).concat());
    file.extend(IDENTIFIER);
    file.extend(hashes.concat());
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Follows the offsets as the kernel does.
    #[test]
    fn each_page_has_its_hash_where_the_directory_says() {
        let code: Vec<u8> = (0..10_000).map(|place| (place % 251) as u8).collect();
        let mut file = code.clone();
        append(&mut file, 4096);
        let word = |bytes: &[u8], at: usize| {
            u32::from_be_bytes(*bytes[at..].first_chunk().expect("a word")) as usize
        };
        let blob = &file[code.len()..];
        assert_eq!([word(blob, 0), word(blob, 4)], [0xfade_0cc0, blob.len()]);
        assert_eq!(blob.len(), size(10_000) as usize);
        let directory = &blob[word(blob, 16)..];
        assert_eq!([word(directory, 0), word(directory, 4)], [0xfade_0c02, directory.len()]);
        assert!(directory[word(directory, 20)..].starts_with(b"ajsc-program\0"));
        assert_eq!([word(directory, 28), word(directory, 32)], [3, code.len()]);
        assert_eq!([word(directory, 76), word(directory, 84)], [4096, 1]);
        let (hash_size, page_size) = (usize::from(directory[36]), 1 << directory[39]);
        let hashes = directory[word(directory, 16)..].chunks(hash_size);
        assert!(
            hashes
                .map(<[u8]>::to_vec)
                .eq(code.chunks(page_size).map(|it| Sha256::digest(it).to_vec()))
        );
    }
}
