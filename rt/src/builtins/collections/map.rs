//! `Map`.

use super::iterator::TableIterator;
use super::{Items, JsMap};
use crate::builtins::array::Yields;
use crate::builtins::{iterator, return_this};
use crate::vm::iteration::register_opener;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = &[computed("Map", || MAP.value())];

static MAP: Class = Class::new("Map")
    .constructor(0, |call| JsMap::construct(call, &MAP, Items::Pairs))
    .statics(&[method("groupBy", 2, group_by), getter("@@species", return_this)])
    .methods(&[
        method("clear", 0, JsMap::clear),
        method("delete", 1, JsMap::delete),
        method("entries", 0, |call| MapIterator::open(call, &ITERATOR, Yields::Entries)),
        method("forEach", 1, JsMap::for_each),
        method("get", 1, |call| {
            Ok(JsMap::table(call)?.get(call.argument(0)).unwrap_or(Value::UNDEFINED))
        }),
        method("has", 1, JsMap::has),
        method("keys", 0, |call| MapIterator::open(call, &ITERATOR, Yields::Keys)),
        method("set", 2, JsMap::insert).watched(),
        getter("size", JsMap::size),
        method("values", 0, |call| MapIterator::open(call, &ITERATOR, Yields::Values)),
        alias("@@iterator", "entries").watched(),
        string_tag("Map"),
    ])
    .finish(|| {
        register_opener(|object| {
            MapIterator::open_plain(object, [&MAP, &ITERATOR], Yields::Entries)
        })
    });

type MapIterator = TableIterator<3>;

static ITERATOR: Class = Class::new("Map Iterator")
    .extends(&iterator::ITERATOR)
    .methods(&[next_method::<MapIterator>(), string_tag("Map Iterator")]);

fn group_by(call: &Call) -> Completion {
    let (key_of, groups) = (call.argument(1).require_callable()?, Gc::new(&MAP, JsMap::empty()));
    let mut index = 0u64;
    iterate(call.argument(0), |item| {
        let key = key_of.call(Value::UNDEFINED, &[item, index.into()])?;
        index += 1;
        match groups.0.get(key).and_then(Value::as_list) {
            Some(group) => group.push(item),
            None => groups.0.insert(key, List::from_slice(&[item]).into()),
        }
        Ok(())
    })?;
    Ok(groups.into())
}
