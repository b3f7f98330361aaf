//! Remembering where properties are: in the inline caches of compiled code, and in tables of the
//! runtime that serve the built-ins, computed keys, and inline caches that meet too many shapes.
//!
//! An entry through a prototype holds the address of the slot, so a new value needs no notice. Any
//! other change to a prototype that a cache relies on empties every cache.

mod write;

use std::cell::{Cell, RefCell};

use ajs_abi::shared::{self, CACHE_ENTRIES};

use super::{Attributes, Builtin, Key, Object, Property, ShapeId, typed};
use crate::vm::gc::Untraced;
use crate::vm::prelude::*;
use crate::vm::realm::{Intrinsics, Realm};

/// [`shared::CacheEntry`].
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
struct CacheEntry {
    shape: ShapeId,
    next_shape: ShapeId,
    own_mask: u64,
    offset: u64,
}

/// [`shared::InlineCache`].
#[repr(C)]
pub struct InlineCache([Cell<CacheEntry>; CACHE_ENTRIES]);

const _: () = assert!(size_of::<InlineCache>() == size_of::<shared::InlineCache>());

#[derive(Clone, Copy)]
struct Lookup {
    key: Key,
    entry: CacheEntry,
    epoch: u32,
    is_accessor: bool,
}

struct Lookups<const N: usize>([Cell<Lookup>; N]);

// SAFETY: a collection starts a new epoch.
static READS: Global<Untraced<Lookups<1024>>> = unsafe { Untraced::global(Lookups::new()) };
// SAFETY: the same.
static WRITES: Global<Untraced<Lookups<512>>> = unsafe { Untraced::global(Lookups::new()) };
/// A lookup of another epoch is void.
static EPOCH: Global<Cell<u32>> = Global::cell(1);
// SAFETY: `trace_roots` keeps their shapes.
static FILLED_CACHES: Global<Untraced<RefCell<Vec<&InlineCache>>>> =
    unsafe { Untraced::global(RefCell::new(Vec::new())) };
static OVERFLOWS: Global<Cell<usize>> = Global::cell(0);
static MISSING: u64 = Value::UNDEFINED.bits();

/// A dictionary that has had to change its id this often is cached no more.
const MOST_CHANGES: u16 = 32;
/// A full inline cache takes one in this many new cases, so that shapes that have passed do not
/// clog it.
const OVERFLOWS_PER_EVICTION: usize = 251;

impl CacheEntry {
    const EMPTY: Self =
        Self { shape: ShapeId::NONE, next_shape: ShapeId::NONE, own_mask: 0, offset: 0 };

    fn own(shape: ShapeId, next_shape: ShapeId, slot: u32) -> Self {
        Self { shape, next_shape, own_mask: u64::MAX, offset: 8 * u64::from(slot) }
    }

    fn elsewhere(shape: ShapeId, address: *const Value) -> Self {
        Self { shape, offset: address as u64, ..Self::EMPTY }
    }

    /// The object must have the entry's shape.
    #[inline]
    fn read(self, object: Object) -> Value {
        self.read_from(object.0.slots.get() & self.own_mask as usize)
    }

    /// `slots` is 0 for an entry that leads elsewhere.
    #[inline]
    fn read_from(self, slots: usize) -> Value {
        // SAFETY: an entry is emptied before what it leads to can move.
        unsafe { ((slots + self.offset as usize) as *const Value).read() }
    }

    #[inline]
    fn write(self, object: Object, value: Value) {
        let slot = (self.offset / 8) as u32;
        object.reserve_slots(slot + 1);
        object.set_shape(self.next_shape);
        object.slot(slot).set(value);
    }
}

impl<const N: usize> Lookups<N> {
    /// All zeros, so that it takes no room in the executable.
    const fn new() -> Self {
        Self(
            [const {
                Cell::new(Lookup {
                    key: Key::FIRST_INDEX,
                    entry: CacheEntry::EMPTY,
                    epoch: 0,
                    is_accessor: false,
                })
            }; N],
        )
    }

    #[inline]
    fn line(&self, shape: ShapeId, key: Key) -> &Cell<Lookup> {
        let mixed = ((key.raw().bits() >> 4) as u32 ^ shape.bits() << 16).wrapping_mul(0x9E37_79B9);
        &self.0[(mixed >> (32 - N.ilog2())) as usize]
    }

