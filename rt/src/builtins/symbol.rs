//! `Symbol`.

use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

pub static SYMBOL: Class = Class::new("Symbol")
    .statics(members!(SYMBOL_STATICS))
    .methods(members!(SYMBOL_PROTOTYPE))
    .finish(add_well_known);

static REGISTRY: Root<FastMap<Value, Symbol>> = Root::new(fast_map());

fn add_well_known() {
    let Some(constructor) = SYMBOL.value().as_object() else { return };
    for known in WellKnown::ALL {
        constructor.put(known.name().into(), known.symbol().into(), Attributes::NONE);
    }
}

fn create(call: &Call, cx: &mut Context) -> Completion {
    if !call.new_target.is_undefined() {
        return Err(type_error("Symbol is not a constructor"));
    }
    Ok(Symbol::new(call.argument(0).defined().map(|it| it.to_js_string(cx)).transpose()?).into())
}

fn registered(call: &Call, cx: &mut Context) -> Completion {
    Ok(registered_as(call.argument(0).to_js_string(cx)?, cx).into())
}

pub fn registered_as(name: JsString, cx: &Context) -> Symbol {
    let name = name.intern();
    *REGISTRY.borrow_mut(cx).entry(name.into()).or_insert_with(|| Symbol::registered(name))
}

fn key_for(call: &Call, _: &mut Context) -> Completion {
    match call.argument(0).as_symbol() {
        Some(symbol) if symbol.is_registered() => Ok(description(symbol)),
        Some(_) => Ok(Value::UNDEFINED),
        None => Err(type_error(format!("{} is not a symbol", describe(call.argument(0))))),
    }
}

fn description(symbol: Symbol) -> Value {
    symbol.description().map_or(Value::UNDEFINED, Value::from)
}

fn this_symbol(call: &Call) -> Completion<Symbol> {
    call.this.unwrapped().as_symbol().ok_or_else(|| call.wrong_receiver())
}

fn value_of(call: &Call, _: &mut Context) -> Completion {
    this_symbol(call).map(Value::from)
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(value_of(call, cx)?.to_display_string(cx)?.into())
}

fn this_description(call: &Call, _: &mut Context) -> Completion {
    Ok(description(this_symbol(call)?))
}
