//! Holds each crate to its map in `docs/architecture.md`: a module may use only what the map lists
//! before it. Code under `#[cfg(test)]` may use anything.

mod map;
mod rules;
mod source;

use std::collections::BTreeMap;
use std::fs;

use map::Map;
use source::Crate;

#[test]
fn each_crate_keeps_to_its_map() {
    let maps = Map::all_in(&fs::read_to_string("docs/architecture.md").expect("reading the maps"));
    assert!(!maps.is_empty(), "docs/architecture.md has no map");
    let check = |map: &Map| {
        rules::breaches(map, &Crate::read(&map.folder, &|file| fs::read_to_string(file).ok()))
    };
    let breaches: Vec<String> = maps.iter().flat_map(check).collect();
    assert!(breaches.is_empty(), "\n{}\n", breaches.join("\n"));
}

const SAMPLE_MAP: &str = "```text
src/
  low    the bottom
  mid/   has layers of its own
    a b  in this order
  high/  has none
```";

const SAMPLE: [(&str, &str); 7] = [
    ("src/lib.rs", "mod high; mod low; mod mid; pub use high::*; pub use low::Low; fn top() {}"),
    ("src/low.rs", "pub struct Low;"),
    ("src/mid/mod.rs", "mod a; mod b; pub use self::b::B;"),
    ("src/mid/a.rs", "use crate::Low;"),
    ("src/mid/b.rs", "pub struct B;"),
    ("src/high/mod.rs", "mod part; pub struct High; macro_rules! shout { () => {} }"),
    ("src/high/part.rs", "impl<T: Fn() -> u8> crate::Low<T> { pub fn lift() {} fn hidden() {} }"),
];

/// The breaches once `line` is added to a file of the sample.
fn breaches_with(file: &str, line: &str) -> Vec<String> {
    let mut files = BTreeMap::from(SAMPLE.map(|(name, text)| (name, text.to_owned())));
    *files.entry(file).or_default() += &format!("\n{line}");
    files.insert("src/extra.rs", String::new());
    let sample = Crate::read("src/", &|file| files.get(file).cloned());
    rules::breaches(&Map::all_in(SAMPLE_MAP)[0], &sample)
}

#[test]
fn an_upward_use_is_caught_in_any_spelling() {
    for line in [
        "use crate::high::High;",
        "use crate::{low::{self}, high::{self as h}};",
        "use super::High;",
        "use crate as root; type T = root::high::High;",
        "fn f() { println!(\"{}\", x.y(crate::high::High)); }",
        "macro_rules! m { () => { $crate::shout!() } }",
        "fn f() { shout!() }",
        "mod inner { use super::super::high::*; }",
        "#[cfg(test)] use std::fmt; use crate::high;",
    ] {
        let expected = ["src/low.rs:2: `low` uses `high`, which is above it"];
        assert_eq!(breaches_with("src/low.rs", line), expected, "{line}");
    }
}

#[test]
fn the_other_breaches_are_caught() {
    for (file, line, expected) in [
        ("src/mid/a.rs", "use super::B;", "`mid/a` uses `mid/b`"),
        ("src/mid/a.rs", "use crate::mid; type T = mid::b::B;", "`mid/a` uses `mid/b`"),
        ("src/low.rs", "use crate::top;", "`low` uses `src/lib.rs`"),
        ("src/low.rs", "use super::*;", "`low` uses `src/lib.rs`"),
        (
            "src/mid/a.rs",
            "fn f(low: Low) { low.lift() }",
            "`mid` calls `lift`, a method from `high`",
        ),
        ("src/low.rs", "impl Low { fn f() { Self::lift() } }", "`low` calls `lift`"),
        ("src/lib.rs", "mod extra;", "`extra` is not in the map"),
        ("src/low.rs", "#[path = \"x.rs\"] mod x;", "`#[path]`"),
    ] {
        let found = breaches_with(file, line);
        assert!(matches!(&found[..], [only] if only.contains(expected)), "{line}: {found:?}");
    }
}

#[test]
fn what_points_down_or_is_no_code_passes() {
    for line in [
        "// crate::high::High",
        "/// [`crate::high::High`]\nconst S: &str = \"crate::high\";",
        "#[cfg(test)] mod tests { use crate::high::High; }",
        "pub(in crate::mid) fn f() {}",
        "fn f(x: X) { x.hidden(); x.lift; Vec::lift() }",
    ] {
        assert_eq!(breaches_with("src/mid/a.rs", line), [""; 0], "{line}");
    }
}
