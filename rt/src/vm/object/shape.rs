//! Shapes: an object's prototype, and the slot and attributes of each named property.
//!
//! Objects that got the same properties in the same order share a shape, which never changes and
//! is a link in a chain of transitions. A *dictionary* shape belongs to one object and changes in
//! place. Shapes are collected with the heap, and their ids used again.

use std::cell::{Cell, RefCell, RefMut};
use std::marker::PhantomData;

use ajs_abi::layout::{PLAIN_LIST_SHAPE, STRING_SHAPE};
use ajs_abi::static_shapes::FIRST_STATIC_SHAPE;

use super::{Attributes, Key, Object};
use crate::sys::global::{FastMap, Global, fast_map};
use crate::vm::gc::{Permanent, Slice, Trace, Tracer, Untraced};
use crate::vm::value::Value;

/// The collector does not find one on the stack, so keep an object of it across a collection.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShapeId(u32, PhantomData<*const ()>);

/// Objects with properties that their shape does not list never share a shape with other objects.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Family {
    #[default]
    Ordinary,
    /// Has `length`, and keeps slot 0 for the constraint of a `List of T`.
    List,
    /// A function whose `length`, `name` and `prototype` are yet to be made.
    UnfinishedFunction,
    Proxy,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub index: u32,
    pub attributes: Attributes,
}

#[derive(Default)]
pub(super) struct PropertyTable {
    pub slots: FastMap<Key, Slot>,
    /// By slot, which is the order of creation. A deleted key is `Key::NONE`.
    pub keys: Vec<Key>,
}

#[derive(Clone, Default)]
pub(super) struct Shape {
    pub prototype: Cell<Option<Object>>,
    pub family: Cell<Family>,
    pub is_closed: Cell<bool>,
    pub is_dictionary: Cell<bool>,
    /// Whether it has had a key that is no string, or attributes that assignment does not give.
    pub is_irregular: Cell<bool>,
    pub has_had_enumerable: Cell<bool>,
    /// For a dictionary: a cache holds its id, so a change must give the object another.
    pub is_cached: Cell<bool>,
    /// For a dictionary: a cache relies on it as a prototype, so a change must empty the caches.
    pub is_relied_on: Cell<bool>,
    /// For a dictionary, how many ids its object has had; otherwise how many shapes extend it.
    pub changes: Cell<u16>,
    /// For an empty shape, the most slots of any shape that extends it.
    pub expected_slots: Cell<u16>,
    pub slot_count: Cell<u32>,
    pub elements_slot: Cell<Option<u32>>,
    /// The shape without the last property, and that property.
    pub last: Cell<Option<(ShapeId, Key, Attributes)>>,
}

struct Record {
    shape: Shape,
    /// A dictionary's properties. A long chain gets one too, as an index.
    table: RefCell<PropertyTable>,
    listed_keys: Cell<Option<Slice<Key>>>,
    is_used: Cell<bool>,
}

/// A chain up to this long is searched link by link.
const LONGEST_WALK: u32 = 32;

/// The shape before, what is added (a key, or for an empty shape the prototype), and how.
type Transition = (ShapeId, Value, u8);

// SAFETY: `trace_unmarked` traces a shape that is in use.
static RECORDS: Global<Untraced<RefCell<Vec<&Record>>>> =
    unsafe { Untraced::global(RefCell::new(Vec::new())) };
// SAFETY: these ids stand for nothing.
static UNUSED: Global<Untraced<RefCell<Vec<ShapeId>>>> =
    unsafe { Untraced::global(RefCell::new(Vec::new())) };
// SAFETY: `forget_dead` removes the dead.
static TRANSITIONS: Global<Untraced<RefCell<FastMap<Transition, ShapeId>>>> =
    unsafe { Untraced::global(RefCell::new(fast_map())) };

static STATIC_END: Global<Cell<u32>> = Global::cell(0);

impl ShapeId {
    pub const NONE: Self = Self::from_bits(0);
    pub const PLAIN_LIST: Self = Self::from_bits(PLAIN_LIST_SHAPE);
    pub(super) const STRING: Self = Self::from_bits(STRING_SHAPE);

