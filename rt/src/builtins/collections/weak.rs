//! `WeakMap` and `WeakSet`.

use std::cell::RefCell;

use super::{Items, construct};
use crate::sys::global::FastMap;
use crate::vm::prelude::*;

pub static GLOBALS: &[Member] = members!(WEAK_GLOBALS);

static WEAK_MAP: Class =
    Class::new("WeakMap").statics(members!(WEAK_MAP_STATICS)).methods(members!(WEAK_MAP_PROTOTYPE));

static WEAK_SET: Class =
    Class::new("WeakSet").statics(members!(WEAK_SET_STATICS)).methods(members!(WEAK_SET_PROTOTYPE));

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
    fn construct(call: &Call, class: &'static Class, items: Items) -> Completion {
        construct(call, class, Self::default(), items)
    }

    fn find(call: &Call) -> Completion<Option<Value>> {
        Ok(call.this_native::<Self>()?.0.borrow().get(&call.argument(0)).copied())
    }

    fn get(call: &Call) -> Completion {
        Ok(Self::find(call)?.unwrap_or(Value::UNDEFINED))
    }

    fn has(call: &Call) -> Completion {
        Ok(Self::find(call)?.is_some().into())
    }

    fn delete(call: &Call) -> Completion {
        Ok(call.this_native::<Self>()?.0.borrow_mut().remove(&call.argument(0)).is_some().into())
    }

    fn insert(call: &Call) -> Completion {
        let (this, key) = (call.this_native::<Self>()?, call.argument(0));
        if !key.is_object() && key.as_symbol().is_none_or(Symbol::is_registered) {
            return Err(type_error(format!("{} cannot be held weakly", describe(key))));
        }
        this.0.borrow_mut().insert(key, if IS_MAP { call.argument(1) } else { Value::TRUE });
        Ok(call.this)
    }
}
