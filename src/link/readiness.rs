//! Everything that is missing before ajsc can link for a target.

use std::fmt::Write;

use super::linker::Linker;
use crate::failure::Failure;
use crate::runtime::Archive;
use crate::runtime::build::StandardLibrary;
use crate::target::{Lack, Target};

/// All that the target lacks, in the order in which to mend it.
pub fn all_lacks(target: Target) -> Vec<Lack> {
    let runtime = Archive::own(target).err();
    let library = runtime.as_ref().and_then(|_| StandardLibrary::find(target).err());
    [Linker::find(target).err(), library, runtime].into_iter().flatten().collect()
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
