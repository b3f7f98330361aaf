//! `structuredClone`, which libraries use for deep copies.

use super::collections::{JsMap, JsSet};
use super::error::{ERROR, class_named};
use super::typed_array::data_view::DataView;
use super::typed_array::{ArrayBuffer, TypedArray, Window, bytes};
use crate::sys::global::FastMap;
use crate::vm::error::{ErrorState, new_error};
use crate::vm::global_object;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(STRUCTURED_CLONE_GLOBALS);

/// The values that JavaScript does not have, and for which it defines no error.
const OUR_OWN: [NativeId; 4] =
    [NativeId::Set, NativeId::Mapping, NativeId::Automaton, NativeId::Epsilon];

fn structured_clone(call: &Call, cx: &mut Context) -> Completion {
    let Some(&value) = call.arguments.first() else {
        return Err(type_error("structuredClone needs a value"));
    };
    let transferred = transfer_list(call.argument(1), cx)?;
    let mut cloner = Cloner { copies: Rooted::default() };
    // Until all is copied, which may fail, a buffer and its heir share their bytes.
    for item in transferred.iter() {
        let buffer = item.as_native::<ArrayBuffer>();
        let buffer = buffer.ok_or_else(|| clone_error(item, "cannot be transferred"))?;
        let heir = ArrayBuffer::over(contents(buffer)?, buffer.maximum);
        if cloner.copies.get_mut(cx).insert(item, heir.into()).is_some() {
            return Err(clone_error(item, "is to be transferred twice"));
        }
    }
    let copy = cloner.clone(value, cx)?;
    let buffers = || transferred.iter().filter_map(Value::as_native::<ArrayBuffer>);
    buffers().try_for_each(|buffer| contents(buffer).map(drop))?;
    for buffer in buffers() {
        let heir = cloner.copies.get(&buffer.value()).and_then(|it| it.as_native::<ArrayBuffer>());
        heir.inspect(|heir| heir.take_over(&buffer, cx));
    }
    Ok(copy)
}

fn transfer_list(options: Value, cx: &mut Context) -> Completion<List> {
    let list = match options.is_nullish() {
        true => options,
        false => options.require_object("The options")?.get(key!("transfer"), cx)?,
    };
    if list.is_nullish() {
        return Ok(List::with_capacity(0));
    }
    // `Iter::open` would link the sets.
    let method = list.get_method(WellKnown::Iterator.into(), cx)?;
    let method = method.ok_or_else(|| type_error("The option transfer must be iterable"))?;
    Iter::open_with(list, method, cx)?.to_list(cx)
}

struct Cloner {
    copies: Rooted<FastMap<Value, Value>>,
}

impl Cloner {
    fn clone(&mut self, value: Value, cx: &mut Context) -> Completion {
        if value.unwrapped().as_symbol().is_some() {
            return Err(refusal(value));
        }
        let Some(object) = value.as_object() else { return Ok(value) };
        if let Some(&copy) = self.copies.get(&value) {
            return Ok(copy);
        }
        check_stack()?;
        let copy = self.shell(object, cx)?;
        self.copies.get_mut(cx).insert(value, copy.into());
        self.fill(copy, object, cx).map(|()| copy.into())
    }

    /// A copy of all but the values that may lead back to the object.
    fn shell(&mut self, object: Object, cx: &mut Context) -> Completion<Object> {
        let value = Value::from(object);
        if let Some(list) = object.as_list() {
            List::with_length(list.len() as u64).map(List::object)
        } else if object.kind() == Kind::Object {
            Ok(Object::plain())
        } else if value.unwrapped() != value {
            value.unwrapped().to_object()
        } else if object.is_native(NativeId::JsMap) {
            new("Map", &[], cx)
        } else if object.is_native(NativeId::JsSet) {
            new("Set", &[], cx)
        } else if object.is_native(NativeId::Date) {
            new("Date", &[value], cx)
        } else if object.is_native(NativeId::RegExp) {
            new("RegExp", &[value], cx)
        } else if let Some(error) = object.as_native() {
            copy_error(error, cx)
        } else if let Some(buffer) = object.as_native() {
            copy_buffer(buffer, cx)
        } else if let Some(view) = object.as_native::<DataView>() {
            self.view(value, "DataView", view.0, 1, cx)
        } else if let Some(array) = object.as_native::<TypedArray>() {
            self.view(
                value,
                array.element.class.name(),
                array.window(),
                array.element.codec.size,
                cx,
            )
        } else {
            Err(refusal(value))
        }
    }

