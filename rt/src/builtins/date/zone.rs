//! The local time zone, as the C library knows it.

use super::calendar::{MAX_TIME, MS_PER_DAY};

/// How many milliseconds local time is ahead of UTC at the instant `time`.
#[cfg(not(target_os = "wasi"))]
pub fn offset_at(time: f64) -> f64 {
    let seconds = (time / 1000.0).floor();
    let Some(local) = broken_down(seconds as libc::time_t) else { return 0.0 };
    let fields = [
        local.tm_year + 1900,
        local.tm_mon,
        local.tm_mday,
        local.tm_hour,
        local.tm_min,
        local.tm_sec,
        0,
    ];
    super::calendar::Fields(fields.map(f64::from)).time() - seconds * 1000.0
}

/// WASI has no time zone, so it is UTC unless `TZ` gives a rule or names a file that can be read.
#[cfg(target_os = "wasi")]
pub fn offset_at(time: f64) -> f64 {
    static ZONE: std::sync::LazyLock<Option<tz::TimeZone>> = std::sync::LazyLock::new(|| {
        let setting = std::env::var("TZ").ok().filter(|it| !matches!(&**it, "" | "UTC"))?;
        let read = |path: &str| Ok(std::fs::read(path)?);
        let zone =
            tz::TimeZoneSettings::new(&["/usr/share/zoneinfo"], read).parse_posix_tz(&setting);
        let warning =
            "warning: WASI has no time zones, and that of TZ cannot be read, so time is UTC\n";
        zone.inspect_err(|_| crate::sys::output::write_error(warning)).ok()
    });
    let kind =
        ZONE.as_ref().and_then(|it| it.find_local_time_type((time / 1000.0).floor() as i64).ok());
    kind.map_or(0.0, |kind| f64::from(kind.ut_offset()) * 1000.0)
}

pub fn to_local(time: f64) -> f64 {
    time + offset_at(time)
}

/// A local time that is skipped or repeated is read with the offset from before the change.
pub fn to_utc(local: f64) -> f64 {
    if local.is_nan() || local.abs() > MAX_TIME + MS_PER_DAY {
        return f64::NAN;
    }
    let (before, after) = (offset_at(local - MS_PER_DAY), offset_at(local + MS_PER_DAY));
    let fits = |offset: f64| offset_at(local - offset) == offset;
    local - if before == after || fits(before) || !fits(after) { before } else { after }
}

#[cfg(not(target_os = "wasi"))]
fn broken_down(seconds: libc::time_t) -> Option<libc::tm> {
    // SAFETY: a `tm` holds only integers and a nullable pointer, and both pointers are to locals.
    unsafe {
        let mut local: libc::tm = std::mem::zeroed();
        #[cfg(unix)]
        let known = !libc::localtime_r(&seconds, &mut local).is_null();
        #[cfg(windows)]
        let known = libc::localtime_s(&mut local, &seconds) == 0;
        known.then_some(local)
    }
}
