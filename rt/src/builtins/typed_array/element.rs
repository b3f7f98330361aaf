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
    pub fn convert(&self, value: Value, cx: &mut Context) -> Completion {
        match self.holds_bigints() {
            true => (crate::vm::bigint::support().convert)(value, cx).map(Value::from),
            false => value.to_number(cx).map(Value::from),
        }
    }

    pub fn require_same_content(&self, other: &Self) -> Completion<()> {
        if self.holds_bigints() != other.holds_bigints() {
            return Err(type_error("Cannot mix BigInt and other types, use explicit conversions"));
        }
        Ok(())
    }
}

pub static GLOBALS: &[PropertySpec] = members!(TYPED_ARRAY_GLOBALS);
pub static BIGINT_GLOBALS: &[PropertySpec] = members!(BIGINT_ARRAY_GLOBALS);

fn size_of_element(element: &ElementType) -> Value {
    element.size.into()
}

macro_rules! element_types {
    ($($class:ident: $kind:ident, $size:literal;)*) => {$(
        static $class: &Class = {
            static TYPE: ElementType = ElementType {
                kind: Kind::$kind,
                size: $size,
                class: Class::new(stringify!($kind))
                    .extends(&TYPED_ARRAY)
                    .statics(members!(TYPED_ARRAY_SUBCLASS_STATICS))
                    .methods(members!(TYPED_ARRAY_SUBCLASS_PROTOTYPE)),
            };
            &TYPE.class
        };
    )*};
}

element_types! {
    INT8: Int8Array, 1;
    UINT8: Uint8Array, 1;
    UINT8_CLAMPED: Uint8ClampedArray, 1;
    INT16: Int16Array, 2;
    UINT16: Uint16Array, 2;
    INT32: Int32Array, 4;
    UINT32: Uint32Array, 4;
    FLOAT32: Float32Array, 4;
    FLOAT64: Float64Array, 8;
    BIGINT64: BigInt64Array, 8;
    BIGUINT64: BigUint64Array, 8;
}
