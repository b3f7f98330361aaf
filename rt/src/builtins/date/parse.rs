//! Reading dates: the standard's ISO format, and the common English forms that engines also take.

use super::calendar::{self, Fields, MS_PER_MINUTE};
use super::format::{MONTHS, WEEKDAYS};
use super::zone;

/// The time value that `text` names, or `NaN`.
pub fn parse(text: &str) -> f64 {
    let text = text.as_bytes();
    let Some(Reading { fields, offset }) = iso(Cursor(text)).or_else(|| english(Cursor(text)))
    else {
        return f64::NAN;
    };
    let [_, month, day, hour, minute, second, ms] = fields;
    let within_day = hour < 24.0 || (hour == 24.0 && minute + second + ms == 0.0);
    let in_range = (0.0..12.0).contains(&month) && (1.0..=31.0).contains(&day);
    if !(in_range && within_day && minute < 60.0 && second < 60.0) {
        return f64::NAN;
    }
    let time = Fields(fields).time();
    calendar::clip(match offset {
        Some(minutes) => time - minutes * MS_PER_MINUTE,
        None => zone::to_utc(time),
    })
}

struct Reading {
    fields: [f64; 7],
    /// Minutes ahead of UTC, or `None` for local time.
    offset: Option<f64>,
}

fn iso(mut text: Cursor) -> Option<Reading> {
    let mut fields = [0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0];
    fields[0] = match text.sign() {
        Some(sign) => text.digits(6).filter(|&year| sign > 0.0 || year > 0.0)? * sign,
        None => text.digits(4)?,
    };
    if text.take(b'-') {
        fields[1] = text.digits(2)? - 1.0;
        if text.take(b'-') {
            fields[2] = text.digits(2)?;
        }
    }
    let mut offset = Some(0.0);
    if text.take(b'T') || text.take(b't') || text.take(b' ') {
        fields[3] = text.digits(2)?;
        text.rest_of_clock(&mut fields)?;
        offset = match text.sign() {
            Some(sign) => Some(sign * text.offset()?),
            None => (text.take(b'Z') || text.take(b'z')).then_some(0.0),
        };
    }
    text.0.is_empty().then_some(Reading { fields, offset })
}

/// `Tue Mar 05 2024 14:30:00 GMT+0100 (CET)`, `5 March 2024`, `3/5/2024 2:30 PM` and the like.
fn english(mut text: Cursor) -> Option<Reading> {
    let mut reading = Reading { fields: [0.0; 7], offset: None };
    let mut numbers = Vec::new();
    let mut month = None;
    let mut has_clock = false;
    let mut after_space = false;
    while let Some(&next) = text.0.first() {
        if let Some((number, _)) = text.number() {
            if text.0.starts_with(b":") {
                reading.fields[3] = number;
                text.rest_of_clock(&mut reading.fields)?;
                has_clock = true;
            } else {
                numbers.push(number);
            }
        } else if next.is_ascii_alphabetic() {
            let word = text.run(u8::is_ascii_alphabetic).to_ascii_lowercase();
            let abbreviates = |name: &&str| word.starts_with(name.to_ascii_lowercase().as_bytes());
            if let Some(index) = MONTHS.iter().position(abbreviates) {
                month = Some(index as f64 + 1.0);
            } else if let b"am" | b"pm" = &word[..] {
                let hour = Some(reading.fields[3]).filter(|&hour| has_clock && hour <= 12.0)?;
                reading.fields[3] = hour % 12.0 + if word == b"pm" { 12.0 } else { 0.0 };
            } else if !WEEKDAYS.iter().any(abbreviates) {
                reading.offset = Some(60.0 * hours_ahead(&word)?);
            }
        } else if next == b'(' {
            text.run(|&byte| byte != b')');
            text.take(b')');
        } else if let Some(sign) = text.sign() {
            if has_clock || reading.offset.is_some() {
                reading.offset = Some(sign * text.offset()?);
            } else if after_space && month.is_some() {
                numbers.push(sign * text.number()?.0);
            }
        } else if text.run(|byte| b" \t\n,./".contains(byte)).is_empty() {
            return None;
        }
        after_space = next == b' ';
    }
    let (year, month, day) = match (month, &numbers[..]) {
        (Some(month), &[year, day]) | (None, &[year, month, day]) if year > 31.0 => {
            (year, month, day)
        }
        (Some(month), &[day, year]) | (None, &[month, day, year]) => (year, month, day),
        (Some(month), &[year]) if year > 31.0 => (year, month, 1.0),
        _ => return None,
    };
    let century = match year {
        0.0..50.0 => 2000.0,
        50.0..100.0 => 1900.0,
        _ => 0.0,
    };
    reading.fields[..3].copy_from_slice(&[century + year, month - 1.0, day]);
    Some(reading)
}

fn hours_ahead(zone: &[u8]) -> Option<f64> {
    Some(match zone {
        b"z" | b"ut" | b"utc" | b"gmt" => 0.0,
        b"edt" => -4.0,
        b"est" | b"cdt" => -5.0,
        b"cst" | b"mdt" => -6.0,
        b"mst" | b"pdt" => -7.0,
        b"pst" => -8.0,
        _ => return None,
    })
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take(&mut self, byte: u8) -> bool {
        self.0.strip_prefix(&[byte]).map(|rest| self.0 = rest).is_some()
    }

    fn run(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a [u8] {
        let (run, rest) = self.0.split_at(self.0.iter().take_while(|byte| belongs(byte)).count());
        self.0 = rest;
        run
    }

    fn sign(&mut self) -> Option<f64> {
        if self.take(b'-') { Some(-1.0) } else { self.take(b'+').then_some(1.0) }
    }

    /// The value of a run of digits, and their count.
    fn number(&mut self) -> Option<(f64, usize)> {
        let digits = self.run(u8::is_ascii_digit);
        (!digits.is_empty()).then(|| (decimal(digits), digits.len()))
    }

    fn digits(&mut self, count: usize) -> Option<f64> {
        self.number().filter(|&(_, found)| found == count).map(|(number, _)| number)
    }

    /// `:mm`, `:mm:ss` or `:mm:ss.fff`.
    fn rest_of_clock(&mut self, fields: &mut [f64; 7]) -> Option<()> {
        self.take(b':').then_some(())?;
        fields[4] = self.number()?.0;
        if self.take(b':') {
            fields[5] = self.number()?.0;
            if self.take(b'.') {
                let digits = self.run(u8::is_ascii_digit);
                digits.first()?;
                fields[6] = decimal(&[digits, b"00"].concat()[..3]);
            }
        }
        Some(())
    }

    /// The minutes of `hh`, `hh:mm` or `hhmm`.
    fn offset(&mut self) -> Option<f64> {
        let (hours, minutes) = match self.number()? {
            (hours, ..=2) if self.take(b':') => (hours, self.digits(2)?),
            (hours, ..=2) => (hours, 0.0),
            (both, _) => ((both / 100.0).floor(), both % 100.0),
        };
        (hours < 24.0 && minutes < 60.0).then_some(60.0 * hours + minutes)
    }
}

fn decimal(digits: &[u8]) -> f64 {
    digits.iter().fold(0.0, |number, digit| 10.0 * number + f64::from(digit - b'0'))
}
