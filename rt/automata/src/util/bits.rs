//! The bits of a word, and of a row of words.

/// The positions of the ones in `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        (word != 0).then(|| {
            let position = word.trailing_zeros() as usize;
            word &= word - 1;
            position
        })
    })
}

/// The first place where `small` has a bit that `large` lacks.
#[inline(always)]
pub(crate) fn first_outside(small: &[u64], large: &[u64]) -> Option<usize> {
    first_where(small, large, |a, b| a & !b)
}

#[inline(always)]
pub(crate) fn have_common_bit(left: &[u64], right: &[u64]) -> bool {
    first_where(left, right, |a, b| a & b).is_some()
}

/// The first place where `combine` is not 0. It looks at two vectors' worth at a time.
#[inline(always)]
fn first_where(left: &[u64], right: &[u64], combine: impl Fn(u64, u64) -> u64) -> Option<usize> {
    let mut start = 0;
    for (a, b) in left.as_chunks::<8>().0.iter().zip(right.as_chunks::<8>().0) {
        if (0..8).fold(0, |all, at| all | combine(a[at], b[at])) != 0 {
            break;
        }
        start += 8;
    }
    (start..left.len()).find(|&at| combine(left[at], right[at]) != 0)
}

/// Adds the bits of `more` to `words`, and returns whether one was new.
#[inline(always)]
pub(crate) fn add_bits(words: &mut [u64], more: &[u64]) -> bool {
    let mut new = 0;
    for (word, &added) in words.iter_mut().zip(more) {
        new |= added & !*word;
        *word |= added;
    }
    new != 0
}
