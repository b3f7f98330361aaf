//! Random choices that a seed fixes on every target.

use num_bigint::BigUint;

use crate::util::HashMap;

#[derive(Clone, Copy, Debug)]
pub struct Seed(pub u64);

/// The generator SplitMix64.
pub(super) struct Chance(u64);

impl Chance {
    pub fn new(seed: Seed) -> Self {
        Self(seed.0)
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let rounds = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)];
        rounds.iter().fold(self.0, |bits, &(shift, by)| (bits ^ bits >> shift).wrapping_mul(by))
    }

    /// `bound` is not 0. Drawing again, and taking no remainder, favours no number.
    pub fn below(&mut self, bound: u64) -> u64 {
        loop {
            let drawn = self.bits() >> bound.leading_zeros();
            if drawn < bound {
                return drawn;
            }
        }
    }

    /// The same for any size.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let digits = bound.bits().div_ceil(32);
        loop {
            let drawn = BigUint::new((0..digits).map(|_| self.bits() as u32).collect());
            let drawn = drawn >> (32 * digits - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// `count` distinct numbers below `bound`, by Floyd's method. All such sets are equally likely.
    pub fn distinct_below(&mut self, bound: u64, count: u64) -> impl Iterator<Item = u64> {
        let mut taken = HashMap::default();
        (bound - count..bound).map(move |greatest| {
            let drawn = self.below(greatest + 1);
            let new = if taken.contains_key(&drawn) { greatest } else { drawn };
            taken.insert(new, ());
            new
        })
    }
}
