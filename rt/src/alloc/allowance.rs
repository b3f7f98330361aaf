//! How much memory a setting or the machine allows.

use ajs_automata::literal::parse_decimal;

use crate::sys::{os, output};

/// With 32-bit addresses, this leaves the counts room to pass the cap before they overflow.
pub(super) const HIGHEST_CAP: isize = isize::MAX / 8 * 7;

/// The size in a variable of the environment, if that is set.
pub fn setting(variable: &str) -> Option<usize> {
    let text = std::env::var_os(variable).filter(|text| !text.is_empty())?;
    let text = text.to_string_lossy();
    let size = parse_size(&text).unwrap_or_else(|| {
        output::fail(&format!("{variable} is \"{text}\", but must be a size such as 200M or 4G"))
    });
    Some(size as usize)
}

/// `200M` and the like, in bytes. With 32-bit addresses, it may be less than it says.
pub fn parse_size(text: &str) -> Option<isize> {
    let text = text.as_bytes().trim_ascii().to_ascii_uppercase();
    let (number, unit) =
        text.split_at(text.iter().position(u8::is_ascii_alphabetic).unwrap_or(text.len()));
    let shift = match unit {
        b"" | b"B" => 0,
        [prefix] | [prefix, b'B'] | [prefix, b'I', b'B'] => {
            10 * (1 + b"KMGT".iter().position(|known| known == prefix)?)
        }
        _ => return None,
    };
    let size = parse_decimal(number.trim_ascii_end())? * (1u64 << shift) as f64;
    (1.0..i64::MAX as f64).contains(&size).then_some(size as isize)
}

/// Most of what the machine, the control group or `ulimit` allows: the rest is left for the stack,
/// the code and the allocator's overhead.
pub(super) fn default_cap() -> isize {
    let allowed = os::physical_memory().min(os::address_space()).min(control_group_limit());
    ((allowed / 8 * 7) as isize).min(HIGHEST_CAP)
}

fn control_group_limit() -> usize {
    let mut lowest = usize::MAX;
    for line in os::read_setting(&[b"/proc/self/cgroup"]).split(|&byte| byte == b'\n') {
        let mut fields = line.splitn(3, |&byte| byte == b':').skip(1);
        let (root, file): (&[u8], &[u8]) = match fields.next() {
            Some(b"") => (b"/sys/fs/cgroup", b"/memory.max"),
            Some(b"memory") => (b"/sys/fs/cgroup/memory", b"/memory.limit_in_bytes"),
            _ => continue,
        };
        let mut group = fields.next();
        while let Some(path) = group {
            let limit = parse_decimal(os::read_setting(&[root, path, file]).trim_ascii_end());
            lowest = lowest.min(limit.map_or(usize::MAX, |bytes| bytes as usize));
            group = path.iter().rposition(|&byte| byte == b'/').map(|slash| &path[..slash]);
        }
    }
    lowest
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        assert_eq!(parse_size("200M"), Some(200 << 20));
        assert_eq!(parse_size(" 1.5 GiB"), Some(3 << 29));
        assert_eq!(parse_size("64kb"), Some(64 << 10));
        for wrong in ["lots", "0", "-1M", "1X", "99999999999T"] {
            assert_eq!(parse_size(wrong), None);
        }
    }
}
