//! The cell of a BigInt. Its arithmetic is a link unit, linked only into programs that can make one.

use std::cmp::Ordering;

use ajs_abi::layout::Kind;

use crate::sys::global::Hook;
use crate::vm::class::Class;
use crate::vm::error::Completion;
use crate::vm::gc::Context;
use crate::vm::gc::{self, Header, Slice};
use crate::vm::operators::Arithmetic;
use crate::vm::value::Value;

/// The header's flags are the sign, and its `shape` counts the digits that follow.
#[derive(Clone, Copy)]
pub struct BigInt(&'static Header);

impl BigInt {
    /// `digits` are the magnitude in base 2^64, the least significant first.
    pub fn new(is_negative: bool, digits: &[u64]) -> Self {
        let length = digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1);
        let sign = u8::from(is_negative && length > 0);
        // SAFETY: there is room for `length` digits after the header.
        unsafe {
            let header =
                gc::allocate(Header::new(Kind::BigInt, sign, 0, length as u32), 8 * length);
            (gc::address_after(header) as *mut u64).copy_from(digits.as_ptr(), length);
            Self(header)
        }
    }

    pub fn from_i64(int: i64) -> Self {
        Self::new(int < 0, &[int.unsigned_abs()])
    }

    /// # Safety
    /// A live BigInt must start at `address`.
    #[inline]
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(address as *const Header) })
    }

    #[inline]
    pub(crate) fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    pub fn is_negative(self) -> bool {
        self.0.flags.get() != 0
    }

    /// Zero has none.
    pub fn digits(self) -> Slice<u64> {
        let length = self.0.shape.get() as usize;
        // SAFETY: `new` put them there, and they never change.
        unsafe { Slice::new(std::slice::from_raw_parts(gc::address_after(self.0) as _, length)) }
    }

    /// The nearest number.
    pub fn to_f64(self) -> f64 {
        let magnitude = match *self.digits() {
            [] => 0.0,
            [only] => only as f64,
            [ref rest @ .., low, high] => {
                // The lowest bit stands for all that is dropped, which breaks a tie the right way.
                let top = u128::from(high) << 64
                    | u128::from(low)
                    | u128::from(rest.iter().any(|&digit| digit != 0));
                rest.iter().take(16).fold(top as f64, |number, _| number * 2f64.powi(64))
            }
        };
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// The value modulo 2^64.
    pub fn low_bits(self) -> u64 {
        let low = self.digits().first().copied().unwrap_or(0);
        if self.is_negative() { low.wrapping_neg() } else { low }
    }
}

impl PartialEq for BigInt {
    fn eq(&self, other: &Self) -> bool {
        self.is_negative() == other.is_negative() && *self.digits() == *other.digits()
    }
}

/// What the rest of the runtime needs from the BigInt unit.
pub struct BigIntSupport {
    pub class: &'static Class,
    pub arithmetic: fn(Arithmetic, BigInt, BigInt) -> Completion<BigInt>,
    /// Compares with a BigInt, a number or a string. `None` for `NaN` or a malformed string.
    pub compare: fn(BigInt, Value) -> Option<Ordering>,
    pub to_decimal: fn(BigInt) -> String,
    /// The standard's ToBigInt.
    pub convert: fn(Value, &mut Context) -> Completion<BigInt>,
}

static SUPPORT: Hook<&BigIntSupport> = Hook::unset();

pub fn register_support(support: &'static BigIntSupport) {
    SUPPORT.set(support);
}

pub fn support() -> &'static BigIntSupport {
    SUPPORT.get().expect("whatever makes a BigInt links the BigInt unit")
}
