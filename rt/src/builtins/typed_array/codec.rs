//! Numbers as little-endian bytes, for the elements of typed arrays and for `DataView`.

use std::cell::Cell;

use crate::builtins::number::float16;
use crate::vm::convert::number_to_int32;
use crate::vm::prelude::*;

/// Both functions use the first `size` bytes of those that they get.
#[derive(Clone, Copy)]
pub struct Codec {
    pub size: usize,
    pub holds_bigints: bool,
    pub read: fn(&[Cell<u8>]) -> Value,
    /// It takes what [`Self::convert`] gives.
    pub write: fn(&[Cell<u8>], Value),
}

impl Codec {
    /// The number or BigInt that storing `value` starts from. This may run the program's code,
    /// which may resize any buffer, so it comes before the bytes are looked for.
    #[inline]
    pub fn convert(&self, value: Value, cx: &mut Context) -> Completion {
        match self.holds_bigints {
            true => (crate::vm::bigint::support().convert)(value, cx).map(Value::from),
            false if value.is_number() => Ok(value),
            false => value.to_number(cx).map(Value::from),
        }
    }
}

macro_rules! codecs {
    ($holds_bigints:literal; $($name:ident: $raw:ty, $decode:expr, $encode:expr;)*) => {$(
        pub const $name: Codec = Codec {
            size: size_of::<$raw>(),
            holds_bigints: $holds_bigints,
            read: |bytes| {
                let decode: fn($raw) -> _ = $decode;
                decode(<$raw>::from_le_bytes(load(bytes))).into()
            },
            write: |bytes, value| {
                let encode: fn(Value) -> $raw = $encode;
                store(bytes, encode(value).to_le_bytes());
            },
        };
    )*};
}

codecs! {
    false;
    INT8: i8, i32::from, |value| wrapped(value) as i8;
    UINT8: u8, i32::from, |value| wrapped(value) as u8;
    UINT8_CLAMPED: u8, i32::from, |value| float(value).round_ties_even() as u8;
    INT16: i16, i32::from, |value| wrapped(value) as i16;
    UINT16: u16, i32::from, |value| wrapped(value) as u16;
    INT32: i32, i32::from, wrapped;
    UINT32: u32, u32::from, |value| wrapped(value) as u32;
    FLOAT16: u16, float16::from_bits, |value| float16::to_bits(float(value));
    FLOAT32: f32, f64::from, |value| float(value) as f32;
    FLOAT64: f64, f64::from, float;
}

codecs! {
    true;
    BIGINT64: i64, BigInt::from_i64, |value| low_bits(value) as i64;
    BIGUINT64: u64, |digit| BigInt::new(false, &[digit]), low_bits;
}

#[inline]
fn float(number: Value) -> f64 {
    number.as_number().unwrap_or(f64::NAN)
}

#[inline]
fn wrapped(number: Value) -> i32 {
    number.as_int().map_or_else(|| number_to_int32(float(number)), |int| int as i32)
}

#[inline]
fn low_bits(bigint: Value) -> u64 {
    bigint.as_bigint().map_or(0, BigInt::low_bits)
}

#[inline]
fn load<const SIZE: usize>(bytes: &[Cell<u8>]) -> [u8; SIZE] {
    let bytes = &bytes[..SIZE];
    std::array::from_fn(|index| bytes[index].get())
}

#[inline]
fn store<const SIZE: usize>(bytes: &[Cell<u8>], new: [u8; SIZE]) {
    bytes[..SIZE].iter().zip(new).for_each(|(byte, new)| byte.set(new));
}
