//! Starting threads. Whatever the system starts none for is done on the caller's.

use std::panic::resume_unwind;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::{Mutex, RwLock, TryLockError};
use std::thread::{self, Thread};

/// How often an idle helper looks for work before it sleeps. Waking takes as long as many a task.
const PATIENCE: usize = 2000;

/// Runs `help` on up to `count` new threads and `lead` on this one, and waits for all.
pub(super) fn with_helpers(
    count: usize,
    help: &(dyn Fn() + Sync),
    lead: &mut dyn FnMut(&[Thread]),
) {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, help).ok();
        let helpers: Vec<_> = (0..count).map_while(spawn).collect();
        lead(&helpers.iter().map(|helper| helper.thread().clone()).collect::<Vec<_>>());
        helpers.into_iter().for_each(|it| it.join().unwrap_or_else(|panic| resume_unwind(panic)));
    });
}

/// Threads that stay at hand for many rounds of short tasks.
pub(crate) struct Crew<'a> {
    post: &'a Post,
    helpers: &'a [Thread],
}

#[derive(Default)]
struct Post {
    /// A helper holds the lock for as long as it uses the job, which lives no longer than that.
    job: RwLock<Option<&'static (dyn Fn() + Sync)>>,
    /// How many jobs have been posted, or [`DISMISSED`].
    count: AtomicUsize,
}

const DISMISSED: usize = usize::MAX;

impl Post {
    fn serve(&self) {
        let (mut served, mut idle) = (0, 0);
        loop {
            match self.count.load(Acquire) {
                DISMISSED => return,
                count if count != served => {
                    (served, idle) = (count, 0);
                    _ = self.job.read().map(|job| job.inspect(|job| job()));
                }
                _ if idle == PATIENCE => thread::park(),
                _ => {
                    idle += 1;
                    thread::yield_now();
                }
            }
        }
    }

    /// Waits until no helper uses the old one.
    fn replace_job(&self, job: Option<&'static (dyn Fn() + Sync)>) {
        loop {
            match self.job.try_write() {
                Ok(mut posted) => return *posted = job,
                Err(TryLockError::Poisoned(posted)) => return *posted.into_inner() = job,
                Err(TryLockError::WouldBlock) => thread::yield_now(),
            }
        }
    }
}

/// Takes the job down when its round ends, also by a panic.
struct Round<'a>(&'a Post);

impl Drop for Round<'_> {
    fn drop(&mut self) {
        self.0.replace_job(None);
    }
}

impl Crew<'_> {
    /// Runs `lead` on this thread, with a crew of up to `threads` that includes it.
    pub fn with(threads: usize, lead: &mut dyn FnMut(&Crew<'_>)) {
        let post = &Post::default();
        with_helpers(threads - 1, &|| post.serve(), &mut |helpers| lead(&Crew { post, helpers }));
    }

    /// Runs `task` on each item.
    pub fn for_each<T: Send>(
        &self,
        items: impl Iterator<Item = T> + Send,
        task: impl Fn(T) + Sync,
    ) {
        let items = Mutex::new(items);
        self.run(&|| {
            while let Some(item) = items.lock().ok().and_then(|mut rest| rest.next()) {
                task(item);
            }
        });
    }

    /// Runs `job` here, and on each helper that comes before it has ended here.
    fn run(&self, job: &(dyn Fn() + Sync)) {
        let _round = Round(self.post);
        // SAFETY: only the lifetime changes. Helpers reach the job under the read lock alone, and
        // `_round` takes it down under the write lock before this function ends.
        let posted =
            unsafe { std::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(job) };
        self.post.replace_job(Some(posted));
        self.announce(self.post.count.load(Acquire) + 1);
        job();
    }

    fn announce(&self, count: usize) {
        self.post.count.store(count, Release);
        self.helpers.iter().for_each(Thread::unpark);
    }
}

impl Drop for Crew<'_> {
    fn drop(&mut self) {
        self.announce(DISMISSED);
    }
}
