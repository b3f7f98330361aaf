//! Proxies.
//!
//! To all that takes no [`Context`], and so to the caches, a proxy is an object with no prototype
//! and no properties but private ones. A search along a chain therefore misses and ends at it, and
//! only then does anything test for one.

mod handler;
mod invocation;
mod properties;
mod whole_object;

use std::cell::Cell;

use super::keys::Keys;
use super::shape::Family;
use super::{FunctionFields, Integrity, ShapeId};
use crate::vm::prelude::*;

#[repr(C)]
#[derive(Trace)]
pub struct ProxyState {
    function: FunctionFields,
    pub(super) methods: &'static Methods,
    /// `None` once it is revoked.
    parts: Cell<Option<Parts>>,
    is_callable: bool,
    pub(super) is_constructor: bool,
}

pub type Proxy = Gc<ProxyState>;

#[derive(Clone, Copy, Trace)]
struct Parts {
    target: Object,
    handler: Object,
}

native!(custom ProxyState = Proxy);
native!(flat ProxyState);

// SAFETY: it starts with the fields of a function, whichever kind it has.
unsafe impl Native for ProxyState {
    fn kind(&self) -> Kind {
        if self.is_callable { Kind::NativeFunction } else { Kind::Native }
    }
}

/// The runtime reaches this code only by way of a proxy, so a program that makes none links none.
pub(super) struct Methods {
    pub get: fn(Proxy, Key, Value, &mut Context) -> Completion,
    pub set: fn(Proxy, Key, Value, Value, &mut Context) -> Completion<bool>,
    pub has: fn(Proxy, Key, &mut Context) -> Completion<bool>,
    pub delete: fn(Proxy, Key, &mut Context) -> Completion<bool>,
    pub define: fn(Proxy, Key, &Descriptor, &mut Context) -> Completion<bool>,
    pub own_property: fn(Proxy, Key, &mut Context) -> Completion<Option<Property>>,
    pub own_keys: fn(Proxy, &mut Context) -> Completion<Keys>,
    pub own_names: fn(Proxy, &mut Context) -> Completion<Keys>,
    pub enumerable_keys: fn(Proxy, &mut Context) -> Completion<Keys>,
    pub prototype: fn(Proxy, &mut Context) -> Completion<Option<Object>>,
    pub set_prototype: fn(Proxy, Option<Object>, &mut Context) -> Completion<bool>,
    pub inherits_from: fn(Proxy, Object, &mut Context) -> Completion<bool>,
    pub is_extensible: fn(Proxy, &mut Context) -> Completion<bool>,
    pub prevent_extensions: fn(Proxy, &mut Context) -> Completion<bool>,
    pub set_integrity: fn(Proxy, Integrity, &mut Context) -> Completion<()>,
    pub innermost_target: fn(Proxy, &str) -> Completion<Object>,
    pub refusal: fn(Proxy, &str, Option<Key>) -> Thrown,
}

static METHODS: Methods = Methods {
    get: properties::get,
    set: properties::set,
    has: properties::has,
    delete: properties::delete,
    define: properties::define,
    own_property: properties::own_property,
    own_keys: whole_object::own_keys,
    own_names: whole_object::own_names,
    enumerable_keys: whole_object::enumerable_keys,
    prototype: whole_object::prototype,
    set_prototype: whole_object::set_prototype,
    inherits_from: whole_object::inherits_from,
    is_extensible: whole_object::is_extensible,
    prevent_extensions: whole_object::prevent_extensions,
    set_integrity: whole_object::set_integrity,
    innermost_target: handler::innermost_target,
    refusal: handler::refusal,
};

impl Proxy {
    pub fn around(target: Object, handler: Object) -> Self {
        static SHAPE: SingletonShape = SingletonShape::unset();
        let state = ProxyState {
            function: FunctionFields::new::<ProxyState>(),
            methods: &METHODS,
            parts: Cell::new(Some(Parts { target, handler })),
            is_callable: target.is_callable(),
            is_constructor: target.is_constructor(),
        };
        // SAFETY: the shape is empty.
        unsafe { Self::with_shape(SHAPE.get_or_init(|| ShapeId::root(None, Family::Proxy)), state) }
    }

    pub fn revoke(self) {
        self.parts.set(None);
    }
}

impl Object {
    #[inline]
    pub(super) fn as_proxy(self) -> Option<Proxy> {
        self.as_native()
    }

    #[inline]
    pub fn is_proxy(self) -> bool {
        self.as_proxy().is_some()
    }

    /// `None` for a revoked proxy, and for any other object.
    pub fn target_and_handler(self) -> Option<(Self, Self)> {
        self.as_proxy()?.parts.get().map(|parts| (parts.target, parts.handler))
    }

    /// The innermost target of a proxy, or any other object itself. `None` if one is revoked.
    #[inline(never)]
    pub fn behind_proxies(self) -> Option<Self> {
        let mut object = self;
        while object.is_proxy() {
            object = object.target_and_handler()?.0;
        }
        Some(object)
    }

    /// The same for an operation that a revoked proxy must fail.
    #[inline]
    pub fn target_for(self, operation: &str) -> Completion<Self> {
        self.as_proxy().map_or(Ok(self), |it| (it.methods.innermost_target)(it, operation))
    }

    /// If this is a proxy, the error for its having refused what the trap of this name decides.
    pub fn refusal_by_proxy(self, trap: &str, key: Option<Key>) -> Option<Thrown> {
        self.as_proxy().map(|proxy| (proxy.methods.refusal)(proxy, trap, key))
    }
}
