//! Starting another program. The child borrows our memory until it has been replaced, so a large
//! heap costs nothing, and it must neither allocate nor run a signal's handler.

use std::convert::Infallible;
use std::ffi::{CStr, c_char, c_int, c_short};
use std::mem::MaybeUninit;
use std::sync::atomic::Ordering::Relaxed;

use crate::environment::{self, ENVIRON};
use crate::errno::{code_of, fail};
use crate::kernel::{Answer, Errno, call, decode};
use crate::signals::{self, Set};
use crate::{process, processor};

type Strings = *const *const c_char;

/// What we keep in a `posix_spawn_file_actions_t`.
#[derive(Clone, Copy, Default)]
struct FileActions {
    count: usize,
    /// A descriptor, and the number that the child gets it by.
    copies: [(c_int, c_int); 8],
}

/// What we keep in a `posix_spawnattr_t`.
#[derive(Clone, Copy, Default)]
struct Attributes {
    flags: c_int,
    group: c_int,
    default_signals: Set,
}

const _: () = assert!(size_of::<FileActions>() <= size_of::<libc::posix_spawn_file_actions_t>());
const _: () = assert!(size_of::<Attributes>() <= size_of::<libc::posix_spawnattr_t>());

#[unsafe(export_name = "ajs_libc_posix_spawn_file_actions_init")]
extern "C" fn new_actions(actions: &mut MaybeUninit<FileActions>) -> c_int {
    actions.write(FileActions::default());
    0
}

#[unsafe(export_name = "ajs_libc_posix_spawn_file_actions_adddup2")]
extern "C" fn add_copy(actions: &mut FileActions, old: c_int, new: c_int) -> c_int {
    let Some(place) = actions.copies.get_mut(actions.count) else { return libc::ENOMEM };
    *place = (old, new);
    actions.count += 1;
    0
}

/// The actions own nothing.
#[unsafe(export_name = "ajs_libc_posix_spawn_file_actions_destroy")]
extern "C" fn drop_actions(_: &mut FileActions) -> c_int {
    0
}

#[unsafe(export_name = "ajs_libc_posix_spawnattr_init")]
extern "C" fn new_attributes(attributes: &mut MaybeUninit<Attributes>) -> c_int {
    attributes.write(Attributes::default());
    0
}

#[unsafe(export_name = "ajs_libc_posix_spawnattr_setflags")]
extern "C" fn set_flags(attributes: &mut Attributes, flags: c_short) -> c_int {
    if c_int::from(flags) & !(libc::POSIX_SPAWN_SETPGROUP | libc::POSIX_SPAWN_SETSIGDEF) != 0 {
        return libc::EINVAL;
    }
    attributes.flags = flags.into();
    0
}

#[unsafe(export_name = "ajs_libc_posix_spawnattr_setpgroup")]
extern "C" fn set_group(attributes: &mut Attributes, group: c_int) -> c_int {
    attributes.group = group;
    0
}

#[unsafe(export_name = "ajs_libc_posix_spawnattr_setsigdefault")]
extern "C" fn set_default_signals(attributes: &mut Attributes, signals: &Set) -> c_int {
    attributes.default_signals = *signals;
    0
}

/// The attributes own nothing.
#[unsafe(export_name = "ajs_libc_posix_spawnattr_destroy")]
extern "C" fn drop_attributes(_: &mut Attributes) -> c_int {
    0
}

struct Child<'a> {
    name: &'a CStr,
    arguments: Strings,
    variables: Strings,
    actions: FileActions,
    attributes: Attributes,
    mask: Set,
    /// A pipe that takes the error, or closes when the program starts. Memory would not do, since
    /// emulators give the child a copy.
    report: c_int,
}

#[unsafe(export_name = "ajs_libc_posix_spawnp")]
unsafe extern "C" fn posix_spawnp(
    id: Option<&mut c_int>,
    name: *const c_char,
    actions: Option<&FileActions>,
    attributes: Option<&Attributes>,
    arguments: Strings,
    variables: Strings,
) -> c_int {
    let mut child = Child {
        // SAFETY: C's contract.
        name: unsafe { CStr::from_ptr(name) },
        arguments,
        variables,
        actions: actions.copied().unwrap_or_default(),
        attributes: attributes.copied().unwrap_or_default(),
        mask: signals::swap_mask(Set::MAX),
        report: -1,
    };
    // SAFETY: C's contract, and all signals wait.
    let started = unsafe { child.start() };
    signals::swap_mask(child.mask);
    code_of(started.map(|started| id.map(|id| *id = started as c_int)))
}

