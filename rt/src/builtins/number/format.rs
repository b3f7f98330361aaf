//! The notations of `toFixed`, `toExponential`, `toPrecision` and `toString(radix)`, for finite numbers.

/// No double has more significant digits than this, nor more digits after its point.
const EXACT_DIGITS: usize = 1100;

pub fn fixed(number: f64, fraction_digits: usize) -> String {
    let digits = match scaled(number, fraction_digits) {
        Some(scaled) => format!("{scaled:00$}", fraction_digits + 1),
        None => {
            rounded(|extra| {
                (digits_of(&format!("{:.*}", fraction_digits + extra, number.abs())), 0)
            })
            .0
        }
    };
    with_point(number, digits, fraction_digits)
}

/// The magnitude times `10^power`, with halves rounded up, if machine words can give it exactly.
fn scaled(number: f64, power: usize) -> Option<u64> {
    let bits = number.abs().to_bits();
    let (mantissa, exponent) = (bits & ((1 << 52) - 1) | 1 << 52, (bits >> 52) as u32);
    let product = u128::from(mantissa).checked_mul(10u128.checked_pow(power as u32)?)?;
    let doubled = product.checked_shr(1074u32.checked_sub(exponent)?).unwrap_or(0);
    doubled.div_ceil(2).try_into().ok()
}

fn digits_of(text: &str) -> Vec<u8> {
    text.bytes().filter(u8::is_ascii_digit).collect()
}

fn with_point(number: f64, mut digits: String, fraction_digits: usize) -> String {
    if fraction_digits > 0 {
        digits.insert(digits.len() - fraction_digits, '.');
    }
    digits.insert_str(0, sign(number));
    digits
}

/// Without `fraction_digits`, it uses as many as tell the number from its neighbours.
pub fn exponential(number: f64, fraction_digits: Option<usize>) -> String {
    let (digits, exponent) = match fraction_digits {
        Some(count) => significant_digits(number, count + 1),
        None => {
            let (digits, exponent) = split_scientific(&format!("{:e}", number.abs()));
            (digits.into_iter().map(char::from).collect(), exponent)
        }
    };
    scientific(number, &digits, exponent)
}

pub fn precision(number: f64, count: usize) -> String {
    let (mut digits, exponent) = significant_digits(number, count);
    if exponent < -6 || exponent >= count as i32 {
        return scientific(number, &digits, exponent);
    }
    if exponent < 0 {
        return format!("{}0.{}{digits}", sign(number), "0".repeat((-exponent - 1) as usize));
    }
    if exponent as usize + 1 < count {
        digits.insert(exponent as usize + 1, '.');
    }
    format!("{}{digits}", sign(number))
}

/// The form of `toLocaleString` in US English: groups of three, and at most three decimals.
/// Unlike `toFixed`, it rounds the digits that the number prints as, not its exact value.
pub fn grouped(number: f64) -> String {
    const DECIMALS: usize = 3;
    let printed = number.abs().to_string();
    let (whole, fraction) = printed.split_once('.').unwrap_or((&printed, ""));
    let cut = |extra| format!("{whole}{fraction:0<0$.0$}", DECIMALS + extra).into_bytes();
    let text = with_point(number, rounded(|extra| (cut(extra), 0)).0, DECIMALS);
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let fraction = fraction.trim_end_matches('0');
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", group_thousands(whole))
}

pub fn group_thousands(integer: &str) -> String {
    let mut text = String::new();
    for (index, character) in integer.char_indices() {
        if (integer.len() - index).is_multiple_of(3) && text.ends_with(|c: char| c.is_ascii_digit())
        {
            text.push(',');
        }
        text.push(character);
    }
    text
}

