//! What Node's modules `util`, `assert` and `console` need of the runtime.

use std::time::Duration;

use super::format::format;
use super::{table, tallies};
use crate::host::inspect::{Options, tailoring};
use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(INSPECTION_GLOBALS);

static INSPECTION: Class = Class::new("inspection").methods(members!(INSPECTION));

fn format_with(call: &Call, cx: &mut Context) -> Completion {
    let options = Options::current(cx)?.with(call.argument(0), cx)?;
    Ok(JsString::new(&format(call.rest(1), &options, cx)?).into())
}

fn default_options(_: &Call, _: &mut Context) -> Completion {
    Ok(tailoring::default_options().into())
}

fn draw_table(call: &Call, cx: &mut Context) -> Completion {
    Ok(JsString::new(&table::render(call.argument(0), call.argument(1), cx)?).into())
}

fn duration(call: &Call, cx: &mut Context) -> Completion {
    let micros = call.argument(0).to_number(cx)? * 1e3;
    Ok(JsString::new(&tallies::duration(Duration::from_micros(micros as u64))).into())
}

fn brand_of(call: &Call, _: &mut Context) -> Completion {
    const BRANDS: &[(NativeId, &str)] = &[
        (NativeId::Arguments, "Arguments"),
        (NativeId::ArrayBuffer, "ArrayBuffer"),
        (NativeId::AsyncGenerator, "Generator"),
        (NativeId::Automaton, "Automaton"),
        (NativeId::DataView, "DataView"),
        (NativeId::Date, "Date"),
        (NativeId::Epsilon, "Epsilon"),
        (NativeId::Error, "Error"),
        (NativeId::Generator, "Generator"),
        (NativeId::JsMap, "Map"),
        (NativeId::JsMapIterator, "MapIterator"),
        (NativeId::JsSet, "Set"),
        (NativeId::JsSetIterator, "SetIterator"),
        (NativeId::Mapping, "Mapping"),
        (NativeId::Promise, "Promise"),
        (NativeId::Proxy, "Proxy"),
        (NativeId::Range, "Range"),
        (NativeId::RegExp, "RegExp"),
        (NativeId::Set, "SetOfValues"),
        (NativeId::WeakMap, "WeakMap"),
        (NativeId::WeakSet, "WeakSet"),
    ];
    let Some(object) = call.argument(0).as_object() else { return Ok(Value::UNDEFINED) };
    let brand = match object.as_native::<Wrapper>() {
        Some(wrapper) => wrapper.0.primitive_class().map(Class::name),
        None if object.typed_length().is_some() => Some("TypedArray"),
        None if let Some(brand) = BRANDS.iter().find(|it| object.is_native(it.0)) => Some(brand.1),
        None => (object.kind() == Kind::Native).then_some("Other"),
    };
    Ok(brand.map_or(Value::UNDEFINED, Value::from))
}

fn named_keys(call: &Call, cx: &mut Context) -> Completion {
    let object = call.argument(0).to_object()?;
    let mut keys = Rooted::new(object.named_keys());
    keys.get_mut(cx).retain(|&key| object.own_property(key).is_some_and(Property::is_enumerable));
    Ok(keys.iter().map(|key| key.to_value()).collect::<List>().into())
}
