//! Sets, mappings, equality by value, and declared types.

pub mod entries;

use crate::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visit {
    /// As `for…of` does.
    Live,
    /// As `foreach` does.
    Snapshot,
}

/// Opens a set for a loop. `None` leaves the value to the iteration protocol.
pub fn open(_collection: Value, _visit: Visit) -> Completion<Option<Iter>> {
    Ok(None)
}

/// What a `List of T` stores for `value`.
pub fn check_list_member(_list: List, _value: Value) -> Completion {
    Err(plain_error("Typed lists are not built yet"))
}

pub fn locked_list_error(_list: List) -> Thrown {
    type_error("This list cannot be changed")
}
