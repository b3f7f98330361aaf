//! Clocks and the local time zone.

mod clock;
mod local;
mod vdso;
