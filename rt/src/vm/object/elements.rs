//! Properties whose key is an array index, on anything but a dense list.
//!
//! They live in a store that hangs off a hidden slot, so they are no part of the shape.

use std::cell::RefCell;

use ajs_abi::layout::Kind;
use ajs_automata::sorting::sort_by;

use super::named::Naming;
use super::{Attributes, Key, Object, Property};
use crate::sys::global::{FastMap, fast_map};
use crate::vm::error::Completion;
use crate::vm::gc::native::native;
use crate::vm::gc::{Gc, Native, NativeId, Trace};
use crate::vm::string::JsString;
use crate::vm::value::Value;

#[derive(Trace)]
pub(super) struct Elements(RefCell<Store>);

#[derive(Trace)]
pub(super) enum Store {
    /// Holes included. All the elements have the same attributes.
    Dense { values: Vec<Value>, count: usize, attributes: Attributes },
    /// `end` is past every index that it has held.
    Sparse { properties: FastMap<u32, Property>, end: usize },
}

native!(owning Elements = Elements);

/// Whether `count` elements below the index `end` are better kept in an array than in a table.
pub(super) fn is_dense_enough(count: usize, end: usize) -> bool {
    end <= 64 + 8 * count
}

impl Gc<Elements> {
    #[inline(always)]
    pub(super) fn with_store<R>(self, visit: impl FnOnce(&mut Store) -> R + 'static) -> R {
        self.with_state(|elements| visit(&mut elements.0.borrow_mut()))
    }
}

impl Store {
    pub fn dense(values: Vec<Value>) -> Self {
        let count = values.iter().filter(|value| !value.is_hole()).count();
        Self::Dense { values, count, attributes: Attributes::DEFAULT }
    }

    #[inline]
    fn get(&self, index: u32) -> Option<Property> {
        match *self {
            Self::Dense { ref values, attributes, .. } => {
                Some(Property { value: values.get(index as usize)?.present()?, attributes })
            }
            Self::Sparse { ref properties, .. } => properties.get(&index).copied(),
        }
    }

    /// Returns whether the store has just become dense.
    fn put(&mut self, index: u32, property: Property) -> bool {
        let at = index as usize;
        match self {
            Self::Dense { values, count, attributes }
                if property.attributes == *attributes
                    && (at < values.len() || is_dense_enough(*count, at)) =>
            {
                if at >= values.len() {
                    values.resize(at + 1, Value::HOLE);
                }
                *count += usize::from(std::mem::replace(&mut values[at], property.value).is_hole());
                false
            }
            Self::Dense { values, .. } => {
                let end = values.len().max(at + 1);
                let mut properties = fast_map();
                properties.extend(
                    self.indices().into_iter().filter_map(|index| Some((index, self.get(index)?))),
                );
                properties.insert(index, property);
                *self = Self::Sparse { properties, end };
                false
            }
            Self::Sparse { properties, end } => {
                *end = (at + 1).max(*end);
                // Looking only when the table must grow keeps this amortized.
                let is_full = properties.len() == properties.capacity();
                properties.insert(index, property);
                let becomes_dense = is_full
                    && is_dense_enough(properties.len(), *end)
                    && properties.values().all(|found| found.attributes == Attributes::DEFAULT);
                if becomes_dense {
                    let mut values = vec![Value::HOLE; *end];
                    properties
                        .iter()
                        .for_each(|(&index, found)| values[index as usize] = found.value);
                    *self = Self::dense(values);
                }
                becomes_dense
            }
        }
    }

    fn remove(&mut self, index: u32) {
        match self {
            Self::Dense { values, count, .. } => {
                values[index as usize] = Value::HOLE;
                *count -= 1;
            }
            Self::Sparse { properties, .. } => _ = properties.remove(&index),
        }
    }

    /// In ascending order.
    fn indices(&self) -> Vec<u32> {
        match self {
            Self::Dense { values, .. } => {
                (0..values.len() as u32).filter(|&at| !values[at as usize].is_hole()).collect()
            }
            Self::Sparse { properties, .. } => {
                let mut indices: Vec<u32> = properties.keys().copied().collect();
                sort_by(&mut indices, Ord::cmp);
                indices
            }
        }
    }

    /// Deletes from `old_length` down to `length`, or to what cannot be deleted. Gives the length.
    pub fn truncate(&mut self, old_length: u32, length: u32) -> u32 {
        let is_short = old_length - length < 64;
        let doomed = if is_short { (length..old_length).collect() } else { self.indices() };
        for index in doomed.into_iter().rev().take_while(|&index| index >= length) {
            match self.get(index) {
                Some(found) if found.attributes.has(Attributes::CONFIGURABLE) => self.remove(index),
                Some(_) => return index + 1,
                None => {}
            }
        }
        length
    }
}

