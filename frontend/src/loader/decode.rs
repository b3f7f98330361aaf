//! Turns the bytes of a source file into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest source file that is read.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

const MACHINE_CODE: &str = "it is machine code, not a source";

/// How the files start that are given in a source's place by mistake.
const NOT_TEXT: [(&[u8], &str); 6] = [
    (b"\x7fELF", MACHINE_CODE),
    (b"\xcf\xfa\xed\xfe", MACHINE_CODE),
    (b"MZ\x90\0", MACHINE_CODE),
    (b"{\\rtf", "it is rich text; save it as plain text"),
    (b"PK\x03\x04", "it is a zip archive or a word processor's document, not plain text"),
    (b"%PDF-", "it is a PDF document, not plain text"),
];

/// Gives the text, or why there is none.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20));
    }
    if let Some((_, why)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err((*why).to_owned());
    }
    let (encoding, mark_length) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is in UTF-32; save it as UTF-8".to_owned());
        }
        // No program starts with a NUL, so these are UTF-16 without its mark.
        [1..0x80, 0, _, 0, ..] => (UTF_16LE, 0),
        [0, 1..0x80, 0, _, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(bytes).unwrap_or_else(|| {
            (if std::str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }, 0)
        }),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]);
    let text =
        text.ok_or_else(|| format!("its {} text is damaged or cut short", encoding.name()))?;
    Ok(text.into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "a = 'é€'";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files = [
            text.as_bytes().to_vec(),
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            b"a = '\xe9\x80'".to_vec(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes).as_deref(), Ok(text));
        }
    }

    #[test]
    fn a_file_that_ends_inside_a_character_is_refused() {
        assert!(decode(b"\xff\xfea\0b").unwrap_err().contains("cut short"));
    }
}
