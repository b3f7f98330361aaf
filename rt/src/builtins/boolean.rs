//! `Boolean`.

use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub static BOOLEAN: Class = Class::new("Boolean")
    .prototype_from(|parent| Wrapper::create(Value::FALSE, parent))
    .statics(members!(BOOLEAN_STATICS))
    .methods(members!(BOOLEAN_PROTOTYPE));

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let boolean = call.argument(0).to_boolean().into();
    if call.new_target.is_undefined() {
        return Ok(boolean);
    }
    Ok(Wrapper::create(boolean, BOOLEAN.prototype_for(call.new_target, cx)?).into())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(value_of(call, cx)?.to_js_string(cx)?.into())
}

fn value_of(call: &Call, _: &mut Context) -> Completion {
    call.this.unwrapped().as_boolean().map(Value::from).ok_or_else(|| call.wrong_receiver())
}
