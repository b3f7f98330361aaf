//! The length and elements of a list, a typed array or a Latin-1 string, and the guards on them.

use std::mem::offset_of;

use ajs_abi::layout::{Header, Kind, List, PLAIN_LIST_SHAPE, Str, TypedArray};
use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Range, Type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, StackSlotData, StackSlotKind, Value, types};

use super::assembler::{Assembler, Odds};
use crate::operand::{Operand, View};

/// A sequence at one access, which is read through its view if it has one.
#[derive(Clone, Copy)]
pub enum Sequence {
    Viewed(View),
    At(Value, Kind),
}

impl Sequence {
    /// Guards the kind, unless a view does so by being empty.
    pub fn of(asm: &mut Assembler<'_, '_>, value: &mut Operand, kind: Kind) -> Self {
        match (value.view.take(), kind) {
            (Some(view), _) => Self::Viewed(view),
            (None, Kind::String) => Self::At(asm.string(value), kind),
            (None, _) => Self::At(asm.object_of_kind(value, kind), kind),
        }
    }

    /// For a string, 0 unless it is Latin-1.
    pub fn length(self, asm: &mut Assembler<'_, '_>) -> Value {
        match self {
            Self::Viewed(view) => asm.builder.use_var(view.length),
            Self::At(cell, kind) => asm.load_unsigned(types::I32, cell, offsets(kind).1),
        }
    }

    /// The length where it is the result, and so must not be an empty view's.
    pub fn true_length(self, asm: &mut Assembler<'_, '_>) -> Value {
        if let Self::Viewed(view) = self {
            let elements = asm.builder.use_var(view.elements);
            asm.guard(elements);
        }
        self.length(asm)
    }

    pub fn flags(self, asm: &mut Assembler<'_, '_>, wanted: u8) -> Value {
        match self {
            Self::Viewed(view) => {
                let flags = asm.ins().stack_load(types::I64, types::I8, view.flags, 0);
                asm.ins().band_imm_u(flags, i64::from(wanted))
            }
            Self::At(cell, _) => asm.flags(cell, wanted),
        }
    }

    pub fn address(self, asm: &mut Assembler<'_, '_>, index: Value, element_size: u32) -> Value {
        let elements = match self {
            Self::Viewed(view) => asm.builder.use_var(view.elements),
            Self::At(cell, kind) => asm.load(cell, offsets(kind).0),
        };
        asm.index(elements, index, element_size)
    }

    /// Guards that the key is an index of the sequence.
    pub fn element(
        self,
        asm: &mut Assembler<'_, '_>,
        key: &mut Operand,
        element_size: u32,
    ) -> Value {
        let length = self.length(asm);
        let index = index_below(asm, key, length);
        self.address(asm, index, element_size)
    }
}

/// Of the elements' address, and of the length.
fn offsets(kind: Kind) -> (usize, usize) {
    match kind {
        Kind::String => (offset_of!(Str, units), offset_of!(Str, latin1_length)),
        Kind::List => (offset_of!(List, elements), offset_of!(List, length)),
        _ => (offset_of!(TypedArray, elements), offset_of!(TypedArray, length)),
    }
}

pub fn new_view(asm: &mut Assembler<'_, '_>, kind: Kind) -> View {
    let [elements, length] = [types::I64; 2].map(|ty| asm.builder.declare_var(ty));
    let byte = StackSlotData::new(StackSlotKind::ExplicitSlot, 1, 0);
    let flags = asm.builder.create_sized_stack_slot(byte);
    View { kind, elements, length, flags }
}

pub fn load_view(asm: &mut Assembler<'_, '_>, view: View, value: Operand) {
    let (other, join) = (asm.block(Odds::Rare), asm.block(Odds::Even));
    let sequence = asm.failing_to(other, |asm| {
        Sequence::of(asm, &mut Operand { kind: None, view: None, ..value }, view.kind)
    });
    let first = asm.bits(0);
    let loaded =
        [sequence.address(asm, first, 1), sequence.length(asm), sequence.flags(asm, u8::MAX)];
    set_view(asm, view, loaded);
    asm.jump(join, &[]);
    asm.enter(other);
    let empty = [asm.bits(0), asm.bits(0), asm.ins().iconst(types::I8, 0)];
    set_view(asm, view, empty);
    asm.jump(join, &[]);
    asm.enter(join);
}

fn set_view(asm: &mut Assembler<'_, '_>, view: View, [elements, length, flags]: [Value; 3]) {
    asm.builder.def_var(view.elements, elements);
    asm.builder.def_var(view.length, length);
    asm.ins().stack_store(types::I64, flags, view.flags, 0);
}

/// A register that is below a length, unsigned, only if the key is that index.
pub fn index_or_junk(asm: &mut Assembler<'_, '_>, key: &mut Operand) -> Value {
    if key.int.is_some() || key.tagged.is_none() { asm.int(key) } else { asm.tagged(key) }
}

pub fn note_index(key: &mut Operand, index: Value) {
    key.narrow(Type::integers_in(Range::UINT32));
    (key.int, key.tagged) = (Some(index), Some(index));
}

pub fn index_below(asm: &mut Assembler<'_, '_>, key: &mut Operand, length: Value) -> Value {
    let index = index_or_junk(asm, key);
    let inside = asm.ins().icmp(IntCC::UnsignedLessThan, index, length);
    asm.guard(inside);
    note_index(key, index);
    index
}

pub fn guard_plain_shape(asm: &mut Assembler<'_, '_>, list: &mut Operand) {
    let list = asm.object_of_kind(list, Kind::List);
    let shape = asm.load_as(types::I32, list, offset_of!(Header, shape));
    let is_plain = asm.equals(shape, PLAIN_LIST_SHAPE.into());
    asm.guard(is_plain);
}

pub fn guard_plain_list(asm: &mut Assembler<'_, '_>, list: &mut Operand) {
    guard_plain_shape(asm, list);
    let protector = asm.load_data(offset_of!(Shared, list_protector));
    asm.guard(protector);
}
