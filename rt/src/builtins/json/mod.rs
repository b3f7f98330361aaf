//! `JSON`.

mod parse;
mod stringify;

pub use self::stringify::{CIRCULAR, stringify};
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(JSON_GLOBALS);

static JSON: Class = Class::new("JSON").methods(members!(JSON));

/// `{ "": value }`, which revivers and replacers see first.
fn root_holder(value: Value) -> Object {
    let holder = Object::plain();
    holder.put(key!(""), value, Attributes::DEFAULT);
    holder
}
