//! The classes of typed arrays, one for each type of element.

use super::buffer::ARRAY_BUFFER;
use super::{TYPED_ARRAY, create};
use crate::vm::prelude::*;

pub struct ElementType {
    pub kind: Kind,
    /// In bytes.
    pub size: usize,
    pub class: Class,
}

impl ElementType {
    pub fn holds_bigints(&self) -> bool {
        matches!(self.kind, Kind::BigInt64Array | Kind::BigUint64Array)
    }

    /// The number or BigInt that storing `value` starts from.
    pub fn convert(&self, value: Value) -> Completion {
        match self.holds_bigints() {
            true => (crate::vm::bigint::support().convert)(value).map(Value::from),
            false => value.to_number().map(Value::from),
        }
    }

    pub fn require_same_content(&self, other: &Self) -> Completion<()> {
        if self.holds_bigints() != other.holds_bigints() {
            return Err(type_error("Cannot mix BigInt and other types, use explicit conversions"));
        }
        Ok(())
    }
}

/// Declares an element type, and gives the global that names its class.
macro_rules! class_of {
    ($kind:ident, $size:literal) => {{
        const SIZE: &[Member] = &[constant("BYTES_PER_ELEMENT", Value::int($size))];
        static TYPE: ElementType = ElementType {
            kind: Kind::$kind,
            size: $size,
            class: Class::new(stringify!($kind))
                .constructor(3, |call| create::construct(call, &TYPE))
                .extends(&TYPED_ARRAY)
                .statics(SIZE)
                .methods(SIZE),
        };
        computed(stringify!($kind), || TYPE.class.value())
    }};
}

pub static GLOBALS: &[Member] = &[
    computed("ArrayBuffer", || ARRAY_BUFFER.value()),
    class_of!(Int8Array, 1),
    class_of!(Uint8Array, 1),
    class_of!(Uint8ClampedArray, 1),
    class_of!(Int16Array, 2),
    class_of!(Uint16Array, 2),
    class_of!(Int32Array, 4),
    class_of!(Uint32Array, 4),
    class_of!(Float32Array, 4),
    class_of!(Float64Array, 8),
];

pub static BIGINT_GLOBALS: &[Member] = &[class_of!(BigInt64Array, 8), class_of!(BigUint64Array, 8)];
