//! Reads a decimal number, correctly rounded.
//!
//! Every program can convert a string to a number, and Rust's own parser would add 17 KB to each.

const DIGITS_PER_LIMB: usize = 19;
const FIVES_PER_LIMB: i64 = 27;
/// No tie between two doubles has more digits than these hold, so later ones count as zero or not.
const MOST_LIMBS_READ: usize = 41;
/// Beyond these powers of ten, any digits that are read give zero or infinity.
const LEAST_SCALE: i64 = -1120;
const GREATEST_SCALE: i64 = 309;
/// A double holds the naturals below the first, and the powers of ten up to the second.
const EXACT_NATURALS: u64 = 1 << 53;
const EXACT_POWERS_OF_TEN: i64 = 22;
/// Enough for the digits at the least scale and at the greatest.
const LIMBS: usize = 54;

/// Reads `[sign] digits [. digits] [e [sign] digits]`. One side of the point may have no digits.
pub fn parse_decimal(text: &[u8]) -> Option<f64> {
    let (is_negative, rest) = split_sign(text);
    let (whole, rest) = split_digits(rest);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
    let exponent = parse_exponent(rest).filter(|_| whole.len() + fraction.len() > 0)?;
    let mut number = Binary { limbs: [0; LIMBS], length: 1, exponent: 0, is_inexact: false };
    let dropped = number.append(whole) + number.append(fraction);
    let scale = exponent + dropped as i64 - fraction.len() as i64;
    let magnitude = match number.limbs[..number.length] {
        [natural] if natural == 0 || scale == 0 => natural as f64,
        // Both operands are exact, so the division rounds once.
        [natural @ ..EXACT_NATURALS] if (-EXACT_POWERS_OF_TEN..0).contains(&scale) => {
            natural as f64 / (power_of_five(-scale as usize) as f64 * f64::from(1 << -scale))
        }
        _ => number.times_power_of_ten(scale.clamp(LEAST_SCALE, GREATEST_SCALE)),
    };
    Some(if is_negative { -magnitude } else { magnitude })
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn parse_exponent(text: &[u8]) -> Option<i64> {
    /// More than the length of any text can make up for.
    const HUGE: i64 = 1 << 48;
    let [b'e' | b'E', signed @ ..] = text else { return text.is_empty().then_some(0) };
    let (is_negative, digits) = split_sign(signed);
    let add =
        |sum: i64, &digit| Some(HUGE.min(10 * sum + i64::from(char::from(digit).to_digit(10)?)));
    let magnitude = digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())?;
    Some(if is_negative { -magnitude } else { magnitude })
}

fn power_of_five(exponent: usize) -> u64 {
    static POWERS: [u64; FIVES_PER_LIMB as usize + 1] = {
        let (mut powers, mut exponent) = ([1; _], 1);
        while exponent <= FIVES_PER_LIMB as usize {
            powers[exponent] = 5 * powers[exponent - 1];
            exponent += 1;
        }
        powers
    };
    POWERS[exponent]
}

/// The natural number in `limbs[..length]`, least limb first, times `2^exponent`.
struct Binary {
    limbs: [u64; LIMBS],
    length: usize,
    exponent: i64,
    /// Whether a fraction has been dropped from the natural number.
    is_inexact: bool,
}

impl Binary {
    /// Gives how many of the digits it has dropped.
    #[inline(never)]
    fn append(&mut self, digits: &[u8]) -> usize {
        let mut dropped = 0;
        for chunk in digits.chunks(DIGITS_PER_LIMB) {
            let value = chunk.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit & 0xF));
            if self.length < MOST_LIMBS_READ {
                self.multiply_add(power_of_five(chunk.len()) << chunk.len(), value);
            } else {
                self.is_inexact |= value != 0;
                dropped += chunk.len();
            }
        }
        dropped
    }

    fn times_power_of_ten(&mut self, scale: i64) -> f64 {
        self.exponent = scale;
        if scale < 0 {
            // The quotient must keep two limbs.
            let wanted = (-scale + FIVES_PER_LIMB - 1) / FIVES_PER_LIMB + 2;
            self.shift_left((wanted as usize).saturating_sub(self.length));
        }
        let mut fives = scale.abs();
        while fives > 0 {
            let factor = power_of_five(fives.min(FIVES_PER_LIMB) as usize);
            if scale < 0 {
                self.divide(factor)
            } else {
                self.multiply_add(factor, 0)
            }
            fives -= FIVES_PER_LIMB;
        }
        self.rounded()
    }

    #[inline]
    fn multiply_add(&mut self, factor: u64, mut carry: u64) {
        for limb in &mut self.limbs[..self.length] {
            (*limb, carry) = limb.carrying_mul(factor, carry);
        }
        if carry != 0 {
            self.limbs[self.length] = carry;
            self.length += 1;
        }
    }

    fn shift_left(&mut self, limbs: usize) {
        self.limbs.copy_within(..self.length, limbs);
        self.limbs[..limbs].fill(0);
        self.length += limbs;
        self.exponent -= 64 * limbs as i64;
    }

    fn divide(&mut self, divisor: u64) {
        let mut remainder = 0;
        for limb in self.limbs[..self.length].iter_mut().rev() {
            let dividend = u128::from(remainder) << 64 | u128::from(*limb);
            *limb = (dividend / u128::from(divisor)) as u64;
            remainder = (dividend as u64).wrapping_sub(limb.wrapping_mul(divisor));
        }
        self.is_inexact |= remainder != 0;
        self.length -= usize::from(self.limbs[self.length - 1] == 0);
    }

    /// The nearest double, and the even one in a tie.
    fn rounded(&self) -> f64 {
        const FRACTION_BITS: i64 = 52;
        const LEAST_EXPONENT: i64 = -1074;
        let mut limbs = self.limbs[..self.length].iter().rev().map(|&limb| u128::from(limb));
        let top = limbs.next().unwrap_or(0) << 64 | limbs.next().unwrap_or(0);
        let is_inexact = self.is_inexact || limbs.any(|limb| limb != 0);
        let exponent = self.exponent + 64 * (self.length as i64 - 2);
        let last_place = (exponent + i64::from(top.ilog2()) - FRACTION_BITS).max(LEAST_EXPONENT);
        // The lowest bit stands for all that was dropped, which breaks a tie the right way.
        let (top, below_half) = (top | u128::from(is_inexact), (last_place - exponent - 1) as u32);
        let halves = top.unbounded_shr(below_half) as u64;
        let is_tie = top.trailing_zeros() == below_half;
        let mantissa = (halves + u64::from(!is_tie || halves & 2 != 0)) >> 1;
        // A mantissa's leading bit, or its carry, adds to the exponent's field.
        let bits = ((last_place - LEAST_EXPONENT).min(0x7FF) as u64) << FRACTION_BITS;
        f64::from_bits((bits + mantissa).min(f64::INFINITY.to_bits()))
    }
}
