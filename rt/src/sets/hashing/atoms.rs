//! Atoms: the small integers, names and special values that fit in a field of a packed key.

use ajs_abi::value::SPECIAL_TAG;

use crate::sets::repr::names;
use crate::vm::prelude::*;

/// The Booleans, `undefined` and `null` come before the names among a list's atoms.
const SPECIALS: u64 = 4;
/// Turns a special value's own number into its place there.
const BOOLEANS_FIRST: u64 = 2;

/// The same as [`atom_of`], for an integer or a string that knows its id.
#[inline(always)]
pub fn known_atom(value: Value) -> Option<u64> {
    if value.bits() < u32::MAX.into() {
        return Some(2 * value.bits());
    }
    Some(2 * (SPECIALS + u64::from(names::known_id(value.as_string()?)?)) + 1)
}

/// Even for an integer, odd for a name or a special value.
#[inline(always)]
pub fn atom_of(value: Value) -> Option<u64> {
    known_atom(value).or_else(|| other_atom(value))
}

#[inline]
fn other_atom(value: Value) -> Option<u64> {
    let other = match (value.as_string(), value) {
        (Some(string), _) => SPECIALS + u64::from(names::id(string)?),
        (_, Value::NEGATIVE_ZERO) => return Some(0),
        (_, Value::HOLE) => BOOLEANS_FIRST,
        _ => Some(value.bits() ^ SPECIAL_TAG ^ BOOLEANS_FIRST)
            .filter(|&special| special < SPECIALS)?,
    };
    Some(2 * other + 1)
}

pub fn value_of_atom(atom: u64) -> Value {
    match atom / 2 {
        int if atom.is_multiple_of(2) => int.into(),
        special @ ..SPECIALS => {
            [Value::FALSE, Value::TRUE, Value::UNDEFINED, Value::NULL][special as usize]
        }
        name => names::string((name - SPECIALS) as u32).into(),
    }
}
