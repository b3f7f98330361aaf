//! `WeakMap` and `WeakSet`.

use std::cell::RefCell;

use super::{Items, construct};
use crate::sys::global::FastMap;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] =
    &[computed("WeakMap", || WEAK_MAP.value()), computed("WeakSet", || WEAK_SET.value())];

static WEAK_MAP: Class = Class::new("WeakMap")
    .constructor(0, |call| construct(call, &WEAK_MAP, WeakMap::default(), Items::Pairs))
    .methods(&[
        method("delete", 1, WeakMap::delete),
        method("get", 1, |call| Ok(WeakMap::find(call)?.unwrap_or(Value::UNDEFINED))),
        method("has", 1, |call| Ok(WeakMap::find(call)?.is_some().into())),
        method("set", 2, |call| WeakMap::insert(call, call.argument(1))),
        string_tag("WeakMap"),
    ]);

static WEAK_SET: Class = Class::new("WeakSet")
    .constructor(0, |call| construct(call, &WEAK_SET, WeakSet::default(), Items::Members))
    .methods(&[
        method("add", 1, |call| WeakSet::insert(call, Value::TRUE)),
        method("delete", 1, WeakSet::delete),
        method("has", 1, |call| Ok(WeakSet::find(call)?.is_some().into())),
        string_tag("WeakSet"),
    ]);

#[derive(Default)]
struct WeakTable<const IS_MAP: bool>(RefCell<FastMap<Value, Value>>);

type WeakMap = WeakTable<true>;
type WeakSet = WeakTable<false>;

impl<const IS_MAP: bool> Native for WeakTable<IS_MAP> {
    const ID: NativeId = if IS_MAP { NativeId::WeakMap } else { NativeId::WeakSet };
    const WEAK: bool = true;

    fn trace_weak(&self, tracer: &mut Tracer) {
        self.0.borrow().iter().for_each(|(&key, &value)| tracer.value_if_live(key, value));
    }

    fn forget_dead(&self, tracer: &Tracer) {
        self.0.borrow_mut().retain(|&key, _| tracer.is_live(key));
    }
}

impl<const IS_MAP: bool> WeakTable<IS_MAP> {
    fn find(call: &Call) -> Completion<Option<Value>> {
        Ok(call.this_native::<Self>()?.0.borrow().get(&call.argument(0)).copied())
    }

    fn delete(call: &Call) -> Completion {
        Ok(call.this_native::<Self>()?.0.borrow_mut().remove(&call.argument(0)).is_some().into())
    }

    fn insert(call: &Call, value: Value) -> Completion {
        let (this, key) = (call.this_native::<Self>()?, call.argument(0));
        if !key.is_object() && key.as_symbol().is_none_or(Symbol::is_registered) {
            return Err(type_error(format!("{} cannot be held weakly", describe(key))));
        }
        this.0.borrow_mut().insert(key, value);
        Ok(call.this)
    }
}
