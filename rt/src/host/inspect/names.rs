//! The words that name an object's class, and those that stand for a function.

use crate::builtins::function::is_class;
use crate::vm::prelude::*;

/// The nearest constructor with a name that the object is an instance of.
fn constructor_name(object: Object) -> Option<JsString> {
    object.ancestors().find_map(|ancestor| {
        let constructor = ancestor.own_property(key!("constructor"))?.value.as_object()?;
        let prototype = constructor.peek(key!("prototype"))?.as_object()?;
        constructor.name().filter(|_| object.ancestors().any(|it| it == prototype))
    })
}

/// As in `Point`, `Queue(2) [Set]` or `[Object: null prototype]`.
pub fn class_label(object: Object, count: Option<u64>, cx: &mut Context) -> Completion<String> {
    if object.is_native(NativeId::Arguments) {
        return Ok("[Arguments]".into());
    }
    if object.is_proxy() {
        return Ok("Proxy".into());
    }
    let count = count.map_or(String::new(), |count| format!("({count})"));
    let name = constructor_name(object);
    let kind = if object.as_list().is_some() { "Array" } else { "Object" };
    let label = match name {
        Some(name) => format!("{name}{count}"),
        None if object.prototype().is_none() => format!("[{kind}{count}: null prototype]"),
        None => format!("{kind} <[Object: null prototype] {{}}>"),
    };
    let key = WellKnown::ToStringTag.into();
    if object.own_property(key).is_some_and(Property::is_enumerable) {
        return Ok(label);
    }
    Ok(match object.get(key, cx)?.as_string() {
        Some(tag) if tag == "Module" && name.is_none() => "[Module: null prototype]".into(),
        Some(tag) if !tag.is_empty() && Some(tag) != name => format!("{label} [{tag}]"),
        _ => label,
    })
}

pub fn function_title(function: Object) -> String {
    if is_class(function) {
        let name = function.name().unwrap_or(text!("(anonymous)"));
        return match function.prototype().and_then(Object::name) {
            Some(parent) => format!("[class {name} extends {parent}]"),
            None => format!("[class {name}]"),
        };
    }
    let class = function.class_name().unwrap_or(text!("Function"));
    match function.name() {
        Some(name) => format!("[{class}: {name}]"),
        None => format!("[{class} (anonymous)]"),
    }
}
