//! Direct ways to the properties of a `RegExp` and of a match, by the layout that compiled code
//! uses. The general ways take a third of the time of a short match.

use std::cell::Cell;
use std::mem::offset_of;

use super::RegExp;
use super::compiled::Compiled;
use crate::vm::gc::Values;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

/// The shape of a `RegExp` whose one property is a writable `lastIndex`, once there is one.
static PLAIN_REGEXP: SingletonShape = SingletonShape::unset();
/// The shape of a list with `index`, `input` and `groups`, likewise.
static MATCH: SingletonShape = SingletonShape::unset();

/// A list's first slot is for its constraint, and 0 there is none.
const MATCH_SLOTS: usize = 4;

/// An instance of `RegExp` itself.
#[inline]
pub fn new_regexp(compiled: Gc<Compiled>) -> Object {
    let shape = PLAIN_REGEXP.get_or_init(|| {
        super::REGEXP.instance_shape().with(key!("lastIndex"), Attributes::WRITABLE)
    });
    const { assert!(offset_of!(RegExp, first_slot) == 0) };
    // SAFETY: the shape has one slot, and a native object's state follows its header.
    unsafe {
        let regexp = Gc::with_shape(shape, RegExp::new(compiled));
        regexp.object().adopt_slots(shape, std::slice::from_ref(&regexp.first_slot));
        regexp.object()
    }
}

#[inline(always)]
pub fn has_plain_shape(object: Object) -> bool {
    object.shape() == PLAIN_REGEXP.get()
}

/// Where `lastIndex` is, if it is the one property and writable.
#[inline(always)]
pub fn last_index(object: &Object) -> Option<&Cell<Value>> {
    // SAFETY: that shape has a slot, and only internal cells have `NONE`.
    has_plain_shape(*object).then(|| unsafe { object.first_slot() })
}

/// Gives a new list its `index`, `input` and `groups`.
#[inline(always)]
pub fn add_match_properties(list: List, index: Value, input: Value, groups: Value) {
    if list.object().shape() != ShapeId::PLAIN_LIST || MATCH.get() == ShapeId::NONE {
        return define_match_properties(list.object(), index, input, groups);
    }
    let slots = Values::new(MATCH_SLOTS);
    slots[1].set(index);
    slots[2].set(input);
    slots[3].set(groups);
    // SAFETY: `MATCH` has that many slots, which is checked where it is set.
    unsafe { list.object().adopt_slots(MATCH.get(), &slots) };
}

#[cold]
fn define_match_properties(list: Object, index: Value, input: Value, groups: Value) {
    let was_plain = list.shape() == ShapeId::PLAIN_LIST;
    for (key, value) in [(key!("index"), index), (key!("input"), input), (key!("groups"), groups)] {
        list.put(key, value, Attributes::DEFAULT);
    }
    if was_plain && list.shape().slot_count() == MATCH_SLOTS {
        MATCH.get_or_init(|| list.shape());
    }
}
