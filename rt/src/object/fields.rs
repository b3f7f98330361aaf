//! Quick ways through an object's own properties, for comparing objects by value.

use super::{Key, Object};
use crate::value::Value;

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

    #[inline(never)]
    fn all_fields(self) -> Vec<(Key, Value)> {
        let named = self.shape().entries().into_iter().map(|entry| entry.0);
        let keys = named
            .filter(|key| ![Key::ELEMENTS, Key::CONSTRAINT].contains(key))
            .chain(self.element_keys());
        keys.filter_map(|key| Some((key, self.own_property(key)?.value))).collect()
    }

    /// The values of both objects' properties, if they have the same class and the same keys in
    /// the same order. The caller must not change either meanwhile.
    #[inline]
    pub fn fields_beside(self, other: Self) -> Option<(&'static [Value], &'static [Value])> {
        let count = self.shape().get().slot_count.get() as usize;
        let values = |object: Self| {
            let slots = &object.slots()[..count];
            // SAFETY: `Cell<Value>` is laid out as `Value`.
            unsafe { std::slice::from_raw_parts(slots.as_ptr().cast(), slots.len()) }
        };
        let is_alike = self.shape() == other.shape() && self.kind() == other.kind();
        (is_alike && self.is_simple_record()).then(|| (values(self), values(other)))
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
