//! Sees to it that no copy of the process outlives it.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicI32, AtomicUsize};

use super::signals::ENDING;

pub const MOST_CHILDREN: usize = 256;

/// The ids of the children that have not been waited for. Whoever takes one out must do that.
static CHILDREN: [AtomicI32; MOST_CHILDREN] = [const { AtomicI32::new(0) }; _];
/// The process whose children they are. A new copy has the list too, until it clears it.
static PARENT: AtomicI32 = AtomicI32::new(0);
static EARLIER_HANDLERS: [AtomicUsize; ENDING.len()] = [const { AtomicUsize::new(0) }; _];

/// A child's place in the list. Dropping it kills the child.
pub struct ListedChild(&'static AtomicI32);

impl ListedChild {
    pub fn new(id: i32) -> Self {
        let place = CHILDREN.iter().find(|place| place.load(SeqCst) == 0);
        let place = place.expect("there are no more children than places");
        place.store(id, SeqCst);
        Self(place)
    }

    /// Waits for the child's end, and gives the status of `waitpid`.
    pub fn reap(&self) -> Option<i32> {
        wait_for(Some(self.0.swap(0, SeqCst)).filter(|&id| id != 0)?)
    }
}

impl Drop for ListedChild {
    fn drop(&mut self) {
        kill_and_reap(self.0);
    }
}

fn wait_for(id: i32) -> Option<i32> {
    let mut status = 0;
    // SAFETY: it writes to `status` only.
    while unsafe { libc::waitpid(id, &mut status, 0) } != id {
        (std::io::Error::last_os_error().raw_os_error() == Some(libc::EINTR)).then_some(())?;
    }
    Some(status)
}

fn kill_and_reap(place: &AtomicI32) {
    if let id @ 1.. = place.swap(0, SeqCst) {
        // The group is there only if the child leads one.
        system::kill(-id);
        system::kill(id);
        wait_for(id);
    }
}

/// While this lives, a signal that ends the program ends the children first, and waits for them.
pub struct Watch {
    has_handlers: bool,
}

impl Watch {
    /// A library leaves the signals to its host.
    pub fn start(is_guest: bool) -> Self {
        PARENT.store(std::process::id() as i32, SeqCst);
        let handler = end_children as *const () as usize;
        for (signal, earlier) in ENDING.into_iter().zip(&EARLIER_HANDLERS).filter(|_| !is_guest) {
            // SAFETY: the handler makes only calls that a handler may make.
            unsafe {
                match libc::signal(signal, handler) {
                    // A copy has it from its parent.
                    found if found == handler => {}
                    libc::SIG_IGN => {
                        libc::signal(signal, libc::SIG_IGN);
                        earlier.store(libc::SIG_IGN, SeqCst);
                    }
                    found => earlier.store(found, SeqCst),
                }
            }
        }
        Self { has_handlers: !is_guest }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if self.has_handlers {
            restore_handlers();
        }
    }
}

fn restore_handlers() {
    for (signal, earlier) in ENDING.into_iter().zip(&EARLIER_HANDLERS) {
        // SAFETY: it had this handler before.
        unsafe { libc::signal(signal, earlier.load(SeqCst)) };
    }
}

extern "C" fn end_children(signal: i32) {
    if PARENT.load(SeqCst) == std::process::id() as i32 {
        CHILDREN.iter().for_each(kill_and_reap);
    }
    restore_handlers();
    // SAFETY: the signal is delivered to the earlier handler when this one returns.
    unsafe { libc::raise(signal) };
}

/// For a new copy: the programs that it starts are killed with it. The terminal's signals, such as
/// that of Ctrl-Z, then reach only the parent.
pub fn lead_own_group() {
    // SAFETY: it touches no memory.
    unsafe { libc::setpgid(0, 0) };
}

/// For a new copy: it ends when its parent does, by whatever signal.
pub fn follow_parent() {
    CHILDREN.iter().for_each(|place| place.store(0, SeqCst));
    system::end_with(PARENT.load(SeqCst));
}

#[cfg(target_os = "linux")]
mod system {
    pub fn kill(id: i32) {
        // SAFETY: it touches no memory.
        unsafe {
            libc::syscall(libc::SYS_kill, libc::c_long::from(id), libc::SIGKILL as libc::c_long)
        };
    }

    pub fn end_with(parent: i32) {
        // SAFETY: they touch no memory.
        unsafe {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            if libc::syscall(libc::SYS_getppid) != parent.into() {
                libc::_exit(1);
            }
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    use std::sync::atomic::AtomicI32;
    use std::sync::atomic::Ordering::SeqCst;

    static OWN_PARENT: AtomicI32 = AtomicI32::new(0);

    pub fn kill(id: i32) {
        // SAFETY: it touches no memory.
        unsafe { libc::kill(id, libc::SIGKILL) };
    }

    /// The system sends no word of the parent's end, so the copy looks every second.
    pub fn end_with(parent: i32) {
        OWN_PARENT.store(parent, SeqCst);
        // SAFETY: the handler makes only calls that a handler may make.
        unsafe { libc::signal(libc::SIGALRM, look as *const () as usize) };
        look(0);
    }

    extern "C" fn look(_: i32) {
        // SAFETY: they touch no memory.
        unsafe {
            if libc::getppid() != OWN_PARENT.load(SeqCst) {
                libc::_exit(1);
            }
            libc::alarm(1);
        }
    }
}
