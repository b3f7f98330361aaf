//! Starting threads. Whatever the system starts none for is done on the caller's.

use std::panic::resume_unwind;
use std::sync::Mutex;
use std::thread;

/// Runs `help` on up to `count` new threads and `lead` on this one, and waits for all.
pub(super) fn with_helpers(count: usize, help: &(dyn Fn() + Sync), lead: &dyn Fn()) {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, help).ok();
        let helpers: Vec<_> = (0..count).map_while(spawn).collect();
        lead();
        helpers.into_iter().for_each(|it| it.join().unwrap_or_else(|panic| resume_unwind(panic)));
    });
}

/// Runs `task` on each item, on up to `threads` threads.
pub(crate) fn for_each_in_parallel<T: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    threads: usize,
    task: impl Fn(T) + Sync,
) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let items = Mutex::new(items);
    let work = || {
        while let Some(item) = items.lock().ok().and_then(|mut rest| rest.next()) {
            task(item);
        }
    };
    with_helpers(helpers, &work, &work);
}
