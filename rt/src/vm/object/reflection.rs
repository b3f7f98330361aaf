//! Questions and changes that a proxy can intercept, for any object that comes from the program.
//!
//! Each has a twin that takes no [`Context`], such as `own_keys` for `get_own_keys`. Those serve
//! the runtime's own objects and whatever must run no code, and find nothing in a proxy.

use super::Integrity;
use super::keys::Keys;
use crate::vm::error::stack_overflow;
use crate::vm::prelude::*;

/// Traps can make a chain of prototypes endless.
const MOST_PROXIES_IN_A_CHAIN: usize = 100_000;

impl Object {
    #[inline]
    pub fn get_own_property(self, key: Key, cx: &mut Context) -> Completion<Option<Property>> {
        match self.as_proxy() {
            Some(proxy) => (proxy.methods.own_property)(proxy, key, cx),
            None => self.own_property(key).map(|it| it.reflected(cx)).transpose(),
        }
    }

    #[inline]
    pub fn has_own_property(self, key: Key, cx: &mut Context) -> Completion<bool> {
        Ok(self.has_own(key) || self.is_proxy() && self.get_own_property(key, cx)?.is_some())
    }

    /// The own or inherited property, by asking each holder for its own and for its prototype.
    pub fn get_property(self, key: Key, cx: &mut Context) -> Completion<Option<Property>> {
        self.find_along_chain(cx, |holder, cx| holder.get_own_property(key, cx))
    }

    #[inline]
    pub fn get_own_keys(self, cx: &mut Context) -> Completion<Keys> {
        self.as_proxy().map_or_else(|| Ok(self.own_keys()), |it| (it.methods.own_keys)(it, cx))
    }

    #[inline]
    pub fn get_own_names(self, cx: &mut Context) -> Completion<Keys> {
        self.as_proxy().map_or_else(|| Ok(self.own_names()), |it| (it.methods.own_names)(it, cx))
    }

    #[inline]
    pub fn get_enumerable_keys(self, cx: &mut Context) -> Completion<Keys> {
        match self.as_proxy() {
            Some(proxy) => (proxy.methods.enumerable_keys)(proxy, cx),
            None => Ok(self.enumerable_keys()),
        }
    }

    #[inline]
    pub fn get_prototype(self, cx: &mut Context) -> Completion<Option<Self>> {
        self.as_proxy().map_or_else(|| Ok(self.prototype()), |it| (it.methods.prototype)(it, cx))
    }

    pub fn try_set_prototype(self, prototype: Option<Self>, cx: &mut Context) -> Completion<bool> {
        match self.as_proxy() {
            Some(proxy) => (proxy.methods.set_prototype)(proxy, prototype, cx),
            None => Ok(self.set_prototype(prototype)),
        }
    }

    #[inline]
    pub fn inherits_from(self, prototype: Self, cx: &mut Context) -> Completion<bool> {
        let mut last = self;
        while let Some(next) = last.prototype() {
            if next == prototype {
                return Ok(true);
            }
            last = next;
        }
        last.as_proxy().map_or(Ok(false), |it| (it.methods.inherits_from)(it, prototype, cx))
    }

    /// The first thing that `find` gives for this object, its prototype, and so on.
    pub fn find_along_chain<T>(
        self,
        cx: &mut Context,
        mut find: impl FnMut(Self, &mut Context) -> Completion<Option<T>>,
    ) -> Completion<Option<T>> {
        let (mut next, mut proxies) = (Some(self), 0);
        while let Some(holder) = next {
            if let Some(found) = find(holder, cx)? {
                return Ok(Some(found));
            }
            proxies += usize::from(holder.is_proxy());
            if proxies > MOST_PROXIES_IN_A_CHAIN {
                return Err(stack_overflow());
            }
            next = holder.get_prototype(cx)?;
        }
        Ok(None)
    }

    pub fn get_extensible(self, cx: &mut Context) -> Completion<bool> {
        match self.as_proxy() {
            Some(proxy) => (proxy.methods.is_extensible)(proxy, cx),
            None => Ok(self.is_extensible()),
        }
    }

    pub fn try_prevent_extensions(self, cx: &mut Context) -> Completion<bool> {
        if let Some(proxy) = self.as_proxy() {
            return (proxy.methods.prevent_extensions)(proxy, cx);
        }
        if self.is_on_resizable_buffer() {
            return Ok(false);
        }
        self.prevent_extensions();
        Ok(true)
    }

    pub fn prevent_extensions_or_throw(self, cx: &mut Context) -> Completion<()> {
        if self.try_prevent_extensions(cx)? {
            return Ok(());
        }
        Err(self.refusal_by_proxy("preventExtensions", None).unwrap_or_else(|| {
            type_error(format!("Cannot prevent extensions of {}", describe(self.into())))
        }))
    }

    /// `Object.seal` or `Object.freeze`.
    pub fn impose_integrity(self, level: Integrity, cx: &mut Context) -> Completion<()> {
        match self.as_proxy() {
            Some(proxy) => (proxy.methods.set_integrity)(proxy, level, cx),
            None if self.is_on_resizable_buffer() => self.prevent_extensions_or_throw(cx),
            None => self.set_integrity(level),
        }
    }

    /// Whether it is a list, or a proxy of one.
    #[inline]
    pub fn is_array(self) -> Completion<bool> {
        Ok(self.target_for("IsArray")?.as_list().is_some())
    }
}

impl Value {
    #[inline]
    pub fn is_array(self) -> Completion<bool> {
        self.as_object().map_or(Ok(false), Object::is_array)
    }
}
