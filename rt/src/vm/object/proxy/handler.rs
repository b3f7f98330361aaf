//! Finding a handler's traps and calling them, and the errors that name them.

use std::fmt::Display;

use super::{Parts, Proxy};
use crate::vm::prelude::*;

#[derive(Clone, Copy)]
pub(super) struct Trap {
    name: Key,
    function: Value,
    handler: Object,
}

impl Proxy {
    /// The target, and the trap of this name if the handler has one.
    pub(super) fn trap(self, name: Key, cx: &mut Context) -> Completion<(Object, Option<Trap>)> {
        check_stack()?;
        let Parts { target, handler } = self.parts.get().ok_or_else(|| revoked(&name))?;
        let function = handler.get(name, cx)?;
        if function.is_nullish() {
            return Ok((target, None));
        }
        let trap = Trap { name, function, handler };
        if !function.is_callable() {
            return Err(trap.error(format_args!("is {}, not a function", describe(function))));
        }
        Ok((target, Some(trap)))
    }
}

impl Trap {
    pub fn call(self, arguments: &[Value], cx: &mut Context) -> Completion {
        self.function.call(self.handler.into(), arguments, cx)
    }

    /// Calls a trap that answers yes or no.
    pub fn ask(self, arguments: &[Value], cx: &mut Context) -> Completion<bool> {
        self.call(arguments, cx).map(Value::to_boolean)
    }

    #[cold]
    pub fn error(self, deed: impl Display) -> Thrown {
        trap_error(&self.name, &deed)
    }
}

/// A target may inherit from its own proxy. The search must then end with the stack, which it
/// would not if each step were a tail call.
pub(super) fn in_new_frame<T>(result: T) -> T {
    std::hint::black_box(result)
}

fn trap_error(name: &dyn Display, deed: &dyn Display) -> Thrown {
    type_error(format!("'{name}' on proxy: trap {deed}"))
}

pub(super) fn innermost_target(proxy: Proxy, operation: &str) -> Completion<Object> {
    proxy.object().behind_proxies().ok_or_else(|| revoked(&operation))
}

#[cold]
fn revoked(operation: &dyn Display) -> Thrown {
    type_error(format!("Cannot perform '{operation}' on a proxy that has been revoked"))
}

pub(super) fn refusal(proxy: Proxy, trap: &str, key: Option<Key>) -> Thrown {
    let subject = key.map_or(String::new(), |key| format!(" for property '{key}'"));
    let lacks_trap =
        |parts: &Parts| matches!(parts.handler.search(trap.into()), Err(last) if !last.is_proxy());
    match (proxy.parts.get().filter(lacks_trap), key) {
        (Some(Parts { target, .. }), Some(key)) if trap == "set" && check_stack().is_ok() => {
            in_new_frame(target.refusal_to_set(key, target.into()))
        }
        (Some(_), _) => type_error(format!("The target of a proxy refused '{trap}'{subject}")),
        (None, _) => trap_error(&trap, &format_args!("returned falsish{subject}")),
    }
}
