//! Files in POSIX's terms, where Rust's library has those only for some systems.

use std::fs::{FileType, Metadata};
use std::time::{SystemTime, UNIX_EPOCH};

pub use self::system::{
    check_access, duplicate, make_folder, make_link, open, open_for_times, permissions, real_path,
};

/// The flags of [`open`] have Linux's numbers everywhere.
const ACCESS: i32 = 3;
const CREATE: i32 = 0o100;
const EXCLUSIVE: i32 = 0o200;
const TRUNCATE: i32 = 0o1000;
const APPEND: i32 = 0o2000;

/// The bits of a mode that give the type.
pub fn type_bits(kind: FileType) -> u32 {
    match kind {
        _ if kind.is_file() => 0o100_000,
        _ if kind.is_dir() => 0o040_000,
        _ if kind.is_symlink() => 0o120_000,
        _ => system::special_type_bits(kind),
    }
}

/// The device, mode, links, user, group, special device, block size, inode, size and blocks.
pub fn numbers(file: &Metadata) -> [u64; 10] {
    system::numbers(file)
}

/// Of the last access, modification and change, and of its birth: seconds and nanoseconds.
pub fn times(file: &Metadata) -> [(i64, i64); 4] {
    let since_epoch = |time: SystemTime| match time.duration_since(UNIX_EPOCH) {
        Ok(after) => (after.as_secs() as i64, after.subsec_nanos().into()),
        Err(it) => (-(it.duration().as_secs() as i64), -i64::from(it.duration().subsec_nanos())),
    };
    let [accessed, modified, born] =
        [file.accessed(), file.modified(), file.created()].map(|it| it.map_or((0, 0), since_epoch));
    [accessed, modified, system::change_time(file).unwrap_or(modified), born]
}

#[cfg(unix)]
mod system {
    use std::ffi::CString;
    use std::fs::{DirBuilder, File, OpenOptions, Permissions};
    use std::io;
    use std::os::unix::fs::{
        DirBuilderExt, FileTypeExt, MetadataExt, OpenOptionsExt, PermissionsExt,
    };
    use std::path::PathBuf;

    use super::*;

    pub fn open(path: &str, flags: i32, mode: u32) -> io::Result<File> {
        let meanings = [
            (CREATE, libc::O_CREAT),
            (EXCLUSIVE, libc::O_EXCL),
            (TRUNCATE, libc::O_TRUNC),
            (APPEND, libc::O_APPEND),
            (0o4000, libc::O_NONBLOCK),
            (0o200_000, libc::O_DIRECTORY),
            (0o400_000, libc::O_NOFOLLOW),
            (0o4_000_000, libc::O_SYNC),
        ];
        let own = meanings.iter().filter(|it| flags & it.0 != 0).fold(0, |all, it| all | it.1);
        let (reads, writes) = (flags & ACCESS != 1, flags & ACCESS != 0);
        OpenOptions::new().read(reads).write(writes).custom_flags(own).mode(mode).open(path)
    }