    #[inline]
    fn find(&self, shape: ShapeId, key: Key) -> Option<Lookup> {
        let found = self.line(shape, key).get();
        (found.key == key && found.entry.shape == shape && found.epoch == EPOCH.get())
            .then_some(found)
    }

    fn remember(&self, key: Key, entry: CacheEntry, is_accessor: bool) -> Lookup {
        let lookup = Lookup { key, entry, epoch: EPOCH.get(), is_accessor };
        self.line(entry.shape, key).set(lookup);
        lookup
    }
}

impl Lookup {
    #[inline]
    fn read(self, object: Object, receiver: Value, cx: &mut Context) -> Completion {
        let value = self.entry.read(object);
        if self.is_accessor {
            Property { value, attributes: Attributes::ACCESSOR }.read(receiver, cx)
        } else {
            Ok(value)
        }
    }

    /// No other built-in function has that name.
    fn inherits_typed_length(self) -> bool {
        let getter = || {
            let value = self.entry.read_from(0);
            Property { value, attributes: Attributes::ACCESSOR }
                .accessors()?
                .0
                .as_native::<Builtin>()
        };
        self.entry.own_mask == 0 && getter().is_some_and(|getter| getter.member.name == "length")
    }
}

impl InlineCache {
    /// The shape that an object literal has made here.
    #[inline]
    pub fn literal_shape(&self) -> Option<ShapeId> {
        Some(self.0[0].get().shape).filter(|&shape| shape != ShapeId::NONE)
    }

    pub fn set_literal_shape(&'static self, shape: ShapeId) {
        self.fill(CacheEntry { shape, ..CacheEntry::EMPTY }, 1);
    }

    /// The value of the global that [`Self::remember_global`] was given.
    #[inline]
    pub fn global(&self) -> Option<Value> {
        self.literal_shape().map(|_| self.0[0].get().read_from(0))
    }

    pub fn remember_global(&'static self, globals: Object, key: Key) {
        globals.rely_on();
        if let Some(slot) =
            globals.find_slot(key).filter(|slot| !slot.attributes.has(Attributes::ACCESSOR))
        {
            self.fill(CacheEntry::elsewhere(globals.shape(), globals.slot(slot.index).as_ptr()), 1);
        }
    }

    /// Adds a case to the first `count` entries.
    #[inline]
    fn fill(&'static self, entry: CacheEntry, count: usize) {
        // Generic code asks the runtime every time.
        if self.0[0].get() == entry {
            return;
        }
        if self.0[count - 1].get().shape != ShapeId::NONE {
            OVERFLOWS.set(OVERFLOWS.get() + 1);
            if !OVERFLOWS.get().is_multiple_of(OVERFLOWS_PER_EVICTION) {
                return;
            }
        }
        self.insert(entry, count);
    }

    fn insert(&'static self, entry: CacheEntry, count: usize) {
        if self.literal_shape().is_none() {
            FILLED_CACHES.borrow_mut().push(self);
        }
        // The newest comes first, since a case met only at the start should not slow the rest.
        let same = self.0[..count].iter().position(|other| other.get().shape == entry.shape);
        for index in (0..same.unwrap_or(count - 1)).rev() {
            self.0[index + 1].set(self.0[index].get());
        }
        self.0[0].set(entry);
    }

    fn fill_typed_length(&'static self, shape: ShapeId) {
        let last = &self.0[CACHE_ENTRIES - 1];
        if last.get().shape == ShapeId::NONE {
            let old = last.replace(CacheEntry { next_shape: shape, ..CacheEntry::EMPTY });
            if old.next_shape == ShapeId::NONE {
                FILLED_CACHES.borrow_mut().push(self);
            }
        }
    }

    /// A class that is evaluated again has new private names, which the old entries do not serve.
    fn fill_private(&'static self, name: Key, entry: CacheEntry) {
        let word = name.raw().bits();
        let [entries @ .., last] = &self.0;
        if last.replace(CacheEntry { offset: word, ..CacheEntry::EMPTY }).offset != word
            && self.literal_shape().is_some()
        {
            entries.iter().for_each(|other| other.set(CacheEntry::EMPTY));
            entries[0].set(entry);
        } else {
            self.fill(entry, entries.len());
        }
    }
}

