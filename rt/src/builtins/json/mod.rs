//! `JSON`.

mod parse;
mod stringify;

pub use self::stringify::{CIRCULAR, stringify};
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = &[computed("JSON", || JSON.value())];

static JSON: Class = Class::new("JSON").methods(&[
    method("parse", 2, parse::parse),
    method("stringify", 3, stringify),
    string_tag("JSON"),
]);

/// `{ "": value }`, which revivers and replacers see first.
fn root_holder(value: Value) -> Object {
    Object::from_entries(&[(key!(""), value)])
}
