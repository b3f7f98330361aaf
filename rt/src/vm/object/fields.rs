//! Quick ways through an object's own properties, for comparing objects by value.

use std::cell::Cell;

use super::{Key, Object};
use crate::vm::gc::Context;
use crate::vm::value::Value;

/// An object's own properties, in the order of their creation.
pub struct Record<'a> {
    pub prototype: Option<Object>,
    pub keys: &'a [Key],
    pub values: &'a [Cell<Value>],
}

impl Object {
    /// Visits the own properties, private ones too, in no particular order. It runs no getter.
    #[inline]
    pub fn for_each_field(self, mut visit: impl FnMut(Key, Value)) {
        if self.is_simple_record() {
            self.shape().chain().for_each(|(key, slot)| visit(key, self.slot(slot.index).get()));
        } else {
            self.all_fields().into_iter().for_each(|(key, value)| visit(key, value));
        }
    }

    /// The same properties, in the order of their creation.
    #[inline(never)]
    pub fn all_fields(self) -> Vec<(Key, Value)> {
        let mut fields = Vec::new();
        let mut add = |key: Key| {
            if let Some(property) = self.own_property(key) {
                fields.push((key, property.value));
            }
        };
        let is_field = |key: &Key| ![Key::ELEMENTS, Key::CONSTRAINT].contains(key);
        self.shape().entries().iter().map(|entry| entry.0).filter(is_field).for_each(&mut add);
        self.element_keys().into_iter().for_each(add);
        fields
    }

    /// The values of the properties in the same order, if the shape alone tells their keys.
    #[inline]
    pub fn simple_fields(self, _: &Context) -> Option<&[Cell<Value>]> {
        let count = self.shape().slot_count();
        // SAFETY: the shape's slots lie there, and nothing is freed while the context is borrowed.
        self.is_simple_record()
            .then(|| unsafe { std::slice::from_raw_parts(self.slots().as_ptr(), count) })
    }

    /// `None` unless all its properties are as assignment makes them.
    #[inline(always)]
    pub fn as_record(self, _: &Context) -> Option<Record<'_>> {
        let listed =
            self.shape().listed_keys().get().filter(|_| self.kind() == super::Kind::Object);
        let prototype = self.prototype();
        let keys = listed.or_else(|| self.record_keys())?;
        // SAFETY: key `i` has slot `i`, and nothing is freed while the context is borrowed.
        unsafe {
            let values = std::slice::from_raw_parts(self.slots().as_ptr(), keys.len());
            let keys = std::slice::from_raw_parts(keys.as_ptr(), keys.len());
            Some(Record { prototype, keys, values })
        }
    }

    /// An object of the same shape with the same values, if it is a record that can be extended.
    pub fn copy_of_record(self, cx: &Context) -> Option<Self> {
        let Record { values, .. } = self.as_record(cx).filter(|_| self.is_extensible())?;
        // A static shape needs room for the fields that are yet to come.
        let copy = Self::with_shape(self.shape(), self.slots().len());
        copy.slots().iter().zip(values).for_each(|(slot, value)| slot.set(value.get()));
        Some(copy)
    }

    /// Both objects' [`Self::simple_fields`], if they have the same shape.
    #[inline]
    pub fn fields_beside(self, other: Self, cx: &Context) -> Option<[&[Cell<Value>]; 2]> {
        if self.shape() != other.shape() {
            return None;
        }
        Some([self.simple_fields(cx)?, other.simple_fields(cx)?])
    }

    /// Whether a shared shape lists all its properties.
    #[inline]
    fn is_simple_record(self) -> bool {
        let shape = self.shape().get();
        self.kind() == super::Kind::Object
            && !shape.is_dictionary.get()
            && shape.elements_slot.get().is_none()
    }
}
