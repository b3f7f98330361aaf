//! What ajsc's own linker needs for a target.

use ajs_linker::Platform;

use crate::runtime::Archive;
use crate::target::{Lack, Target};

/// `None` if only a C compiler links for the target.
pub fn platform(target: Target) -> Option<Platform> {
    Platform::of(&target.triple().parse().ok()?)
}

/// A Linux executable holds no C library, so glibc's runtime serves musl's triple too.
pub fn runtime(target: Target, find: fn(Target) -> Result<Archive, Lack>) -> Result<Archive, Lack> {
    match target.with_glibc() {
        Some(sibling) => find(sibling).or_else(|lack| find(target).map_err(|_| lack)),
        None => find(target),
    }
}
