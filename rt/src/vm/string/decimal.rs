//! Integers as text, written straight to where the text will stay.

/// The digits of 0 to 99.
static PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut number) = ([[0; 2]; 100], 0);
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

#[inline]
pub fn length(int: i64) -> usize {
    (int.unsigned_abs() | 1).ilog10() as usize + 1 + usize::from(int < 0)
}

/// `text` must have the [`length`] of `int`.
#[inline]
pub fn write(int: i64, text: &mut [u8]) {
    let mut rest = int.unsigned_abs();
    let (odd, pairs) = text.as_rchunks_mut();
    for pair in pairs.iter_mut().rev() {
        *pair = PAIRS[(rest % 100) as usize];
        rest /= 100;
    }
    if let [first] = odd {
        *first = b'0' + rest as u8;
    }
    if int < 0 {
        text[0] = b'-';
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn integers_read_as_rust_writes_them() {
        let near_powers = (0..19).flat_map(|power| [-1, 0, 1].map(|step| 10i64.pow(power) + step));
        for int in near_powers.flat_map(|int| [int, -int]).chain([i64::MIN, i64::MAX]) {
            let mut text = vec![0; super::length(int)];
            super::write(int, &mut text);
            assert_eq!(text, int.to_string().as_bytes());
        }
    }
}
