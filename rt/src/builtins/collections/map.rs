//! `Map`.

use super::iterator::TableIterator;
use super::{Items, JsMap};
use crate::builtins::array::Yields;
use crate::builtins::{iterator, return_this};
use crate::vm::iteration::register_opener;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(MAP_GLOBALS);

static MAP: Class = Class::new("Map")
    .statics(members!(MAP_STATICS))
    .methods(members!(MAP_PROTOTYPE))
    .finish(|| {
        register_opener(|object| {
            MapIterator::open_plain(object, [&MAP, &ITERATOR], Yields::Entries)
        })
    });

type MapIterator = TableIterator<3>;

static ITERATOR: Class =
    Class::new("Map Iterator").extends(&iterator::ITERATOR).methods(members!(MAP_ITERATOR));

fn get(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<JsMap>()?.0.get(call.argument(0)).unwrap_or(Value::UNDEFINED))
}

fn group_by(call: &Call, cx: &mut Context) -> Completion {
    let (key_of, groups) = (call.argument(1).require_callable()?, Gc::new(&MAP, JsMap::empty()));
    let mut index = 0u64;
    iterate(call.argument(0), cx, |item, cx| {
        let key = key_of.call(Value::UNDEFINED, &[item, index.into()], cx)?;
        index += 1;
        match groups.0.get(key).and_then(Value::as_list) {
            Some(group) => group.push(item),
            None => groups.0.insert(key, List::from_slice(&[item]).into()),
        }
        Ok(())
    })?;
    Ok(groups.into())
}
