//! Local time, from `TZ` or else `/etc/localtime`. A zone that cannot be read is UTC.

use std::ffi::{OsStr, c_int};
use std::os::unix::ffi::OsStrExt;
use std::sync::OnceLock;

use tz::{DateTime, LocalTimeType, TimeZone};

use crate::environment::variable;
use crate::errno::fail;
use crate::kernel::Errno;

/// The zone for a value of `TZ`: a file's path, its name in the folder of zones, or a rule.
fn zone_for(setting: Option<&[u8]>, folder: Option<&[u8]>) -> Option<TimeZone> {
    let folder = folder.filter(|folder| !folder.is_empty()).unwrap_or(b"/usr/share/zoneinfo");
    let setting = setting.unwrap_or(b"/etc/localtime");
    let name = setting.strip_prefix(b":").unwrap_or(setting);
    let path = if name.starts_with(b"/") { name.to_vec() } else { [folder, b"/", name].concat() };
    let file = std::fs::read(OsStr::from_bytes(&path)).ok();
    file.and_then(|file| TimeZone::from_tz_data(&file).ok())
        .or_else(|| zone_with_rule(name, b""))
        // A rule that names a summer time, but not its dates, has those of the United States.
        .or_else(|| zone_with_rule(name, b",M3.2.0,M11.1.0"))
}

/// tz-rs takes rules with hours outside the day only at the end of a file, so this makes one. It
/// has version 3 of RFC 8536, no transitions, and one type of time with an empty name.
fn zone_with_rule(rule: &[u8], dates: &[u8]) -> Option<TimeZone> {
    let mut block = [0; 44 + 6 + 1];
    block[..5].copy_from_slice(b"TZif3");
    // The last bytes of `typecnt` and `charcnt`.
    (block[39], block[43]) = (1, 1);
    TimeZone::from_tz_data(&[&block[..], &block, b"\n", rule, dates, b"\n"].concat()).ok()
}

fn time_type(zone: &TimeZone, time: i64) -> Option<LocalTimeType> {
    let zone = zone.as_ref();
    // As with glibc, a rule alone moves no clock before 1970.
    let time = if zone.transitions().is_empty() { time.max(0) } else { time };
    // A file without a rule for the future stays as its last transition left it.
    let last = || zone.local_time_types().get(zone.transitions().last()?.local_time_type_index());
    zone.find_local_time_type(time).ok().or_else(last).copied()
}

/// The zone's abbreviation is left out.
fn broken_down(zone: Option<&TimeZone>, time: i64) -> Option<libc::tm> {
    let kind = zone.and_then(|zone| time_type(zone, time)).unwrap_or(LocalTimeType::utc());
    let local = DateTime::from_timespec_and_local(time, 0, kind).ok()?;
    Some(libc::tm {
        tm_sec: local.second().into(),
        tm_min: local.minute().into(),
        tm_hour: local.hour().into(),
        tm_mday: local.month_day().into(),
        tm_mon: c_int::from(local.month()) - 1,
        tm_year: local.year().checked_sub(1900)?,
        tm_wday: local.week_day().into(),
        tm_yday: local.year_day().into(),
        tm_isdst: kind.is_dst().into(),
        tm_gmtoff: kind.ut_offset().into(),
        tm_zone: c"".as_ptr(),
    })
}

#[unsafe(export_name = "ajs_libc_localtime_r")]
unsafe extern "C" fn localtime_r(time: &i64, result: *mut libc::tm) -> *mut libc::tm {
    static ZONE: OnceLock<Option<TimeZone>> = OnceLock::new();
    let zone = ZONE.get_or_init(|| zone_for(variable(b"TZ"), variable(b"TZDIR")));
    let Some(local) = broken_down(zone.as_ref(), *time) else {
        fail(Errno(libc::EOVERFLOW));
        return std::ptr::null_mut();
    };
    // SAFETY: C's contract.
    unsafe { result.write(local) };
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Noon in UTC on 15 January and on 15 July 2021.
    const SEASONS: [i64; 2] = [1_610_712_000, 1_626_350_400];

    fn minutes_ahead(setting: &str, folder: Option<&str>) -> [i64; 2] {
        let zone = zone_for(Some(setting.as_bytes()), folder.map(str::as_bytes));
        SEASONS.map(|time| broken_down(zone.as_ref(), time).unwrap().tm_gmtoff / 60)
    }

    #[test]
    fn a_rule_needs_no_file() {
        for (rule, expected) in [
            ("CET-1CEST,M3.5.0,M10.5.0/3", [60, 120]),
            ("AEST-10AEDT,M10.1.0,M4.1.0/3", [660, 600]),
            ("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", [-120, -60]),
            ("<+0545>-5:45", [345, 345]),
            (":AAA3BBB", [-180, -120]),
            ("", [0, 0]),
            ("Nowhere/Land", [0, 0]),
        ] {
            assert_eq!(minutes_ahead(rule, Some("/nonexistent")), expected, "{rule}");
        }
    }

    #[test]
    fn a_file_is_found_by_name_or_by_path() {
        const PATH: &str = "/usr/share/zoneinfo/Europe/Berlin";
        if !std::path::Path::new(PATH).exists() {
            return;
        }
        for (setting, folder) in [
            ("Europe/Berlin", None),
            (":Europe/Berlin", Some("")),
            ("Berlin", Some("/usr/share/zoneinfo/Europe")),
            (PATH, Some("/nonexistent")),
        ] {
            assert_eq!(minutes_ahead(setting, folder), [60, 120], "{setting}");
        }
    }
}
