//! How many threads the automata algorithms may use.

use std::num::NonZero;
use std::sync::OnceLock;

use super::output;

/// More would only wait for each other.
const MOST: usize = 256;

/// What `AJS_THREADS` says, or else one for each core.
pub fn count() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| {
        let count = match std::env::var_os("AJS_THREADS").filter(|text| !text.is_empty()) {
            None => std::thread::available_parallelism().ok(),
            Some(setting) => Some(parsed(&setting.to_string_lossy())),
        };
        count.map_or(1, NonZero::get).min(MOST)
    })
}

fn parsed(setting: &str) -> NonZero<usize> {
    setting.trim().parse().unwrap_or_else(|_| {
        output::fail(&format!(
            "AJS_THREADS is \"{setting}\", but must be a whole number of 1 or more"
        ))
    })
}
