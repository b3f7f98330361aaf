//! `async` functions and generators, and `for await`.

mod coroutine;
mod from_async;
mod generator;
mod iteration;

use ajs_abi::layout::FunctionKind;

use self::from_async::from_async;
use self::generator::ASYNC_GENERATOR;
use super::function::{FUNCTION, refuse_source};
use super::generator::make_constructor_read_only;
use super::return_this;
use crate::vm::prelude::*;

pub mod runtime_calls {
    pub use super::coroutine::{
        await_value, rejected_promise, start_async, throw_awaited, yield_async,
    };
    pub use super::generator::new_async_generator;
    pub use super::iteration::open_async;
}

static ASYNC_FUNCTION: Class = Class::new("AsyncFunction")
    .extends(&FUNCTION)
    .statics(members!(ASYNC_FUNCTION_STATICS))
    .methods(members!(ASYNC_FUNCTION_PROTOTYPE))
    .finish(|| make_constructor_read_only(&ASYNC_FUNCTION));

static ASYNC_GENERATOR_FUNCTION: Class = Class::new("AsyncGeneratorFunction")
    .extends(&FUNCTION)
    .statics(members!(ASYNC_GENERATOR_FUNCTION_STATICS))
    .methods(members!(ASYNC_GENERATOR_FUNCTION_PROTOTYPE))
    .finish(|| make_constructor_read_only(&ASYNC_GENERATOR_FUNCTION));

static ASYNC_ITERATOR: Class =
    Class::new("AsyncIterator").methods(members!(ASYNC_ITERATOR_PROTOTYPE));

static ARRAY_STATICS: &[PropertySpec] = members!(ARRAY_FROM_ASYNC);

pub fn link_functions() {
    Object::register_functions(FunctionKind::Async, &ASYNC_FUNCTION, None);
}

pub fn link_generators() {
    let kind = FunctionKind::AsyncGenerator;
    Object::register_functions(kind, &ASYNC_GENERATOR_FUNCTION, Some(&ASYNC_GENERATOR));
}

pub fn link_from_async() {
    super::array::ARRAY.add_statics(ARRAY_STATICS);
}
