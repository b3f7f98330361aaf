//! Calling and constructing a proxy.

use super::{Proxy, ProxyState};
use crate::vm::gc;
use crate::vm::object::Callable;
use crate::vm::prelude::*;

impl Callable for ProxyState {
    fn run(call: &Call, cx: &mut Context) -> Completion {
        let Some(proxy) = call.callee.as_native::<Self>() else { unreachable!() };
        gc::poll(cx);
        if call.new_target.is_undefined() {
            apply(proxy, call, cx)
        } else {
            construct(proxy, call, cx).map(Value::from)
        }
    }
}

fn apply(proxy: Proxy, call: &Call, cx: &mut Context) -> Completion {
    let (target, trap) = proxy.trap(key!("apply"), cx)?;
    let Some(trap) = trap else { return Value::from(target).call(call.this, call.arguments, cx) };
    trap.call(&[target.into(), call.this, List::from_slice(call.arguments).into()], cx)
}

fn construct(proxy: Proxy, call: &Call, cx: &mut Context) -> Completion<Object> {
    let (target, trap) = proxy.trap(key!("construct"), cx)?;
    let Some(trap) = trap else {
        return Value::from(target).construct_as(call.new_target, call.arguments, cx);
    };
    let arguments = List::from_slice(call.arguments).into();
    let made = trap.call(&[target.into(), arguments, call.new_target], cx)?;
    made.as_object()
        .ok_or_else(|| trap.error(format_args!("returned {}, not an object", describe(made))))
}
