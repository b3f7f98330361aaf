//! The token that says who may collect.

use std::marker::PhantomData;

/// Whatever may collect or run the program's code takes `&mut Context`, and a reference to what
/// either could free or change borrows `&Context`. So no such reference outlives such a call.
///
/// ```compile_fail,E0502
/// use ajs_rt::vm::prelude::*;
/// fn stale(list: List, callback: Value, cx: &mut Context) -> Completion {
///     let elements = list.cells(cx);
///     callback.call(Value::UNDEFINED, &[], cx)?;
///     Ok(elements[0].get())
/// }
/// ```
pub struct Context(PhantomData<*mut ()>);

impl Context {
    /// # Safety
    /// Only where compiled code calls the runtime, or the program starts: no borrow of another
    /// context can be in use there.
    #[inline(always)]
    pub unsafe fn enter() -> Self {
        Self(PhantomData)
    }
}

/// A context for a function that has none, and so cannot collect. Being `'static`, `read` can
/// capture handles but no `&mut Context`.
///
/// ```compile_fail,E0521
/// use ajs_rt::vm::prelude::*;
/// fn smuggled(cx: &mut Context) {
///     no_gc(move |_| ajs_rt::vm::gc::collect(cx));
/// }
/// ```
#[inline(always)]
pub fn no_gc<T>(read: impl FnOnce(&Context) -> T + 'static) -> T {
    read(&Context(PhantomData))
}
