//! Bound functions.

use super::Builtin;
use crate::vm::class::constructor;
use crate::vm::prelude::*;

/// The data of a bound function is a list of its target, its `this` and its arguments.
static BOUND: [PropertySpec; 2] = [method("", 0, call_bound), constructor("", call_bound)];
/// Gives [`BOUND`] to `instanceof`, which would otherwise link it into every program.
static BOUND_IF_USED: Hook<&[PropertySpec; 2]> = Hook::unset();

impl Object {
    /// The standard's BoundFunctionCreate.
    pub fn bind(self, this: Value, arguments: &[Value], cx: &mut Context) -> Completion<Self> {
        let prototype = self.get_prototype(cx)?;
        BOUND_IF_USED.set(&BOUND);
        let data = List::from_slice(&[self.into(), this]);
        data.extend_from_slice(arguments);
        let member = &BOUND[usize::from(self.is_constructor())];
        Ok(Self::bare_builtin(member, data.into(), prototype))
    }
}

#[inline]
pub fn bound_target(function: Value) -> Option<Value> {
    let builtin = function.as_native::<Builtin>()?;
    BOUND_IF_USED
        .get()?
        .as_ptr_range()
        .contains(&std::ptr::from_ref(builtin.member))
        .then(|| builtin.data.as_list()?.get(0))?
}

fn call_bound(call: &Call, cx: &mut Context) -> Completion {
    let Some(data) = call.data().as_list() else { unreachable!() };
    let (target, this) = (data.at(0), data.at(1));
    let joined: Option<Slice<Value>> = (data.len() > 2)
        .then(|| data.iter().skip(2).chain(call.arguments.iter().copied()).collect());
    let arguments = joined.as_deref().unwrap_or(call.arguments);
    match call.new_target {
        Value::UNDEFINED => target.call(this, arguments, cx),
        new_target => target
            .construct_as(
                if new_target == call.callee { target } else { new_target },
                arguments,
                cx,
            )
            .map(Value::from),
    }
}
