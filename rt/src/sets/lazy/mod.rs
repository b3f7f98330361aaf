//! Lazy sets: `N`, `Z`, ranges with no end, and what is made from those.
//!
//! One is a recipe that never changes. Whether it has a further member is not known in general, so
//! every search is bounded, and ends with an answer or a `TypeError`.

mod algebra;
mod class;
mod cursor;
mod enumeration;
mod exact;
mod formula;
mod membership;
mod monotony;
mod recipe;
pub mod runtime_calls;
mod search;
