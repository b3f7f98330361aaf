//! Gzipped files.

use std::io::Write;

use ajs_automata::{Automaton, Error, Format};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::spellings::words;

const TEXT: &[u8] = b"p\r\na,p->q\r\nb,q->r\r\nr\r\n";

fn packed(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn cause(bytes: Vec<u8>) -> String {
    match Automaton::read(bytes, None).err() {
        Some(Error::Malformed { cause, .. }) => cause,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_file_reads_as_the_content_of_all_its_members() {
    let (start, end) = TEXT.split_at(7);
    for bytes in [
        packed(TEXT),
        [packed(start), packed(b""), packed(end)].concat(),
        [packed(TEXT), vec![0; 100]].concat(),
    ] {
        assert_eq!(words(&Automaton::read(bytes, None).unwrap().automaton), "[a,b]");
    }
    assert_eq!(words(&Automaton::read(packed(b"0\n"), Some(Format::Att)).unwrap().automaton), "[]");
}

#[test]
fn damage_is_never_read_as_an_automaton() {
    let whole = packed(TEXT);
    for length in 2..whole.len() {
        assert_eq!(cause(whole[..length].to_vec()), "the gzip data is cut short");
    }
    // The header's first ten bytes have no checksum.
    for at in 10..whole.len() {
        let mut bytes = whole.clone();
        bytes[at] ^= 1;
        assert!(cause(bytes).starts_with("the gzip data is"));
    }
    assert!(cause([&whole[..], b"more"].concat()).contains("followed by"));
    assert!(cause(packed(&whole)).contains("inside another"));
    assert!(cause(packed(b"p\na,p->q\nb,q")).contains("no `->`"));
}
