//! The global object. A built-in becomes a property of it when the program first names it.

use ajs_abi::builtins::unsupported_names;

use crate::sys::global::GlobalVec;
use crate::vm::prelude::*;

static OBJECT: Singleton<Object> = Singleton::unset();
static TABLES: GlobalVec<&[PropertySpec]> = Global::ref_cell(Vec::new());
/// The first value of each global that has been made.
static ORIGINALS: GlobalVec<(&str, Permanent<Value>)> = Global::ref_cell(Vec::new());

/// Adds globals. Those that start with `%` are for the compiler, and `globalThis` leaves them out.
pub fn register(members: &'static [PropertySpec]) {
    TABLES.borrow_mut().push(members);
}

fn object() -> Object {
    OBJECT.get_or_init(|| {
        let object = Object::plain();
        object.make_dictionary(16);
        object
    })
}

fn declared(key: Key) -> Option<&'static PropertySpec> {
    let name = key.as_string()?;
    let name = name.to_string();
    TABLES.borrow().iter().flat_map(|members| *members).find(|member| member.name == name)
}

fn install(member: &'static PropertySpec) {
    member.install(object());
    let value = object().peek(member.key()).unwrap_or(Value::UNDEFINED);
    ORIGINALS.borrow_mut().push((member.name, Permanent::new(value)));
}

/// A built-in global's value, whatever the program has done to its name.
pub fn original(name: &str) -> Value {
    with_global(name.into());
    ORIGINALS.borrow().iter().find(|row| row.0 == name).map_or(Value::UNDEFINED, |row| row.1.get())
}

/// The global object, on which `key` has been made if it is a built-in.
pub fn with_global(key: Key) -> Object {
    if !object().has_own(key)
        && let Some(member) = declared(key)
    {
        install(member);
    }
    object()
}

/// The global object with every built-in, as the program may see it.
#[cold]
pub fn complete() -> Object {
    let mut hidden = Vec::new();
    // Making one global may need another, so the tables stay until all are made.
    let tables = TABLES.borrow().clone();
    for member in tables.into_iter().flatten() {
        if member.name.starts_with('%') {
            hidden.push(std::slice::from_ref(member));
        } else if member.name != "globalThis" && !object().has_own(member.name.into()) {
            install(member);
        }
    }
    TABLES.replace(hidden);
    object()
}

/// The `this` for looking `key` up on the global object.
///
/// An accessor that it inherits gets a stand-in until the program has asked for the object itself,
/// since only then is everything that the object holds linked.
pub fn receiver_for(key: Key) -> Value {
    let is_hidden = !object().has_own(key)
        && !object().has_own(key!("globalThis"))
        && object().find_property(key).and_then(Property::accessors).is_some();
    if is_hidden { Object::plain() } else { object() }.into()
}

/// The error for reading a global that does not exist.
#[cold]
pub fn undefined_name(name: Key) -> Thrown {
    let name = name.to_string();
    if unsupported_names().any(|unsupported| unsupported == name) {
        return reference_error(format!("{name} is not supported by ajsc"));
    }
    reference_error(format!("{name} is not defined"))
}
