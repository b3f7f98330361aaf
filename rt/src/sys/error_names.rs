//! POSIX's names for the system's errors.

use std::io::{Error, ErrorKind};

macro_rules! names {
    ($($name:ident)*) => {
        const NAMES: &[(i32, &str)] = &[$((libc::$name, stringify!($name))),*];
    };
}

names! {
    E2BIG EACCES EAGAIN EBADF EBUSY EEXIST EFBIG EINTR EINVAL EIO EISDIR ELOOP EMFILE EMLINK
    ENAMETOOLONG ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOMEM ENOSPC ENOSYS ENOTDIR ENOTEMPTY ENOTSUP
    ENOTTY ENXIO EPERM EPIPE EROFS ESPIPE ESRCH ETIMEDOUT ETXTBSY EXDEV
}

/// For the errors that are not the system's own, and for all of Windows's.
const KINDS: &[(ErrorKind, i32)] = &[
    (ErrorKind::NotFound, libc::ENOENT),
    (ErrorKind::PermissionDenied, libc::EPERM),
    (ErrorKind::AlreadyExists, libc::EEXIST),
    (ErrorKind::NotADirectory, libc::ENOTDIR),
    (ErrorKind::IsADirectory, libc::EISDIR),
    (ErrorKind::DirectoryNotEmpty, libc::ENOTEMPTY),
    (ErrorKind::InvalidInput, libc::EINVAL),
    (ErrorKind::InvalidFilename, libc::ENOENT),
    (ErrorKind::BrokenPipe, libc::EPIPE),
    (ErrorKind::StorageFull, libc::ENOSPC),
    (ErrorKind::ResourceBusy, libc::EBUSY),
    (ErrorKind::CrossesDevices, libc::EXDEV),
    (ErrorKind::NotSeekable, libc::ESPIPE),
    (ErrorKind::OutOfMemory, libc::ENOMEM),
    (ErrorKind::Unsupported, libc::ENOSYS),
];

/// A number of C's `errno`.
#[derive(Clone, Copy)]
pub struct Errno(pub i32);

impl Errno {
    pub fn name(self) -> &'static str {
        #[cfg(target_os = "wasi")]
        if self.0 == libc::ENOTCAPABLE {
            return "ENOTCAPABLE";
        }
        NAMES.iter().find(|row| row.0 == self.0).map_or("UNKNOWN", |row| row.1)
    }
}

impl From<Error> for Errno {
    fn from(error: Error) -> Self {
        let of_kind = || KINDS.iter().find(|row| row.0 == error.kind()).map(|row| row.1);
        Self(error.raw_os_error().filter(|_| !cfg!(windows)).or_else(of_kind).unwrap_or(libc::EIO))
    }
}

pub type Answer<T = ()> = Result<T, Errno>;
