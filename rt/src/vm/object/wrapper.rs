//! Primitives as objects.

use super::{Attributes, Key, Object};
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm};

/// The state of `new Boolean`, `new Number`, `new String` and `Object(primitive)`.
#[derive(Trace)]
pub struct Wrapper(pub Value);

native!(Wrapper = Wrapper);

impl Wrapper {
    pub fn create(primitive: Value, prototype: Object) -> Object {
        let shape = super::ShapeId::empty(Some(prototype));
        // SAFETY: the shape is empty.
        let object = unsafe { Gc::with_shape(shape, Self(primitive)) }.object();
        if let Some(string) = primitive.as_string() {
            object.put(key!("length"), string.len().into(), Attributes::NONE);
        }
        object
    }
}

impl Object {
    #[inline]
    pub(super) fn wrapped_string(self) -> Option<JsString> {
        self.as_native::<Wrapper>()?.0.as_string()
    }
}

impl Value {
    /// The primitive that a wrapper holds; anything else as it is.
    pub fn unwrapped(self) -> Self {
        self.as_native::<Wrapper>().map_or(self, |wrapper| wrapper.0)
    }

    /// The class whose prototype serves this primitive.
    #[inline]
    pub fn primitive_class(self) -> Option<&'static Class> {
        match self.unpack() {
            Unpacked::String(_) => Some(Realm::STRING),
            Unpacked::Number(_) => Some(Realm::NUMBER),
            Unpacked::Boolean(_) => Some(Realm::BOOLEAN),
            Unpacked::Symbol(_) => Some(Realm::SYMBOL),
            Unpacked::BigInt(_) => Some(crate::vm::bigint::support().class),
            Unpacked::Undefined | Unpacked::Null | Unpacked::Object(_) => None,
        }
    }

    #[inline]
    pub fn to_object(self) -> Completion<Object> {
        self.as_object().map_or_else(|| self.wrap(), Ok)
    }

    fn wrap(self) -> Completion<Object> {
        let class = self
            .primitive_class()
            .ok_or_else(|| type_error("Cannot convert undefined or null to object"))?;
        Ok(Wrapper::create(self, class.prototype()))
    }

    pub(super) fn get_of_primitive(self, key: Key, cx: &mut Context) -> Completion {
        if let Some(string) = self.as_string() {
            if key == key!("length") {
                return Ok(string.len().into());
            }
            if let Some(unit) = key.index().and_then(|index| string.unit_at(index as usize)) {
                return Ok(JsString::from_unit(unit).into());
            }
        }
        match self.primitive_class() {
            Some(class) => class.prototype().get_with(key, self, cx),
            None => Err(type_error(format!(
                "Cannot read properties of {} (reading '{key}')",
                describe(self)
            ))),
        }
    }

    /// `self[key] = value`, also for a primitive.
    #[inline]
    pub fn set(self, key: Key, value: Self, cx: &mut Context) -> Completion<()> {
        match self.as_object() {
            Some(object) => object.set(key, value, cx),
            None => self.set_of_primitive(key, value, cx),
        }
    }

    #[cold]
    fn set_of_primitive(self, key: Key, value: Self, cx: &mut Context) -> Completion<()> {
        if self.is_nullish() {
            return Err(type_error(format!(
                "Cannot set properties of {} (setting '{key}')",
                describe(self)
            )));
        }
        self.to_object()?.set_or_throw(key, value, self, cx)
    }
}
