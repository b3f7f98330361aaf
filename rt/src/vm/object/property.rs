//! Reading, writing, deleting and listing properties, as the standard's internal methods do.

use ajs_abi::layout::Kind;

use super::named::Naming;
use super::{Descriptor, Key, Object};
use crate::vm::error::{Completion, Thrown, describe, type_error};
use crate::vm::gc::Context;
use crate::vm::gc::native::native;
use crate::vm::gc::{Gc, Native, NativeId, Trace};
use crate::vm::object::key;
use crate::vm::realm::{Intrinsics, Realm};
use crate::vm::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Attributes(u8);

impl Attributes {
    pub const NONE: Self = Self(0);
    pub const WRITABLE: Self = Self(1);
    pub const ENUMERABLE: Self = Self(1 << 1);
    pub const CONFIGURABLE: Self = Self(1 << 2);
    pub(super) const ACCESSOR: Self = Self(1 << 3);
    /// No cache may write it, because the runtime must hear of a change.
    pub(crate) const PROTECTED: Self = Self(1 << 4);
    /// An accessor of a module's namespace, which reflection shows as the variable that it reads.
    pub(crate) const BINDING: Self = Self(1 << 5);
    /// Those of a method: all but enumerable.
    pub const HIDDEN: Self = Self::WRITABLE.with(Self::CONFIGURABLE);
    /// Those that assignment gives.
    pub const DEFAULT: Self = Self::HIDDEN.with(Self::ENUMERABLE);

    #[inline]
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    #[inline]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) const fn bits(self) -> u8 {
        self.0
    }

    #[inline]
    pub(super) const fn allows_plain_write(self) -> bool {
        self.has(Self::WRITABLE) && !self.has(Self::PROTECTED)
    }
}

#[derive(Clone, Copy, Trace)]
pub struct Property {
    /// For an accessor, a cell that only [`Self::accessors`] and [`Self::read`] may look at.
    pub value: Value,
    pub attributes: Attributes,
}

#[derive(Trace)]
struct Accessors(Value, Value);

native!(Accessors = Accessor);

impl Property {
    #[inline]
    pub fn plain(value: Value) -> Self {
        Self { value, attributes: Attributes::DEFAULT }
    }

    pub fn accessor(get: Value, set: Value, attributes: Attributes) -> Self {
        let attributes = attributes.without(Attributes::WRITABLE).with(Attributes::ACCESSOR);
        Self { value: Gc::internal(Accessors(get, set)).into(), attributes }
    }

    /// The getter and the setter, either of which may be `undefined`.
    #[inline]
    pub fn accessors(self) -> Option<(Value, Value)> {
        let cell = self.attributes.has(Attributes::ACCESSOR).then_some(self.value)?;
        cell.as_native::<Accessors>().map(|pair| (pair.0, pair.1))
    }

    #[inline]
    pub fn is_enumerable(self) -> bool {
        self.attributes.has(Attributes::ENUMERABLE)
    }

    /// What the program is told of it.
    #[inline(never)]
    pub fn reflected(self, cx: &mut Context) -> Completion<Self> {
        if !self.attributes.has(Attributes::BINDING) {
            return Ok(self);
        }
        let attributes = Attributes::WRITABLE.with(Attributes::ENUMERABLE);
        Ok(Self { value: self.read(Value::UNDEFINED, cx)?, attributes })
    }

    /// The value, or what the getter gives.
    #[inline]
    pub fn read(self, receiver: Value, cx: &mut Context) -> Completion {
        match self.accessors() {
            None => Ok(self.value),
            Some((Value::UNDEFINED, _)) => Ok(Value::UNDEFINED),
            Some((get, _)) => get.call(receiver, &[], cx),
        }
    }
}

impl Object {
    pub fn own_property(self, key: Key) -> Option<Property> {
        if let Some(index) = key.index() {
            return self.own_element(index);
        }
        match self.as_list() {
            Some(list) if key == key!("length") => Some(list.length_property()),
            _ => self.find_slot(key).map(|slot| self.read_slot(slot)),
        }
    }

    /// The property, own or inherited.
    #[inline]
    pub fn find_property(self, key: Key) -> Option<Property> {
        self.search(key).ok()
    }

