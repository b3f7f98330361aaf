//! The global object. A built-in becomes a property of it when the program first names it.

use std::cell::{Cell, RefCell};

use ajs_abi::intrinsic::Owner;

use crate::vm::gc::keep_forever;
use crate::vm::prelude::*;

static OBJECT: Global<Cell<Option<Object>>> = Global::cell(None);
static TABLES: Global<RefCell<Vec<&[Member]>>> = Global::ref_cell(Vec::new());

/// JavaScript that ajsc leaves out.
const UNSUPPORTED: &[&str] = &[
    "AsyncDisposableStack",
    "Atomics",
    "DataView",
    "DisposableStack",
    "FinalizationRegistry",
    "Intl",
    "Iterator",
    "Promise",
    "Proxy",
    "SharedArrayBuffer",
    "Temporal",
    "WeakRef",
    "WebAssembly",
    "eval",
    "fetch",
    "queueMicrotask",
    "setImmediate",
    "setInterval",
    "setTimeout",
];

/// Adds globals, such as `computed("Map", || MAP.value())` or `method("isNaN", 1, is_nan)`. Each
/// name must be in [`ajs_abi::feature::GLOBAL_NAMES`] too, unless it starts with `%`: those are
/// for the compiler, and `globalThis` leaves them out.
pub fn register(members: &'static [Member]) {
    debug_assert!(members.iter().all(|member| member.name.starts_with('%')
        || ajs_abi::feature::GLOBAL_NAMES.contains(&member.name)));
    TABLES.borrow_mut().push(members);
}

fn object() -> Object {
    OBJECT.get().unwrap_or_else(|| {
        let object = keep_forever(Object::plain());
        object.make_dictionary(16);
        OBJECT.set(Some(object));
        object
    })
}

fn declared(key: Key) -> Option<&'static Member> {
    let name = key.as_string()?;
    let name = name.units().to_utf8();
    TABLES.borrow().iter().flat_map(|members| *members).find(|member| member.name == name)
}

/// The global object, on which `key` has been made if it is a built-in.
pub fn with_global(key: Key) -> Object {
    if !object().has_own(key)
        && let Some(member) = declared(key)
    {
        member.install(object(), Some(Owner::Global));
    }
    object()
}

/// The global object with every built-in, as the program may see it.
pub fn complete() -> Object {
    let mut hidden = Vec::new();
    for member in TABLES.take().into_iter().flatten() {
        if member.name.starts_with('%') {
            hidden.push(std::slice::from_ref(member));
        } else if member.name != "globalThis" && !object().has_own(member.name.into()) {
            member.install(object(), Some(Owner::Global));
        }
    }
    TABLES.replace(hidden);
    object()
}

/// The error for reading a global that does not exist.
#[cold]
pub fn undefined_name(name: Key) -> Thrown {
    let name = name.to_string();
    if UNSUPPORTED.contains(&name.as_str()) {
        return reference_error(format!("{name} is not supported by ajsc"));
    }
    reference_error(format!("{name} is not defined"))
}
