//! The functions that compiled code calls, one for each row of [`ajs_abi::with_runtime_calls`].
//!
//! Each is an ordinary Rust function with the row's name. It takes `&'static InlineCache` if the
//! row has an inline cache, a [`Value`] for each operand, `&[Value]` for the rest, and the [`Context`]
//! if the row may do anything. It returns anything that turns into a value, or a [`Completion`] of
//! that. The C functions are generated here.

mod calls;
mod control;
mod literals;
mod operators;
mod properties;
mod tables;

use ajs_abi::value::EXCEPTION;

use crate::vm::gc;
use crate::vm::object::arguments;
use crate::vm::prelude::*;

/// Every row's function.
mod all {
    pub use super::calls::*;
    pub use super::control::*;
    pub use super::literals::*;
    pub use super::operators::*;
    pub use super::properties::*;
    pub use super::tables::*;
    pub use crate::builtins::asynchronous::runtime_calls::*;
    pub use crate::builtins::generator::runtime_calls::*;
    pub use crate::builtins::runtime_calls::*;
    pub use crate::host::modules::runtime_calls::*;
    pub use crate::modes::checked::*;
    pub use crate::modes::overloading::*;
    pub use crate::sets::lazy::runtime_calls::*;
    pub use crate::sets::runtime_calls::*;
}

trait IntoWord {
    fn into_word(self) -> u64;
}

impl<T: Into<Value>> IntoWord for T {
    #[inline]
    fn into_word(self) -> u64 {
        self.into().bits()
    }
}

impl<T: Into<Value>> IntoWord for Completion<T> {
    #[inline]
    fn into_word(self) -> u64 {
        self.map_or(EXCEPTION, T::into_word)
    }
}

/// What compiled code alone may look into.
pub struct Word(u64);

impl IntoWord for Word {
    fn into_word(self) -> u64 {
        self.0
    }
}

impl IntoWord for Thrown {
    fn into_word(self) -> u64 {
        EXCEPTION
    }
}

/// Only a row that may do anything gets the context, so the others cannot run the program's code.
macro_rules! invoke {
    (Pure $name:ident($($argument:expr,)*)) => { all::$name($($argument),*) };
    (Anything $name:ident($($argument:expr,)*)) => {{
        let cx = &mut Context::enter();
        gc::poll(cx);
        all::$name($($argument,)* cx)
    }};
    ($effect:ident $name:ident($($argument:expr,)*)) => {{
        gc::poll(&mut Context::enter());
        all::$name($($argument),*)
    }};
}

macro_rules! export_runtime_calls {
    ($(
        $(#[$doc:meta])*
        $variant:ident $name:ident($(@$cache:ident $(,)?)? $($operand:ident),* $(; $rest:ident)?)
            -> $returns:ident, $effect:ident;
    )*) => {$(
        #[unsafe(export_name = concat!("ajs_", stringify!($name)))]
        unsafe extern "C" fn $name(
            $($cache: &'static InlineCache,)? $($operand: Value,)* $(count: usize, $rest: *const Value)?
        ) -> u64 {
            // SAFETY: compiled code calls this, and passes what the row says.
            #[allow(unused_unsafe, reason = "a pure row may need none")]
            unsafe {
                invoke!($effect $name($($cache,)? $($operand,)* $(arguments(count, $rest),)?)).into_word()
            }
        }
    )*};
}

ajs_abi::with_runtime_calls!(export_runtime_calls);

/// An operand that the compiler promises to be a small constant.
#[inline]
fn constant_int(operand: Value) -> usize {
    operand.bits() as usize
}