/// Writes the digits at the end of `buffer`, and returns them.
pub fn natural_in_radix(mut natural: u64, radix: u32, buffer: &mut [u8; 64]) -> &[u8] {
    let mut start = buffer.len();
    while natural > 0 || start == buffer.len() {
        let (rest, digit) = match radix.is_power_of_two() {
            true => (natural >> radix.ilog2(), natural & u64::from(radix - 1)),
            false => (natural / u64::from(radix), natural % u64::from(radix)),
        };
        (natural, start) = (rest, start - 1);
        buffer[start] = b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize];
    }
    &buffer[start..]
}

pub fn in_radix(number: f64, radix: u32) -> String {
    let (fraction, carried) = fraction_in_radix(number.abs(), radix);
    let mut whole = number.abs().trunc() + f64::from(u8::from(carried));
    let mut zeros = 0;
    // Digits below the precision of a double are written as zeros.
    while whole / f64::from(radix) >= 2f64.powi(53) {
        whole /= f64::from(radix);
        zeros += 1;
    }
    let letter = |&digit: &u32| char::from_digit(digit, radix);
    let mut text = sign(number).to_owned();
    text.extend(natural_in_radix(whole as u64, radix, &mut [0; _]).iter().copied().map(char::from));
    text.extend(std::iter::repeat_n('0', zeros));
    if !fraction.is_empty() {
        text.push('.');
        text.extend(fraction.iter().filter_map(letter));
    }
    text
}

/// Just enough digits to tell the number from its neighbours, and whether rounding carried past them.
fn fraction_in_radix(number: f64, radix: u32) -> (Vec<u32>, bool) {
    let mut digits = Vec::new();
    let mut rest = number.fract();
    let mut tolerance = (0.5 * (number.next_up() - number)).max(0f64.next_up());
    while rest >= tolerance {
        rest *= f64::from(radix);
        tolerance *= f64::from(radix);
        let digit = rest as u32;
        digits.push(digit);
        rest -= f64::from(digit);
        let nearer_to_next = rest > 0.5 || (rest == 0.5 && digit % 2 == 1);
        if nearer_to_next && rest + tolerance > 1.0 {
            while digits.pop_if(|last| *last + 1 == radix).is_some() {}
            let carried = digits.last_mut().map(|last| *last += 1).is_none();
            return (digits, carried);
        }
    }
    (digits, false)
}

fn sign(number: f64) -> &'static str {
    if number < 0.0 { "-" } else { "" }
}

fn scientific(number: f64, digits: &str, exponent: i32) -> String {
    let (first, rest) = digits.split_at(1);
    let point = if rest.is_empty() { "" } else { "." };
    format!("{}{first}{point}{rest}e{exponent:+}", sign(number))
}

fn significant_digits(number: f64, count: usize) -> (String, i32) {
    let (mut digits, exponent) =
        rounded(|extra| split_scientific(&format!("{:.*e}", count - 1 + extra, number.abs())));
    let carried = digits.len() > count;
    digits.truncate(count);
    (digits, exponent + i32::from(carried))
}

fn split_scientific(text: &str) -> (Vec<u8>, i32) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    (digits_of(mantissa), exponent.parse().unwrap_or(0))
}

/// Rounds ties up as JavaScript does, where Rust's formatting rounds them to even. `write` gives
/// the digits, with so many extra ones, and their exponent. A carry makes the result one longer.
fn rounded(write: impl Fn(usize) -> (Vec<u8>, i32)) -> (String, i32) {
    let mut extra = 1;
    let (mut digits, mut exponent) = write(extra);
    if digits.last() == Some(&b'5') {
        extra = EXACT_DIGITS;
        (digits, exponent) = write(extra);
    }
    let kept = digits.len() - extra;
    let rounds_up = digits[kept] >= b'5';
    digits.truncate(kept);
    if rounds_up {
        let nines = digits.iter().rev().take_while(|&&digit| digit == b'9').count();
        digits[kept - nines..].fill(b'0');
        match (kept - nines).checked_sub(1) {
            Some(last) => digits[last] += 1,
            None => digits.insert(0, b'1'),
        }
    }
    (digits.into_iter().map(char::from).collect(), exponent)
}
