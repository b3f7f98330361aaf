//! The runtime calls for literals that need a link unit.

use super::{bigint, regexp};
use crate::vm::prelude::*;

pub fn regexp_literal(_site: &InlineCache, source: Value, flags: Value) -> Completion<Object> {
    regexp::literal(source.to_js_string()?, flags.to_js_string()?)
}

pub fn bigint_literal(digits: Value) -> BigInt {
    bigint::literal(digits.as_string().unwrap_or_else(JsString::empty))
}
