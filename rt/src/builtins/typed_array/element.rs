//! The classes of typed arrays, one for each type of element.

use super::buffer::ARRAY_BUFFER;
use super::codec::{self, Codec};
use super::{TYPED_ARRAY, create};
use crate::vm::prelude::*;

pub struct ElementType {
    pub kind: Kind,
    pub codec: Codec,
    pub class: Class,
}

impl ElementType {
    pub fn require_same_content(&self, other: &Self) -> Completion<()> {
        if self.codec.holds_bigints != other.codec.holds_bigints {
            return Err(type_error("Cannot mix BigInt and other types, use explicit conversions"));
        }
        Ok(())
    }
}

pub static GLOBALS: &[PropertySpec] = members!(TYPED_ARRAY_GLOBALS);
pub static BIGINT_GLOBALS: &[PropertySpec] = members!(BIGINT_ARRAY_GLOBALS);
pub static FLOAT16_GLOBALS: &[PropertySpec] = members!(FLOAT16_ARRAY_GLOBALS);

fn size_of_element(element: &ElementType) -> Value {
    element.codec.size.into()
}

macro_rules! element_types {
    ($($class:ident: $kind:ident;)*) => {$(
        static $class: &Class = {
            static TYPE: ElementType = ElementType {
                kind: Kind::$kind,
                codec: codec::$class,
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
    INT8: Int8Array;
    UINT8: Uint8Array;
    UINT8_CLAMPED: Uint8ClampedArray;
    INT16: Int16Array;
    UINT16: Uint16Array;
    INT32: Int32Array;
    UINT32: Uint32Array;
    FLOAT16: Float16Array;
    FLOAT32: Float32Array;
    FLOAT64: Float64Array;
    BIGINT64: BigInt64Array;
    BIGUINT64: BigUint64Array;
}
