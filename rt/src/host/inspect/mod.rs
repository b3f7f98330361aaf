//! Values as `console.log` and `util.inspect` show them, which is as Node does.
//!
//! Most programs print plain data with no options, so [`classes`] and [`tailoring`] are link units.

pub mod classes;
mod errors;
mod given;
pub mod hidden;
mod inspector;
mod layout;
mod names;
mod options;
pub mod tailoring;
pub mod text;

use self::inspector::Inspector;
pub use self::options::{Compact, Options};
use crate::vm::prelude::*;

pub fn inspect(value: Value, options: &Options, cx: &mut Context) -> Completion<String> {
    Inspector::new(*options).value(value, cx)
}