    #[inline]
    pub const fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        Self(bits, PhantomData)
    }

    /// The shape of an object without properties.
    pub fn empty(prototype: Option<Object>) -> Self {
        Self::root(prototype, Family::Ordinary)
    }

    #[inline]
    pub fn slot_count(self) -> usize {
        self.get().slot_count.get() as usize
    }

    pub(super) fn root(prototype: Option<Object>, family: Family) -> Self {
        follow((Self::NONE, prototype.into(), family as u8), || {
            prototype.inspect(|prototype| prototype.become_prototype());
            Self::create(Shape::root(prototype, family))
        })
    }

    pub(super) fn create(shape: Shape) -> Self {
        if let Some(id) = UNUSED.borrow_mut().pop() {
            id.record().is_used.set(true);
            id.get().assign(&shape);
            return id;
        }
        let record = Record {
            shape,
            table: RefCell::default(),
            listed_keys: Cell::new(None),
            is_used: Cell::new(true),
        };
        let mut records = RECORDS.borrow_mut();
        records.push(Box::leak(Box::new(record)));
        Self::from_bits(records.len() as u32 - 1)
    }

    #[inline]
    fn record(self) -> &'static Record {
        // SAFETY: the list is changed only in `create`, which does not come here meanwhile.
        let records = unsafe { &*RECORDS.as_ptr() };
        records[self.0 as usize]
    }

    #[inline]
    pub(super) fn get(self) -> &'static Shape {
        &self.record().shape
    }

    #[inline]
    pub(super) fn table(self) -> RefMut<'static, PropertyTable> {
        self.record().table.borrow_mut()
    }

    /// Where a record's shape keeps its keys, once they have been listed.
    #[inline]
    pub(super) fn listed_keys(self) -> &'static Cell<Option<Slice<Key>>> {
        &self.record().listed_keys
    }

    #[inline]
    pub(super) fn find(self, key: Key) -> Option<Slot> {
        let shape = self.get();
        if !shape.is_dictionary.get() {
            if shape.slot_count.get() <= LONGEST_WALK {
                return self.chain().find(|entry| entry.0 == key).map(|entry| entry.1);
            }
            self.build_index();
        }
        self.table().slots.get(&key).copied()
    }

    #[cold]
    fn build_index(self) {
        if self.table().slots.is_empty() {
            self.table().slots.extend(self.chain());
        }
    }

    /// A shared shape's properties, the newest first.
    #[inline]
    pub(super) fn chain(self) -> impl Iterator<Item = (Key, Slot)> {
        let mut shape = self.get();
        std::iter::from_fn(move || {
            let (parent, key, attributes) = shape.last.get()?;
            shape = parent.get();
            Some((key, Slot { index: shape.slot_count.get(), attributes }))
        })
    }

    /// All the properties, private ones too, in the order of their creation.
    pub(super) fn entries(self) -> Vec<(Key, Slot)> {
        if self.get().is_dictionary.get() {
            let table = self.table();
            return table
                .keys
                .iter()
                .filter_map(|key| Some((*key, *table.slots.get(key)?)))
                .collect();
        }
        let mut entries = Vec::with_capacity(self.get().slot_count.get() as usize);
        entries.extend(self.chain());
        entries.reverse();
        entries
    }

    pub(super) fn existing_with(self, key: Key, attributes: Attributes) -> Option<Self> {
        TRANSITIONS.borrow().get(&(self, key.raw(), attributes.bits())).copied()
    }

    /// This shared shape with one more property, which takes the next slot.
    pub fn with(self, key: Key, attributes: Attributes) -> Self {
        follow((self, key.raw(), attributes.bits()), || {
            Self::create(self.extended(key, attributes))
        })
    }

    fn extended(self, key: Key, attributes: Attributes) -> Shape {
        let (parent, child) = (self.get(), self.get().clone());
        parent.changes.set(parent.changes.get().saturating_add(1));
        child.changes.set(0);
        child.last.set(Some((self, key, attributes)));
        child.take_slot(key);
        child.note(key, attributes);
        if child.slot_count.get() <= LONGEST_WALK {
            let roots =
                std::iter::successors(Some(parent), |shape| Some(shape.last.get()?.0.get()));
            let expected = &roots.last().unwrap_or(parent).expected_slots;
            expected.set(expected.get().max(child.slot_count.get() as u16));
        }
        child
    }

    #[inline]
    pub(super) fn is_static(self) -> bool {
        (FIRST_STATIC_SHAPE..STATIC_END.get()).contains(&self.0)
    }

    /// Unlike a literal's, such a shape has no ordinary one that is like it.
    pub(super) fn is_of_static_class(self) -> bool {
        self.is_static() && self.get().last.get().is_none_or(|(parent, ..)| parent.is_static())
    }

    /// The same shape for an object whose slots need not be inline. It is of no static class.
    pub(super) fn for_any_slots(self) -> Self {
        let last = self.get().last.get().filter(|_| self.is_static());
        last.map_or(self, |(parent, key, attributes)| parent.with(key, attributes))
    }

    /// Makes a static shape a copy of an ordinary one, to which no transition leads.
    pub(super) fn bind_like(self, model: Self) {
        self.get().assign(model.get());
    }

    /// Makes a static shape an empty one, and each of `fields` the next.
    pub(super) fn bind_chain(self, prototype: Object, fields: impl Iterator<Item = (Key, Self)>) {
        prototype.become_prototype();
        self.get().assign(&Shape::root(Some(prototype), Family::Ordinary));
        fields.fold(self, |parent, (key, child)| {
            child.get().assign(&parent.extended(key, Attributes::DEFAULT));
            follow((parent, key.raw(), Attributes::DEFAULT.bits()), || child)
        });
    }

    /// This shared shape, taking no new properties.
    pub(super) fn closed(self) -> Self {
        follow((self, Key::NONE.raw(), 0), || {
            Self::create(Shape { is_closed: Cell::new(true), ..self.get().clone() })
        })
    }

    #[inline(never)]
    pub(crate) fn trace_unmarked(self, tracer: &mut Tracer) {
        let mut next = Some(self);
        while let Some(id) = next.take().filter(|&id| !tracer.shapes.has(id)) {
            tracer.shapes.0[id.0 as usize] = true;
            id.get().prototype.trace(tracer);
            id.table().keys.trace(tracer);
            id.listed_keys().trace(tracer);
            if let Some((parent, key, _)) = id.get().last.get() {
                key.trace(tracer);
                next = Some(parent);
            }
        }
    }
}

