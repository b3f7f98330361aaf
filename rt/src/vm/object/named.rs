//! Adding, changing and removing named properties, with none of the language's checks.

use std::cell::Cell;

use super::shape::{Family, PropertyTable, Shape, Slot};
use super::{Attributes, Key, Object, Property, ShapeId, cache};
use crate::vm::class::protected_property_changes;
use crate::vm::value::Value;

/// With more properties than this, an object becomes a dictionary.
const MOST_SHARED_SLOTS: u32 = 64;
/// Computed keys suggest a table, not a record, so they make a dictionary sooner: past this many
/// properties, or when this many different keys have already followed the same shape.
const MOST_KEYED_SLOTS: u32 = 12;
const MOST_KEYED_BRANCHES: u16 = 256;

/// How the program named a property that it adds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    Fixed,
    Computed,
}

impl Object {
    #[inline]
    pub(super) fn find_slot(self, key: Key) -> Option<Slot> {
        if self.shape().get().family.get() == Family::UnfinishedFunction {
            self.finish_function_for(key);
        }
        self.shape().find(key)
    }

    #[inline]
    pub(super) fn read_slot(self, slot: Slot) -> Property {
        Property {
            value: self.slot(slot.index).get(),
            attributes: slot.attributes.without(Attributes::PROTECTED),
        }
    }

    pub(super) fn put_named(self, key: Key, value: Value, attributes: Attributes, naming: Naming) {
        self.finish_function();
        let Some(slot) = self.shape().find(key) else {
            return self.add_named(key, value, attributes, naming);
        };
        let old = self.slot(slot.index).replace(value);
        // A site may have bypassed the old getter.
        if slot.attributes.has(Attributes::ACCESSOR) && self.shape().get().is_relied_on.get() {
            super::cache::forget_all();
        }
        let mut attributes = attributes;
        if slot.attributes.has(Attributes::PROTECTED) {
            attributes = attributes.with(Attributes::PROTECTED);
            if old != value {
                protected_property_changes(self, old);
            }
        }
        if attributes != slot.attributes {
            if self.shape().get().is_dictionary.get() {
                self.shape().get().note(key, attributes);
            }
            self.change_attributes(
                |other, old| if other == key { attributes } else { old },
                Some(key),
            );
        }
    }

    /// The object must not have the key, and must not be an unfinished function.
    pub(super) fn add_named(self, key: Key, value: Value, attributes: Attributes, naming: Naming) {
        let index = if let Some(next) = self.next_shape(key, attributes, naming) {
            let index = self.shape().get().slot_count.get();
            self.set_shape(next);
            index
        } else {
            let shape = self.change_dictionary();
            let index = shape.get().take_slot(key);
            shape.get().note(key, attributes);
            let mut table = shape.table();
            table.keys.push(key);
            table.slots.insert(key, Slot { index, attributes });
            index
        };
        self.reserve_slots(index + 1);
        self.slot(index).set(value);
    }

    fn next_shape(self, key: Key, attributes: Attributes, naming: Naming) -> Option<ShapeId> {
        let shape = self.shape().get();
        if shape.is_dictionary.get() || shape.slot_count.get() >= MOST_SHARED_SLOTS {
            return None;
        }
        let is_table = shape.slot_count.get() >= MOST_KEYED_SLOTS
            || shape.changes.get() >= MOST_KEYED_BRANCHES;
        if naming == Naming::Computed && is_table {
            return self.shape().existing_with(key, attributes);
        }
        Some(self.shape().with(key, attributes))
    }

    pub(super) fn remove_named(self, key: Key, slot: Slot) {
        let old = self.slot(slot.index).replace(Value::ZERO);
        if slot.attributes.has(Attributes::PROTECTED) {
            protected_property_changes(self, old);
        }
        let shape = self.shape().get();
        if let Some((parent, ..)) = shape
            .last
            .get()
            .filter(|last| last.1 == key && !shape.is_closed.get() && !last.0.is_static())
        {
            return self.set_shape(parent);
        }
        let shape = self.change_dictionary();
        let mut table = shape.table();
        table.slots.remove(&key);
        if key == Key::ELEMENTS {
            shape.get().elements_slot.set(None);
        }
        table.keys[slot.index as usize] = Key::NONE;
        if table.keys.len() > 2 * table.slots.len() + 8 {
            self.close_gaps(shape.get(), &mut table);
        }
    }

