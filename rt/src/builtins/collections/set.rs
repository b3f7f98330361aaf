//! JavaScript's `Set`, which `.js` files get.

use super::iterator::TableIterator;
use super::{Items, JsSet, set_algebra};
use crate::builtins::array::Yields;
use crate::builtins::{iterator, return_this};
use crate::vm::iteration::register_opener;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(JS_SET_GLOBALS);

pub(super) static SET: Class = Class::new("Set")
    .statics(members!(JS_SET_STATICS))
    .methods(members!(JS_SET_PROTOTYPE))
    .finish(|| {
        register_opener(|object| SetIterator::open_plain(object, [&SET, &ITERATOR], Yields::Values))
    });

type SetIterator = TableIterator<2>;

static ITERATOR: Class =
    Class::new("Set Iterator").extends(&iterator::ITERATOR).methods(members!(JS_SET_ITERATOR));
