//! Regular expressions, both ways.

mod construction;
mod eliminate;
mod javascript;
mod signs;
mod textbook;

pub use construction::MAX_REGEX_SIZE;
