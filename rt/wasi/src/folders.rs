//! Listing a folder, the current folder, and the one absolute name of a file.

use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

use wasip1::{Dircookie, Dirent, Fd};

use crate::errno::{self, Answer};
use crate::files::open_place;
use crate::paths::{self, Place};

/// Room for the longest name on any host.
const NAME_ROOM: usize = 1024;

struct Listing {
    folder: Fd,
    /// The entries that WASI has given, of which the last may be cut short.
    fetched: Vec<u8>,
    at: usize,
    next: Dircookie,
    latest: Entry,
}

/// C's `dirent`.
#[repr(C)]
struct Entry {
    inode: u64,
    kind: u8,
    name: [u8; NAME_ROOM],
}

impl Listing {
    /// Makes the next fetched entry the latest, if it is whole.
    fn take(&mut self) -> Option<()> {
        let (head, rest) = self.fetched[self.at..].split_at_checked(size_of::<Dirent>())?;
        // SAFETY: that many bytes are there, and the record holds only integers.
        let head = unsafe { head.as_ptr().cast::<Dirent>().read_unaligned() };
        let name = rest.get(..head.d_namlen as usize).filter(|name| name.len() < NAME_ROOM)?;
        self.latest.name[..name.len()].copy_from_slice(name);
        self.latest.name[name.len()] = 0;
        (self.latest.inode, self.latest.kind) = (head.d_ino, head.d_type.raw());
        (self.at, self.next) = (self.at + size_of::<Dirent>() + name.len(), head.d_next);
        Some(())
    }

    fn fetch(&mut self) -> Answer {
        let mut room = vec![0; 16 * NAME_ROOM];
        // SAFETY: it writes within the room.
        let used =
            unsafe { wasip1::fd_readdir(self.folder, room.as_mut_ptr(), room.len(), self.next) }?;
        room.truncate(used);
        (self.fetched, self.at) = (room, 0);
        Ok(())
    }
}

#[unsafe(export_name = "ajs_libc_opendir")]
unsafe extern "C" fn opendir(path: *const c_char) -> Option<Box<Listing>> {
    // SAFETY: C's contract.
    let place = unsafe { Place::at(path) };
    let folder = place.and_then(|it| open_place(&it, libc::O_RDONLY | libc::O_DIRECTORY));
    let latest = Entry { inode: 0, kind: 0, name: [0; _] };
    let listing = |folder| Listing { folder, fetched: Vec::new(), at: 0, next: 0, latest };
    errno::or(None, folder.map(listing).map(Box::new).map(Some))
}

#[unsafe(export_name = "ajs_libc_readdir")]
extern "C" fn readdir(listing: &mut Listing) -> Option<&Entry> {
    listing.take().or_else(|| errno::or(None, listing.fetch().map(|()| listing.take())))?;
    Some(&listing.latest)
}

#[unsafe(export_name = "ajs_libc_dirfd")]
extern "C" fn dirfd(listing: &Listing) -> Fd {
    listing.folder
}

#[unsafe(export_name = "ajs_libc_closedir")]
extern "C" fn closedir(listing: Box<Listing>) -> c_int {
    // SAFETY: the descriptor is the listing's own.
    errno::status(unsafe { wasip1::fd_close(listing.folder) })
}

/// `None` for a file that is no link, and for a folder above those that the host has opened.
fn link_target(path: &str) -> Answer<Option<String>> {
    let Ok(Place { root, path }) = Place::of(path) else { return Ok(None) };
    let mut target = vec![0; 4 * NAME_ROOM];
    // SAFETY: it writes within `target`.
    let length = unsafe {
        if wasip1::path_filestat_get(root, 0, &path)?.filetype != wasip1::FILETYPE_SYMBOLIC_LINK {
            return Ok(None);
        }
        wasip1::path_readlink(root, &path, target.as_mut_ptr(), target.len())?
    };
    str::from_utf8(&target[..length]).map(|it| Some(it.into())).map_err(|_| wasip1::ERRNO_ILSEQ)
}

/// It never ends in a slash, so the root is empty.
fn resolve(path: &str) -> Answer<String> {
    const MOST_LINKS: usize = 40;
    Place::of(path)?;
    let start = if path.starts_with('/') { String::new() } else { paths::current_folder() };
    let (mut resolved, mut pending, mut links) = (String::new(), start + path + "/", 0);
    while let Some((name, rest)) = pending.split_once('/') {
        let (folder_length, mut rest) = (resolved.len(), rest.to_owned());
        match name {
            "" | "." => {}
            ".." => resolved.truncate(resolved.rfind('/').unwrap_or(0)),
            _ => resolved.extend(["/", name]),
        }
        if resolved.len() > folder_length
            && let Some(target) = link_target(&resolved)?
        {
            links += 1;
            (links <= MOST_LINKS).then_some(()).ok_or(wasip1::ERRNO_LOOP)?;
            resolved.truncate(if target.starts_with('/') { 0 } else { folder_length });
            rest = [&target, "/", &rest].concat();
        }
        pending = rest;
    }
    Ok(resolved)
}

/// # Safety
/// `buffer` must have room for the path and two more bytes.
unsafe fn put(path: &str, buffer: *mut u8) -> *mut u8 {
    let path = Some(path.trim_end_matches('/')).filter(|path| !path.is_empty()).unwrap_or("/");
    // SAFETY: the caller's promise.
    unsafe {
        buffer.copy_from_nonoverlapping(path.as_ptr(), path.len());
        buffer.add(path.len()).write(0);
    }
    buffer
}

/// Rust's library gives no buffer.
#[unsafe(export_name = "ajs_libc_realpath")]
unsafe extern "C" fn realpath(path: *const c_char, _buffer: *mut u8) -> *mut u8 {
    // SAFETY: C's contract, and the buffer is made to fit.
    unsafe {
        let resolved = paths::text(path).and_then(resolve);
        errno::or(null_mut(), resolved.map(|it| put(&it, libc::malloc(it.len() + 2).cast())))
    }
}

#[unsafe(export_name = "ajs_libc_getcwd")]
unsafe extern "C" fn getcwd(buffer: *mut u8, size: usize) -> *mut u8 {
    let folder = Some(paths::current_folder()).filter(|folder| folder.len() + 2 <= size);
    // SAFETY: by C's contract the buffer has that size.
    errno::or(null_mut(), folder.map(|it| unsafe { put(&it, buffer) }).ok_or(wasip1::ERRNO_RANGE))
}

#[unsafe(export_name = "ajs_libc_chdir")]
unsafe extern "C" fn chdir(path: *const c_char) -> c_int {
    // SAFETY: C's contract.
    errno::status(unsafe { paths::text(path) }.and_then(resolve).and_then(|folder| {
        let folder = folder + "/";
        let opened = open_place(&Place::of(&folder)?, libc::O_RDONLY | libc::O_DIRECTORY)?;
        paths::set_current_folder(&folder);
        // SAFETY: it has just been opened.
        unsafe { wasip1::fd_close(opened) }
    }))
}
