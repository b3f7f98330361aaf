//! Looks up `\p{…}` in the tables that `build/properties.rs` packs and describes.

use super::CharSet;

static INDEX: &str = include_str!(concat!(env!("OUT_DIR"), "/properties.txt"));
static DATA: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/properties.bin"));

/// The characters and the longer strings that have the property between the braces of `\p{…}`.
pub fn property(expression: &str) -> Option<(CharSet, Vec<Vec<u32>>)> {
    let offsets = match expression.split_once('=') {
        Some(("General_Category" | "gc", value)) => find("gc=", value),
        Some(("Script" | "sc", value)) => find("sc=", value),
        Some(("Script_Extensions" | "scx", value)) => find("scx=", value),
        Some(_) => None,
        None => find("gc=", expression).or_else(|| find("", expression)),
    };
    let (mut ranges, mut strings) = (Vec::new(), Vec::new());
    for offset in offsets?.split(' ') {
        let mut record = &DATA[offset.parse().ok()?..];
        let (mut next, mut last) = (|| read_number(&mut record), 0);
        for _ in 0..next() {
            let first = last + next();
            last = first + next();
            ranges.push((first, last));
        }
        for _ in 0..next() {
            strings.push((0..next()).map(|_| next()).collect());
        }
    }
    Some((CharSet::new(ranges), strings))
}

fn find(prefix: &str, name: &str) -> Option<&'static str> {
    INDEX.lines().find_map(|line| line.strip_prefix(prefix)?.strip_prefix(name)?.strip_prefix(' '))
}

fn read_number(bytes: &mut &[u8]) -> u32 {
    let length = 1 + bytes.iter().take_while(|&&byte| byte >= 0x80).count();
    let (digits, rest) = bytes.split_at(length);
    *bytes = rest;
    digits.iter().rfold(0, |number, &digit| number << 7 | u32::from(digit & 0x7f))
}
