//! The hash table of `Map` and `Set`, which keeps its entries in the order of their insertion.
//!
//! Entries lie in one array, chained from their buckets. Removal leaves a hole, until the array is
//! full or nearly empty and is rebuilt. Both arrays are in the collected heap, so a table needs no
//! finalizer.

use std::cell::Cell;

use crate::alloc::memory;
use crate::vm::gc::{Buffer, Values};
use crate::vm::prelude::*;

const SMALLEST_CAPACITY: usize = 4;
const LARGEST_ROOMY: usize = 1 << 10;
/// A link is an immediate integer: some bits of the key's hash, above the next entry's number.
const NUMBER_BITS: u32 = 29;
const NUMBER_MASK: u64 = (1 << NUMBER_BITS) - 1;
const TAG_BITS: u32 = 20;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

type Rows<const WIDTH: usize> = Slice<[Cell<Value>; WIDTH]>;

/// An entry is `WIDTH` values: its key, in a `Map` its value, and its link.
#[derive(Default, Trace)]
pub struct IdentityTable<const WIDTH: usize> {
    entries: Cell<Rows<WIDTH>>,
    /// For each bucket, the number of its first entry. Numbers start at 1.
    buckets: Cell<Buffer<u32>>,
    /// How many entries are in use, holes included.
    used: Cell<u32>,
    len: Cell<u32>,
    /// No entry before this one is live, which makes taking the oldest entry cheap.
    first: Cell<u32>,
    /// Present once a cursor has been opened.
    layout: Cell<Option<Gc<Layout>>>,
}

/// A period in which entries kept their positions. Cursors use it to catch up after a rebuild.
#[derive(Default, Trace)]
struct Layout {
    /// The entries as they were when the period ended, or none if they were cleared.
    retired: Cell<Slice<Cell<Value>>>,
    next: Cell<Option<Gc<Layout>>>,
}

native!(Layout = TableLayout);

/// A place in a table, which stays right while the table changes.
#[derive(Clone, Copy, Trace)]
pub struct Cursor {
    layout: Gc<Layout>,
    position: usize,
}

impl<const WIDTH: usize> IdentityTable<WIDTH> {
    /// In a `Set` this is the key's place.
    const VALUE: usize = WIDTH - 2;
    const LINK: usize = WIDTH - 1;

    pub fn len(&self) -> usize {
        self.len.get() as usize
    }

    #[inline(always)]
    pub fn get(&self, key: Value) -> Option<Value> {
        self.find(&self.entries.get(), canonical(key)).map(|entry| entry[Self::VALUE].get())
    }

    #[inline(always)]
    pub fn contains(&self, key: Value) -> bool {
        self.get(key).is_some()
    }

    /// A `Set` ignores `value`.
    #[inline]
    pub fn insert(&self, key: Value, value: Value) {
        let key = canonical(key);
        match self.find(&self.entries.get(), key) {
            Some(entry) if Self::VALUE > 0 => entry[Self::VALUE].set(value),
            Some(_) => {}
            None => {
                if self.used.get() as usize == self.entries.get().len() {
                    self.rebuild();
                }
                self.append(key, value);
            }
        }
    }

    pub fn remove(&self, key: Value) -> bool {
        let entries = self.entries.get();
        let Some(entry) = self.find(&entries, canonical(key)) else { return false };
        self.unlink(entry);
        entry[Self::VALUE].set(Value::ZERO);
        entry[0].set(Value::HOLE);
        self.len.set(self.len.get() - 1);
        let live = &entries[self.first.get() as usize..self.used.get() as usize];
        let holes = live.iter().take_while(|entry| entry[0].get().is_hole()).count();
        self.first.set(self.first.get() + holes as u32);
        if self.entries.get().len() > 8 * self.len().max(SMALLEST_CAPACITY) {
            self.rebuild();
        }
        true
    }

    pub fn clear(&self) {
        self.end_layout(Slice::default());
        self.replace_arrays(0);
    }

    pub fn cursor(&self) -> Cursor {
        let layout = self.layout.get().unwrap_or_else(|| Gc::internal(Layout::default()));
        self.layout.set(Some(layout));
        Cursor { layout, position: self.first.get() as usize }
    }

    /// The next key and value.
    #[inline]
    pub fn advance(&self, cursor: &mut Cursor) -> Option<(Value, Value)> {
        while let Some(next) = cursor.layout.next.get() {
            let retired = cursor.layout.retired.get();
            let passed = retired.iter().step_by(WIDTH).take(cursor.position);
            *cursor = Cursor {
                layout: next,
                position: passed.filter_map(|key| key.get().present()).count(),
            };
        }
        while cursor.position < self.used.get() as usize {
            let entry = &self.entries.get()[cursor.position];
            cursor.position += 1;
            if let Some(key) = entry[0].get().present() {
                return Some((key, entry[Self::VALUE].get()));
            }
        }
        None
    }

    /// The keys and values, including those that are added meanwhile.
    pub fn iter(&self) -> impl Iterator<Item = (Value, Value)> {
        let mut cursor = self.cursor();
        std::iter::from_fn(move || self.advance(&mut cursor))
    }

