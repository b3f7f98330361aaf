//! Reading and writing properties through inline caches. A miss is a failed guard.

use std::mem::offset_of;

use ajs_abi::layout::{Header, Kind, Object, STRING_SHAPE};
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry};
use ajs_abi::value::TRUE;
use ajs_frontend::ir::Field;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::assembler::{Assembler, Odds};

const LAST_ENTRY: usize = (CACHE_ENTRIES - 1) * size_of::<CacheEntry>();

#[derive(Clone, Copy)]
pub struct CachedAccess {
    /// The addresses of the cache and of the object.
    pub cache: Value,
    pub object: Value,
    /// For a write, which gives `true`.
    pub value: Option<Value>,
}

impl Assembler<'_, '_> {
    /// Tries the cache's `entries`, of which the first is the likely one.
    pub fn access_cached(
        &mut self,
        access: CachedAccess,
        entries: std::ops::Range<usize>,
    ) -> Value {
        let shape = self.load_as(types::I32, access.object, offset_of!(Header, shape));
        let entry = self.entry_for(access.cache, shape, entries);
        let (slots, offset) = (offset_of!(Object, slots), offset_of!(CacheEntry, offset));
        let (slots, offset) = (self.load(access.object, slots), self.load(entry, offset));
        let Some(value) = access.value else {
            let own_mask = self.load(entry, offset_of!(CacheEntry, own_mask));
            let base = self.ins().band(slots, own_mask);
            let address = self.ins().iadd(base, offset);
            return self.load(address, 0);
        };
        let capacity = self.load_as(types::I16, access.object, offset_of!(Header, capacity));
        let capacity = self.ins().uextend(types::I64, capacity);
        let room = self.ins().ishl_imm_u(capacity, 3);
        let fits = self.ins().icmp(IntCC::UnsignedLessThan, offset, room);
        self.guard(fits);
        let next_shape = self.load_as(types::I32, entry, offset_of!(CacheEntry, next_shape));
        let address = self.ins().iadd(slots, offset);
        self.store(value, address, 0);
        self.store(next_shape, access.object, offset_of!(Header, shape));
        self.bits(TRUE)
    }

    fn entry_for(
        &mut self,
        cache: Value,
        shape: Value,
        mut entries: std::ops::Range<usize>,
    ) -> Value {
        let entry = self.offset(cache, entries.next().unwrap_or(0) * size_of::<CacheEntry>());
        let cached = self.load_as(types::I32, entry, offset_of!(CacheEntry, shape));
        let matches = self.ins().icmp(IntCC::Equal, shape, cached);
        if entries.is_empty() {
            self.guard(matches);
            return entry;
        }
        self.choose(matches, Odds::Rare, |_| entry, |asm| asm.entry_for(cache, shape, entries))
    }

    /// Guards that the cache was filled for this private name.
    pub fn guard_cached_name(&mut self, cache: Value, name: Value) {
        let cached = self.load(cache, LAST_ENTRY + offset_of!(CacheEntry, offset));
        let same_name = self.ins().icmp(IntCC::Equal, name, cached);
        self.guard(same_name);
    }

    pub fn cached_prototype(&mut self, cache: Value, object: Value) -> Value {
        let shape = self.load_as(types::I32, object, offset_of!(Header, shape));
        let entry = self.entry_for(cache, shape, 0..1);
        self.load(entry, offset_of!(CacheEntry, offset))
    }

    pub fn cached_global(&mut self, cache: Value) -> Value {
        let is_cached = self.load_as(types::I32, cache, offset_of!(CacheEntry, shape));
        self.guard(is_cached);
        self.read_elsewhere(cache)
    }

    pub fn cached_of_strings(&mut self, cache: Value) -> Value {
        let cached = self.load_as(types::I32, cache, offset_of!(CacheEntry, shape));
        let is_for_strings = self.equals(cached, STRING_SHAPE.into());
        self.guard(is_for_strings);
        self.read_elsewhere(cache)
    }

    fn read_elsewhere(&mut self, entry: Value) -> Value {
        let address = self.load(entry, offset_of!(CacheEntry, offset));
        self.load(address, 0)
    }

    /// Guards that the cache has seen this shape lead to the built-in getter. Another kind of
    /// object can have the shape of a typed array.
    pub fn cached_typed_length(&mut self, cache: Value, array: Value) -> Value {
        let shape = self.load_as(types::I32, array, offset_of!(Header, shape));
        let seen = self.load_as(types::I32, cache, LAST_ENTRY + offset_of!(CacheEntry, next_shape));
        let is_seen = self.ins().icmp(IntCC::Equal, shape, seen);
        self.guard(is_seen);
        let (kind, first) = (self.load_field(Field::Kind, &[array]), Kind::NUMBER_ARRAYS[0] as u64);
        let nth = self.add(kind, first.wrapping_neg());
        let is_array = self.compare(IntCC::UnsignedLessThan, nth, Kind::NUMBER_ARRAYS.len() as u64);
        self.guard(is_array);
        self.load_field(Field::TypedLength, &[array])
    }
}
