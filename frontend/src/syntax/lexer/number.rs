//! Number and BigInt literals.

use super::{Lexer, TokenKind, is_name_part, is_name_start};
use crate::base::diagnostic::Diagnostic;

/// The parser withdraws this error in a comprehension's head.
pub const TOUCHING_NAME: &str = "a name cannot touch a number";

impl Lexer<'_> {
    /// For a token such as `2k` that starts here: the offset of its name.
    pub fn name_after_number(mut self) -> Option<u32> {
        let is_prefixed =
            matches!(self.rest().as_bytes(), [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..]);
        let is_plain = !is_prefixed && matches!(self.decimal(), TokenKind::Number(_));
        (is_plain && self.peek().is_some_and(is_name_start)).then(|| self.offset())
    }

    pub(super) fn number(&mut self) -> TokenKind {
        let start = self.at;
        let radix = match self.rest().as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => 10,
        };
        let kind = if radix == 10 { self.decimal() } else { self.prefixed(radix) };
        let suffix_start = self.at;
        let suffix = self.skip_while(is_name_part);
        if !suffix.is_empty() {
            let number = &self.source[start..suffix_start];
            let mut error = Diagnostic::error(self.span_from(start), TOUCHING_NAME);
            if radix == 10 {
                error = error.with_hint(format!("to multiply, write `{number} * {suffix}`"));
            } else {
                error.title = format!("this is not a number in base {radix}");
            }
            self.errors.push(error);
        }
        kind
    }

    fn prefixed(&mut self, radix: u32) -> TokenKind {
        let start = self.at;
        self.at += 2;
        let digits = self.digits(radix);
        if digits.is_empty() {
            self.error(start, format!("this is not a number in base {radix}"));
        }
        if self.eat("n") {
            return TokenKind::BigInt { digits: digits.into(), radix };
        }
        TokenKind::Number(power_of_two_value(&digits, radix))
    }

    fn decimal(&mut self) -> TokenKind {
        let start = self.at;
        let mut text = self.digits(10);
        if text.len() > 1 && text.starts_with('0') {
            let error = Diagnostic::error(self.span_from(start), "a number cannot start with `0`");
            self.errors.push(error.with_hint(
                "drop the zero; an octal number starts with `0o`, and a word goes in quotes",
            ));
        }
        // In `2num` the `n` starts a name.
        if !self.rest().chars().nth(1).is_some_and(is_name_part) && self.eat("n") {
            return TokenKind::BigInt { digits: text.into(), radix: 10 };
        }
        if self.eat(".") {
            text.push('.');
            text.push_str(&self.digits(10));
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
            self.rest().as_bytes()
        {
            self.at += 1;
            text.push_str(if self.eat("-") { "e-" } else { "e" });
            self.eat("+");
            text.push_str(&self.digits(10));
        }
        TokenKind::Number(text.parse().unwrap_or(f64::NAN))
    }

    /// A run of digits, without its separators.
    fn digits(&mut self, radix: u32) -> String {
        let start = self.at;
        let written = self.skip_while(|c| c.is_digit(radix) || c == '_');
        if written.starts_with('_') || written.ends_with('_') || written.contains("__") {
            self.error(start, "`_` in a number must stand between two digits");
        }
        written.replace('_', "")
    }
}

/// Rounds once, however many digits there are.
fn power_of_two_value(digits: &str, radix: u32) -> f64 {
    let bits_per_digit = radix.trailing_zeros();
    let (mut leading, mut dropped_bits) = (0u128, 0i32);
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if leading >> 120 == 0 {
            leading = leading << bits_per_digit | u128::from(digit);
        } else {
            leading |= u128::from(digit != 0);
            dropped_bits = dropped_bits.saturating_add(bits_per_digit as i32);
        }
    }
    leading as f64 * 2f64.powi(dropped_bits)
}
