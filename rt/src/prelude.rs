//! What nearly every built-in needs.

pub use ajs_abi::layout::Kind;

pub use crate::bigint::BigInt;
pub use crate::class::{
    Class, Member, alias, computed, constant, getter, method, next_method, setter, string_tag,
};
pub use crate::convert::Hint;
pub use crate::error::{
    Completion, Thrown, check_stack, describe, plain_error, range_error, reference_error,
    syntax_error, throw, type_error,
};
pub use crate::global::{Global, Hook};
pub use crate::heap::{Gc, Native, NativeId, Rooted, Trace, Tracer};
pub use crate::iteration::{Iter, Step, iterate};
pub use crate::object::{Attributes, Call, Descriptor, InlineCache, Key, List, Object, Property};
pub use crate::string::{JsString, StringBuilder, Units};
pub use crate::symbol::{Symbol, WellKnown};
pub use crate::value::{Unpacked, Value};
pub use crate::{key, text};