    fn close_gaps(self, shape: &Shape, table: &mut PropertyTable) {
        table.keys.retain(|&key| key != Key::NONE);
        shape.slot_count.set(0);
        for &key in &table.keys {
            let index = shape.take_slot(key);
            if let Some(slot) = table.slots.get_mut(&key) {
                self.slot(index).set(self.slot(slot.index).replace(Value::ZERO));
                slot.index = index;
            }
        }
    }

    /// Changes the attributes of every named property, or `only` of that one.
    pub(super) fn change_attributes(
        self,
        change: impl Fn(Key, Attributes) -> Attributes,
        only: Option<Key>,
    ) {
        if !self.is_short_chain() {
            let mut table = self.change_dictionary().table();
            let update =
                |(&key, slot): (&Key, &mut Slot)| slot.attributes = change(key, slot.attributes);
            match only {
                Some(key) => table.slots.get_key_value_mut(&key).into_iter().for_each(update),
                None => table.slots.iter_mut().for_each(update),
            }
        } else {
            self.rebuild_shape(self.prototype(), &change);
        }
    }

    pub(super) fn change_prototype(self, prototype: Option<Self>) {
        self.finish_function();
        if self.is_short_chain() {
            self.rebuild_shape(prototype, &|_, attributes| attributes);
        } else {
            prototype.inspect(|prototype| prototype.become_prototype());
            self.change_dictionary().get().prototype.set(prototype);
        }
    }

    /// A look-up makes each prototype a dictionary, and compiled code must be able to count on
    /// a static shape across look-ups.
    pub(super) fn become_prototype(self) {
        if self.shape().is_static() {
            self.make_dictionary(0);
        }
    }

    pub(super) fn close(self) {
        self.finish_function();
        if self.shape().get().is_dictionary.get() {
            self.change_dictionary().get().is_closed.set(true);
        } else if self.is_extensible() {
            self.set_shape(self.shape().closed());
        }
    }

    fn is_short_chain(self) -> bool {
        let shape = self.shape().get();
        !shape.is_dictionary.get() && shape.slot_count.get() <= MOST_SHARED_SLOTS
    }

    fn rebuild_shape(
        self,
        prototype: Option<Self>,
        change: &dyn Fn(Key, Attributes) -> Attributes,
    ) {
        let old = self.shape();
        let root = ShapeId::root(prototype, old.get().family.get());
        let add = |shape: ShapeId, (key, slot): (Key, Slot)| {
            shape.with(key, change(key, slot.attributes))
        };
        let new = old.entries().into_iter().fold(root, add);
        self.set_shape(if old.get().is_closed.get() { new.closed() } else { new });
    }

    /// Gives the object a shape of its own, with room for `more` further properties.
    pub fn make_dictionary(self, more: usize) {
        self.finish_function();
        let old = self.shape();
        if old.get().is_dictionary.get() {
            return;
        }
        let own = Shape {
            is_dictionary: Cell::new(true),

            last: Cell::new(None),
            changes: Cell::new(0),
            ..old.get().clone()
        };
        let count = own.slot_count.get() as usize + more;
        let new = ShapeId::create(own);
        let mut table = new.table();
        table.slots.reserve(count);
        table.keys.reserve(count);
        if old.get().family.get() == Family::List {
            table.keys.push(Key::CONSTRAINT);
            table.slots.insert(Key::CONSTRAINT, Slot { index: 0, attributes: Attributes::NONE });
        }
        for (key, slot) in old.entries() {
            table.keys.push(key);
            table.slots.insert(key, slot);
        }
        self.reserve_slots(count as u32);
        self.set_shape(new);
    }

    /// The object's dictionary shape, made safe to change.
    #[inline]
    fn change_dictionary(self) -> ShapeId {
        let shape = self.shape().get();
        if !shape.is_dictionary.get() {
            self.make_dictionary(1);
        } else if shape.is_cached.get() || shape.is_relied_on.get() {
            self.leave_caches();
        }
        self.shape()
    }

    #[cold]
    fn leave_caches(self) {
        let old = self.shape();
        if old.get().is_relied_on.replace(false) {
            cache::forget_all();
        }
        if old.get().is_cached.replace(false) {
            old.get().changes.set(old.get().changes.get().saturating_add(1));
            let new = ShapeId::create(old.get().clone());
            std::mem::swap(&mut *old.table(), &mut *new.table());
            self.set_shape(new);
        }
    }
}