impl Object {
    /// The standard's `[[Get]]`.
    #[inline]
    pub fn get_with(self, key: Key, receiver: Value, cx: &mut Context) -> Completion {
        match READS.find(self.shape(), key) {
            Some(lookup) => lookup.read(self, receiver, cx),
            None => self.get_on_miss(key, receiver, cx),
        }
    }

    fn get_on_miss(self, key: Key, receiver: Value, cx: &mut Context) -> Completion {
        match self.look_up_computed(key) {
            Some(lookup) => lookup.read(self, receiver, cx),
            None => self.get_uncached(key, receiver, cx),
        }
    }

    /// `self[key]`, if the cache knows the word, which then needs no conversion to a key.
    #[inline]
    pub fn get_cached(self, key: Value, cx: &mut Context) -> Option<Completion> {
        let lookup = READS.find(self.shape(), Key::unchecked(key))?;
        Some(lookup.read(self, self.into(), cx))
    }

    /// `key in self`.
    #[inline]
    pub fn has_property(self, key: Key, cx: &mut Context) -> Completion<bool> {
        match READS.find(self.shape(), key).or_else(|| self.look_up_computed(key)) {
            Some(lookup) => Ok(!std::ptr::eq(lookup.entry.offset as *const u64, &MISSING)),
            None => self.has_uncached(key, cx),
        }
    }

    #[inline]
    pub fn has_own(self, key: Key) -> bool {
        match READS.find(self.shape(), key) {
            Some(lookup) => lookup.entry.own_mask != 0,
            None => self.own_property(key).is_some(),
        }
    }

    #[inline]
    fn look_up_computed(self, key: Key) -> Option<Lookup> {
        // A dictionary's own table is as quick, and its keys would flood the cache.
        let shape = self.shape().get();
        let is_table = shape.is_dictionary.get() && !shape.is_relied_on.get();
        (!is_table && key.index().is_none()).then(|| self.look_up(key)).flatten()
    }

    /// `self.key`, filling the inline cache.
    #[inline]
    pub fn get_at(self, cache: &'static InlineCache, key: Key, cx: &mut Context) -> Completion {
        let Some(lookup) = READS.find(self.shape(), key).or_else(|| self.look_up(key)) else {
            return self.get_uncached(key, self.into(), cx);
        };
        if !lookup.is_accessor {
            cache.fill(lookup.entry, CACHE_ENTRIES);
        } else if self.is_typed_array() && lookup.inherits_typed_length() {
            cache.fill_typed_length(lookup.entry.shape);
        }
        lookup.read(self, self.into(), cx)
    }

    /// The same, unless that would call a trap, or a getter other than a typed array's `length`.
    #[inline]
    pub fn get_plainly_at(self, cache: &'static InlineCache, key: Key) -> Option<Value> {
        let Some(lookup) = READS.find(self.shape(), key).or_else(|| self.look_up(key)) else {
            return match self.search(key) {
                Ok(found) => found.accessors().is_none().then_some(found.value),
                Err(last) => (!last.is_proxy()).then_some(Value::UNDEFINED),
            };
        };
        if lookup.is_accessor {
            let length = self.typed_length().filter(|_| lookup.inherits_typed_length())?;
            cache.fill_typed_length(lookup.entry.shape);
            return Some(length.into());
        }
        cache.fill(lookup.entry, CACHE_ENTRIES);
        Some(lookup.entry.read(self))
    }

    /// An own or inherited property, with no attribute but whether it is an accessor. `None` if
    /// the caches cannot hold it.
    #[inline]
    pub fn find_cached(self, key: Key) -> Option<Property> {
        let lookup = READS.find(self.shape(), key).or_else(|| self.look_up(key))?;
        let attributes = if lookup.is_accessor { Attributes::ACCESSOR } else { Attributes::NONE };
        Some(Property { value: lookup.entry.read(self), attributes })
    }

    /// The prototype, filling the inline cache.
    pub fn prototype_at(self, cache: &'static InlineCache) -> Option<Self> {
        self.finish_function();
        if let Some(shape) = self.cacheable_shape() {
            let offset = Value::from(self.prototype()).bits();
            cache.insert(CacheEntry { shape, offset, ..CacheEntry::EMPTY }, 1);
        }
        self.prototype()
    }