// SAFETY: the tracer follows the shape to its prototype and its keys.
unsafe impl Trace for ShapeId {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.shape(*self);
    }
}

impl Shape {
    fn root(prototype: Option<Object>, family: Family) -> Self {
        let slot_count = Cell::new(u32::from(family == Family::List));
        Self {
            prototype: Cell::new(prototype),
            family: Cell::new(family),
            slot_count,
            ..Self::default()
        }
    }

    pub fn take_slot(&self, key: Key) -> u32 {
        let index = self.slot_count.replace(self.slot_count.get() + 1);
        if key == Key::ELEMENTS {
            self.elements_slot.set(Some(index));
        }
        index
    }

    /// Notes that a property has been given these attributes.
    pub fn note(&self, key: Key, attributes: Attributes) {
        self.is_irregular
            .update(|was| was || attributes != Attributes::DEFAULT || key.as_string().is_none());
        self.has_had_enumerable.update(|was| was || attributes.has(Attributes::ENUMERABLE));
    }

    fn assign(&self, other: &Self) {
        self.prototype.set(other.prototype.get());
        self.family.set(other.family.get());
        self.is_closed.set(other.is_closed.get());
        self.is_dictionary.set(other.is_dictionary.get());
        self.is_irregular.set(other.is_irregular.get());
        self.has_had_enumerable.set(other.has_had_enumerable.get());
        self.is_cached.set(other.is_cached.get());
        self.is_relied_on.set(other.is_relied_on.get());
        self.changes.set(other.changes.get());
        self.expected_slots.set(other.expected_slots.get());
        self.slot_count.set(other.slot_count.get());
        self.elements_slot.set(other.elements_slot.get());
        self.last.set(other.last.get());
    }
}

fn follow(transition: Transition, create: impl FnOnce() -> ShapeId) -> ShapeId {
    let known = TRANSITIONS.borrow().get(&transition).copied();
    known.unwrap_or_else(|| {
        let id = create();
        TRANSITIONS.borrow_mut().insert(transition, id);
        id
    })
}

/// Takes the ids that the ABI fixes.
pub(super) fn initialize() {
    for id in [ShapeId::NONE, ShapeId::PLAIN_LIST, ShapeId::STRING] {
        assert!(Permanent::from(ShapeId::create(Shape::default())).get() == id);
    }
}

pub(super) fn reserve_static(count: usize) {
    (0..count).for_each(|_| _ = Permanent::from(ShapeId::create(Shape::default())));
    STATIC_END.set(FIRST_STATIC_SHAPE + count as u32);
}

pub(super) fn define_plain_list(prototype: Object) {
    ShapeId::PLAIN_LIST.get().assign(&Shape::root(Some(prototype), Family::List));
    follow((ShapeId::NONE, prototype.into(), Family::List as u8), || ShapeId::PLAIN_LIST);
}

/// Which shapes a collection has reached.
pub(crate) struct ShapeMarks(Vec<bool>);

impl ShapeMarks {
    pub fn new() -> Self {
        Self(vec![false; RECORDS.borrow().len()])
    }

    #[inline]
    pub fn has(&self, shape: ShapeId) -> bool {
        self.0[shape.0 as usize]
    }
}

pub(super) fn forget_dead(marks: &ShapeMarks) {
    let mut unused = UNUSED.borrow_mut();
    let before = unused.len();
    for id in (0..marks.0.len() as u32).map(ShapeId::from_bits) {
        if !marks.has(id) && id.record().is_used.replace(false) {
            *id.table() = PropertyTable::default();
            id.listed_keys().set(None);
            unused.push(id);
        }
    }
    if unused.len() > before {
        TRANSITIONS.borrow_mut().retain(|&(from, ..), &mut to| marks.has(from) && marks.has(to));
    }
}
