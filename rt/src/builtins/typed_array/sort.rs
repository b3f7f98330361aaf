//! Sorting typed arrays, which by default is by number.

use super::TypedArray;
pub use crate::builtins::array::sort::comparison;
use crate::builtins::array::sort::sort_items;
use crate::vm::prelude::*;

const SIGN: u64 = 1 << 63;

pub fn sort(compare: Option<Value>, array: Gc<TypedArray>, cx: &mut Context) -> Completion {
    if compare.is_some() {
        let items: List = (0..array.len()).map(|index| array.read(index)).collect();
        sort_items(items, compare, cx)?;
        return array.write_all(0, items.object(), items.len() as u64, cx).map(|()| array.into());
    }
    let kind = array.element.kind;
    let mut ranks: Vec<u64> =
        (0..array.len()).map(|index| to_rank(array.read(index), kind)).collect();
    ranks.sort_unstable();
    (0..).zip(ranks).try_for_each(|(index, rank)| array.write(index, from_rank(rank, kind), cx))?;
    Ok(array.into())
}

/// A word that is ordered as the element is: `-0` comes before 0, and `NaN` last.
fn to_rank(element: Value, kind: Kind) -> u64 {
    match element.as_bigint() {
        Some(bigint) if kind == Kind::BigInt64Array => bigint.low_bits() ^ SIGN,
        Some(bigint) => bigint.low_bits(),
        None => match element.as_number().unwrap_or(f64::NAN).to_bits() {
            negative @ SIGN.. => !negative,
            positive => positive ^ SIGN,
        },
    }
}

fn from_rank(rank: u64, kind: Kind) -> Value {
    match kind {
        Kind::BigInt64Array => BigInt::new(false, &[rank ^ SIGN]).into(),
        Kind::BigUint64Array => BigInt::new(false, &[rank]).into(),
        _ => f64::from_bits(if rank < SIGN { !rank } else { rank ^ SIGN }).into(),
    }
}
