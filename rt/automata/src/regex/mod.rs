//! Regular expressions, both ways.

mod conditions;
mod construction;
mod eliminate;
mod javascript;
mod monitor;
mod signs;
mod textbook;

pub use construction::MAX_REGEX_SIZE;
