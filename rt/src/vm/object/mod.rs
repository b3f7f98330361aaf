//! Objects: their cells, shapes, properties, elements and calls.

mod bound;
mod cache;
mod call;
mod define;
mod elements;
mod fields;
mod function;
mod key;
mod keys;
mod list;
mod named;
mod property;
mod shape;
mod typed;
mod wrapper;

use std::cell::Cell;

use ajs_abi::layout::Kind;

pub use self::bound::bound_target;
pub use self::cache::InlineCache;
pub use self::call::{Call, Callable, Code, FunctionFields, NativeFn, arguments};
pub use self::define::{Descriptor, Integrity};
pub use self::function::{Builtin, Role};
pub use self::key::Key;
pub use self::list::{List, invalid_length};
pub use self::property::{Attributes, Property};
pub use self::shape::ShapeId;
pub(crate) use self::shape::ShapeMarks;
pub use self::wrapper::Wrapper;
use crate::vm::gc::{self, Header, Tracer, Values};
use crate::vm::realm::{Intrinsics, Realm};
use crate::vm::value::Value;

/// [`ajs_abi::layout::Object`], changeable behind a reference.
#[repr(C)]
pub struct ObjectCell {
    header: Header,
    slots: Cell<usize>,
}

impl ObjectCell {
    #[inline]
    pub(crate) fn new(header: Header) -> Self {
        Self { header, slots: Cell::new(0) }
    }
}

/// Any object, list or function. `==` is identity.
#[derive(Clone, Copy)]
pub struct Object(&'static ObjectCell);

/// How many properties an object has room for when nothing says how many it will get.
const USUAL_CAPACITY: usize = 4;
const MOST_INLINE: usize = 128;

impl Object {
    /// `{}`.
    pub fn plain() -> Self {
        Self::with_shape(Realm::OBJECT.instance_shape(), USUAL_CAPACITY)
    }

    pub fn with_prototype(prototype: Option<Self>) -> Self {
        Self::with_shape(ShapeId::empty(prototype), USUAL_CAPACITY)
    }

    /// An object such as a literal makes. The keys must differ.
    pub fn from_entries(entries: &[(Key, Value)]) -> Self {
        let object = Self::with_shape(Realm::OBJECT.instance_shape(), entries.len());
        entries.iter().for_each(|&(key, value)| object.put(key, value, Attributes::DEFAULT));
        object
    }

    /// An ordinary object with room for `capacity` properties, which must cover those of `shape`.
    #[inline]
    pub fn with_shape(shape: ShapeId, capacity: usize) -> Self {
        let inline = if capacity <= MOST_INLINE { capacity.next_multiple_of(2) } else { 0 };
        let header = Header::new(Kind::Object, 0, inline as u16, shape.bits());
        let cell = gc::allocate(ObjectCell::new(header), 8 * inline);
        cell.slots.set(gc::address_after(cell));
        Self(cell).reserve_slots(capacity as u32);
        Self(cell)
    }

    /// An ordinary object with a value for each property of a shared shape.
    #[inline]
    pub fn with_values(shape: ShapeId, values: &[Value]) -> Self {
        let object =
            Self::with_shape(shape, if values.is_empty() { USUAL_CAPACITY } else { values.len() });
        object.slots().iter().zip(values).for_each(|(slot, &value)| slot.set(value));
        object
    }

    /// The slots in use, if the object has this shared shape.
    #[inline]
    pub(crate) fn slots_if(self, shape: ShapeId) -> Option<&'static [Cell<Value>]> {
        (self.shape() == shape).then(|| &self.slots()[..shape.get().slot_count.get() as usize])
    }

    /// Gives an object without properties those of `model`, whose shape must be shared.
    pub(crate) fn take_properties_of(self, model: Self) {
        let count = model.shape().get().slot_count.get();
        self.reserve_slots(count);
        (0..count).for_each(|index| self.slot(index).set(model.slot(index).get()));
        self.set_shape(model.shape());
    }

    /// # Safety
    /// A live object, or internal cell, must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const ObjectCell) })
    }

    #[inline]
    pub(crate) fn from_cell(cell: &'static ObjectCell) -> Self {
        Self(cell)
    }

    /// Never changes, so it can serve as an identity. It differs from run to run.
    #[inline]
    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    #[inline]
    pub fn header(self) -> &'static Header {
        &self.0.header
    }

    #[inline]
    pub fn kind(self) -> Kind {
        self.0.header.kind.get()
    }

    #[inline]
    pub fn shape(self) -> ShapeId {
        ShapeId::from_bits(self.0.header.shape.get())
    }

    #[inline]
    pub fn prototype(self) -> Option<Self> {
        self.shape().get().prototype.get()
    }

    /// The prototype, its prototype, and so on.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.prototype(), |object| object.prototype())
    }

    #[inline]
    fn set_shape(self, shape: ShapeId) {
        self.0.header.shape.set(shape.bits());
    }

    /// The slot must be one that the object's shape has.
    #[inline]
    fn slot(self, index: u32) -> &'static Cell<Value> {
        debug_assert!((index as usize) < self.slots().len());
        // SAFETY: an object has room for every slot of its shape.
        unsafe { &*(self.0.slots.get() as *const Cell<Value>).add(index as usize) }
    }

    /// The separate cell that holds the slots, if they are not inline.
    #[inline]
    fn outer_slots(self) -> Option<Values> {
        let slots = self.0.slots.get();
        let is_outer = slots != 0 && slots != gc::address_after(self.0);
        // SAFETY: `reserve_slots` alone makes slots lie elsewhere.
        is_outer.then(|| unsafe { Values::at(slots - size_of::<Header>()) })
    }

    /// All the slots that there is room for.
    #[inline]
    fn slots(self) -> &'static [Cell<Value>] {
        let capacity = self.0.header.capacity.get().into();
        // SAFETY: `capacity` values follow the cell, or `capacity` is 0.
        let inline =
            || unsafe { std::slice::from_raw_parts(gc::address_after(self.0) as _, capacity) };
        self.outer_slots().map_or_else(inline, Values::as_slice)
    }

    #[inline]
    fn reserve_slots(self, count: u32) {
        if count > self.0.header.capacity.get().into() {
            self.grow_slots(count as usize);
        }
    }

    fn grow_slots(self, count: usize) {
        let old = self.slots();
        if count > old.len() {
            let new = Values::at_least(count.max(2 * old.len()).max(3));
            new.iter().zip(old).for_each(|(new, old)| new.set(old.get()));
            self.0.slots.set(new.as_ptr() as usize);
            self.0.header.capacity.set(new.len().try_into().unwrap_or(u16::MAX));
        }
    }

    #[inline(always)]
    pub(crate) fn trace_properties(self, tracer: &mut Tracer) {
        use crate::vm::gc::Trace;
        tracer.shape(self.shape());
        match self.outer_slots() {
            Some(values) => values.trace(tracer),
            None => tracer.values(self.slots()),
        }
    }
}

impl PartialEq for Object {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Object {}

/// Makes the prototypes and shapes that compiled code takes for granted.
pub(crate) fn initialize() {
    shape::initialize();
    list::initialize();
    function::initialize();
}

pub(crate) fn trace_roots(tracer: &mut Tracer) {
    shape::trace_roots(tracer);
    cache::trace_roots(tracer);
}

pub(crate) fn forget_dead(tracer: &Tracer) {
    shape::forget_dead(&tracer.shapes);
    cache::forget_lookups();
}