    /// The same, or else the object at which the search ends, which may be a proxy.
    pub(super) fn search(self, key: Key) -> Result<Property, Self> {
        let mut object = self;
        loop {
            if let Some(property) = object.own_property(key) {
                return Ok(property);
            }
            object =
                object.prototype().filter(|_| !object.is_typed_array_key(key)).ok_or(object)?;
        }
    }

    #[inline]
    pub fn get(self, key: Key, cx: &mut Context) -> Completion {
        self.get_with(key, self.into(), cx)
    }

    /// The same, but `None` if `key in self` is false.
    pub fn get_if_present(self, key: Key, cx: &mut Context) -> Completion<Option<Value>> {
        self.has_property(key, cx)?.then(|| self.get(key, cx)).transpose()
    }

    pub(super) fn get_uncached(self, key: Key, receiver: Value, cx: &mut Context) -> Completion {
        match self.search(key).map_err(Self::as_proxy) {
            Ok(property) => property.read(receiver, cx),
            Err(Some(proxy)) => (proxy.methods.get)(proxy, key, receiver, cx),
            Err(None) => Ok(Value::UNDEFINED),
        }
    }

    pub(super) fn has_uncached(self, key: Key, cx: &mut Context) -> Completion<bool> {
        match self.search(key).map_err(Self::as_proxy) {
            Err(Some(proxy)) => (proxy.methods.has)(proxy, key, cx),
            found => Ok(found.is_ok()),
        }
    }

    /// Assignment, which throws if it is refused.
    pub fn set(self, key: Key, value: Value, cx: &mut Context) -> Completion<()> {
        if self.set_quickly(key, value, Naming::Computed) {
            return Ok(());
        }
        self.set_or_throw(key, value, self.into(), cx)
    }

    pub fn set_or_throw(
        self,
        key: Key,
        value: Value,
        receiver: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        if self.try_set(key, value, receiver, cx)? {
            Ok(())
        } else {
            Err(self.refusal_to_set(key, receiver))
        }
    }

    /// The standard's `[[Set]]`.
    pub fn try_set(
        self,
        key: Key,
        value: Value,
        receiver: Value,
        cx: &mut Context,
    ) -> Completion<bool> {
        for holder in std::iter::once(self).chain(self.ancestors()) {
            if let Some(proxy) = holder.as_proxy() {
                return (proxy.methods.set)(proxy, key, value, receiver, cx);
            }
            if holder.is_typed_array_key(key) {
                if receiver == holder.into() {
                    holder.set_typed_element(key.index(), value, cx)?;
                    return Ok(true);
                }
                if !holder.has_own(key) {
                    return Ok(true);
                }
            }
            let Some(property) = holder.own_property(key) else { continue };
            match property.accessors() {
                Some((_, Value::UNDEFINED)) => return Ok(false),
                Some((_, set)) => return set.call(receiver, &[value], cx).map(|_| true),
                None if property.attributes.has(Attributes::WRITABLE) => break,
                None => return Ok(false),
            }
        }
        let Some(receiver) = receiver.as_object() else { return Ok(false) };
        match receiver.get_own_property(key, cx)? {
            Some(own) if !own.attributes.has(Attributes::WRITABLE) => Ok(false),
            Some(_) => receiver.define(
                key,
                &Descriptor { value: Some(value), ..Descriptor::default() },
                cx,
            ),
            None => receiver.define(key, &Descriptor::data(value, Attributes::DEFAULT), cx),
        }
    }

    #[cold]
    pub(super) fn refusal_to_set(self, key: Key, receiver: Value) -> Thrown {
        let found = self.search(key);
        if let Some(thrown) = found.err().and_then(|it| it.refusal_by_proxy("set", Some(key))) {
            return thrown;
        }
        let target = describe(receiver);
        type_error(match found.ok() {
            Some(found) if found.accessors().is_some() => {
                format!("Cannot set property '{key}' of {target}, which has only a getter")
            }
            Some(found) if !found.attributes.has(Attributes::WRITABLE) => {
                format!("Cannot assign to read only property '{key}' of {target}")
            }
            _ if !receiver.is_object() => format!("Cannot create property '{key}' on {target}"),
            _ if !self.is_extensible() => {
                format!("Cannot add property {key}, object is not extensible")
            }
            _ => format!("Cannot set property '{key}' of {target}"),
        })
    }

