//! Bound functions.

use std::hint::black_box;

use super::Builtin;
use crate::vm::class::constructor;
use crate::vm::prelude::*;

/// The data of a bound function is a list of its target, its `this` and its arguments.
static BOUND: [Member; 2] = [method("", 0, call_bound), constructor("", call_bound)];

impl Object {
    /// The standard's BoundFunctionCreate.
    pub fn bind(self, this: Value, arguments: &[Value]) -> Self {
        let data = List::from_slice(&[self.into(), this]);
        data.extend_from_slice(arguments);
        let member = &BOUND[usize::from(self.is_constructor())];
        Self::bare_builtin(member, data.into(), self.prototype())
    }
}

#[inline]
pub fn bound_target(function: Value) -> Option<Value> {
    let builtin = function.as_native::<Builtin>()?;
    BOUND
        .as_ptr_range()
        .contains(&std::ptr::from_ref(builtin.member))
        .then(|| builtin.data.as_list()?.get(0))?
}

fn call_bound(call: &Call) -> Completion {
    let Some(&[target, this, ref first @ ..]) = call.data().as_list().map(List::as_slice) else {
        unreachable!()
    };
    let joined =
        (!first.is_empty()).then(|| first.iter().chain(call.arguments).copied().collect::<List>());
    let arguments = joined.map_or(call.arguments, |joined| joined.as_slice());
    let result = match call.new_target {
        Value::UNDEFINED => target.call(this, arguments),
        new_target => target
            .construct_as(if new_target == call.callee { target } else { new_target }, arguments)
            .map(Value::from),
    };
    black_box(joined);
    result
}
