//! `String`.

use crate::prelude::*;

pub static STRING: Class = Class::new("String");
