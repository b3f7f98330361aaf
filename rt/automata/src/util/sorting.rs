//! One copy of the sorting code, for callers that every program links and few spend time in.
//!
//! The standard library's sorts take 5 to 10 KB for each type and comparison.

use std::cmp::Ordering;

/// The positions `0..count` as `compare` orders them, by merging. Equal ones keep their order.
#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut positions, mut merged) = ((0..count).collect::<Vec<_>>(), Vec::with_capacity(count));
    let mut run = 1;
    while run < count {
        for both in positions.chunks(2 * run) {
            let (mut left, mut right) = both.split_at(run.min(both.len()));
            while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
                let (least, side) =
                    if compare(a, b).is_le() { (a, &mut left) } else { (b, &mut right) };
                merged.push(least);
                *side = &side[1..];
            }
            merged.extend_from_slice(left);
            merged.extend_from_slice(right);
        }
        std::mem::swap(&mut positions, &mut merged);
        merged.clear();
        run *= 2;
    }
    positions
}

/// A stable sort.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return;
    }
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Walks each cycle of the permutation, and marks a filled place as its own source.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|at| (at * at * 7919 % 23, at)).collect();
            let mut standard = ours.clone();
            super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
