//! Defining properties: descriptors, and the standard's `[[DefineOwnProperty]]`.

use super::named::Naming;
use super::{Attributes, Key, Object, Property, Role};
use crate::vm::error::{Completion, describe, type_error};
use crate::vm::gc::Context;
use crate::vm::gc::Trace;
use crate::vm::object::key;
use crate::vm::value::Value;

#[derive(Clone, Copy, Default, Trace)]
pub struct Descriptor {
    pub value: Option<Value>,
    pub get: Option<Value>,
    pub set: Option<Value>,
    pub writable: Option<bool>,
    pub enumerable: Option<bool>,
    pub configurable: Option<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Integrity {
    Sealed,
    Frozen,
}

impl Descriptor {
    pub fn data(value: Value, attributes: Attributes) -> Self {
        Self {
            value: Some(value),
            writable: Some(attributes.has(Attributes::WRITABLE)),
            enumerable: Some(attributes.has(Attributes::ENUMERABLE)),
            configurable: Some(attributes.has(Attributes::CONFIGURABLE)),
            ..Self::default()
        }
    }

    /// The standard's ToPropertyDescriptor.
    pub fn from_value(value: Value, cx: &mut Context) -> Completion<Self> {
        let object = value.require_object("A property description")?;
        let mut field = |key| object.get_if_present(key, cx);
        let function = |field: Option<Value>| match field {
            Some(value) if !value.is_undefined() => value.require_callable().map(Some),
            other => Ok(other),
        };
        let descriptor = Self {
            enumerable: field(key!("enumerable"))?.map(Value::to_boolean),
            configurable: field(key!("configurable"))?.map(Value::to_boolean),
            value: field(key!("value"))?,
            writable: field(key!("writable"))?.map(Value::to_boolean),
            get: function(field(key!("get"))?)?,
            set: function(field(key!("set"))?)?,
        };
        if descriptor.is_accessor() && descriptor.is_data() {
            return Err(type_error(
                "A property cannot have both accessors and a value or `writable`",
            ));
        }
        Ok(descriptor)
    }

    /// The standard's FromPropertyDescriptor.
    pub fn to_object(self) -> Object {
        let fields = [
            (key!("value"), self.value),
            (key!("writable"), self.writable.map(Value::from)),
            (key!("get"), self.get),
            (key!("set"), self.set),
            (key!("enumerable"), self.enumerable.map(Value::from)),
            (key!("configurable"), self.configurable.map(Value::from)),
        ];
        let object = Object::plain();
        for (key, field) in fields {
            field.inspect(|&value| object.put(key, value, Attributes::DEFAULT));
        }
        object
    }

    pub fn is_accessor(&self) -> bool {
        self.get.is_some() || self.set.is_some()
    }

    pub fn is_data(&self) -> bool {
        self.value.is_some() || self.writable.is_some()
    }

    pub(super) fn may_replace(&self, current: Property) -> bool {
        if current.attributes.has(Attributes::CONFIGURABLE) {
            return true;
        }
        let keeps = |new: Option<Value>, old| new.is_none_or(|new| new.same_value(old));
        let keeps_contents = match current.accessors() {
            Some((get, set)) => !self.is_data() && keeps(self.get, get) && keeps(self.set, set),
            None if self.is_accessor() => false,
            None if current.attributes.has(Attributes::WRITABLE) => true,
            None => self.writable != Some(true) && keeps(self.value, current.value),
        };
        keeps_contents
            && self.configurable != Some(true)
            && self.enumerable != Some(!current.is_enumerable())
    }

    pub(super) fn apply_to(&self, current: Option<Property>) -> Property {
        let mut attributes = current.map_or(Attributes::NONE, |current| current.attributes);
        for (setting, bit) in [
            (self.writable, Attributes::WRITABLE),
            (self.enumerable, Attributes::ENUMERABLE),
            (self.configurable, Attributes::CONFIGURABLE),
        ] {
            match setting {
                Some(true) => attributes = attributes.with(bit),
                Some(false) => attributes = attributes.without(bit),
                None => {}
            }
        }
        let accessors = current.and_then(Property::accessors);
        if self.is_accessor() || accessors.is_some() && !self.is_data() {
            let (get, set) = accessors.unwrap_or((Value::UNDEFINED, Value::UNDEFINED));
            return Property::accessor(
                self.get.unwrap_or(get),
                self.set.unwrap_or(set),
                attributes,
            );
        }
        let old = current
            .filter(|_| accessors.is_none())
            .map_or(Value::UNDEFINED, |current| current.value);
        Property {
            value: self.value.unwrap_or(old),
            attributes: attributes.without(Attributes::ACCESSOR),
        }
    }
}

impl From<Property> for Descriptor {
    fn from(property: Property) -> Self {
        let data = Self::data(property.value, property.attributes);
        property.accessors().map_or(data, |(get, set)| Self {
            get: Some(get),
            set: Some(set),
            value: None,
            writable: None,
            ..data
        })
    }
}

impl Property {
    pub fn to_descriptor_object(self) -> Object {
        Descriptor::from(self).to_object()
    }
}

impl Object {
    /// Adds or overwrites a property with no checks: for objects that the runtime is building. The
    /// key must be no index, so that the built-ins' own objects link no store of elements.
    pub fn put(self, key: Key, value: Value, attributes: Attributes) {
        debug_assert!(key.index().is_none());
        self.put_named(key, value, attributes, Naming::Fixed);
    }