    #[inline(always)]
    fn find<'a>(&self, entries: &'a Rows<WIDTH>, key: Value) -> Option<&'a [Cell<Value>; WIDTH]> {
        let (bucket, tag) = self.place(key);
        let mut number = self.buckets.get().get(bucket)?.get() as usize;
        loop {
            let entry = entries.get(number.wrapping_sub(1))?;
            let (found, link) = (entry[0].get(), entry[Self::LINK].get().bits());
            if found == key || tag != 0 && link & !NUMBER_MASK == tag && found.same_value(key) {
                return Some(entry);
            }
            number = (link & NUMBER_MASK) as usize;
        }
    }

    /// A key's bucket, and the hash bits of its link. Those are 0 if it is compared by its word.
    #[inline(always)]
    fn place(&self, key: Value) -> (usize, u64) {
        let count = self.buckets.get().len();
        let (hash, tag) = if key.as_int().is_some() {
            // Neighbouring integers get neighbouring buckets, which spares cache misses.
            let window = key.bits().wrapping_shr(count.trailing_zeros());
            (key.bits().wrapping_add(mix(window)), 0)
        } else if let Some(hash) = content_hash(key) {
            (hash.into(), u64::from(hash >> (32 - TAG_BITS) | 1) << NUMBER_BITS)
        } else {
            (mix(key.bits()), 0)
        };
        (hash as usize & count.wrapping_sub(1), tag)
    }

    #[inline]
    fn append(&self, key: Value, value: Value) {
        let (bucket, tag) = self.place(key);
        let entry = &self.entries.get()[self.used.get() as usize];
        self.used.set(self.used.get() + 1);
        self.len.set(self.len.get() + 1);
        let next = self.buckets.get()[bucket].replace(self.used.get());
        entry[Self::VALUE].set(value);
        entry[0].set(key);
        entry[Self::LINK].set(Value::from(tag | u64::from(next)));
    }

    fn unlink(&self, entry: &[Cell<Value>; WIDTH]) {
        let next = entry[Self::LINK].get().bits() & NUMBER_MASK;
        let entries = self.entries.get();
        let numbered = |number: u64| &entries[(number & NUMBER_MASK) as usize - 1];
        let bucket = &self.buckets.get()[self.place(entry[0].get()).0];
        let mut before = numbered(bucket.get().into());
        if std::ptr::eq(before, entry) {
            return bucket.set(next as u32);
        }
        loop {
            let link = before[Self::LINK].get().bits();
            if std::ptr::eq(numbered(link), entry) {
                return before[Self::LINK].set(Value::from(link & !NUMBER_MASK | next));
            }
            before = numbered(link);
        }
    }

    #[inline(never)]
    fn rebuild(&self) {
        let old = &self.entries.get()[..self.used.get() as usize];
        if old.len() > self.len() {
            self.end_layout(self.entries.get().flattened());
        }
        self.replace_arrays(match self.len() {
            // Few tables that outgrow the first size stop at the second.
            SMALLEST_CAPACITY => 4 * SMALLEST_CAPACITY,
            len => (len + len / 2).next_power_of_two().max(SMALLEST_CAPACITY),
        });
        for entry in old.iter().filter(|entry| !entry[0].get().is_hole()) {
            self.append(entry[0].get(), entry[Self::VALUE].get());
        }
    }

    fn replace_arrays(&self, capacity: usize) {
        if capacity as u64 > NUMBER_MASK {
            memory::exhausted();
        }
        // Most searches for a key that is not there then end at once, as the processor predicts.
        let buckets = if capacity <= LARGEST_ROOMY { 4 * capacity } else { capacity };
        let arrays =
            || (Slice::from(Values::new(WIDTH * capacity)).chunked(), Buffer::zeroed(buckets));
        let (entries, buckets) = if capacity > 0 { arrays() } else { Default::default() };
        self.entries.set(entries);
        self.buckets.set(buckets);
        for count in [&self.used, &self.len, &self.first] {
            count.set(0);
        }
    }

    fn end_layout(&self, retired: Slice<Cell<Value>>) {
        if let Some(layout) = self.layout.get() {
            self.layout.set(Some(Gc::internal(Layout::default())));
            layout.retired.set(retired);
            layout.next.set(self.layout.get());
        }
    }
}

#[inline]
pub fn canonical(key: Value) -> Value {
    if key == Value::NEGATIVE_ZERO { Value::ZERO } else { key }
}

/// The hash of a key that equals others at other addresses.
#[inline]
fn content_hash(key: Value) -> Option<u32> {
    match key.as_string() {
        Some(string) => Some(string.hash()),
        None => {
            Some(key.as_bigint()?.digits().iter().fold(0, |hash, digit| mix(hash ^ digit)) as u32)
        }
    }
}

#[inline]
fn mix(word: u64) -> u64 {
    ajs_automata::folded_product(word, MULTIPLIER).wrapping_mul(MULTIPLIER) >> 32
}
