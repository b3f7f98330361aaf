//! The proleptic Gregorian calendar over time values: milliseconds since 1970, or `NaN`.

pub const MS_PER_MINUTE: f64 = 60_000.0;
pub const MS_PER_DAY: f64 = 86_400_000.0;
pub const MAX_TIME: f64 = 8.64e15;

/// The calendar repeats every 400 years.
const DAYS_PER_ERA: i64 = 146_097;
/// From 1 March of the year 0 to 1 January 1970. Years that start in March end with the leap day.
const EPOCH_DAY: i64 = 719_468;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Year,
    /// From 0.
    Month,
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
}

/// A date and a time of day, in the order of [`Field`]. They may be out of their usual ranges.
#[derive(Clone, Copy)]
pub struct Fields(pub [f64; 7]);

impl Fields {
    /// `time` must be finite.
    pub fn of(time: f64) -> Self {
        let (day, ms) = split_days(time);
        let shifted = day + EPOCH_DAY;
        let day_of_era = shifted.rem_euclid(DAYS_PER_ERA);
        let leap_days = day_of_era / 1460 - day_of_era / 36_524 + day_of_era / (DAYS_PER_ERA - 1);
        let year_of_era = (day_of_era - leap_days) / 365;
        let day_of_year = day_of_era - days_before_year(year_of_era);
        let months_from_march = (5 * day_of_year + 2) / 153;
        let year = shifted.div_euclid(DAYS_PER_ERA) * 400 + year_of_era;
        let fields = [
            year + i64::from(months_from_march >= 10),
            (months_from_march + 2) % 12,
            day_of_year - days_before_month(months_from_march) + 1,
            ms / 3_600_000,
            ms / 60_000 % 60,
            ms / 1000 % 60,
            ms % 1000,
        ];
        Self(fields.map(|field| field as f64))
    }

    /// The standard's `MakeDate(MakeDay(…), MakeTime(…))`.
    pub fn time(self) -> f64 {
        let [year, month, day, hour, minute, second, ms] = self.0.map(f64::trunc);
        let year = year + (month / 12.0).floor();
        if !self.0.iter().all(|field| field.is_finite()) || year.abs() > 1e9 {
            return f64::NAN;
        }
        let month = month.rem_euclid(12.0) as i64;
        let year = year as i64 - i64::from(month < 2);
        let first_of_month = year.div_euclid(400) * DAYS_PER_ERA
            + days_before_year(year.rem_euclid(400))
            + days_before_month((month + 10) % 12)
            - EPOCH_DAY;
        let time_of_day = hour * 3_600_000.0 + minute * MS_PER_MINUTE + second * 1000.0 + ms;
        (first_of_month as f64 + day - 1.0) * MS_PER_DAY + time_of_day
    }
}

/// From 0 for Sunday.
pub fn weekday(time: f64) -> usize {
    (split_days(time).0 + 4).rem_euclid(7) as usize
}

/// The standard's `TimeClip`.
pub fn clip(time: f64) -> f64 {
    if time.abs() <= MAX_TIME { time.trunc() + 0.0 } else { f64::NAN }
}

fn split_days(time: f64) -> (i64, i64) {
    ((time as i64).div_euclid(MS_PER_DAY as i64), (time as i64).rem_euclid(MS_PER_DAY as i64))
}

fn days_before_year(year_of_era: i64) -> i64 {
    365 * year_of_era + year_of_era / 4 - year_of_era / 100
}

fn days_before_month(months_from_march: i64) -> i64 {
    (153 * months_from_march + 2) / 5
}
