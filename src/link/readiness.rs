//! Everything that is missing before ajsc can link for a target.

use std::fmt::Write;

use super::outside::Linker;
use super::own;
use crate::failure::Failure;
use crate::runtime::Archive;
use crate::runtime::toolchain::Toolchain;
use crate::target::{Lack, Target};

/// All that the target lacks, in the order in which to mend it.
pub fn all_lacks(target: Target) -> Vec<Lack> {
    let (linker, runtime, to_build) = match own::platform(target) {
        Some(_) => {
            (None, own::runtime(target, Archive::own), target.with_glibc().unwrap_or(target))
        }
        None if target.is_wasm() => (None, Archive::own(target), target),
        None => (Linker::find(target).err(), Archive::own(target), target),
    };
    let library = runtime.is_err().then(|| Toolchain::find(to_build).err()).flatten();
    [linker, library, runtime.err()].into_iter().flatten().collect()
}

/// Also names what else the target lacks, so that one message shows the whole way.
pub fn with_the_rest(first: Lack, target: Target) -> Failure {
    let all = all_lacks(target);
    if all.len() < 2 || all.iter().all(|lack| lack.fault != first.fault) {
        return first.into();
    }
    let mut hint = format!("to compile for {target}:");
    for (number, lack) in (1..).zip(&all) {
        _ = write!(hint, "\n{number}. {}", lack.remedy());
    }
    Failure::with_hint(first.fault, hint)
}
