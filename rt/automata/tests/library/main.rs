//! Seeded tests that compare the library with naive algorithms, and the formats with samples.

#![allow(clippy::unwrap_used)]

mod algorithms;
mod constructions;
mod foreign_formats;
mod formats;
mod lookarounds;
mod mata_written;
mod naive;
mod races;
mod regex;
mod scale;
mod spellings;
