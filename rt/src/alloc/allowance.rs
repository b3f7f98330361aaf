//! How much memory a setting or the machine allows.

use crate::sys::os;

/// `200M` and the like, in bytes.
pub fn parse_size(text: &str) -> Option<isize> {
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let shift = match unit.trim_end_matches("IB").trim_end_matches('B') {
        "" => 0,
        "K" => 10,
        "M" => 20,
        "G" => 30,
        "T" => 40,
        _ => return None,
    };
    let size = number.trim().parse::<f64>().ok()? * (1u64 << shift) as f64;
    (1.0..isize::MAX as f64).contains(&size).then_some(size as isize)
}

/// Most of what the machine, the control group or `ulimit` allows: the rest is left for the stack,
/// the code and the allocator's overhead.
pub(super) fn default_cap() -> isize {
    let allowed = os::physical_memory().min(os::address_space()).min(control_group_limit());
    (allowed / 8 * 7) as isize
}

fn control_group_limit() -> usize {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    let mut lowest = usize::MAX;
    for line in read("/proc/self/cgroup").lines() {
        let mut fields = line.splitn(3, ':').skip(1);
        let (root, file) = match fields.next() {
            Some("") => ("/sys/fs/cgroup", "memory.max"),
            Some("memory") => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => continue,
        };
        let mut group = fields.next();
        while let Some(path) = group {
            let limit = read(&format!("{root}{path}/{file}")).trim().parse();
            lowest = lowest.min(limit.unwrap_or(usize::MAX));
            group = path.rsplit_once('/').map(|(parent, _)| parent);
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
