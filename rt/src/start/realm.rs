//! Gives the `vm` what it needs of the layers above it.

use crate::builtins::{array, boolean, error, function, number, object, string, symbol};
use crate::sets;
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm, SetHooks, Visit};

impl Intrinsics for Realm {
    const OBJECT: &Class = &object::OBJECT;
    const FUNCTION: &Class = &function::FUNCTION;
    const ARRAY: &Class = &array::ARRAY;
    const ARRAY_ITERATOR: &Class = &array::ITERATOR;
    const BOOLEAN: &Class = &boolean::BOOLEAN;
    const NUMBER: &Class = &number::NUMBER;
    const STRING: &Class = &string::STRING;
    const SYMBOL: &Class = &symbol::SYMBOL;
    const ERROR: &Class = &error::ERROR;
    const RANGE_ERROR: &Class = &error::RANGE_ERROR;
    const REFERENCE_ERROR: &Class = &error::REFERENCE_ERROR;
    const SYNTAX_ERROR: &Class = &error::SYNTAX_ERROR;
    const TYPE_ERROR: &Class = &error::TYPE_ERROR;

    #[inline]
    fn is_default_has_instance(function: Value) -> bool {
        function::is_default_has_instance(function)
    }

    #[inline]
    fn is_array_iterator(method: Value) -> bool {
        array::is_original_iterator(method)
    }

    #[inline]
    fn iterates_by_index(string: JsString) -> bool {
        string::iterates_by_index(string)
    }
}

impl SetHooks for Realm {
    #[inline]
    fn open_set(collection: Value, visit: Visit) -> Option<Iter> {
        sets::open(collection, visit)
    }

    fn admit_to_list(list: List, value: Value, cx: &mut Context) -> Completion {
        sets::check_list_member(list, value, cx)
    }

    fn locked_list_error() -> Thrown {
        sets::locked_list_error()
    }
}
