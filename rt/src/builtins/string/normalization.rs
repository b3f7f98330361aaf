//! `normalize`, and `localeCompare`, which needs the same tables.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::case::{ascii, convert};
use super::this_string;
use crate::vm::prelude::*;

pub static METHODS: &[PropertySpec] = members!(STRING_NORMALIZATION);

fn normalize(call: &Call, cx: &mut Context) -> Completion {
    let string = this_string(call, cx)?;
    let form = call.argument(0).defined().map_or(Ok(text!("NFC")), |it| it.to_js_string(cx))?;
    match &*form.units(cx).to_utf8() {
        "NFC" => convert(string, cx, |text| text.nfc().collect()),
        "NFD" => convert(string, cx, |text| text.nfd().collect()),
        "NFKC" => convert(string, cx, |text| text.nfkc().collect()),
        "NFKD" => convert(string, cx, |text| text.nfkd().collect()),
        _ => Err(range_error("The normalization form should be one of NFC, NFD, NFKC, NFKD")),
    }
}

/// Dictionary order in any locale: by letters, then by accents, then lower case first. It takes
/// the options `numeric` and `sensitivity`.
fn locale_compare(call: &Call, cx: &mut Context) -> Completion {
    let (left, right) = (this_string(call, cx)?, call.argument(0).to_js_string(cx)?);
    if let (Some(left), Some(right), false) =
        (ascii(left, cx), ascii(right, cx), call.argument(2).is_object())
    {
        return Ok((compare_ascii(left, right) as i32).into());
    }
    let mut option = |key| {
        call.argument(2).as_object().map_or(Ok(Value::UNDEFINED), |options| options.get(key, cx))
    };
    let is_numeric = option(key!("numeric"))?.to_boolean();
    let sensitivity = option(key!("sensitivity"))?.to_js_string(cx)?;
    let (left, right) = (SortKey::of(left, is_numeric, cx), SortKey::of(right, is_numeric, cx));
    let mut order = left.letters.cmp(&right.letters);
    if sensitivity != "base" && sensitivity != "case" {
        order = order.then(left.accents.cmp(&right.accents));
    }
    if sensitivity != "base" && sensitivity != "accent" {
        order = order.then(left.capitals.cmp(&right.capitals));
    }
    Ok((order as i32).into())
}

/// The order of the two [`SortKey`]s, without making them.
fn compare_ascii(left: &[u8], right: &[u8]) -> Ordering {
    let pairs = || left.iter().zip(right).filter(|(left, right)| left != right);
    let rank = |&byte: &u8| match byte.is_ascii_alphanumeric() {
        true => (usize::MAX, byte.to_ascii_lowercase()),
        false => (SIGNS.find(char::from(byte)).unwrap_or(SIGNS.len()), byte),
    };
    match pairs().find(|(left, right)| !left.eq_ignore_ascii_case(right)) {
        Some((left, right)) => rank(left).cmp(&rank(right)),
        None => left
            .len()
            .cmp(&right.len())
            .then_with(|| pairs().next().map_or(Ordering::Equal, |(left, right)| right.cmp(left))),
    }
}

/// ASCII's spaces and signs, in the order of Unicode's default collation.
const SIGNS: &str = "\t\n\x0B\x0C\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Letter {
    Sign(usize),
    OtherSign(char),
    /// How many digits it has after any leading zeros, and those digits.
    Number(usize, String),
    Alphanumeric(char),
}

#[derive(Default)]
struct SortKey {
    letters: Vec<Letter>,
    /// Each letter's accents, after a NUL.
    accents: String,
    capitals: Vec<bool>,
}

impl SortKey {
    fn of(string: JsString, is_numeric: bool, cx: &Context) -> Self {
        let mut key = Self::default();
        for character in string.units(cx).to_utf8().nfd() {
            if is_combining_mark(character) {
                key.accents.push(character);
                continue;
            }
            if !(is_numeric
                && character.is_ascii_digit()
                && matches!(key.letters.last(), Some(Letter::Number(..))))
            {
                key.letters.push(letter(character));
                key.accents.push('\0');
                key.capitals.push(character.is_uppercase());
            }
            if let Some(Letter::Number(length, digits)) = key.letters.last_mut()
                && (*length > 0 || character != '0')
            {
                digits.push(character);
                *length += 1;
            }
        }
        key
    }
}

fn letter(character: char) -> Letter {
    if character.is_ascii_digit() {
        Letter::Number(0, String::new())
    } else if character.is_alphanumeric() {
        Letter::Alphanumeric(character.to_lowercase().next().unwrap_or(character))
    } else {
        SIGNS.find(character).map_or(Letter::OtherSign(character), Letter::Sign)
    }
}
