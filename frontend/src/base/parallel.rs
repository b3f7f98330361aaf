//! Doing the same to many things on every core.

use std::sync::Mutex;

/// Starting a thread takes about as long as a pass takes on this many instructions.
const WORK_PER_THREAD: usize = 4000;

/// `work` is about how many instructions the items have in all. The order is not fixed.
pub fn for_each<T>(items: impl Iterator<Item = T> + Send, work: usize, visit: impl Fn(T) + Sync) {
    let wanted = work / WORK_PER_THREAD;
    let cores =
        if wanted > 1 { std::thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    let items = Mutex::new(items);
    let next = || items.lock().ok()?.next();
    let run = || std::iter::from_fn(next).for_each(&visit);
    std::thread::scope(|scope| {
        for _ in 1..cores.min(wanted) {
            // Without the extra thread, the others just take more of the work.
            drop(std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, run));
        }
        run();
    });
}

/// The results are in the order of the items.
pub fn map<T, R: Send>(
    items: impl ExactSizeIterator<Item = T> + Send,
    work: usize,
    convert: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<Option<R>> = std::iter::repeat_with(|| None).take(items.len()).collect();
    for_each(items.zip(&mut results), work, |(item, result)| *result = Some(convert(item)));
    results.into_iter().flatten().collect()
}
