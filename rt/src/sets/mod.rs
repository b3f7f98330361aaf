//! Sets, mappings, equality by value, and declared types.
//!
//! Every value has a [`PackedKey`], by which sets, mappings and automata find it. A [`Set`] takes
//! one of the forms in [`repr`], and changes form as its members come and go. Nothing here names an
//! automaton's code, so a program without automata links none.

mod class;
mod epsilon;
mod hashing;
pub mod lazy;
mod ops;
mod repr;
pub mod runtime_calls;
mod types;

pub use self::class::operands;
pub use self::epsilon::{epsilon, is_epsilon};
pub use self::hashing::equal::equal;
pub use self::hashing::own_keys::compute_keys;
pub use self::hashing::structure::compare_by;
pub use self::ops::frozen::{freeze, frozen_copy};
pub use self::ops::mapping::Mapping;
pub use self::ops::printed::{
    Describer, print_as_call, printed, read as read_printed, sorted, value_of,
};
pub use self::repr::cell::Set;
pub use self::repr::key::{Member, PackedKey};
pub use self::repr::names::is_name;
pub use self::repr::table::Table;
pub use self::repr::view::Viewed;
use crate::vm::prelude::*;
use crate::vm::realm::Visit;

/// Opens a set for a loop. `None` leaves the value to the iteration protocol.
#[inline]
pub fn open(collection: Value, visit: Visit) -> Option<Iter> {
    let is_direct = |&set: &Set| visit == Visit::Snapshot || class::iterates_plainly(set);
    Set::from_value(collection).filter(is_direct).map(Set::open)
}

/// What a `List of T` stores for `value`.
pub fn check_list_member(list: List, value: Value, cx: &mut Context) -> Completion {
    repr::constraint::Constraint::of_list(list).admit_to("List", value, cx)
}

pub fn locked_list_error() -> Thrown {
    repr::frozen_error("list", "slice()")
}

pub fn link() {
    crate::vm::global_object::register(class::GLOBALS);
    crate::vm::global_object::register(ops::mapping::GLOBALS);
}

pub static LIST_METHODS: &[PropertySpec] = members!(ARRAY_PEEK);

fn peek(call: &Call, cx: &mut Context) -> Completion {
    let list = call.this.to_object()?;
    list.length(cx)?.checked_sub(1).map_or(Ok(Value::UNDEFINED), |last| list.get_index(last, cx))
}
