//! Sums and short products, which take less time than handing their operands to `num-bigint`.

use std::cell::RefCell;
use std::cmp::Ordering;

use crate::vm::prelude::*;

/// With longer factors, Karatsuba's method repays the copying.
const LONGEST_FACTOR: usize = 32;

pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// `left` plus the magnitude of `right`, or minus it.
pub fn add(left: BigInt, right: BigInt, subtracts: bool) -> BigInt {
    let (larger, smaller, is_negative) = match compare(&left.digits(), &right.digits()) {
        Ordering::Less => (right.digits(), left.digits(), subtracts),
        _ => (left.digits(), right.digits(), left.is_negative()),
    };
    build(is_negative, |sum| {
        sum.extend_from_slice(&larger);
        sum.push(0);
        if left.is_negative() == subtracts {
            ripple(sum, &smaller, u64::carrying_add);
        } else {
            ripple(sum, &smaller, u64::borrowing_sub);
        }
    })
}

/// `None` if both factors are long.
pub fn multiply(left: BigInt, right: BigInt) -> Option<BigInt> {
    let mut factors = [left.digits(), right.digits()];
    factors.sort_by_key(|digits| digits.len());
    let [short, long] = factors;
    let write = |product: &mut Vec<u64>| {
        product.resize(short.len() + long.len(), 0);
        for (shift, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (place, &digit) in product[shift..].iter_mut().zip(&*long) {
                (*place, carry) = digit.carrying_mul_add(factor, carry, *place);
            }
            product[shift + long.len()] = carry;
        }
    };
    (short.len() <= LONGEST_FACTOR).then(|| build(left.is_negative() != right.is_negative(), write))
}

fn ripple(result: &mut [u64], other: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) {
    let ((low, high), mut carry) = (result.split_at_mut(other.len()), false);
    for (place, &digit) in low.iter_mut().zip(other) {
        (*place, carry) = step(*place, digit, carry);
    }
    for place in high {
        if !carry {
            break;
        }
        (*place, carry) = step(*place, 0, carry);
    }
}

fn build(is_negative: bool, write: impl FnOnce(&mut Vec<u64>)) -> BigInt {
    static SCRATCH: Global<RefCell<Vec<u64>>> = Global::ref_cell(Vec::new());
    let mut digits = SCRATCH.borrow_mut();
    digits.clear();
    write(&mut digits);
    BigInt::new(is_negative, &digits)
}