impl Child<'_> {
    /// # Safety
    /// The lists must be valid, and all signals must wait.
    unsafe fn start(&mut self) -> Answer {
        const FLAGS: usize = (libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD) as usize;
        let mut stack = MaybeUninit::<[u128; 1024]>::uninit();
        let top = stack.as_mut_ptr().wrapping_add(1) as usize;
        let (mut ends, mut error): ([c_int; 2], c_int) = ([0; 2], 0);
        // SAFETY: this thread stands still for as long as the child uses `stack` and `self`. The
        // other calls write to our locals, and close our own pipe.
        unsafe {
            call!(SYS_pipe2, ends.as_mut_ptr(), libc::O_CLOEXEC)?;
            self.report = ends[1];
            let this = std::ptr::from_mut(self) as usize;
            let id = decode(processor::clone(FLAGS, top, std::ptr::null_mut(), 0, Self::run, this));
            _ = call!(SYS_close, ends[1]);
            _ = call!(SYS_read, ends[0], &raw mut error, size_of::<c_int>());
            _ = call!(SYS_close, ends[0]);
            if error != 0 {
                _ = call!(SYS_wait4, id?, 0, 0, 0);
                return Err(Errno(error));
            }
            id
        }
    }

    unsafe extern "C" fn run(this: usize) -> ! {
        // SAFETY: `start` passes itself, and waits.
        unsafe {
            let this = &mut *(this as *mut Self);
            let Err(Errno(error)) = this.become_program();
            _ = call!(SYS_write, this.report, &raw const error, size_of::<c_int>());
        }
        process::exit(127)
    }

    /// # Safety
    /// Only the child may call it.
    unsafe fn become_program(&mut self) -> Answer<Infallible> {
        let Attributes { flags, group, default_signals } = self.attributes;
        let to_reset = if flags & libc::POSIX_SPAWN_SETSIGDEF != 0 { default_signals } else { 0 };
        // SAFETY: the child's handlers and descriptors are its own.
        unsafe {
            for signal in signals::EVERY {
                let is_ignored = signals::swap_handler(signal, None) == Ok(libc::SIG_IGN);
                if !is_ignored || to_reset & signals::only(signal) != 0 {
                    // It fails for the signals that can have no handler.
                    _ = signals::swap_handler(signal, Some(libc::SIG_DFL));
                }
            }
            if flags & libc::POSIX_SPAWN_SETPGROUP != 0 {
                call!(SYS_setpgid, 0, group)?;
            }
            for &(old, new) in self.actions.copies.iter().take(self.actions.count) {
                if new == self.report {
                    self.report = call!(SYS_fcntl, new, libc::F_DUPFD_CLOEXEC, 0)? as c_int;
                }
                if old == new {
                    call!(SYS_fcntl, old, libc::F_SETFD, 0)?;
                } else {
                    call!(SYS_dup3, old, new, 0)?;
                }
            }
            signals::swap_mask(self.mask);
            Err(execute(self.name, self.arguments, self.variables))
        }
    }
}

/// Replaces this process by a program, which is looked for on `PATH` unless its name has a slash.
///
/// # Safety
/// The lists must be valid.
unsafe fn execute(name: &CStr, arguments: Strings, variables: Strings) -> Errno {
    // SAFETY: each path ends in a zero. The call comes back only if it fails.
    let attempt = |path: *const u8| match unsafe { call!(SYS_execve, path, arguments, variables) } {
        Err(error) => error,
        Ok(_) => process::abort(),
    };
    if name.is_empty() || name.to_bytes().contains(&b'/') {
        return attempt(name.as_ptr().cast());
    }
    let folders = environment::variable(b"PATH").unwrap_or(b"/bin:/usr/bin");
    let mut reason = Errno(libc::ENOENT);
    let mut path = [0; libc::PATH_MAX as usize];
    for folder in folders.split(|&byte| byte == b':') {
        let folder = if folder.is_empty() { b"." } else { folder };
        let bytes = folder.iter().chain(b"/").chain(name.to_bytes_with_nul());
        let Some(path) = path.get_mut(..folder.len() + name.count_bytes() + 2) else { continue };
        path.iter_mut().zip(bytes).for_each(|(place, byte)| *place = *byte);
        match attempt(path.as_ptr()) {
            Errno(libc::ENOENT | libc::ENOTDIR | libc::ESTALE | libc::ENODEV | libc::ETIMEDOUT) => {
            }
            denied @ Errno(libc::EACCES) => reason = denied,
            error => return error,
        }
    }
    reason
}

/// Like `posix_spawnp`, it does not hand a file of an unknown format to the shell.
#[unsafe(export_name = "ajs_libc_execvp")]
unsafe extern "C" fn execvp(name: *const c_char, arguments: Strings) -> isize {
    // SAFETY: C's contract.
    fail(unsafe { execute(CStr::from_ptr(name), arguments, ENVIRON.load(Relaxed)) })
}
