//! What a piece of text stands for.

#[derive(Debug, PartialEq)]
pub enum Literal {
    Number(f64),
    Boolean(bool),
    String(String),
}

impl Literal {
    /// `text` is trimmed, and not empty.
    pub fn of(text: &str) -> Self {
        (number(text).map(Self::Number))
            .or_else(|| text.parse().ok().map(Self::Boolean))
            .unwrap_or_else(|| Self::String(text.to_owned()))
    }
}

/// JavaScript's `Number(text)`, unless that is `NaN`.
fn number(text: &str) -> Option<f64> {
    let radix = match text.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        Some("0b" | "0B") => 2,
        _ => {
            // Rust also reads `inf` and `nan`, in any letter case.
            let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
            let is_decimal = unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            return text.parse().ok().filter(|_| is_decimal || unsigned == "Infinity");
        }
    };
    let digits: Vec<u32> = text[2..].chars().map(|c| c.to_digit(radix)).collect::<Option<_>>()?;
    // The leading bits are kept exactly. Of the rest, rounding needs only whether one is set.
    let (mut leading, mut scale) = (0u128, 1.0);
    for &digit in &digits {
        if leading >> 64 == 0 {
            leading = leading * u128::from(radix) + u128::from(digit);
        } else {
            leading |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    (!digits.is_empty()).then_some(leading as f64 * scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_those_that_javascript_reads() {
        let numbers = [
            ("007", 7.0),
            ("+5.", 5.0),
            ("-.5e1", -5.0),
            ("0xfF", 255.0),
            ("0b101", 5.0),
            ("0O17", 15.0),
            ("0x100000000000008000001", 2f64.powi(80) + 2f64.powi(28)),
            ("-Infinity", f64::NEG_INFINITY),
            ("1e999", f64::INFINITY),
        ];
        for (text, value) in numbers {
            assert_eq!(Literal::of(text), Literal::Number(value), "{text}");
        }
        for text in ["NaN", "inf", "infinity", "0x", "-0x1", "0b2", "1_0", "1 2", ".", "1e", "True"]
        {
            assert_eq!(Literal::of(text), Literal::String(text.to_owned()));
        }
    }
}
