//! Each implementation against a naive model, at every small length, alignment and overlap.

use super::aligned;

type Copier = unsafe fn(*mut u8, *const u8, usize) -> *mut u8;
type Filler = unsafe fn(*mut u8, u8, usize) -> *mut u8;
type Comparer<T> = unsafe fn(*const u8, *const u8, usize) -> T;

fn lengths() -> impl Iterator<Item = usize> {
    (0..=300).chain([383, 384, 385, 511, 1000, 4099])
}

fn noise(length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(length as u64);
    (0..length).map(|_| random.u8(..)).collect()
}

fn check_copy(copy: Copier) {
    for length in lengths() {
        let before = noise(2 * length + 200);
        let distances = (0..70).chain([length / 2, length.saturating_sub(1), length, length + 70]);
        for (distance, low) in distances.flat_map(|it| [0, 1, 8, 23, 47].map(|low| (it, low))) {
            for (from, to) in [(low, low + distance), (low + distance, low)] {
                let (mut bytes, mut expected) = (before.clone(), before.clone());
                expected[to..][..length].copy_from_slice(&before[from..][..length]);
                let start = bytes.as_mut_ptr();
                // SAFETY: both ranges lie in `bytes`.
                unsafe { assert_eq!(copy(start.add(to), start.add(from), length), start.add(to)) };
                assert!(bytes == expected, "{length} bytes from {from} to {to}");
            }
        }
    }
}

fn check_fill(fill: Filler) {
    for (length, at) in lengths().flat_map(|length| (0..40).map(move |at| (length, at))) {
        let mut bytes = vec![1; length + 100];
        let mut expected = bytes.clone();
        expected[at..][..length].fill(0xc5);
        let start = bytes[at..].as_mut_ptr();
        // SAFETY: the range lies in `bytes`.
        assert_eq!(unsafe { fill(start, 0xc5, length) }, start);
        assert!(bytes == expected, "{length} bytes at {at}");
    }
}

fn check_comparison(compare: Comparer<i32>, differ: Comparer<bool>) {
    for (length, shift) in lengths().flat_map(|length| [(length, 0), (length, 3)]) {
        let left = noise(length + 2);
        // The last place lies beyond the length.
        for place in 0..=length {
            let mut right = [&vec![0; shift], &left[..]].concat();
            let right = &mut right[shift..];
            right[place] ^= 0x81;
            if place % 2 == 1 {
                right[place + 1] ^= 0xff;
            }
            let expected = left[..length].cmp(&right[..length]);
            let (left, right) = (left.as_ptr(), right.as_ptr());
            // SAFETY: both have more bytes than that.
            let found = unsafe { (compare(left, right, length), differ(left, right, length)) };
            assert_eq!(
                (found.0.cmp(&0), found.1),
                (expected, expected.is_ne()),
                "{length} {place}"
            );
        }
    }
}

#[test]
fn this_processors_functions_copy_and_fill() {
    check_copy(super::copy);
    check_fill(super::fill);
    #[cfg(target_arch = "x86_64")]
    {
        crate::processor::detect_features();
        assert_eq!(crate::processor::has_avx2(), is_x86_feature_detected!("avx2"));
        check_copy(super::copy);
        check_fill(super::fill);
    }
}

#[test]
fn this_processors_functions_compare() {
    check_comparison(super::compare, super::differ);
}

#[test]
fn the_aligned_functions_do_the_same() {
    check_copy(aligned::copy);
    check_fill(aligned::fill);
    check_comparison(aligned::compare, aligned::differ);
}

#[test]
fn a_string_ends_at_its_first_zero() {
    // SAFETY: both have a zero.
    unsafe { assert_eq!([b"\0b\0", b"ab\0"].map(|text| super::strlen(text.as_ptr())), [0, 2]) };
}
