//! POSIX threads. Rust's locks need none of this: they use the kernel's futexes directly.

mod attributes;
mod keys;
mod life;
