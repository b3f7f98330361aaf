//! Which characters differ only in case.

use std::collections::{BTreeMap, BTreeSet};

use icu_casemap::CaseMapper;
use icu_properties::CodePointSetData;
use icu_properties::props::ChangesWhenCasemapped;

/// The standard's Canonicalize without the flags `u` and `v`.
pub fn upper_case(character: char) -> char {
    match *character.to_uppercase().collect::<Vec<_>>() {
        [upper] if upper.len_utf16() == 1 && (character.is_ascii() || !upper.is_ascii()) => upper,
        _ => character,
    }
}

/// The same with one of them.
pub fn simple_folding(character: char) -> char {
    CaseMapper::new().simple_fold(character)
}

/// The source of a sorted array that pairs each character with the next of the same canonical
/// form, and the last with the first.
pub fn orbits(canonical: fn(char) -> char) -> String {
    let cased = CodePointSetData::new::<ChangesWhenCasemapped>().iter_ranges().flatten();
    let mut families = BTreeMap::<char, BTreeSet<u32>>::new();
    for character in cased.filter_map(char::from_u32) {
        let form = canonical(character);
        families.entry(form).or_default().extend([character, form].map(u32::from));
    }
    let families = families.values().filter(|family| family.len() > 1);
    let mut pairs: Vec<_> =
        families.flat_map(|family| family.iter().zip(family.iter().cycle().skip(1))).collect();
    pairs.sort();
    format!("{pairs:?}")
}
