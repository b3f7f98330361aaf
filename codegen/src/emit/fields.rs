//! Where each [`Field`] is, and how wide.

use std::mem::offset_of;

use ajs_abi::layout::{Cell, FunctionObject, Header, Kind, List, Object, Set, Str, TypedArray};
use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Field, Id};
use cranelift_codegen::ir::types::{F32, F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value};

use super::assembler::Assembler;

impl Assembler<'_, '_> {
    /// `place` holds the field's operands.
    pub fn load_field(&mut self, field: Field, place: &[Value]) -> Value {
        let (ty, base, offset) = self.find(field, place);
        let (flags, offset) = (flags(field), offset as i32);
        let is_signed = matches!(
            field,
            Field::TypedElement(Kind::Int8Array | Kind::Int16Array | Kind::Int32Array)
        );
        match (ty, is_signed) {
            (I8, false) => self.ins().uload8(I64, flags, base, offset),
            (I8, true) => self.ins().sload8(I64, flags, base, offset),
            (I16, false) => self.ins().uload16(I64, flags, base, offset),
            (I16, true) => self.ins().sload16(I64, flags, base, offset),
            (I32, false) => self.ins().uload32(flags, base, offset),
            (I32, true) => self.ins().sload32(flags, base, offset),
            (F32, _) => {
                let single = self.ins().load(F32, flags, base, offset);
                self.ins().fpromote(F64, single)
            }
            _ => self.ins().load(ty, flags, base, offset),
        }
    }

    pub fn store_field(&mut self, field: Field, place: &[Value], value: Value) {
        let (ty, base, offset) = self.find(field, place);
        let value = match ty {
            I64 | F64 => value,
            F32 => self.ins().fdemote(F32, value),
            _ => self.narrow(ty, value),
        };
        self.ins().store(flags(field), value, base, offset as i32);
    }

    fn find(&mut self, field: Field, place: &[Value]) -> (Type, Value, usize) {
        let (ty, offset) = self.layout(field);
        let base = match (field, place) {
            (Field::Slot(_), _) => self.frame(),
            (Field::Character, &[code]) => {
                let data = self.data();
                self.index(data, code, ty.bytes())
            }
            (_, &[array, index]) => self.index(array, index, ty.bytes()),
            (_, &[cell]) => cell,
            _ => self.data(),
        };
        (ty, base, offset)
    }

    fn layout(&self, field: Field) -> (Type, usize) {
        let unit = &self.unit;
        match field {
            Field::Global(id) => (I64, unit.layout.global(id.index())),
            Field::Singleton(id) => (I64, unit.layout.global(unit.singletons[&id])),
            Field::Original(it) => (I64, offset_of!(Shared, originals) + 8 * it as usize),
            Field::Protector(it) => (I64, offset_of!(Shared, protectors) + 8 * it as usize),
            Field::ListProtector => (I64, offset_of!(Shared, list_protector)),
            Field::PlainSetShape => (I64, offset_of!(Shared, set_shape)),
            Field::Character => (I64, offset_of!(Shared, characters)),
            Field::Slot(slot) => (I64, 8 * slot.index()),
            Field::Cell(_) => (I64, offset_of!(Cell, value)),
            Field::Capture(_, index) => (I64, size_of::<FunctionObject>() + 8 * index as usize),
            Field::Frame(id, index) => {
                self.layout(Field::Capture(id, unit.program.functions[id].capture_count + index))
            }
            Field::Property(_, slot) => (I64, size_of::<Object>() + 8 * slot as usize),
            Field::Kind => (I8, offset_of!(Header, kind)),
            Field::NativeId | Field::ListFlags | Field::StringFlags | Field::SetFlags => {
                (I8, offset_of!(Header, flags))
            }
            Field::Shape | Field::NameId => (I32, offset_of!(Header, shape)),
            Field::Function => (I32, offset_of!(FunctionObject, info)),
            Field::ListLength => (I32, offset_of!(List, length)),
            Field::ListCapacity => (I32, offset_of!(List, capacity)),
            Field::ListElements => (I64, offset_of!(List, elements)),
            Field::TypedLength => (I32, offset_of!(TypedArray, length)),
            Field::TypedElements => (I64, offset_of!(TypedArray, elements)),
            Field::StringLength => (I32, offset_of!(Str, length)),
            Field::Latin1Length => (I32, offset_of!(Str, latin1_length)),
            Field::Units => (I64, offset_of!(Str, units)),
            Field::SetForm => (I8, offset_of!(Set, form)),
            Field::SetMarks => (I8, offset_of!(Set, marks)),
            Field::SetCount => (I32, offset_of!(Set, count)),
            Field::SetBitCount => (I32, offset_of!(Set, bit_count)),
            Field::SetWords => (I64, offset_of!(Set, words)),
            Field::SetListed => (I64, offset_of!(Set, listed)),
            Field::Element | Field::SetWord => (I64, 0),
            Field::Latin1Unit => (I8, 0),
            Field::WideUnit => (I16, 0),
            Field::TypedElement(kind) => (element_type(kind), 0),
        }
    }
}

fn element_type(kind: Kind) -> Type {
    match kind {
        Kind::Int8Array | Kind::Uint8Array | Kind::Uint8ClampedArray => I8,
        Kind::Int16Array | Kind::Uint16Array => I16,
        Kind::Float32Array => F32,
        Kind::Float64Array => F64,
        _ => I32,
    }
}

fn flags(field: Field) -> MemFlagsData {
    match field {
        Field::TypedElement(_) => MemFlagsData::trusted().with_endianness(Endianness::Little),
        _ => MemFlagsData::trusted(),
    }
}
