//! The runtime calls for literals that need a link unit.

use super::{bigint, regexp};
use crate::vm::prelude::*;

pub fn regexp_literal(
    _site: &InlineCache,
    source: Value,
    flags: Value,
    cx: &mut Context,
) -> Completion<Object> {
    regexp::literal(source.to_js_string(cx)?, flags.to_js_string(cx)?, cx)
}

pub fn bigint_literal(digits: Value) -> BigInt {
    bigint::literal(digits.as_string().unwrap_or_else(JsString::empty))
}