    /// Views of one buffer stay so, and all of the buffer is copied.
    fn view(
        &mut self,
        view: Value,
        class: &str,
        window: Window,
        element_size: usize,
        cx: &mut Context,
    ) -> Completion<Object> {
        if window.bytes().is_none() {
            return Err(clone_error(view, "is out of the bounds of its buffer"));
        }
        let length =
            window.length.map_or(Value::UNDEFINED, |bytes| (bytes / element_size as u64).into());
        new(class, &[self.clone(window.buffer.into(), cx)?, window.offset.into(), length], cx)
    }

    fn fill(&mut self, copy: Object, object: Object, cx: &mut Context) -> Completion<()> {
        // A getter that runs on the way does not change which entries are copied.
        if let (Some(from), Some(to)) = (object.as_native::<JsMap>(), copy.as_native::<JsMap>()) {
            let entries: Slice<Value> = from.0.iter().flat_map(<[Value; 2]>::from).collect();
            for &[key, value] in entries.chunked().iter() {
                to.0.insert(self.clone(key, cx)?, self.clone(value, cx)?);
            }
        } else if let (Some(from), Some(to)) =
            (object.as_native::<JsSet>(), copy.as_native::<JsSet>())
        {
            let members: Slice<Value> = from.0.iter().map(|(member, _)| member).collect();
            for &member in members.iter() {
                to.0.insert(self.clone(member, cx)?, Value::UNDEFINED);
            }
        } else if copy.is_native(NativeId::Error) {
            if let Some(cause) = own_value(object, key!("cause")) {
                copy.put(key!("cause"), self.clone(cause, cx)?, Attributes::HIDDEN);
            }
        } else if copy.kind() == Kind::Object || copy.as_list().is_some() {
            object.for_each_own(&object.enumerable_keys(), cx, &mut |key, value, cx| {
                copy.create_property(key, self.clone(value, cx)?, cx)
            })?;
        }
        Ok(())
    }
}

/// By way of its global, so that this links no class that the program does not use.
fn new(class: &str, arguments: &[Value], cx: &mut Context) -> Completion<Object> {
    global_object::original(class).construct(arguments, cx)
}

fn own_value(object: Object, key: Key) -> Option<Value> {
    object.own_property(key).filter(|found| found.accessors().is_none()).map(|found| found.value)
}

fn copy_error(error: Gc<ErrorState>, cx: &mut Context) -> Completion<Object> {
    let class = class_named(error.object().get(key!("name"), cx)?.to_js_string(cx)?);
    let backtrace = error.state(cx).backtrace.clone();
    let copy = Gc::new(class, ErrorState { backtrace }).object();
    if let Some(message) = own_value(error.object(), key!("message")) {
        copy.put(key!("message"), message.to_js_string(cx)?.into(), Attributes::HIDDEN);
    }
    if let Some(stack) = own_value(error.object(), key!("stack")).filter(|it| it.is_string()) {
        copy.put(key!("stack"), stack, Attributes::HIDDEN);
    }
    Ok(copy)
}

fn copy_buffer(buffer: Gc<ArrayBuffer>, cx: &mut Context) -> Completion<Object> {
    let source = contents(buffer)?;
    let copy = bytes::allocate(source.len() as u64, cx)?;
    bytes::copy(copy, source);
    Ok(ArrayBuffer::over(copy, buffer.maximum).object())
}

fn contents(buffer: Gc<ArrayBuffer>) -> Completion<bytes::Bytes> {
    buffer.bytes().ok_or_else(|| clone_error(buffer.into(), "is detached"))
}

fn refusal(value: Value) -> Thrown {
    let message = format!("structuredClone cannot copy {}", describe(value));
    match value.as_object().is_some_and(|object| OUR_OWN.iter().any(|&id| object.is_native(id))) {
        true => type_error(message),
        false => data_clone_error(&message),
    }
}

fn clone_error(value: Value, fault: &str) -> Thrown {
    data_clone_error(&format!("structuredClone got {} that {fault}", describe(value)))
}

fn data_clone_error(message: &str) -> Thrown {
    /// Its number among the kinds of `DOMException`.
    const CODE: i64 = 25;
    let error = new_error(&ERROR, JsString::new(message));
    error.put(key!("name"), text!("DataCloneError").into(), Attributes::HIDDEN);
    error.put(key!("code"), Value::int(CODE), Attributes::HIDDEN);
    throw(error.into())
}
