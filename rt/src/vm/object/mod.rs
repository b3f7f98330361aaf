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
mod proxy;
mod reflection;
mod shape;
pub mod static_shapes;
pub mod typed;
mod wrapper;

use std::cell::Cell;

use ajs_abi::layout::Kind;

pub use self::bound::bound_target;
pub use self::cache::InlineCache;
pub use self::call::{Call, Callable, Code, FunctionFields, NativeFn, arguments};
pub use self::define::{Descriptor, Integrity};
pub use self::fields::Record;
pub use self::function::{Builtin, Role};
pub use self::key::Key;
pub(crate) use self::key::key;
pub use self::list::{List, invalid_length};
pub use self::property::{Attributes, Property};
pub use self::proxy::Proxy;
pub use self::shape::ShapeId;
pub(crate) use self::shape::ShapeMarks;
pub use self::wrapper::Wrapper;
use crate::vm::gc::{self, Header, Slice, Tracer, Values};
use crate::vm::realm::{Intrinsics, Realm};
use crate::vm::value::Value;
use crate::vm::wide::WideCell;

/// [`ajs_abi::layout::Object`], changeable behind a reference.
#[repr(C)]
pub struct ObjectCell {
    header: Header,
    slots: WideCell<usize>,
}

impl ObjectCell {
    #[inline]
    pub(in crate::vm) fn new(header: Header) -> Self {
        Self { header, slots: WideCell::cell(0) }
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
        entries.iter().for_each(|&(key, value)| object.put_property(key, Property::plain(value)));
        object
    }

    /// An ordinary object with room for `capacity` properties, and for those of `shape`.
    #[inline]
    pub fn with_shape(shape: ShapeId, capacity: usize) -> Self {
        let capacity = capacity.max(shape.slot_count());
        let inline = if capacity <= MOST_INLINE { capacity.next_multiple_of(2) } else { 0 };
        let header = Header::new(Kind::Object, 0, inline as u16, shape.bits());
        // SAFETY: the slots follow, and 0 is a value.
        let cell = unsafe { gc::allocate(ObjectCell::new(header), 8 * inline) };
        cell.slots.set(gc::address_after(cell));
        Self(cell).reserve_slots(capacity as u32);
        Self(cell)
    }

    /// An ordinary object with a value for each property of a shared shape.
    #[inline]
    pub fn with_values(shape: ShapeId, values: &[Value]) -> Self {
        Self::filled(shape, values.iter().copied())
    }

    /// The same from an iterator.
    #[inline]
    pub fn filled(shape: ShapeId, values: impl ExactSizeIterator<Item = Value>) -> Self {
        let object =
            Self::with_shape(shape, if values.len() == 0 { USUAL_CAPACITY } else { values.len() });
        object.slots().iter().zip(values).for_each(|(slot, value)| slot.set(value));
        object
    }

    /// Gives the object a shape and its slots at once.
    ///
    /// # Safety
    /// `slots` must be as many as `shape` has, and follow the object's header or fill a [`Values`].
    #[inline(always)]
    pub unsafe fn adopt_slots(self, shape: ShapeId, slots: &[Cell<Value>]) {
        self.0.slots.set(slots.as_ptr() as usize);
        self.0.header.capacity.set(slots.len() as u16);
        self.set_shape(shape);
    }

    /// The slot of the first property that the object was given.
    ///
    /// # Safety
    /// Its shape must have one.
    #[inline(always)]
    pub unsafe fn first_slot(&self) -> &Cell<Value> {
        self.slot(0)
    }

    /// Gives an object without properties those of `model`, whose shape must be shared.
    pub(crate) fn take_properties_of(self, model: Self) {
        let count = model.shape().get().slot_count.get();
        self.reserve_slots(count);
        (0..count).for_each(|index| self.slot(index).set(model.slot(index).get()));
        self.set_shape(model.shape().for_any_slots());
    }

    /// # Safety
    /// A live object, or internal cell, must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const ObjectCell) })
    }

    /// Never changes, so it can serve as an identity. It differs from run to run.
    #[inline]
    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    #[inline]
    pub(in crate::vm) fn flags(self) -> u8 {
        self.0.header.flags.get()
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
    fn slot(&self, index: u32) -> &Cell<Value> {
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
    fn slots(self) -> Slice<Cell<Value>> {
        let capacity = self.0.header.capacity.get().into();
        // SAFETY: `capacity` values follow the cell, or `capacity` is 0.
        let inline = || unsafe {
            Slice::new(std::slice::from_raw_parts(gc::address_after(self.0) as _, capacity))
        };
        self.outer_slots().map_or_else(inline, Slice::from)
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
            new.iter().zip(&*old).for_each(|(new, old)| new.set(old.get()));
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
            None => tracer.values(&self.slots()),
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
#[cold]
pub(crate) fn initialize() {
    shape::initialize();
    static_shapes::reserve();
    list::initialize();
    function::initialize();
}

pub(crate) fn trace_roots(tracer: &mut Tracer) {
    cache::trace_roots(tracer);
}

pub(crate) fn forget_dead(tracer: &Tracer) {
    shape::forget_dead(&tracer.shapes);
    cache::forget_lookups();
}