impl Object {
    #[inline]
    pub(super) fn elements(self) -> Option<Gc<Elements>> {
        if let Some(list) = self.as_list() {
            list.spill();
        }
        self.slot(self.shape().get().elements_slot.get()?).get().as_native()
    }

    pub(super) fn attach_elements(self, store: Store) -> Gc<Elements> {
        let elements = Gc::internal(Elements(RefCell::new(store)));
        match self.shape().get().elements_slot.get() {
            Some(slot) => self.slot(slot).set(elements.into()),
            None => self.put_named(Key::ELEMENTS, elements.into(), Attributes::NONE, Naming::Fixed),
        }
        elements
    }

    /// Replaces the elements of a new object that is no list.
    pub(crate) fn fill_elements(self, values: Vec<Value>) {
        self.attach_elements(Store::dense(values));
    }

    #[inline]
    pub(super) fn own_element(self, index: u32) -> Option<Property> {
        if self.kind() != Kind::Object {
            if let Some(list) = self.as_dense_list() {
                return list.get(index as usize).map(Property::plain);
            }
            if self.is_typed_array() {
                return self.typed_element(index).map(Property::plain);
            }
            if let Some(unit) =
                self.wrapped_string().and_then(|string| string.unit_at(index as usize))
            {
                return Some(Property {
                    value: JsString::from_unit(unit).into(),
                    attributes: Attributes::ENUMERABLE,
                });
            }
        }
        self.elements()?.with_store(move |store| store.get(index))
    }

    /// Assigns to an element of an ordinary object, unless anything unusual is involved.
    pub(super) fn set_element_quickly(self, index: u32, value: Value) -> bool {
        let Some(elements) = self.elements().filter(|_| self.kind() == Kind::Object) else {
            return false;
        };
        let own = elements.with_store(move |store| store.get(index));
        let is_plain = match own {
            Some(own) => own.attributes == Attributes::DEFAULT,
            None => {
                let is_bare =
                    |other: Self| other.kind() == Kind::Object && other.elements().is_none();
                self.is_extensible() && self.ancestors().all(is_bare)
            }
        };
        if is_plain {
            elements.with_store(move |store| store.put(index, Property::plain(value)));
        }
        is_plain
    }

    pub(super) fn put_element(self, index: u32, property: Property) {
        self.may_show_through_holes();
        let list = self.as_list();
        if let Some(list) = list {
            if property.attributes == Attributes::DEFAULT
                && list.put_dense(index as usize, property.value)
            {
                return;
            }
            list.make_slow();
            list.cover(index);
        }
        let elements =
            self.elements().unwrap_or_else(|| self.attach_elements(Store::dense(Vec::new())));
        let became_dense = elements.with_store(move |store| store.put(index, property));
        if became_dense && let Some(list) = list {
            elements.with_store(move |store| list.try_to_make_dense(store));
        }
    }

    /// The element must exist.
    pub(super) fn remove_element(self, index: u32) -> Completion<()> {
        if let Some(list) = self.as_list() {
            list.admit_holes()?;
        }
        if let Some(list) = self.as_dense_list() {
            list.set_at(index as usize, Value::HOLE);
        } else if let Some(elements) = self.elements() {
            elements.with_store(move |store| store.remove(index));
        }
        Ok(())
    }

    pub(super) fn restrict_elements(self, lost: Attributes) {
        let Some(elements) = self.elements() else { return };
        elements.with_store(move |store| match store {
            Store::Dense { attributes, .. } => *attributes = attributes.without(lost),
            Store::Sparse { properties, .. } => {
                properties
                    .values_mut()
                    .for_each(|found| found.attributes = found.attributes.without(lost));
            }
        });
    }

    pub(super) fn element_keys(self) -> Vec<Key> {
        if let Some(list) = self.as_dense_list() {
            return (0..list.len())
                .filter(|&index| list.get(index).is_some())
                .map(Key::from)
                .collect();
        }
        let implied =
            self.typed_length().or(self.wrapped_string().map(|string| string.len() as u32));
        let stored = self.elements().map(|elements| elements.with_store(|store| store.indices()));
        let (implied, stored) = (implied.unwrap_or(0) as usize, stored.unwrap_or_default());
        let index = |at: usize| at.checked_sub(implied).map_or(at as u32, |at| stored[at]);
        (0..implied + stored.len()).map(index).map(Key::from).collect()
    }
}
