//! `WeakMap` and `WeakSet`.

use std::cell::RefCell;

use super::{Items, construct};
use crate::sys::global::FastMap;
use crate::vm::gc::Weak;
use crate::vm::gc::native::HasId;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(WEAK_GLOBALS);

static WEAK_MAP: Class =
    Class::new("WeakMap").statics(members!(WEAK_MAP_STATICS)).methods(members!(WEAK_MAP_PROTOTYPE));

static WEAK_SET: Class =
    Class::new("WeakSet").statics(members!(WEAK_SET_STATICS)).methods(members!(WEAK_SET_PROTOTYPE));

/// Only what a program cannot make a second time may be held weakly.
pub fn require_weak_key(value: Value) -> Completion {
    if !value.is_object() && value.as_symbol().is_none_or(Symbol::is_registered) {
        return Err(type_error(format!("{} cannot be held weakly", describe(value))));
    }
    Ok(value)
}

#[derive(Default)]
struct WeakTable<const IS_MAP: bool>(RefCell<FastMap<Value, Value>>);

type WeakMap = WeakTable<true>;
type WeakSet = WeakTable<false>;

native!(custom WeakMap = WeakMap);
native!(custom WeakSet = WeakSet);

// SAFETY: `WEAK` below sees to the entries.
unsafe impl<const IS_MAP: bool> Trace for WeakTable<IS_MAP> {
    fn trace(&self, _: &mut Tracer) {}
}

// SAFETY: `Kind::Native` says nothing of the layout.
unsafe impl<const IS_MAP: bool> Native for WeakTable<IS_MAP>
where
    Self: HasId,
{
    const WEAK: Option<Weak<Self>> = Some(Weak {
        trace: |this, tracer| {
            this.0.borrow().iter().for_each(|(&key, &value)| tracer.value_if_live(key, value));
        },
        forget_dead: |this, tracer| this.0.borrow_mut().retain(|&key, _| tracer.is_live(key)),
    });
}

impl<const IS_MAP: bool> WeakTable<IS_MAP>
where
    Self: HasId,
{
    fn construct(call: &Call, class: &'static Class, items: Items, cx: &mut Context) -> Completion {
        construct(call, class, Self::default(), items, cx)
    }

    fn find(call: &Call, cx: &Context) -> Completion<Option<Value>> {
        Ok(call.this_native::<Self>()?.state(cx).0.borrow().get(&call.argument(0)).copied())
    }

    fn get(call: &Call, cx: &mut Context) -> Completion {
        Ok(Self::find(call, cx)?.unwrap_or(Value::UNDEFINED))
    }

    fn has(call: &Call, cx: &mut Context) -> Completion {
        Ok(Self::find(call, cx)?.is_some().into())
    }

    fn delete(call: &Call, cx: &mut Context) -> Completion {
        Ok(call
            .this_native::<Self>()?
            .state(cx)
            .0
            .borrow_mut()
            .remove(&call.argument(0))
            .is_some()
            .into())
    }

    fn insert(call: &Call, cx: &mut Context) -> Completion {
        let (this, key) = (call.this_native::<Self>()?, require_weak_key(call.argument(0))?);
        this.state(cx)
            .0
            .borrow_mut()
            .insert(key, if IS_MAP { call.argument(1) } else { Value::TRUE });
        Ok(call.this)
    }
}
