//! The elements of typed arrays, as properties. The classes themselves are built-ins.

use ajs_abi::layout::{Kind, TypedArray};

use super::{Descriptor, Key, Object};
use crate::vm::bigint::{self, BigInt};
use crate::vm::convert::{number_to_int32, string_to_number};
use crate::vm::error::Completion;
use crate::vm::gc::Context;
use crate::vm::string::JsString;
use crate::vm::value::Value;

impl Object {
    /// The length of a typed array.
    #[inline]
    pub fn typed_length(self) -> Option<u32> {
        // SAFETY: the kind says how the cell starts.
        self.is_typed_array().then(|| unsafe { (*(self.address() as *const TypedArray)).length })
    }

    /// The address of the elements, if this is a typed array that has `index`.
    #[inline]
    fn typed_elements_with(self, index: u32) -> Option<usize> {
        // SAFETY: what has a typed length is a typed array.
        (index < self.typed_length()?)
            .then(|| unsafe { (*(self.address() as *const TypedArray)).elements as usize })
    }

    /// A copy of a typed array's bytes.
    pub fn typed_bytes(self) -> Option<Vec<u8>> {
        let size = match self.kind() {
            Kind::Int16Array | Kind::Uint16Array => 2,
            Kind::Int32Array | Kind::Uint32Array | Kind::Float32Array => 4,
            Kind::Float64Array | Kind::BigInt64Array | Kind::BigUint64Array => 8,
            _ => 1,
        };
        let length = size * self.typed_length()? as usize;
        // SAFETY: that many bytes lie there, and nothing changes them while they are copied.
        let copy =
            |start| unsafe { std::slice::from_raw_parts(start as *const u8, length) }.to_vec();
        Some(self.typed_elements_with(0).map_or_else(Vec::new, copy))
    }

    #[inline]
    pub fn typed_element(self, index: u32) -> Option<Value> {
        let elements = self.typed_elements_with(index)?;
        macro_rules! read {
            ($type:ty) => {{
                let elements = elements as *const [u8; size_of::<$type>()];
                // SAFETY: the index is in bounds, and the kind gives the type.
                <$type>::from_le_bytes(unsafe { elements.add(index as usize).read() })
            }};
        }
        Some(match self.kind() {
            Kind::Int8Array => i32::from(read!(i8)).into(),
            Kind::Int16Array => i32::from(read!(i16)).into(),
            Kind::Uint16Array => i32::from(read!(u16)).into(),
            Kind::Int32Array => read!(i32).into(),
            Kind::Uint32Array => read!(u32).into(),
            Kind::Float32Array => f64::from(read!(f32)).into(),
            Kind::Float64Array => read!(f64).into(),
            Kind::BigInt64Array => BigInt::from_i64(read!(i64)).into(),
            Kind::BigUint64Array => BigInt::new(false, &[read!(u64)]).into(),
            _ => i32::from(read!(u8)).into(),
        })
    }

    /// Converts `value`, and stores it if this typed array has the index.
    pub fn set_typed_element(
        self,
        index: Option<u32>,
        value: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        let (bits, number) = match self.kind() {
            Kind::BigInt64Array | Kind::BigUint64Array => {
                ((bigint::support().convert)(value, cx)?.low_bits(), 0.0)
            }
            _ => value.to_number(cx).map(|number| (number_to_int32(number) as u64, number))?,
        };
        let Some((index, elements)) =
            index.and_then(|index| Some((index, self.typed_elements_with(index)?)))
        else {
            return Ok(());
        };
        macro_rules! write {
            ($type:ty, $value:expr) => {{
                let bytes = ($value as $type).to_le_bytes();
                let elements = elements as *mut [u8; size_of::<$type>()];
                // SAFETY: the index is in bounds, and the kind gives the type.
                unsafe { elements.add(index as usize).write(bytes) }
            }};
        }
        match self.kind() {
            Kind::Uint8ClampedArray => write!(u8, number.round_ties_even()),
            Kind::Int16Array | Kind::Uint16Array => write!(u16, bits),
            Kind::Int32Array | Kind::Uint32Array => write!(u32, bits),
            Kind::Float32Array => write!(f32, number),
            Kind::Float64Array => write!(f64, number),
            Kind::BigInt64Array | Kind::BigUint64Array => write!(u64, bits),
            _ => write!(u8, bits),
        }
        Ok(())
    }

    /// Whether this is a typed array and `key` a number, which it never inherits or adds.
    #[inline]
    pub(super) fn is_typed_array_key(self, key: Key) -> bool {
        self.is_typed_array()
            && (key.index().is_some() || key.as_string().is_some_and(spells_number))
    }

    pub(super) fn define_typed_element(
        self,
        key: Key,
        descriptor: &Descriptor,
        cx: &mut Context,
    ) -> Completion<bool> {
        let is_restricted = [descriptor.writable, descriptor.enumerable, descriptor.configurable]
            .contains(&Some(false));
        if !self.has_own(key) || is_restricted || descriptor.is_accessor() {
            return Ok(false);
        }
        descriptor.value.map(|value| self.set_typed_element(key.index(), value, cx)).transpose()?;
        Ok(true)
    }
}

pub(super) fn spells_number(name: JsString) -> bool {
    let may_start = |unit: u16| matches!(u8::try_from(unit), Ok(b'0'..=b'9' | b'-' | b'I' | b'N'));
    name.unit_at(0).is_some_and(may_start)
        && (name == "-0" || JsString::from_number(string_to_number(name)) == name)
}
