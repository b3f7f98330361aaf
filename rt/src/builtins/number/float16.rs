//! Floats of 16 bits: a sign, five bits of exponent and ten of fraction.

const SIGN: u16 = 0x8000;
const INFINITY: u16 = 0x7C00;
const NAN: u16 = 0x7E00;
const FRACTION_BITS: i32 = 10;
/// That of the smallest normal number, which the subnormal ones share.
const LEAST_EXPONENT: i32 = -14;
/// Halfway between the largest finite number and the next power of two.
const OVERFLOW: f64 = 65520.0;

/// Rounds once. Going by way of `f32` would round twice.
pub fn to_bits(number: f64) -> u16 {
    if number.is_nan() {
        return NAN;
    }
    let (sign, magnitude) = (if number.is_sign_negative() { SIGN } else { 0 }, number.abs());
    if magnitude >= OVERFLOW {
        return sign | INFINITY;
    }
    let exponent = ((magnitude.to_bits() >> 52) as i32 - 1023).max(LEAST_EXPONENT);
    let significand = (magnitude * power_of_two(FRACTION_BITS - exponent)).round_ties_even();
    // The significand's leading bit, and any carry out of it, count toward the exponent.
    sign | ((((exponent - LEAST_EXPONENT) as u16) << FRACTION_BITS) + significand as u16)
}

pub fn from_bits(bits: u16) -> f64 {
    let magnitude = match bits & !SIGN {
        INFINITY => f64::INFINITY,
        finite @ ..INFINITY => {
            let above_least = (finite >> FRACTION_BITS).saturating_sub(1);
            let significand = f64::from(finite - (above_least << FRACTION_BITS));
            significand * power_of_two(i32::from(above_least) + LEAST_EXPONENT - FRACTION_BITS)
        }
        _ => f64::NAN,
    };
    if bits & SIGN == 0 { magnitude } else { -magnitude }
}

pub fn round(number: f64) -> f64 {
    from_bits(to_bits(number))
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
