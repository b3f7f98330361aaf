//! Listing an object's own properties.

use super::{Attributes, Key, List, Object};
use crate::vm::prelude::*;

pub(super) type Keys = Slice<Key>;

impl Object {
    /// The keys of a *record*: an ordinary object with a shared shape, whose properties are all
    /// named by strings and as assignment makes them. Key `i` has slot `i`.
    #[inline]
    pub(super) fn record_keys(self) -> Option<Keys> {
        let shape = self.shape().get();
        let is_record =
            self.kind() == Kind::Object && !shape.is_irregular.get() && !shape.is_dictionary.get();
        is_record.then(|| {
            let keys = self.shape().listed_keys();
            keys.get().unwrap_or_else(|| {
                let listed = self.shape().entries().iter().map(|entry| entry.0).collect();
                keys.set(Some(listed));
                listed
            })
        })
    }

    /// The indices in ascending order, then the strings, then the symbols.
    pub fn own_keys(self) -> Keys {
        self.record_keys().unwrap_or_else(|| {
            Keys::from_iter(self.element_keys().into_iter().chain(self.named_keys()))
        })
    }

    /// The same without the symbols.
    pub fn own_names(self) -> Keys {
        let keys = self.own_keys();
        keys.part(..keys.partition_point(|key| key.as_symbol().is_none()))
    }

    /// The same without the indices.
    pub fn named_keys(self) -> Vec<Key> {
        self.finish_function();
        let mut keys = Vec::from_iter(self.as_list().map(|_| key!("length")));
        let entries = self.shape().entries();
        let named = entries.iter().map(|entry| entry.0);
        keys.extend(named.clone().filter(|key| key.as_string().is_some()));
        keys.extend(named.filter(|key| key.as_symbol().is_some() && !key.is_private()));
        keys
    }

    /// The own enumerable keys that are not symbols, as `Object.keys` lists them.
    pub fn enumerable_keys(self) -> Keys {
        self.record_keys().unwrap_or_else(|| {
            let mut keys = self.element_keys();
            keys.retain(|&key| self.own_property(key).is_some_and(Property::is_enumerable));
            let entries = self.shape().entries().into_iter();
            let shown = entries.filter(|(key, slot)| {
                key.as_string().is_some() && slot.attributes.has(Attributes::ENUMERABLE)
            });
            keys.extend(shown.map(|entry| entry.0));
            Keys::from_iter(keys)
        })
    }

    /// A quick test, for the prototypes that have nothing but methods.
    pub fn may_have_enumerable_keys(self) -> bool {
        let shape = self.shape().get();
        self.kind() != Kind::Object
            || shape.has_had_enumerable.get()
            || shape.elements_slot.get().is_some()
    }

    /// Visits those of `keys` that are own and enumerable, each as it is when its turn comes.
    pub fn for_each_own(
        self,
        keys: &[Key],
        cx: &mut Context,
        visit: &mut dyn FnMut(Key, Value, &mut Context) -> Completion<()>,
    ) -> Completion<()> {
        (0..).zip(keys).try_for_each(|(index, &key)| {
            if let Some(value) = self.record_value(keys, index) {
                return visit(key, value, cx);
            }
            match self.get_own_property(key, cx)?.filter(|own| own.is_enumerable()) {
                Some(_) if self.is_proxy() => visit(key, self.get(key, cx)?, cx),
                Some(own) => visit(key, own.read(self.into(), cx)?, cx),
                None => Ok(()),
            }
        })
    }

    /// The value of `keys[index]`, if those are still exactly this object's own.
    #[inline]
    pub fn record_value(self, keys: &[Key], index: usize) -> Option<Value> {
        (index < keys.len() && self.has_exactly(keys)).then(|| self.slot(index as u32).get())
    }

    /// Whether `keys` are still exactly this object's own.
    #[inline]
    pub fn has_exactly(self, keys: &[Key]) -> bool {
        let listed = self.shape().listed_keys().get();
        listed.is_some_and(|own| std::ptr::eq(&*own, keys)) && self.kind() == Kind::Object
    }

    /// `Object.values(self)`.
    pub fn values(self, cx: &mut Context) -> Completion<List> {
        let keys = self.get_own_names(cx)?;
        let values = List::with_capacity(keys.len());
        self.for_each_own(&keys, cx, &mut |_, value, _| {
            values.push(value);
            Ok(())
        })?;
        Ok(values)
    }

    /// The standard's CopyDataProperties.
    pub fn copy_properties(
        self,
        source: Self,
        excluded: &[Key],
        cx: &mut Context,
    ) -> Completion<()> {
        let keys = source.get_own_keys(cx)?;
        if !excluded.is_empty() {
            let kept = Keys::from_iter(keys.iter().copied().filter(|key| !excluded.contains(key)));
            return source.for_each_own(&kept, cx, &mut |key, value, cx| {
                self.create_property(key, value, cx)
            });
        }
        let is_blank = self.shape().get().slot_count.get() == 0
            && self.record_keys().is_some()
            && self.is_extensible();
        if is_blank
            && source.has_exactly(&keys)
            && source.is_extensible()
            && !source.shape().is_of_static_class()
            && source.prototype() == self.prototype()
        {
            self.take_properties_of(source);
            return Ok(());
        }
        source.for_each_own(&keys, cx, &mut |key, value, cx| self.create_property(key, value, cx))
    }
}
