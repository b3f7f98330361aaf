//! Dates as text. Every function takes a finite time value.

use super::calendar::{self, Fields, MS_PER_MINUTE};
use super::zone;

pub const WEEKDAYS: [&str; 7] = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
pub const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

pub fn iso(time: f64) -> String {
    let [year, month, day, .., ms] = fields(time);
    let year =
        if (0..=9999).contains(&year) { format!("{year:04}") } else { format!("{year:+07}") };
    format!("{year}-{:02}-{day:02}T{}.{ms:03}Z", month + 1, clock(time))
}

pub fn utc(time: f64) -> String {
    let [year, month, day, ..] = fields(time);
    let (weekday, month) = (WEEKDAYS[calendar::weekday(time)], MONTHS[month as usize]);
    format!("{weekday}, {day:02} {month} {} {} GMT", padded_year(year), clock(time))
}

pub fn date_and_time(time: f64) -> String {
    format!("{} {}", date(time), time_of_day(time))
}

pub fn date(time: f64) -> String {
    let local = zone::to_local(time);
    let [year, month, day, ..] = fields(local);
    let (weekday, month) = (WEEKDAYS[calendar::weekday(local)], MONTHS[month as usize]);
    format!("{weekday} {month} {day:02} {}", padded_year(year))
}

pub fn time_of_day(time: f64) -> String {
    let offset = zone::offset_at(time);
    let sign = if offset < 0.0 { '-' } else { '+' };
    let minutes = (offset.abs() / MS_PER_MINUTE) as i64;
    let name = if offset == 0.0 { " (Coordinated Universal Time)" } else { "" };
    format!("{} GMT{sign}{:02}{:02}{name}", clock(time + offset), minutes / 60, minutes % 60)
}

/// The `locale_` forms are those of US English, whatever the user's locale is.
pub fn locale_date_and_time(time: f64) -> String {
    format!("{}, {}", locale_date(time), locale_time(time))
}

pub fn locale_date(time: f64) -> String {
    let [year, month, day, ..] = fields(zone::to_local(time));
    format!("{}/{day}/{year}", month + 1)
}

pub fn locale_time(time: f64) -> String {
    let [.., hour, minute, second, _] = fields(zone::to_local(time));
    let half = if hour < 12 { "AM" } else { "PM" };
    format!("{}:{minute:02}:{second:02} {half}", (hour + 11) % 12 + 1)
}

fn fields(time: f64) -> [i64; 7] {
    Fields::of(time).0.map(|field| field as i64)
}

fn clock(time: f64) -> String {
    let [.., hour, minute, second, _] = fields(time);
    format!("{hour:02}:{minute:02}:{second:02}")
}

fn padded_year(year: i64) -> String {
    if year < 0 { format!("-{:04}", -year) } else { format!("{year:04}") }
}
