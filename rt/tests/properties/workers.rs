//! Other threads may allocate beside the program's, as the automata library's workers do.
#![expect(clippy::disallowed_methods, reason = "these threads only allocate")]

use std::hint::black_box;
use std::process::Command;

use ajs_rt::alloc::memory;
use ajs_rt::vm::prelude::*;
use fastrand::Rng;

use crate::Property;

const AT_THE_CAP: &str = "workers::end_the_program_once_at_the_cap";

pub const PROPERTIES: &[Property] = &[
    ("workers::leave_the_count_exact", 5, leave_the_count_exact),
    (AT_THE_CAP, 5, end_the_program_once_at_the_cap),
];

/// What three workers and this thread make at the same time.
fn side_by_side<T: Send>(make: impl Fn() -> T + Sync) -> Vec<T> {
    memory::prepare_for_workers();
    let made = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..3).map(|_| scope.spawn(&make)).collect();
        let own = make();
        workers.into_iter().map(|it| it.join().expect("no panic")).chain([own]).collect()
    });
    memory::take_over_from_workers();
    made
}

fn leave_the_count_exact(rng: &mut Rng, _: &mut Context) {
    const COUNT: usize = 100_000;
    let size = rng.usize(1..100);
    // The first threads leave some of the standard library's own state behind.
    side_by_side(|| ());
    let before = memory::in_use();
    let made = side_by_side(|| (0..COUNT).map(|_| vec![0u8; size]).collect::<Vec<_>>());
    let wanted = size_of::<Vec<u8>>() * made.capacity() + 4 * COUNT * (size_of::<Vec<u8>>() + size);
    assert_eq!(memory::in_use() - before, wanted);
    drop(made);
    assert_eq!(memory::in_use(), before);
}

/// It runs again as a child, which has a cap.
fn end_the_program_once_at_the_cap(_: &mut Rng, _: &mut Context) {
    const IS_CHILD: &str = "AJS_TEST_IS_CHILD";
    if std::env::var_os(IS_CHILD).is_some() {
        memory::set_activity(Some(("leaking", 7)));
        side_by_side(|| (0..100_000).for_each(|_| _ = black_box(vec![0u8; 1000].leak())));
        return;
    }
    let mut child = Command::new(std::env::current_exe().expect("this program's path"));
    child.arg(AT_THE_CAP).env(IS_CHILD, "1").env("AJS_MAX_MEMORY", "20M");
    let finished = child.output().expect("starting it");
    let said = String::from_utf8_lossy(&finished.stderr);
    assert_eq!((finished.status.code(), said.lines().count()), (Some(1), 1), "{said}");
    assert!(said.starts_with("out of memory in leaking, after 7 states"), "{said}");
    assert!(said.contains("the cap is 20 MB"), "{said}");
}
