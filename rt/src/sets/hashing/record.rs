//! Packs an object with a few small fields into its packed key, as a short list is packed.
//!
//! A *layout* is a class and a set of keys. The first layouts that are met get numbers, for good,
//! and their keys get ranks, so that the order of an object's properties makes no difference.

use std::cell::{Cell, RefCell};

use super::atoms::atom_of;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

const MOST_FIELDS: usize = 6;
/// The layout's number lies above these.
const FIELDS_BITS: u32 = 52;

/// How to pack the fields of one object, in their order.
#[derive(Clone, Copy)]
struct Plan {
    /// Never 0.
    layout: u8,
    width: u8,
    shifts: [u8; MOST_FIELDS],
}

/// A prototype, then the keys by their ranks, then holes.
type Layout = [Value; 1 + MOST_FIELDS];

/// By their numbers less one. There are few, and a shape asks once.
static LAYOUTS: Root<Vec<Layout>> = Root::new(Vec::new());
/// By shape. Those shapes are kept for ever.
static PLANS: Global<RefCell<Vec<Option<Plan>>>> = Global::ref_cell(Vec::new());

/// 60 bits that stand for the object's value, and are not all 0.
#[inline]
pub fn pack(object: Object, cx: &Context) -> Option<u64> {
    let Some(values) = object.simple_fields(cx) else { return pack_slowly(object, None, cx) };
    let known = PLANS.borrow().get(object.shape().bits() as usize).copied().flatten();
    match known {
        Some(plan) => plan.pack(values.iter().map(Cell::get)),
        None if values.len() > MOST_FIELDS => None,
        None if values.iter().any(|value| value.get().is_object()) => None,
        None => pack_slowly(object, Some(object.shape()), cx),
    }
}

#[inline(never)]
fn pack_slowly(object: Object, shape: Option<ShapeId>, cx: &Context) -> Option<u64> {
    let fields = object.all_fields();
    let plan = Plan::new(object.prototype().into(), &fields, cx)?;
    if let Some(shape) = shape {
        let (mut plans, index) = (PLANS.borrow_mut(), Permanent::from(shape).get().bits() as usize);
        let length = plans.len().max(index + 1);
        plans.resize(length, None);
        plans[index] = Some(plan);
    }
    plan.pack(fields.iter().map(|field| field.1))
}

impl Plan {
    fn new(prototype: Value, fields: &[(Key, Value)], cx: &Context) -> Option<Self> {
        if fields.len() > MOST_FIELDS {
            return None;
        }
        let width = (FIELDS_BITS as usize / fields.len().max(1)) as u8;
        let (mut layout, mut shifts) = ([Value::HOLE; _], [0; MOST_FIELDS]);
        layout[0] = prototype;
        let keys = || fields.iter().map(|field| field.0.raw());
        for (key, shift) in keys().zip(&mut shifts) {
            let rank = keys().filter(|other| other.bits() < key.bits()).count();
            (layout[rank + 1], *shift) = (key, rank as u8 * width);
        }
        Some(Self { layout: number_of(layout, cx)?, width, shifts })
    }

    #[inline]
    fn pack(self, values: impl Iterator<Item = Value>) -> Option<u64> {
        let (mut packed, mut all) = (u64::from(self.layout) << FIELDS_BITS, 0);
        for (value, shift) in values.zip(self.shifts) {
            let atom = atom_of(value)?;
            (packed, all) = (packed | atom << shift, all | atom);
        }
        (all >> self.width == 0).then_some(packed)
    }
}

fn number_of(layout: Layout, cx: &Context) -> Option<u8> {
    let mut layouts = LAYOUTS.borrow_mut(cx);
    let known = layouts.iter().position(|other| *other == layout);
    let number = u8::try_from(known.unwrap_or(layouts.len()) + 1).ok()?;
    if known.is_none() {
        layouts.push(layout);
    }
    Some(number)
}
