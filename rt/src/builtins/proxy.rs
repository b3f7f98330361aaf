//! `Proxy`. What a proxy does is in `vm/object/proxy`.

use super::for_in;
use crate::vm::global_object;
use crate::vm::object::Proxy;
use crate::vm::prelude::*;

static GLOBALS: &[PropertySpec] = members!(PROXY_GLOBALS);

static PROXY: Class = Class::new("Proxy").statics(members!(PROXY_STATICS)).finish(remove_prototype);

pub fn link() {
    global_object::register(GLOBALS);
    for_in::link_proxies();
}

/// A proxy inherits nothing from its class.
fn remove_prototype() {
    if let Some(constructor) = PROXY.value().as_object() {
        constructor.remove(key!("prototype"));
    }
}

fn create(call: &Call) -> Completion<Proxy> {
    let parts = call.argument(0).as_object().zip(call.argument(1).as_object());
    let (target, handler) = parts
        .ok_or_else(|| type_error("Cannot create proxy with a non-object as target or handler"))?;
    Ok(Proxy::around(target, handler))
}

fn construct(call: &Call, _: &mut Context) -> Completion {
    call.require_new()?;
    create(call).map(Value::from)
}

fn revocable(call: &Call, _: &mut Context) -> Completion {
    static REVOKE: PropertySpec = method("", 0, |call, _| {
        call.data().as_native().inspect(|proxy: &Proxy| proxy.revoke());
        Ok(Value::UNDEFINED)
    });
    let proxy = create(call)?.into();
    let revoke = Object::builtin(&REVOKE, proxy).into();
    Ok(Object::from_entries(&[(key!("proxy"), proxy), (key!("revoke"), revoke)]).into())
}
