//! Where a process cannot be copied, the calls run one after another in the program's own.

use super::task::{Ending, Task};
use crate::host::limits::within_time;
use crate::vm::limits::PROGRAM_CHECKS;
use crate::vm::prelude::*;

/// The endings up to the first failure.
pub fn run_all(task: &Task, cx: &mut Context) -> Completion<Vec<Ending>> {
    if task.time.is_some() && !PROGRAM_CHECKS.get() {
        return Err(type_error(
            "On this system parallelMap can keep to seconds only if the program spells that option out",
        ));
    }
    let mut endings: Vec<Ending> = Vec::new();
    while endings.len() < task.values.len() && !endings.last().is_some_and(Ending::is_failure) {
        let index = endings.len();
        endings.push(within_time(task.time, cx, |cx| task.run(index, cx)));
    }
    Ok(endings)
}
