//! Making small cells, closures, lists and objects by bumping a pointer. Each guards that there is
//! room, and that the runtime has made such a thing before.

use std::mem::offset_of;

use ajs_abi::layout::{Cell, FunctionObject, Header, Kind, List, Object};
use ajs_abi::shared::{AllocationBuffer, CacheEntry, GRANULE, INLINE_SIZE_CLASSES, Shared};
use ajs_frontend::ir::{Field, FuncId, Id, Tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::assembler::Assembler;
use crate::symbols::Symbol;

/// What `[]` and `{}` have room for, since they are made to be filled.
const ROOM_IF_EMPTY: usize = 4;

fn room_for(values: &[Value]) -> usize {
    if values.is_empty() { ROOM_IF_EMPTY } else { values.len() }
}

impl Assembler<'_, '_> {
    /// Whether a cell with that many values is small enough, whatever its kind.
    pub fn can_allocate(values: usize) -> bool {
        let largest = size_of::<List>().max(size_of::<FunctionObject>()) + 8 * values;
        largest <= GRANULE * INLINE_SIZE_CLASSES
    }

    pub fn new_cell(&mut self, value: Value) -> Value {
        let cell = self.filled(size_of::<Cell>(), offset_of!(Cell, value), &[value]);
        self.store_constant(types::I8, Kind::Cell as usize, cell, offset_of!(Header, kind));
        self.with_tag(Tag::Object, cell)
    }

    pub fn new_literal(&mut self, cache: Value, values: &[Value]) -> Value {
        let shape = self.load_as(types::I32, cache, offset_of!(CacheEntry, shape));
        self.new_object(shape, room_for(values), values)
    }

    pub fn new_instance(&mut self, class: Value, room: usize) -> Value {
        let class = self.guarded_address(Tag::Object, class);
        let kind = self.load_field(Field::Kind, &[class]);
        let is_closure = self.equals(kind, Kind::Closure as u64);
        self.guard(is_closure);
        let shape = self.load_as(types::I32, class, offset_of!(FunctionObject, instance_shape));
        self.new_object(shape, room, &[])
    }

    fn new_object(&mut self, shape: Value, room: usize, values: &[Value]) -> Value {
        self.guard(shape);
        let object = self.object_with_shape(shape, room, values);
        self.with_tag(Tag::Object, object)
    }

    /// Its address.
    pub fn object_with_shape(&mut self, shape: Value, room: usize, values: &[Value]) -> Value {
        let (room, at) = (room.next_multiple_of(2), size_of::<Object>());
        let cell = self.filled(at + 8 * room, at, values);
        self.store_constant(types::I8, Kind::Object as usize, cell, offset_of!(Header, kind));
        self.store(shape, cell, offset_of!(Header, shape));
        if room > 0 {
            self.store_constant(types::I16, room, cell, offset_of!(Header, capacity));
            let slots = self.offset(cell, at);
            self.store(slots, cell, offset_of!(Object, slots));
        }
        cell
    }

    pub fn new_list(&mut self, values: &[Value]) -> Value {
        let (room, at) = (room_for(values).next_multiple_of(2), size_of::<List>());
        let header = self.load_data(offset_of!(Shared, list_header));
        self.guard(header);
        let cell = self.filled(at + 8 * room, at, values);
        self.store(header, cell, 0);
        let elements = self.offset(cell, at);
        self.store(elements, cell, offset_of!(List, elements));
        self.store_constant(types::I32, values.len(), cell, offset_of!(List, length));
        self.store_constant(types::I32, room, cell, offset_of!(List, capacity));
        self.with_tag(Tag::Object, cell)
    }

    pub fn new_closure(&mut self, id: FuncId, captures: &[Value]) -> Value {
        let (function, at) = (&self.unit.program.functions[id], size_of::<FunctionObject>());
        let header =
            self.load_data(offset_of!(Shared, closure_headers) + 8 * function.kind as usize);
        self.guard(header);
        let cell =
            self.filled(at + 8 * (captures.len() + function.frame_slots as usize), at, captures);
        self.store(header, cell, 0);
        let code = self.address_of(Symbol::ClosureEntry(id));
        self.store(code, cell, offset_of!(FunctionObject, code));
        self.store_constant(types::I32, id.index(), cell, offset_of!(FunctionObject, info));
        self.with_tag(Tag::Object, cell)
    }

    fn store_constant(&mut self, ty: types::Type, constant: usize, cell: Value, at: usize) {
        let constant = self.ins().iconst(ty, constant as i64);
        self.store(constant, cell, at);
    }

    /// A zeroed cell with `values` from byte `at` on.
    fn filled(&mut self, size: usize, at: usize, values: &[Value]) -> Value {
        let granules = size.div_ceil(GRANULE);
        let buffer = offset_of!(Shared, buffers) + (granules - 1) * size_of::<AllocationBuffer>();
        let data = self.data();
        let cell = self.load(data, buffer + offset_of!(AllocationBuffer, next));
        let next = self.offset(cell, granules * GRANULE);
        let end = self.load(data, buffer + offset_of!(AllocationBuffer, end));
        let fits = self.ins().icmp(IntCC::UnsignedLessThanOrEqual, next, end);
        self.guard(fits);
        self.store(next, data, buffer + offset_of!(AllocationBuffer, next));
        for (index, &value) in values.iter().enumerate() {
            self.store(value, cell, at + 8 * index);
        }
        cell
    }
}