    /// Finds a named property and remembers the entry, unless no entry can describe it.
    #[inline(never)]
    fn look_up(self, key: Key) -> Option<Lookup> {
        if self.may_be_virtual(key) {
            return None;
        }
        let own = self.find_slot(key);
        let shape = self.cacheable_shape()?;
        if let Some(slot) = own {
            return Some(READS.remember(
                key,
                CacheEntry::own(shape, ShapeId::NONE, slot.index),
                slot.attributes.has(Attributes::ACCESSOR),
            ));
        }
        for holder in self.ancestors() {
            if holder.may_be_virtual(key) {
                return None;
            }
            holder.rely_on();
            if let Some(slot) = holder.find_slot(key) {
                let entry = CacheEntry::elsewhere(self.shape(), holder.slot(slot.index).as_ptr());
                return Some(READS.remember(key, entry, slot.attributes.has(Attributes::ACCESSOR)));
            }
        }
        Some(READS.remember(key, CacheEntry::elsewhere(shape, (&raw const MISSING).cast()), false))
    }

    /// Whether an object of this shape may have a property `key` that the shape does not list.
    #[inline]
    fn may_be_virtual(self, key: Key) -> bool {
        self.kind() != Kind::Object
            && (self.as_list().is_some() && key == key!("length")
                || self.is_proxy()
                || self.is_typed_array() && key.as_string().is_some_and(typed::spells_number))
    }

    fn cacheable_shape(self) -> Option<ShapeId> {
        let shape = self.shape().get();
        if shape.is_dictionary.get() {
            if shape.changes.get() >= MOST_CHANGES {
                return None;
            }
            shape.is_cached.set(true);
        }
        Some(self.shape())
    }

    pub(super) fn rely_on(self) {
        self.make_dictionary(0);
        self.shape().get().is_relied_on.set(true);
    }
}

impl Value {
    /// `self.key` for a string, filling the inline cache.
    #[inline]
    pub fn get_of_string_at(
        self,
        cache: &'static InlineCache,
        key: Key,
        cx: &mut Context,
    ) -> Completion {
        cache.inherited_by_strings(key).map_or_else(|| self.get(key, cx), Ok)
    }
}

impl InlineCache {
    /// What every string has under a name, unless that is `length` or runs a getter.
    #[inline]
    pub fn inherited_by_strings(&'static self, key: Key) -> Option<Value> {
        let cached = self.0.iter().map(Cell::get).find(|entry| entry.shape == ShapeId::STRING);
        Some(cached.or_else(|| self.learn_of_strings(key))?.read_from(0))
    }

    fn learn_of_strings(&'static self, key: Key) -> Option<CacheEntry> {
        let prototype = Some(Realm::STRING.prototype()).filter(|_| key != key!("length"))?;
        prototype.rely_on();
        let lookup = prototype.look_up(key).filter(|lookup| !lookup.is_accessor)?;
        let address =
            (prototype.0.slots.get() as u64 & lookup.entry.own_mask) + lookup.entry.offset;
        let entry = CacheEntry::elsewhere(ShapeId::STRING, address as *const Value);
        self.fill(entry, CACHE_ENTRIES);
        Some(entry)
    }
}

pub(in crate::vm::object) fn forget_all() {
    for cache in FILLED_CACHES.borrow_mut().drain(..) {
        cache.0.iter().for_each(|entry| entry.set(CacheEntry::EMPTY));
    }
    forget_lookups();
    super::static_shapes::doubt();
}

pub(in crate::vm::object) fn forget_lookups() {
    EPOCH.set(EPOCH.get().wrapping_add(1));
    if EPOCH.get() == 0 {
        READS
            .0
            .iter()
            .chain(&WRITES.0)
            .for_each(|line| line.set(Lookup { entry: CacheEntry::EMPTY, ..line.get() }));
    }
}

/// An inline cache keeps its shapes alive, so that a collection need not empty it.
pub(in crate::vm::object) fn trace_roots(tracer: &mut Tracer) {
    for entry in FILLED_CACHES.borrow().iter().flat_map(|cache| &cache.0) {
        tracer.shape(entry.get().shape);
        tracer.shape(entry.get().next_shape);
    }
}
