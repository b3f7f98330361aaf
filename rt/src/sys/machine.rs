//! This process among others, its terminal, and the system's names.

pub use self::system::{
    SIGNALS, creation_mask, ids, names, processor_times, send_signal, terminal_size,
};

/// WASI has no processes, so there it is the only one.
pub fn process_id() -> u32 {
    if cfg!(target_os = "wasi") { 1 } else { std::process::id() }
}

#[cfg(unix)]
mod system {
    use std::ffi::c_char;
    use std::io;

    macro_rules! signals {
        ($($name:ident)*) => {
            pub const SIGNALS: &[(&str, i32)] = &[$((stringify!($name), libc::$name)),*];
        };
    }

    signals! {
        SIGHUP SIGINT SIGQUIT SIGILL SIGTRAP SIGABRT SIGBUS SIGFPE SIGKILL SIGUSR1 SIGSEGV SIGUSR2
        SIGPIPE SIGALRM SIGTERM SIGCHLD SIGCONT SIGSTOP SIGTSTP SIGTTIN SIGTTOU SIGURG SIGXCPU
        SIGXFSZ SIGVTALRM SIGPROF SIGWINCH SIGIO SIGSYS
    }

    pub fn send_signal(process: i32, signal: i32) -> io::Result<()> {
        // SAFETY: our own handlers are fit to run at any time.
        let is_sent = unsafe { libc::kill(process, signal) } == 0;
        if is_sent { Ok(()) } else { Err(io::Error::last_os_error()) }
    }

    /// Of the parent process, the user and the group, and the effective user and group.
    pub fn ids() -> Option<[u32; 5]> {
        use libc::{getegid, geteuid, getgid, getppid, getuid};
        // SAFETY: these only read.
        Some(unsafe { [getppid() as u32, getuid(), getgid(), geteuid(), getegid()] })
    }

    /// The microseconds spent in the program, and in the system for it.
    pub fn processor_times() -> [u64; 2] {
        // SAFETY: the record holds only integers, and the call writes to it only.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_SELF, &raw mut usage);
            usage
        };
        [usage.ru_utime, usage.ru_stime].map(|it| it.tv_sec as u64 * 1_000_000 + it.tv_usec as u64)
    }

    /// Gives the old mask.
    pub fn creation_mask(new: Option<u32>) -> u32 {
        // SAFETY: it touches no memory.
        let swap = |mask: u32| unsafe { libc::umask(mask as libc::mode_t) } as u32;
        let old = swap(new.unwrap_or(0o777));
        swap(new.unwrap_or(old));
        old
    }

    /// Of the system, the host, the release, the version and the machine.
    pub fn names() -> Option<[String; 5]> {
        // SAFETY: the record holds only bytes, and the call writes to it only.
        let all = unsafe {
            let mut all: libc::utsname = std::mem::zeroed();
            (libc::uname(&raw mut all) == 0).then_some(all)
        }?;
        let text = |name: &[c_char]| {
            let bytes = name.iter().map(|it| it.to_ne_bytes()[0]).take_while(|&byte| byte != 0);
            String::from_utf8_lossy(&bytes.collect::<Vec<_>>()).into_owned()
        };
        Some([all.sysname, all.nodename, all.release, all.version, all.machine].map(|it| text(&it)))
    }

    /// The columns and rows.
    pub fn terminal_size(descriptor: i32) -> Option<[u32; 2]> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: it writes to `size` only.
        let is_known = unsafe { libc::ioctl(descriptor, libc::TIOCGWINSZ, &raw mut size) } == 0;
        is_known.then_some([size.ws_col.into(), size.ws_row.into()])
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;

    pub const SIGNALS: &[(&str, i32)] = &[("SIGINT", 2), ("SIGKILL", 9), ("SIGTERM", 15)];

    pub fn send_signal(_process: i32, _signal: i32) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn ids() -> Option<[u32; 5]> {
        None
    }

    /// A module has its thread to itself, so this is the time since the first call.
    #[cfg(target_os = "wasi")]
    pub fn processor_times() -> [u64; 2] {
        static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
        [START.get_or_init(std::time::Instant::now).elapsed().as_micros() as u64, 0]
    }

    #[cfg(windows)]
    pub fn processor_times() -> [u64; 2] {
        const OWN_PROCESS: isize = -1;
        unsafe extern "system" {
            fn GetProcessTimes(
                process: isize,
                start: &mut u64,
                end: &mut u64,
                system: &mut u64,
                user: &mut u64,
            ) -> i32;
        }
        let [mut start, mut end, mut system, mut user] = [0; 4];
        // SAFETY: it writes a count of tenths of microseconds to each.
        unsafe { GetProcessTimes(OWN_PROCESS, &mut start, &mut end, &mut system, &mut user) };
        [user / 10, system / 10]
    }

    pub fn creation_mask(_new: Option<u32>) -> u32 {
        0
    }

    pub fn names() -> Option<[String; 5]> {
        None
    }

    pub fn terminal_size(_descriptor: i32) -> Option<[u32; 2]> {
        None
    }
}
