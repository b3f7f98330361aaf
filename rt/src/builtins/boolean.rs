//! `Boolean`.

use crate::vm::object::Wrapper;
use crate::vm::prelude::*;

pub static BOOLEAN: Class = Class::new("Boolean")
    .constructor(1, construct)
    .prototype_from(|parent| Wrapper::create(Value::FALSE, parent))
    .methods(&[
        method("toString", 0, |call| Ok(value_of(call)?.to_js_string()?.into())),
        method("valueOf", 0, value_of),
    ]);

fn construct(call: &Call) -> Completion {
    let boolean = call.argument(0).to_boolean().into();
    if call.new_target.is_undefined() {
        return Ok(boolean);
    }
    Ok(Wrapper::create(boolean, BOOLEAN.prototype_for(call.new_target)?).into())
}

fn value_of(call: &Call) -> Completion {
    call.this.unwrapped().as_boolean().map(Value::from).ok_or_else(|| call.wrong_receiver())
}
