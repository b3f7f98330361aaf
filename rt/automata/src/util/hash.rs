//! Hashing that is the same on every run.

pub(crate) type HashMap<K, V> = hashbrown::HashMap<K, V, foldhash::fast::FixedState>;

/// Multiplies and folds, so that every bit of the result depends on every bit of `word`.
#[inline]
pub(crate) fn mix(word: u64) -> u64 {
    folded_product(word ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15)
}

/// The two halves of the whole product, joined by exclusive or.
#[inline]
pub fn folded_product(a: u64, b: u64) -> u64 {
    if cfg!(target_family = "wasm") {
        // There a product of 128 bits is a call, which answers through memory.
        return a.wrapping_mul(b) ^ high_half_by_parts(a, b);
    }
    let product = u128::from(a) * u128::from(b);
    (product >> 64) as u64 ^ product as u64
}

#[inline]
fn high_half_by_parts(a: u64, b: u64) -> u64 {
    let [[a_low, a_high], [b_low, b_high]] = [a, b].map(|it| [it & 0xFFFF_FFFF, it >> 32]);
    let first = a_high * b_low + ((a_low * b_low) >> 32);
    let second = a_low * b_high + (first & 0xFFFF_FFFF);
    a_high * b_high + (first >> 32) + (second >> 32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_make_the_high_half() {
        let words = [0, 1, u32::MAX.into(), 1 << 32, u64::MAX, mix(1), mix(2)];
        for (a, b) in words.into_iter().flat_map(|a| words.map(|b| (a, b))) {
            assert_eq!(u128::from(high_half_by_parts(a, b)), (u128::from(a) * u128::from(b)) >> 64);
        }
    }
}
