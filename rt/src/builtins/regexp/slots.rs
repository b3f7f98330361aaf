//! Direct ways to the properties of a `RegExp` and of a match, by the layout that compiled code
//! uses. The general ways take a third of the time of a short match.

use std::cell::Cell;
use std::mem::offset_of;

use ajs_abi::layout;

use super::RegExp;
use super::compiled::Compiled;
use crate::vm::gc::Values;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

/// The shape of a `RegExp` whose one property is a writable `lastIndex`, once there is one.
static PLAIN_REGEXP: Global<Cell<ShapeId>> = Global::cell(ShapeId::NONE);
/// The shape of a list with `index`, `input` and `groups`, likewise.
static MATCH: Global<Cell<ShapeId>> = Global::cell(ShapeId::NONE);

/// A list's first slot is for its constraint, and 0 there is none.
const MATCH_SLOTS: usize = 4;

#[inline(always)]
fn slots_address(object: Object) -> &'static Cell<usize> {
    // SAFETY: every object starts as a `layout::Object`, whose fields the runtime keeps in cells.
    unsafe { &*((object.address() + offset_of!(layout::Object, slots)) as *const Cell<usize>) }
}

/// # Safety
/// `slots` must be as many as `shape` has, and follow the object's header or fill a [`Values`].
#[inline(always)]
unsafe fn install(object: Object, shape: ShapeId, slots: &[Cell<Value>]) {
    slots_address(object).set(slots.as_ptr() as usize);
    object.header().capacity.set(slots.len() as u16);
    object.header().shape.set(shape.bits());
}

/// An instance of `RegExp` itself.
#[inline]
pub fn new_regexp(compiled: Gc<Compiled>) -> Object {
    if PLAIN_REGEXP.get() == ShapeId::NONE {
        let shape = super::REGEXP.instance_shape().with(key!("lastIndex"), Attributes::WRITABLE);
        PLAIN_REGEXP.set(shape.keep_forever());
    }
    let regexp = Gc::with_shape(Kind::Native, PLAIN_REGEXP.get(), RegExp::new(compiled));
    const { assert!(offset_of!(RegExp, first_slot) == 0) };
    // SAFETY: the shape has one slot, and a native object's state follows its header.
    unsafe {
        install(regexp.object(), PLAIN_REGEXP.get(), std::slice::from_ref(&regexp.first_slot))
    };
    regexp.object()
}

#[inline(always)]
pub fn has_plain_shape(object: Object) -> bool {
    object.shape() == PLAIN_REGEXP.get()
}

/// Where `lastIndex` is, if it is the one property and writable.
#[inline(always)]
pub fn last_index(object: Object) -> Option<&'static Cell<Value>> {
    // SAFETY: an object has room for every slot of its shape, and only internal cells have `NONE`.
    has_plain_shape(object)
        .then(|| unsafe { &*(slots_address(object).get() as *const Cell<Value>) })
}

/// Gives a new list its `index`, `input` and `groups`.
#[inline(always)]
pub fn add_match_properties(list: List, index: Value, input: Value, groups: Value) {
    if list.object().shape() != ShapeId::PLAIN_LIST || MATCH.get() == ShapeId::NONE {
        return define_match_properties(list.object(), index, input, groups);
    }
    let slots = Values::new(MATCH_SLOTS).as_slice();
    slots[1].set(index);
    slots[2].set(input);
    slots[3].set(groups);
    // SAFETY: `MATCH` has that many slots, which is checked where it is set.
    unsafe { install(list.object(), MATCH.get(), slots) };
}

#[cold]
fn define_match_properties(list: Object, index: Value, input: Value, groups: Value) {
    let was_plain = list.shape() == ShapeId::PLAIN_LIST;
    for (key, value) in [(key!("index"), index), (key!("input"), input), (key!("groups"), groups)] {
        list.put(key, value, Attributes::DEFAULT);
    }
    if was_plain && list.slots_if(list.shape()).is_some_and(|slots| slots.len() == MATCH_SLOTS) {
        MATCH.set(list.shape().keep_forever());
    }
}
