//! Making small cells, closures, lists and objects by bumping a pointer.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{Cell, FunctionObject, Header, Kind, List, Object};
use ajs_abi::shared::{AllocationBuffer, CacheEntry, GRANULE, INLINE_SIZE_CLASSES, Shared};
use ajs_abi::value::OBJECT_TAG;
use ajs_frontend::ir::{FuncId, Function, Id, Op};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::context::Context;
use crate::emit::Assembler;
use crate::operand::Operand;
use crate::symbols::Symbol;

/// What `[]` and `{}` have room for, since they are made to be filled.
const ROOM_IF_EMPTY: usize = 4;
const MAX_SIZE: usize = GRANULE * INLINE_SIZE_CLASSES;

/// Where a closure of `function` has this frame slot.
pub fn frame_offset(function: &Function, slot: u32) -> usize {
    size_of::<FunctionObject>() + 8 * (function.capture_count + slot) as usize
}

/// Whether a cell with that many values is small enough, whatever its kind.
pub fn can_allocate(values: usize) -> bool {
    size_of::<List>().max(size_of::<FunctionObject>()) + 8 * values <= MAX_SIZE
}

pub fn allocate(asm: &mut Assembler<'_, '_>, context: &Context, args: &mut [Operand]) -> Operand {
    let cell = match context.op {
        Op::Closure(function) => closure(asm, function, args),
        Op::Runtime(RuntimeCall::ListLiteral) => list(asm, args),
        Op::Runtime(RuntimeCall::ObjectLiteral) => {
            let shape =
                asm.load_as(types::I32, asm.data, context.cache + offset_of!(CacheEntry, shape));
            let values = args.split_at_mut(args.len() / 2).1;
            let room = if values.is_empty() { ROOM_IF_EMPTY } else { values.len() };
            object(asm, shape, room, values)
        }
        Op::Runtime(RuntimeCall::NewInstance) => {
            let class = asm.object_of_kind(&mut args[0], Kind::Closure);
            let shape = asm.load_as(types::I32, class, offset_of!(FunctionObject, instance_shape));
            object(asm, shape, args[1].range().low as usize, &mut [])
        }
        _ => {
            let cell = filled(asm, size_of::<Cell>(), offset_of!(Cell, value), args);
            store_constant(asm, types::I8, Kind::Cell as usize, cell, offset_of!(Header, kind));
            cell
        }
    };
    Operand::tagged(asm.add(cell, OBJECT_TAG as usize))
}

fn store_constant(
    asm: &mut Assembler<'_, '_>,
    ty: types::Type,
    constant: usize,
    cell: Value,
    at: usize,
) {
    let constant = asm.ins().iconst(ty, constant as i64);
    asm.store(constant, cell, at);
}

/// A zeroed cell with `values` from byte `at` on.
fn filled(asm: &mut Assembler<'_, '_>, size: usize, at: usize, values: &mut [Operand]) -> Value {
    let (boxed, granules) = (asm.all_tagged(values), size.div_ceil(GRANULE));
    let buffer = offset_of!(Shared, buffers) + (granules - 1) * size_of::<AllocationBuffer>();
    let cell = asm.load_data(buffer + offset_of!(AllocationBuffer, next));
    let (next, end) = (
        asm.add(cell, granules * GRANULE),
        asm.load_data(buffer + offset_of!(AllocationBuffer, end)),
    );
    let fits = asm.ins().icmp(IntCC::UnsignedLessThanOrEqual, next, end);
    asm.guard(fits);
    asm.store_data(next, buffer + offset_of!(AllocationBuffer, next));
    for (index, tagged) in boxed.into_iter().enumerate() {
        asm.store(tagged, cell, at + 8 * index);
    }
    cell
}

fn object(asm: &mut Assembler<'_, '_>, shape: Value, room: usize, values: &mut [Operand]) -> Value {
    asm.guard(shape);
    let (room, at) = (room.next_multiple_of(2), size_of::<Object>());
    let cell = filled(asm, at + 8 * room, at, values);
    store_constant(asm, types::I8, Kind::Object as usize, cell, offset_of!(Header, kind));
    asm.store(shape, cell, offset_of!(Header, shape));
    if room > 0 {
        store_constant(asm, types::I16, room, cell, offset_of!(Header, capacity));
        let slots = asm.add(cell, at);
        asm.store(slots, cell, offset_of!(Object, slots));
    }
    cell
}

fn list(asm: &mut Assembler<'_, '_>, values: &mut [Operand]) -> Value {
    let room = if values.is_empty() { ROOM_IF_EMPTY } else { values.len().next_multiple_of(2) };
    let (header, at) = (asm.load_data(offset_of!(Shared, list_header)), size_of::<List>());
    asm.guard(header);
    let cell = filled(asm, at + 8 * room, at, values);
    asm.store(header, cell, 0);
    let elements = asm.add(cell, at);
    asm.store(elements, cell, offset_of!(List, elements));
    store_constant(asm, types::I32, values.len(), cell, offset_of!(List, length));
    store_constant(asm, types::I32, room, cell, offset_of!(List, capacity));
    cell
}

fn closure(asm: &mut Assembler<'_, '_>, id: FuncId, captures: &mut [Operand]) -> Value {
    let function = &asm.unit.program.functions[id];
    let header = asm.load_data(offset_of!(Shared, closure_headers) + 8 * function.kind as usize);
    asm.guard(header);
    let size = frame_offset(function, function.frame_slots);
    let cell = filled(asm, size, size_of::<FunctionObject>(), captures);
    asm.store(header, cell, 0);
    let code = asm.address_of(Symbol::ClosureEntry(id));
    asm.store(code, cell, offset_of!(FunctionObject, code));
    store_constant(asm, types::I32, id.index(), cell, offset_of!(FunctionObject, info));
    cell
}
