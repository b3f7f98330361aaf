//! The prototype that every built-in iterator extends.

use super::return_this;
use crate::vm::prelude::*;

pub static ITERATOR: Class = Class::new("Iterator").methods(members!(ITERATOR_PROTOTYPE));