    /// Takes such a property away again, whatever its attributes are.
    pub fn remove(self, key: Key) {
        self.find_slot(key).inspect(|&slot| self.remove_named(key, slot));
    }

    /// [`Self::put`] for any key.
    pub fn put_property(self, key: Key, property: Property) {
        self.put_as(key, property, Naming::Fixed);
    }

    /// The same for a key that is the program's data, and so may be one of very many.
    pub fn put_computed(self, key: Key, value: Value) {
        if !self.create_quickly(key, value, Naming::Computed) {
            self.put_as(key, Property::plain(value), Naming::Computed);
        }
    }

    /// [`Self::put`] for a getter or a setter. The other of the two stays.
    pub fn put_accessor(self, key: Key, role: Role, function: Value, attributes: Attributes) {
        let old = self.own_property(key).and_then(Property::accessors);
        let (get, set) = old.unwrap_or((Value::UNDEFINED, Value::UNDEFINED));
        let (get, set) = if role == Role::Getter { (function, set) } else { (get, function) };
        let Property { value, attributes } = Property::accessor(get, set, attributes);
        self.put(key, value, attributes);
    }

    fn put_as(self, key: Key, property: Property, naming: Naming) {
        match key.index() {
            Some(index) => self.put_element(index, property),
            None => self.put_named(key, property.value, property.attributes, naming),
        }
    }

    /// The standard's `[[DefineOwnProperty]]`.
    pub fn define(self, key: Key, descriptor: &Descriptor, cx: &mut Context) -> Completion<bool> {
        if let Some(proxy) = self.as_proxy() {
            return (proxy.methods.define)(proxy, key, descriptor, cx);
        }
        if self.is_typed_array_key(key) {
            return self.define_typed_element(key, descriptor, cx);
        }
        if let Some(list) = self.as_list().filter(|_| key == key!("length")) {
            return list.define_length(descriptor, cx);
        }
        let current = self.own_property(key);
        if !current.map_or(self.is_extensible(), |current| descriptor.may_replace(current)) {
            return Ok(false);
        }
        let mut property = descriptor.apply_to(current);
        if let (Some(list), Some(index)) = (self.as_list(), key.index()) {
            if index as usize >= list.len() && !list.has_writable_length() {
                return Ok(false);
            }
            property.value = list.admit(index as usize, property.value, cx)?;
        }
        if current.is_none_or(|old| {
            old.attributes != property.attributes || !old.value.same_value(property.value)
        }) {
            self.put_as(key, property, Naming::Computed);
        }
        Ok(true)
    }

    pub fn define_or_throw(
        self,
        key: Key,
        descriptor: &Descriptor,
        cx: &mut Context,
    ) -> Completion<()> {
        if self.define(key, descriptor, cx)? {
            Ok(())
        } else if let Some(thrown) = self.refusal_by_proxy("defineProperty", Some(key)) {
            Err(thrown)
        } else if self.has_own(key) {
            Err(type_error(format!("Cannot redefine property: {key}")))
        } else {
            Err(type_error(format!("Cannot define property {key} of {}", describe(self.into()))))
        }
    }

    /// The standard's CreateDataPropertyOrThrow.
    pub fn create_property(self, key: Key, value: Value, cx: &mut Context) -> Completion<()> {
        if self.create_quickly(key, value, Naming::Computed) {
            return Ok(());
        }
        self.define_or_throw(key, &Descriptor::data(value, Attributes::DEFAULT), cx)
    }

    pub fn set_integrity(self, level: Integrity) -> Completion<()> {
        self.prevent_extensions();
        if self.is_typed_array() && self.has_own(Key::from(0u32)) {
            return Err(type_error("Cannot seal or freeze a typed array that has elements"));
        }
        let lost = level.forbidden();
        self.change_attributes(
            |key, old| if key.is_private() { old } else { old.without(lost) },
            None,
        );
        self.restrict_elements(lost);
        if let Some(list) = self.as_list().filter(|_| level == Integrity::Frozen) {
            list.freeze_length();
        }
        Ok(())
    }

    pub fn has_integrity(self, level: Integrity, cx: &mut Context) -> Completion<bool> {
        let is_fixed =
            |found: Property| found.attributes.without(level.forbidden()) == found.attributes;
        if self.get_extensible(cx)? {
            return Ok(false);
        }
        for &key in self.get_own_keys(cx)?.iter() {
            if !self.get_own_property(key, cx)?.is_none_or(is_fixed) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Integrity {
    fn forbidden(self) -> Attributes {
        match self {
            Self::Sealed => Attributes::CONFIGURABLE,
            Self::Frozen => Attributes::HIDDEN,
        }
    }
}
