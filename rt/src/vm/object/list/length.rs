//! A list's `length` property, and its passage between the dense and the slow form.

use super::{invalid_length, set_list_kind};
use crate::vm::gc;
use crate::vm::object::elements::{Elements, Store, is_dense_enough};
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm};

/// In the flags of a slow list.
const FIXED_LENGTH: u8 = 1 << 7;

impl List {
    /// A length that is merely set, as by `new Array(n)`, makes a slow list beyond this.
    pub const LONGEST_UNFILLED: usize = 1 << 27;

    /// Makes a slow list long enough to hold `index`.
    pub(in crate::vm::object) fn cover(self, index: u32) {
        self.0.length.set(self.0.length.get().max(index + 1));
    }

    pub(super) fn lengthen(self, length: u32) {
        if self.is_dense() && length as usize <= Self::LONGEST_UNFILLED {
            self.resize(length as usize, Value::HOLE);
        } else {
            self.make_slow();
            self.0.length.set(length);
        }
    }

    pub(in crate::vm::object) fn has_writable_length(self) -> bool {
        self.flags().get() & FIXED_LENGTH == 0
    }

    pub(in crate::vm::object) fn freeze_length(self) {
        self.make_slow();
        self.flags().set(self.flags().get() | FIXED_LENGTH);
    }

    pub(in crate::vm::object) fn length_property(self) -> Property {
        let attributes =
            if self.has_writable_length() { Attributes::WRITABLE } else { Attributes::NONE };
        Property { value: self.len().into(), attributes }
    }

    /// The standard's ArraySetLength.
    pub(in crate::vm::object) fn define_length(
        self,
        descriptor: &Descriptor,
        cx: &mut Context,
    ) -> Completion<bool> {
        let mut length = self.0.length.get();
        if let Some(value) = descriptor.value {
            length = value.to_uint32(cx)?;
            if f64::from(length) != value.to_number(cx)? {
                return Err(invalid_length());
            }
        }
        if !(Descriptor { value: Some(length.into()), ..*descriptor })
            .may_replace(self.length_property())
        {
            return Ok(false);
        }
        self.check_unlocked()?;
        if length > self.0.length.get() {
            self.admit_holes()?;
            self.lengthen(length);
        } else {
            let (elements, old) = (self.object().elements(), self.0.length.get());
            let cut = |it: Gc<Elements>| it.with_store(move |store| store.truncate(old, length));
            self.0.length.set(elements.map_or(length, cut));
        }
        if descriptor.writable == Some(false) {
            self.freeze_length();
        }
        Ok(self.0.length.get() == length)
    }

    pub(in crate::vm::object) fn make_slow(self) {
        self.0.object.header.kind.set(Kind::SlowList);
        self.spill();
    }

    /// Moves a slow list's elements to their store, if they still lie as a dense list's do.
    #[inline]
    pub(in crate::vm::object) fn spill(self) {
        if !self.is_dense() && self.0.capacity.get() != 0 {
            self.move_to_store();
        }
    }

    #[cold]
    fn move_to_store(self) {
        let values = self.to_vec();
        self.0.capacity.set(0);
        self.object().attach_elements(Store::dense(values));
    }

    /// Gives a list that was filled out of order its fast form back.
    pub(in crate::vm::object) fn try_to_make_dense(self, store: &mut Store) {
        let (object, length) = (self.object(), self.len());
        let is_usual = object.is_extensible()
            && self.has_writable_length()
            && object.prototype() == Some(Realm::ARRAY.prototype());
        let Store::Dense { values, count, .. } = store else { return };
        if is_usual && is_dense_enough(*count, length) && Self::with_capacity(0).is_dense() {
            let Some(slot) = object.find_slot(Key::ELEMENTS) else { return };
            object.remove_named(Key::ELEMENTS, slot);
            self.0.object.header.kind.set(Kind::List);
            self.0.length.set(0);
            self.reserve(length);
            self.extend_from_slice(&std::mem::take(values));
            self.resize(length, Value::HOLE);
        }
    }
}

impl Object {
    /// Comes before this object gets an element or a new prototype. If lists inherit from it, no
    /// list is dense from now on.
    pub(in crate::vm::object) fn may_show_through_holes(self) {
        if self == Realm::ARRAY.prototype() || self == Realm::OBJECT.prototype() {
            set_list_kind(Kind::SlowList);
            gc::make_lists_slow();
        }
    }
}
