//! JavaScript's `Set`, which `.js` files get.

use super::iterator::TableIterator;
use super::{Items, JsSet, set_algebra};
use crate::builtins::array::Yields;
use crate::builtins::{iterator, return_this};
use crate::vm::iteration::register_opener;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = &[computed("Set", || SET.value())];

pub(super) static SET: Class = Class::new("Set")
    .constructor(0, |call| JsSet::construct(call, &SET, Items::Members))
    .statics(&[getter("@@species", return_this)])
    .methods(&[
        method("add", 1, JsSet::insert).watched(),
        method("clear", 0, JsSet::clear),
        method("delete", 1, JsSet::delete),
        method("difference", 1, set_algebra::difference),
        method("entries", 0, |call| SetIterator::open(call, &ITERATOR, Yields::Entries)),
        method("forEach", 1, JsSet::for_each),
        method("has", 1, JsSet::has),
        method("intersection", 1, set_algebra::intersection),
        method("isDisjointFrom", 1, set_algebra::is_disjoint_from),
        method("isSubsetOf", 1, set_algebra::is_subset_of),
        method("isSupersetOf", 1, set_algebra::is_superset_of),
        getter("size", JsSet::size),
        method("symmetricDifference", 1, set_algebra::symmetric_difference),
        method("union", 1, set_algebra::union),
        method("values", 0, |call| SetIterator::open(call, &ITERATOR, Yields::Values)),
        alias("keys", "values"),
        alias("@@iterator", "values").watched(),
        string_tag("Set"),
    ])
    .finish(|| {
        register_opener(|object| SetIterator::open_plain(object, [&SET, &ITERATOR], Yields::Values))
    });

type SetIterator = TableIterator<2>;

static ITERATOR: Class = Class::new("Set Iterator")
    .extends(&iterator::ITERATOR)
    .methods(&[next_method::<SetIterator>(), string_tag("Set Iterator")]);