    /// The standard's `[[Delete]]`. It throws for a list that may have no holes.
    pub fn try_delete(self, key: Key, cx: &mut Context) -> Completion<bool> {
        self.finish_function();
        if key.index().is_none()
            && let Some(slot) = self.find_slot(key)
        {
            let is_configurable = slot.attributes.has(Attributes::CONFIGURABLE);
            return Ok(is_configurable.then(|| self.remove_named(key, slot)).is_some());
        }
        let Some(property) = self.own_property(key) else {
            return self.as_proxy().map_or(Ok(true), |it| (it.methods.delete)(it, key, cx));
        };
        match key.index() {
            Some(index)
                if property.attributes.has(Attributes::CONFIGURABLE) && !self.is_typed_array() =>
            {
                self.remove_element(index).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    pub fn delete(self, key: Key, cx: &mut Context) -> Completion<()> {
        if self.try_delete(key, cx)? {
            return Ok(());
        }
        Err(self.refusal_by_proxy("deleteProperty", Some(key)).unwrap_or_else(|| {
            type_error(format!("Cannot delete property '{key}' of {}", describe(self.into())))
        }))
    }

    #[inline]
    pub fn is_extensible(self) -> bool {
        !self.shape().get().is_closed.get()
    }

    pub fn prevent_extensions(self) {
        if let Some(list) = self.as_list() {
            list.make_slow();
        }
        self.close();
    }

    /// The standard's OrdinarySetPrototypeOf.
    pub fn set_prototype(self, prototype: Option<Self>) -> bool {
        if prototype == self.prototype() {
            return true;
        }
        let makes_cycle = prototype
            .is_some_and(|first| first == self || first.ancestors().any(|other| other == self));
        if makes_cycle || !self.is_extensible() || self == Realm::OBJECT.prototype() {
            return false;
        }
        if let Some(list) = self.as_list() {
            list.make_slow();
        }
        self.may_show_through_holes();
        self.change_prototype(prototype);
        true
    }

    /// Adds the private members of `source` to an object that has none.
    pub fn copy_private_members(self, source: Self) {
        for (name, slot) in source.shape().entries().into_iter().filter(|it| it.0.is_private()) {
            self.put(name, source.slot(slot.index).get(), slot.attributes);
        }
    }

    /// The private member with this name.
    pub fn private_member(self, name: Key) -> Option<Value> {
        self.shape().find(name).map(|slot| self.slot(slot.index).get())
    }

    /// The standard's LengthOfArrayLike.
    pub fn length(self, cx: &mut Context) -> Completion<u64> {
        match self.as_list() {
            Some(list) => Ok(list.len() as u64),
            None => self.get(key!("length"), cx)?.to_length(cx),
        }
    }

    /// `self[index]`.
    #[inline]
    pub fn get_index(self, index: u64, cx: &mut Context) -> Completion {
        match self.as_dense_list() {
            Some(list) if index < u32::MAX.into() => {
                Ok(list.get(index as usize).unwrap_or(Value::UNDEFINED))
            }
            _ => self.get(index.into(), cx),
        }
    }

    #[inline]
    pub(super) fn is_typed_array(self) -> bool {
        (Kind::Int8Array..=Kind::BigUint64Array).contains(&self.kind())
    }
}

impl Value {
    /// `self[key]`, also for a primitive.
    #[inline]
    pub fn get(self, key: Key, cx: &mut Context) -> Completion {
        match self.as_object() {
            Some(object) => object.get(key, cx),
            None => self.get_of_primitive(key, cx),
        }
    }

    /// The standard's GetMethod.
    pub fn get_method(self, key: Key, cx: &mut Context) -> Completion<Option<Self>> {
        let method = self.get(key, cx)?;
        if method.is_nullish() { Ok(None) } else { method.require_callable().map(Some) }
    }

    /// `self[key](...arguments)`.
    pub fn invoke(self, key: Key, arguments: &[Self], cx: &mut Context) -> Completion {
        let method = self.get(key, cx)?;
        if !method.is_callable() {
            return Err(type_error(format!(
                "The property '{key}' of {} is not a function",
                describe(self)
            )));
        }
        method.call(self, arguments, cx)
    }
}
