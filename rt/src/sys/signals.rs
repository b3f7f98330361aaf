//! What the program does about signals, where the system has them.

#[cfg(unix)]
pub(super) use self::system::ENDING;
pub use self::system::{Held, let_writes_fail, print_before_ending};

#[cfg(unix)]
mod system {
    use std::sync::OnceLock;

    /// Ctrl-C and its kin.
    pub const ENDING: [i32; 3] = [libc::SIGHUP, libc::SIGINT, libc::SIGTERM];

    /// A write to a closed pipe, or past the cap on a file's size, then fails and says why.
    pub fn let_writes_fail() {
        for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
            // SAFETY: ignoring a signal installs no code.
            unsafe { libc::signal(signal, libc::SIG_IGN) };
        }
    }

    static LAST_WORDS: OnceLock<fn() -> &'static [u8]> = OnceLock::new();

    /// Before a signal ends the program, what `take` gives goes to standard output.
    pub fn print_before_ending(take: fn() -> &'static [u8]) {
        _ = LAST_WORDS.set(take);
        for signal in ENDING {
            // SAFETY: the handler makes only calls that a handler may make.
            unsafe {
                if libc::signal(signal, print_and_end as *const () as usize) == libc::SIG_IGN {
                    libc::signal(signal, libc::SIG_IGN);
                }
            }
        }
    }

    extern "C" fn print_and_end(signal: i32) {
        /// A reader that has stopped reading must not keep the program from ending.
        const PATIENCE_IN_SECONDS: u32 = 1;
        let bytes = LAST_WORDS.get().map_or(&[][..], |take| take());
        // SAFETY: it reads `bytes` only. The signal is delivered when the handler returns.
        unsafe {
            libc::alarm(PATIENCE_IN_SECONDS);
            libc::write(libc::STDOUT_FILENO, bytes.as_ptr().cast(), bytes.len());
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }

    /// While this lives, the signals that end a program wait. That covers the threads that are
    /// started meanwhile, so all earlier ones must have been joined.
    pub struct Held(libc::sigset_t);

    impl Held {
        pub(crate) fn new() -> Self {
            // SAFETY: the sets are plain data, which these calls fill.
            unsafe {
                let (mut held, mut before) = (std::mem::zeroed(), std::mem::zeroed());
                libc::sigemptyset(&mut held);
                for signal in ENDING {
                    libc::sigaddset(&mut held, signal);
                }
                libc::pthread_sigmask(libc::SIG_BLOCK, &held, &mut before);
                Self(before)
            }
        }
    }

    impl Drop for Held {
        fn drop(&mut self) {
            // SAFETY: it restores the mask that `new` saved.
            unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
        }
    }
}

#[cfg(not(unix))]
mod system {
    pub fn let_writes_fail() {}

    pub fn print_before_ending(_take: fn() -> &'static [u8]) {}

    pub struct Held;

    impl Held {
        pub(crate) fn new() -> Self {
            Self
        }
    }
}