    pub fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
        stream.as_fd().try_clone_to_owned().map(File::from)
    }

    pub fn open_for_times(path: &str) -> io::Result<File> {
        let open = |access| open(path, access | 0o4000, 0);
        open(0).or_else(|_| open(1))
    }

    pub fn make_folder(path: &str, mode: u32) -> io::Result<()> {
        DirBuilder::new().mode(mode).create(path)
    }

    pub fn make_link(target: String, path: String) -> io::Result<()> {
        std::os::unix::fs::symlink(target, path)
    }

    pub fn real_path(path: String) -> io::Result<PathBuf> {
        std::fs::canonicalize(path)
    }

    pub fn permissions(_: &Metadata, mode: u32) -> Permissions {
        Permissions::from_mode(mode)
    }

    pub fn check_access(path: &str, mode: i32) -> io::Result<()> {
        let path = CString::new(path)?;
        // SAFETY: it reads the path only.
        let is_allowed = unsafe { libc::access(path.as_ptr(), mode) } == 0;
        if is_allowed { Ok(()) } else { Err(io::Error::last_os_error()) }
    }

    pub fn special_type_bits(kind: FileType) -> u32 {
        match kind {
            _ if kind.is_fifo() => 0o010_000,
            _ if kind.is_char_device() => 0o020_000,
            _ if kind.is_block_device() => 0o060_000,
            _ => 0o140_000,
        }
    }

    pub fn numbers(it: &Metadata) -> [u64; 10] {
        let [mode, user, group] = [it.mode(), it.uid(), it.gid()].map(u64::from);
        let (links, special, size) = (it.nlink(), it.rdev(), it.size());
        [it.dev(), mode, links, user, group, special, it.blksize(), it.ino(), size, it.blocks()]
    }

    pub fn change_time(file: &Metadata) -> Option<(i64, i64)> {
        Some((file.ctime(), file.ctime_nsec()))
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{self, File, OpenOptions, Permissions};
    use std::io;
    use std::path::{Path, PathBuf};

    use super::*;

    pub fn open(path: &str, flags: i32, _mode: u32) -> io::Result<File> {
        let has = |flag| flags & flag != 0;
        if Path::new(path).is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        (OpenOptions::new().read(flags & ACCESS != 1).write(has(ACCESS)).append(has(APPEND)))
            .create(has(CREATE))
            .create_new(has(CREATE) && has(EXCLUSIVE))
            .truncate(has(TRUNCATE))
            .open(path)
    }

    #[cfg(windows)]
    pub fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
        stream.as_handle().try_clone_to_owned().map(File::from)
    }

    /// Only for the standard streams.
    #[cfg(target_os = "wasi")]
    pub fn duplicate(stream: impl std::os::fd::AsRawFd) -> io::Result<File> {
        File::open(format!("/dev/fd/{}", stream.as_raw_fd()))
    }

    #[cfg(target_os = "wasi")]
    pub fn open_for_times(path: &str) -> io::Result<File> {
        File::open(path)
    }

    #[cfg(windows)]
    pub fn open_for_times(path: &str) -> io::Result<File> {
        use std::os::windows::fs::OpenOptionsExt;
        const WRITE_ATTRIBUTES: u32 = 0x100;
        const MAY_BE_FOLDER: u32 = 0x0200_0000;
        OpenOptions::new().access_mode(WRITE_ATTRIBUTES).custom_flags(MAY_BE_FOLDER).open(path)
    }

    pub fn make_folder(path: &str, _mode: u32) -> io::Result<()> {
        fs::create_dir(path)
    }

    #[cfg(target_os = "wasi")]
    #[expect(deprecated, reason = "what replaces it is unstable")]
    pub fn make_link(target: String, path: String) -> io::Result<()> {
        fs::soft_link(target, path)
    }

    #[cfg(windows)]
    pub fn make_link(target: String, path: String) -> io::Result<()> {
        use std::os::windows::fs::{symlink_dir, symlink_file};
        let is_folder = Path::new(&path).with_file_name(&target).is_dir();
        if is_folder { symlink_dir(target, path) } else { symlink_file(target, path) }
    }

    /// Without the prefix that makes a path verbatim, which few programs expect.
    pub fn real_path(path: String) -> io::Result<PathBuf> {
        let real = fs::canonicalize(path)?.to_string_lossy().replace(r"\\?\UNC\", r"\\");
        Ok(real.trim_start_matches(r"\\?\").into())
    }

    pub fn permissions(file: &Metadata, mode: u32) -> Permissions {
        let mut permissions = file.permissions();
        permissions.set_readonly(mode & 0o200 == 0);
        permissions
    }

    pub fn check_access(path: &str, mode: i32) -> io::Result<()> {
        let file = fs::metadata(path)?;
        let is_refused = mode & 2 != 0 && file.is_file() && file.permissions().readonly();
        if is_refused { Err(io::ErrorKind::PermissionDenied.into()) } else { Ok(()) }
    }

    pub fn special_type_bits(_: FileType) -> u32 {
        0o020_000
    }

    pub fn numbers(file: &Metadata) -> [u64; 10] {
        let rights = if file.permissions().readonly() { 0o444 } else { 0o666 };
        let mode = (type_bits(file.file_type()) | rights).into();
        [0, mode, 1, 0, 0, 0, 4096, 0, file.len(), file.len().div_ceil(512)]
    }

    pub fn change_time(_: &Metadata) -> Option<(i64, i64)> {
        None
    }
}
