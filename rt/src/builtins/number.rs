//! `Number`.

use crate::prelude::*;

pub static NUMBER: Class = Class::new("Number");
