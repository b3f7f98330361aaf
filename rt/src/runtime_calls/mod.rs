//! The functions that compiled code calls, one for each row of [`ajs_abi::with_runtime_calls`].
//!
//! Each is an ordinary Rust function with the row's name. It takes `&'static InlineCache` if the
//! row has an inline cache, a [`Value`] for each operand, and `&[Value]` for the rest. It returns
//! anything that turns into a value, or a [`Completion`] of that. The C functions are generated
//! here.

mod calls;
mod control;
mod literals;
mod operators;
mod properties;

use ajs_abi::Effect;
use ajs_abi::value::EXCEPTION;

use crate::vm::object::arguments;
use crate::vm::prelude::*;

/// Every row's function.
mod all {
    pub use super::calls::*;
    pub use super::control::*;
    pub use super::literals::*;
    pub use super::operators::*;
    pub use super::properties::*;
    pub use crate::builtins::generator::runtime_calls::*;
    pub use crate::builtins::runtime_calls::*;
    pub use crate::modes::checked::*;
    pub use crate::modes::overloading::*;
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
            if !matches!(Effect::$effect, Effect::Pure) {
                crate::vm::gc::poll();
            }
            // SAFETY: compiled code passes what the row says.
            #[allow(unused_unsafe)]
            unsafe { all::$name($($cache,)? $($operand,)* $(arguments(count, $rest))?).into_word() }
        }
    )*};
}

ajs_abi::with_runtime_calls!(export_runtime_calls);

/// An operand that the compiler promises to be a small constant.
#[inline]
fn constant_int(operand: Value) -> usize {
    operand.bits() as usize
}
