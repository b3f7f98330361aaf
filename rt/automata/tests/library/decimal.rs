//! Reading decimal numbers, against Rust's own parser.

use ajs_automata::literal::parse_decimal;

use crate::naive::{Random, for_seeds};

fn agrees(text: &str) {
    let expected = text.parse().ok().map(f64::to_bits);
    assert_eq!(parse_decimal(text.as_bytes()).map(f64::to_bits), expected, "{text}");
}

fn text_of(letters: &[u8], length: usize, random: &mut Random) -> String {
    (0..length).map(|_| char::from(letters[random.below(letters.len())])).collect()
}

#[test]
fn the_syntax_is_rusts() {
    for_seeds(100_000, |random| agrees(&text_of(b"00123789..eE+- ", random.below(9), random)));
    agrees("1e99999999999999999999999");
    agrees(&format!("{}e400", "9".repeat(2000)));
    agrees(&format!("{}e-9999", "9".repeat(2000)));
    agrees("0e99999999999999999999999");
}

#[test]
fn any_digits_round_as_in_rust() {
    for_seeds(50_000, |random| {
        let most = if random.below(10) == 0 { 900 } else { 25 };
        let length = 1 + random.below(most);
        let (digits, point) = (text_of(b"0123456789", length, random), random.below(length));
        let exponent = random.below(645) as i64 - 330 - point as i64;
        agrees(&digits);
        agrees(&format!("{}.{}", &digits[..point], &digits[point..]));
        agrees(&format!("{}.{}e{exponent}", &digits[..point], &digits[point..]));
    });
}

#[test]
fn ties_and_their_neighbours_round_as_in_rust() {
    let edges = [0.0, 5e-324, f64::MIN_POSITIVE.next_down(), 1.0, f64::MAX.next_down()];
    for low in edges {
        check_tie_above(low, 1400);
    }
    for_seeds(500, |random| {
        let bits = (random.below(0x7FE0_0000) as u64) << 32 | random.below(1 << 31) as u64;
        check_tie_above(f64::from_bits(bits), 400 + random.below(1100));
    });
}

fn check_tie_above(low: f64, cut_at: usize) {
    let digits = |number: f64| format!("{number:01500.1100}").into_bytes();
    // The mean is a tenth of five times the sum.
    let (mut tie, mut carry) = (digits(low), 0);
    for (digit, other) in tie.iter_mut().zip(digits(low.next_up())).rev() {
        if *digit != b'.' {
            carry += 5 * (*digit - b'0' + other - b'0');
            (*digit, carry) = (b'0' + carry % 10, carry / 10);
        }
    }
    let tie = String::from_utf8_lossy(&tie);
    agrees(&format!("{tie}e-1"));
    agrees(&format!("{tie}1e-1"));
    agrees(&format!("{}e-1", &tie[..cut_at]));
}
