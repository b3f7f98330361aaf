//! The registers in which a loop keeps a list, a typed array or a Latin-1 string.

use std::mem::offset_of;

use ajs_abi::layout::{Kind, List, Str, TypedArray};
use cranelift_codegen::ir::{InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};
use cranelift_frontend::Variable;

use super::lists::index_below;
use crate::asm::{Asm, Odds};
use crate::known::Known;

/// All are 0 if the value is not of the kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub kind: Kind,
    elements: Variable,
    length: Variable,
    /// Only stores read it, so it is not worth a register.
    flags: StackSlot,
}

impl View {
    pub fn new(asm: &mut Asm<'_, '_>, kind: Kind) -> Self {
        let [elements, length] = [types::I64; 2].map(|ty| asm.builder.declare_var(ty));
        let byte = StackSlotData::new(StackSlotKind::ExplicitSlot, 1, 0);
        let flags = asm.builder.create_sized_stack_slot(byte);
        Self { kind, elements, length, flags }
    }

    pub fn load(self, asm: &mut Asm<'_, '_>, value: Known) {
        let (other, join) = (asm.block(Odds::Rare), asm.block(Odds::Even));
        let outer = asm.failure.replace(other);
        let sequence = Sequence::of(asm, &mut Known { kind: None, view: None, ..value }, self.kind);
        asm.failure = outer;
        let first = asm.bits(0);
        let loaded =
            [sequence.address(asm, first, 1), sequence.length(asm), sequence.flags(asm, u8::MAX)];
        self.set(asm, loaded);
        asm.jump(join, &[]);
        asm.enter(other);
        let empty = [asm.bits(0), asm.bits(0), asm.ins().iconst(types::I8, 0)];
        self.set(asm, empty);
        asm.jump(join, &[]);
        asm.enter(join);
    }

    fn set(self, asm: &mut Asm<'_, '_>, [elements, length, flags]: [Value; 3]) {
        asm.builder.def_var(self.elements, elements);
        asm.builder.def_var(self.length, length);
        asm.ins().stack_store(types::I64, flags, self.flags, 0);
    }
}

/// A sequence at one access, which is read through its view if it has one.
#[derive(Clone, Copy)]
pub enum Sequence {
    Viewed(View),
    At(Value, Kind),
}

impl Sequence {
    /// Guards the kind, unless a view does so by being empty.
    pub fn of(asm: &mut Asm<'_, '_>, value: &mut Known, kind: Kind) -> Self {
        match (value.view.take(), kind) {
            (Some(view), _) => Self::Viewed(view),
            (None, Kind::String) => Self::At(asm.string(value), kind),
            (None, _) => Self::At(asm.object_of_kind(value, kind), kind),
        }
    }

    /// For a string, 0 unless it is Latin-1.
    pub fn length(self, asm: &mut Asm<'_, '_>) -> Value {
        match self {
            Self::Viewed(view) => asm.builder.use_var(view.length),
            Self::At(cell, kind) => asm.load_unsigned(types::I32, cell, offsets(kind).1),
        }
    }

    /// The length where it is the result, and so must not be an empty view's.
    pub fn true_length(self, asm: &mut Asm<'_, '_>) -> Value {
        if let Self::Viewed(view) = self {
            let elements = asm.builder.use_var(view.elements);
            asm.guard(elements);
        }
        self.length(asm)
    }

    pub fn flags(self, asm: &mut Asm<'_, '_>, wanted: u8) -> Value {
        match self {
            Self::Viewed(view) => {
                let flags = asm.ins().stack_load(types::I64, types::I8, view.flags, 0);
                asm.ins().band_imm_u(flags, i64::from(wanted))
            }
            Self::At(cell, _) => asm.flags(cell, wanted),
        }
    }

    pub fn address(self, asm: &mut Asm<'_, '_>, index: Value, element_size: u32) -> Value {
        let elements = match self {
            Self::Viewed(view) => asm.builder.use_var(view.elements),
            Self::At(cell, kind) => asm.load(cell, offsets(kind).0),
        };
        asm.index(elements, index, element_size)
    }

    /// Guards that the key is an index of the sequence.
    pub fn element(self, asm: &mut Asm<'_, '_>, key: &mut Known, element_size: u32) -> Value {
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
