//! Assigning and adding properties through the caches.

use std::cell::Cell;

use ajs_abi::shared::CACHE_ENTRIES;

use super::{CacheEntry, READS, WRITES};
use crate::vm::object::named::Naming;
use crate::vm::object::shape::Family;
use crate::vm::prelude::*;

/// A write that must go by the standard's algorithm.
struct Unusual;

impl Object {
    /// `self.key = value`, filling the inline cache.
    #[inline]
    pub fn set_at(
        self,
        cache: &'static InlineCache,
        key: Key,
        value: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        match self.cached_setter(key) {
            Some(setter) => setter.call(self.into(), &[value], cx).map(drop),
            None if self.set_plainly_at(cache, key, value) => Ok(()),
            None => self.set_unusually(key, value, cx),
        }
    }

    /// The same, unless anything unusual is involved. Then it changes nothing, and says so.
    #[inline]
    pub fn set_plainly_at(self, cache: &'static InlineCache, key: Key, value: Value) -> bool {
        let entry = match WRITES.find(self.shape(), key) {
            Some(lookup) => Ok(Some(lookup.entry).inspect(|entry| entry.write(self, value))),
            None => self.assign_and_learn(key, value, Naming::Fixed),
        };
        entry.map(|entry| entry.inspect(|&entry| cache.fill(entry, CACHE_ENTRIES))).is_ok()
    }

    #[inline]
    fn cached_setter(self, key: Key) -> Option<Value> {
        let lookup = READS.find(self.shape(), key).filter(|lookup| lookup.is_accessor)?;
        Property { value: lookup.entry.read(self), attributes: Attributes::ACCESSOR }
            .accessors()?
            .1
            .defined()
    }

    fn set_unusually(self, key: Key, value: Value, cx: &mut Context) -> Completion<()> {
        if self.look_up(key).is_some_and(|lookup| lookup.is_accessor)
            && let Some(setter) = self.cached_setter(key)
        {
            return setter.call(self.into(), &[value], cx).map(drop);
        }
        match (self.as_dense_list(), value.as_index()) {
            (Some(list), Some(length))
                if key == key!("length") && list.is_plain() && length as usize <= list.len() =>
            {
                list.resize(length as usize, Value::HOLE);
                Ok(())
            }
            _ => self.set_or_throw(key, value, self.into(), cx),
        }
    }

    /// Assigns, unless anything unusual is involved.
    #[inline]
    pub(in crate::vm::object) fn set_quickly(self, key: Key, value: Value, naming: Naming) -> bool {
        if let Some(index) = key.index() {
            return match self.as_list() {
                Some(list) => list.is_plain() && list.put_dense(index as usize, value),
                None => self.set_element_quickly(index, value),
            };
        }
        match WRITES.find(self.shape(), key) {
            Some(lookup) => lookup.entry.write(self, value),
            None => return self.assign_and_learn(key, value, naming).is_ok(),
        }
        true
    }

    fn assign_and_learn(
        self,
        key: Key,
        value: Value,
        naming: Naming,
    ) -> Result<Option<CacheEntry>, Unusual> {
        let shape = self.shape().get();
        if self.may_be_virtual(key) || shape.family.get() == Family::UnfinishedFunction {
            return Err(Unusual);
        }
        let entry = if let Some(slot) = self.shape().find(key) {
            if !slot.attributes.allows_plain_write() {
                return Err(Unusual);
            }
            self.slot(slot.index).set(value);
            let is_table = shape.is_dictionary.get() && naming == Naming::Computed;
            (!is_table)
                .then(|| self.cacheable_shape())
                .flatten()
                .map(|id| CacheEntry::own(id, id, slot.index))
        } else {
            if shape.is_closed.get() || self.ancestors().any(|holder| holder.bars_assignment(key)) {
                return Err(Unusual);
            }
            self.add_and_learn(key, value, naming)
                .inspect(|_| self.ancestors().for_each(Self::rely_on))
        };
        Ok(entry.inspect(|&entry| _ = WRITES.remember(key, entry, false)))
    }

    /// Whether, as a prototype, it keeps an assignment from simply adding the property.
    pub(in crate::vm::object) fn bars_assignment(self, key: Key) -> bool {
        self.may_be_virtual(key)
            || self.find_slot(key).is_some_and(|slot| !slot.attributes.has(Attributes::WRITABLE))
    }

    /// Whether giving it the property could change what other objects inherit.
    #[inline]
    pub fn would_shadow(self, key: Key) -> bool {
        self.shape().get().is_relied_on.get() && self.find_slot(key).is_none()
    }

    fn add_and_learn(self, key: Key, value: Value, naming: Naming) -> Option<CacheEntry> {
        let (before, slot) = (self.shape(), self.shape().get().slot_count.get());
        self.add_named(key, value, Attributes::DEFAULT, naming);
        (!self.shape().get().is_dictionary.get())
            .then(|| CacheEntry::own(before, self.shape(), slot))
    }

    /// Adds a plain property that the object lacks, unless anything unusual is involved.
    pub(in crate::vm::object) fn create_quickly(
        self,
        key: Key,
        value: Value,
        naming: Naming,
    ) -> bool {
        if let Some(index) = key.index() {
            return self
                .as_list()
                .is_some_and(|list| list.is_plain() && list.put_dense(index as usize, value));
        }
        // An entry that adds on assignment adds just the same on definition.
        match WRITES
            .find(self.shape(), key)
            .filter(|lookup| lookup.entry.next_shape != self.shape())
        {
            Some(lookup) => lookup.entry.write(self, value),
            None if self.simply_lacks(key) => {
                self.add_named(key, value, Attributes::DEFAULT, naming)
            }
            None => return false,
        }
        true
    }

    fn simply_lacks(self, key: Key) -> bool {
        self.kind() == Kind::Object && self.is_extensible() && self.shape().find(key).is_none()
    }

    /// Defines a field, filling the inline cache.
    pub fn create_property_at(
        self,
        cache: &'static InlineCache,
        key: Key,
        value: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        let entry = match self.shape().find(key) {
            None if self.simply_lacks(key) => self.add_and_learn(key, value, Naming::Fixed),
            // As in `{...old, key: value}`.
            Some(slot) if slot.attributes == Attributes::DEFAULT => {
                self.slot(slot.index).set(value);
                self.cacheable_shape().map(|shape| CacheEntry::own(shape, shape, slot.index))
            }
            _ => return self.create_property(key, value, cx),
        };
        entry.inspect(|&entry| cache.fill(entry, CACHE_ENTRIES));
        Ok(())
    }

    /// The slot of a private member, filling the inline cache.
    pub fn private_member_at(
        &self,
        cache: &'static InlineCache,
        name: Key,
    ) -> Option<&Cell<Value>> {
        let slot = self.shape().find(name)?;
        // A dictionary does not keep the name alive once it has another id.
        if !self.shape().get().is_dictionary.get() {
            cache.fill_private(name, CacheEntry::own(self.shape(), self.shape(), slot.index));
        }
        Some(self.slot(slot.index))
    }

    /// Adds a private member that the object lacks, filling the inline cache.
    pub fn add_private_member_at(self, cache: &'static InlineCache, name: Key, value: Value) {
        self.finish_function();
        self.add_and_learn(name, value, Naming::Fixed)
            .inspect(|&entry| cache.fill_private(name, entry));
    }
}
