//! The entries for literals that need a feature.

use crate::prelude::*;

pub fn regexp_literal(_site: &Site, _source: Value, _flags: Value) -> Thrown {
    plain_error("Regular expressions are not built yet")
}

pub fn bigint_literal(_digits: Value) -> Value {
    crate::host::output::fail("BigInts are not built yet")
}
