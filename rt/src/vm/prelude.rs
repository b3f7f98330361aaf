//! What nearly every built-in needs.

pub use ajs_abi::layout::Kind;
pub use ajs_automata::saturating_usize;

pub use crate::sys::global::{Global, Hook};
pub use crate::vm::bigint::BigInt;
pub use crate::vm::class::{Class, PropertySpec, method};
pub use crate::vm::convert::Hint;
pub use crate::vm::error::{
    Completion, Thrown, check_stack, describe, plain_error, range_error, reference_error,
    syntax_error, throw, type_error,
};
pub(crate) use crate::vm::gc::native::native;
pub use crate::vm::gc::{
    Context, Gc, Native, NativeId, Permanent, Root, Rooted, Singleton, SingletonShape, Slice,
    Trace, Tracer, no_gc,
};
pub use crate::vm::iteration::{Iter, Step, iterate};
pub(crate) use crate::vm::members::members;
pub(crate) use crate::vm::object::key;
pub use crate::vm::object::{
    Attributes, Call, Descriptor, InlineCache, Key, List, Object, Property,
};
pub(crate) use crate::vm::string::text;
pub use crate::vm::string::{JsString, StringBuilder, Units};
pub use crate::vm::symbol::{Symbol, WellKnown};
pub use crate::vm::value::{Unpacked, Value};
pub use crate::vm::wide::{Wide, WideCell};
