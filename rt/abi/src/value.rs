//! The NaN-boxed word that holds any value.
//!
//! | top 16 bits | holds |
//! | --- | --- |
//! | `FFFC`–`0003` | an integer in `[-2^50, 2^50)`, as itself |
//! | `0004`–`0007` | a 48-bit pointer to an object, string, symbol or BigInt |
//! | `0008` | `undefined`, `null`, a Boolean or the hole |
//! | `0009`–`FFF9` | a double, plus [`DOUBLE_OFFSET`] |
//!
//! Integers carry no tag, so boxing one is free, and one unsigned comparison with a length checks
//! both an index's type and its bounds. Numbers are **canonical**: one that can be an immediate
//! integer always is, and there is one NaN. So two numbers are the same value exactly when their
//! words are equal (`-0` is a double).

pub const TAG_SHIFT: u32 = 48;
pub const POINTER_MASK: u64 = (1 << TAG_SHIFT) - 1;

/// Immediate integers lie in `[-INT_LIMIT, INT_LIMIT)`.
pub const INT_LIMIT: i64 = 1 << INT_BITS;
pub const INT_BITS: u32 = 50;
pub const MAX_SAFE_INTEGER: i64 = (1 << 53) - 1;

/// Also tags what only compiled code sees: cells and iteration records.
pub const OBJECT_TAG: u64 = 4 << TAG_SHIFT;
pub const STRING_TAG: u64 = 5 << TAG_SHIFT;
pub const SYMBOL_TAG: u64 = 6 << TAG_SHIFT;
pub const BIGINT_TAG: u64 = 7 << TAG_SHIFT;
pub const SPECIAL_TAG: u64 = 8 << TAG_SHIFT;
pub const DOUBLE_OFFSET: u64 = 9 << TAG_SHIFT;

pub const UNDEFINED: u64 = SPECIAL_TAG;
pub const NULL: u64 = SPECIAL_TAG | 1;
pub const FALSE: u64 = SPECIAL_TAG | 2;
pub const TRUE: u64 = SPECIAL_TAG | 3;
/// A missing list element, or a variable whose declaration has not run.
pub const HOLE: u64 = SPECIAL_TAG | 4;

pub const NAN: u64 = 0x7FF8_0000_0000_0000 + DOUBLE_OFFSET;
pub const NEGATIVE_ZERO: u64 = (1 << 63) + DOUBLE_OFFSET;

/// The result of a call that threw. It is no value, no safe integer, and no offset double that
/// arithmetic produces, so it serves unboxed results too.
pub const EXCEPTION: u64 = 1 << 63;

#[inline]
pub const fn is_int(word: u64) -> bool {
    word.wrapping_add(INT_LIMIT as u64) < 2 * INT_LIMIT as u64
}

#[inline]
pub const fn is_double(word: u64) -> bool {
    word.wrapping_sub(DOUBLE_OFFSET) <= f64::NEG_INFINITY.to_bits()
}

/// The canonical word for a number.
#[inline]
pub const fn from_number(number: f64) -> u64 {
    let int = number as i64;
    if (int as f64).to_bits() == number.to_bits() && is_int(int as u64) {
        int as u64
    } else if number.is_nan() {
        NAN
    } else {
        number.to_bits() + DOUBLE_OFFSET
    }
}

#[inline]
pub const fn to_number(word: u64) -> Option<f64> {
    if is_int(word) {
        Some(word as i64 as f64)
    } else if is_double(word) {
        Some(f64::from_bits(word - DOUBLE_OFFSET))
    } else {
        None
    }
}

/// The bits of the mask that [`crate::RuntimeCall::HasType`] takes: the answers of `typeof`, with
/// `null` apart from objects.
pub mod type_mask {
    pub const UNDEFINED: u32 = 1;
    pub const NULL: u32 = 1 << 1;
    pub const BOOLEAN: u32 = 1 << 2;
    pub const NUMBER: u32 = 1 << 3;
    pub const STRING: u32 = 1 << 4;
    pub const SYMBOL: u32 = 1 << 5;
    pub const BIGINT: u32 = 1 << 6;
    /// An object that cannot be called.
    pub const OBJECT: u32 = 1 << 7;
    pub const FUNCTION: u32 = 1 << 8;
    pub const HOLE: u32 = 1 << 9;
    pub const NULLISH: u32 = UNDEFINED | NULL;
    pub const ANY_OBJECT: u32 = OBJECT | FUNCTION;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_survive_boxing() {
        let limit = INT_LIMIT as f64;
        for number in [0.0, -0.0, -1.0, 0.5, limit, -limit, -limit - 1.0, 5e-324, f64::MIN] {
            let back = to_number(from_number(number)).unwrap();
            assert_eq!(back.to_bits(), number.to_bits());
        }
        assert_eq!(to_number(from_number(f64::NEG_INFINITY)), Some(f64::NEG_INFINITY));
    }

    #[test]
    fn numbers_are_canonical() {
        assert_eq!(from_number(-7.0), -7i64 as u64);
        assert_eq!(from_number(-f64::NAN), NAN);
        assert_eq!(from_number(-0.0), NEGATIVE_ZERO);
    }

    #[test]
    fn other_values_are_not_numbers() {
        for word in [OBJECT_TAG, BIGINT_TAG | POINTER_MASK, UNDEFINED, HOLE] {
            assert_eq!(to_number(word), None);
        }
    }
}
