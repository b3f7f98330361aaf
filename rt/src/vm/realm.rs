//! All that the `vm` needs of the layers above it, which `start` provides.
//!
//! The language ties this knot: `{}` inherits from `Object.prototype`, and a loop steps through a
//! set. The calls are static, so they cost what direct ones would.

use crate::vm::prelude::*;

/// The program's one realm.
pub enum Realm {}

/// The built-ins that the language's own operations refer to.
pub trait Intrinsics {
    const OBJECT: &Class;
    const FUNCTION: &Class;
    const ARRAY: &Class;
    const ARRAY_ITERATOR: &Class;
    const BOOLEAN: &Class;
    const NUMBER: &Class;
    const STRING: &Class;
    const SYMBOL: &Class;
    const ERROR: &Class;
    const RANGE_ERROR: &Class;
    const REFERENCE_ERROR: &Class;
    const SYNTAX_ERROR: &Class;
    const TYPE_ERROR: &Class;

    /// Whether it is the built-in `Function.prototype[Symbol.hasInstance]`.
    fn is_default_has_instance(function: Value) -> bool;

    /// Whether iterating with `method` just reads the elements in turn.
    fn is_array_iterator(method: Value) -> bool;

    /// Whether a loop may read the string's units in place of calling its iterator.
    fn iterates_by_index(string: JsString) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visit {
    /// As `for…of` does, which heeds a subclass's iterator.
    Live,
    /// As `foreach` does.
    Snapshot,
}

/// Where sets and declared types change what a loop or a list does.
pub trait SetHooks {
    /// Opens a set for a loop. `None` leaves the value to the iteration protocol.
    fn open_set(collection: Value, visit: Visit) -> Option<Iter>;

    /// What a `List of T` stores for `value`.
    fn admit_to_list(list: List, value: Value, cx: &mut Context) -> Completion;

    /// The error for changing a list that an automaton holds.
    fn locked_list_error() -> Thrown;
}
