//! The elements of typed arrays of numbers.

use ajs_abi::layout::Kind;

use super::super::emit::{Emitter, Operand};
use super::arithmetic::low_bits;
use crate::ir::{Field, IntOp, Range, Rep, ValueId};

fn place(e: &mut Emitter<'_>, kind: Kind, array: Operand, key: Operand) -> [ValueId; 2] {
    let array = e.object_of_kind(array, kind);
    let length = e.load(Field::TypedLength, &[array]);
    let index = e.index_below(key, length);
    [e.load(Field::TypedElements, &[array]), index]
}

pub fn element(e: &mut Emitter<'_>, kind: Kind, array: Operand, key: Operand) -> Operand {
    let place = place(e, kind, array, key);
    let value = e.load(Field::TypedElement(kind), &place);
    let range = match kind {
        Kind::Float32Array | Kind::Float64Array => return Operand::float(value),
        Kind::Int8Array => Range::new(i8::MIN.into(), i8::MAX.into()),
        Kind::Int16Array => Range::new(i16::MIN.into(), i16::MAX.into()),
        Kind::Uint16Array => Range::new(0, u16::MAX.into()),
        Kind::Int32Array => Range::INT32,
        Kind::Uint32Array => Range::UINT32,
        _ => Range::new(0, u8::MAX.into()),
    };
    Operand::int(value, Rep::Immediate, range)
}

pub fn set_element(e: &mut Emitter<'_>, kind: Kind, args: &[Operand]) -> Operand {
    let (place, value) = (place(e, kind, args[0], args[1]), args[2]);
    let stored = match kind {
        Kind::Float32Array | Kind::Float64Array => e.float(value),
        Kind::Uint8ClampedArray => {
            let int = e.int(value).value;
            let raised = e.int_op_by(IntOp::Max, int, 0);
            e.int_op_by(IntOp::Min, raised, u8::MAX.into())
        }
        _ if value.prefers_float() => low_bits(e, value).value,
        _ => e.int(value).value,
    };
    e.store(Field::TypedElement(kind), &place, stored);
    e.undefined()
}
