//! The one absolute name of a file. It asks about each part, since `/proc` may not be mounted.

use std::ffi::{CStr, OsStr, c_char};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use crate::errno::fail;
use crate::kernel::Errno;

/// As many as the kernel follows.
const MOST_LINKS: usize = 40;

/// Gives nothing for a file that is not a symbolic link.
fn link_target(path: &[u8]) -> io::Result<Option<Vec<u8>>> {
    match std::fs::read_link(OsStr::from_bytes(path)) {
        Ok(target) => Ok(Some(target.into_os_string().into_vec())),
        Err(error) if error.raw_os_error() == Some(libc::EINVAL) => Ok(None),
        Err(error) => Err(error),
    }
}

fn resolve(path: &[u8]) -> io::Result<Vec<u8>> {
    // It never ends in a slash, so the root is empty.
    let mut resolved = match path {
        [] => return Err(io::Error::from_raw_os_error(libc::ENOENT)),
        [b'/', ..] => Vec::new(),
        _ => std::env::current_dir()?.into_os_string().into_vec(),
    };
    resolved.pop_if(|last| *last == b'/');
    let (mut pending, mut at, mut links) = (path.to_vec(), 0, 0);
    while let Some(rest) = pending.get(at..) {
        let name = rest.split(|&byte| byte == b'/').next().unwrap_or(rest);
        let folder_length = resolved.len();
        at += name.len() + 1;
        resolved.push(b'/');
        resolved.extend_from_slice(name);
        // For an empty name and for dots, this checks that they follow a folder.
        match (link_target(&resolved)?, name) {
            (None, b"" | b".") => resolved.truncate(folder_length),
            (None, b"..") => {
                let parent = resolved.iter().take(folder_length).rposition(|&byte| byte == b'/');
                resolved.truncate(parent.unwrap_or(0));
            }
            (None, _) => {}
            (Some(_), _) if links == MOST_LINKS => {
                return Err(io::Error::from_raw_os_error(libc::ELOOP));
            }
            (Some(mut target), _) => {
                resolved.truncate(if target.starts_with(b"/") { 0 } else { folder_length });
                target.extend_from_slice(&rest[name.len()..]);
                (pending, at, links) = (target, 0, links + 1);
            }
        }
    }
    if resolved.is_empty() {
        resolved.push(b'/');
    }
    Ok(resolved)
}

#[unsafe(export_name = "ajs_libc_realpath")]
unsafe extern "C" fn realpath(path: *const c_char, buffer: *mut u8) -> *mut u8 {
    let failure = |code| {
        fail(Errno(code));
        std::ptr::null_mut()
    };
    // SAFETY: C's contract.
    let resolved = match resolve(unsafe { CStr::from_ptr(path) }.to_bytes()) {
        Ok(resolved) if resolved.len() < libc::PATH_MAX as usize => resolved,
        Ok(_) => return failure(libc::ENAMETOOLONG),
        Err(error) => return failure(error.raw_os_error().unwrap_or(libc::EINVAL)),
    };
    // SAFETY: by C's contract a buffer that is given has `PATH_MAX` bytes.
    unsafe {
        let buffer =
            if buffer.is_null() { libc::malloc(resolved.len() + 1).cast() } else { buffer };
        if buffer.is_null() {
            return failure(libc::ENOMEM);
        }
        buffer.copy_from_nonoverlapping(resolved.as_ptr(), resolved.len());
        buffer.add(resolved.len()).write(0);
        buffer
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn it_agrees_with_the_system() {
        let root = std::env::temp_dir().join(format!("ajs-libc-realpath-{}", std::process::id()));
        fs::create_dir_all(root.join("a/b")).unwrap();
        fs::write(root.join("a/file"), "").unwrap();
        let links = [("deep", "a/b"), ("a/up", ".."), ("a/b/file", "../file"), ("loop", "loop")];
        for (name, target) in links.into_iter().chain([("lost", "none"), ("a/slash", "file/")]) {
            symlink(target, root.join(name)).unwrap();
        }
        symlink(root.join("a"), root.join("whole")).unwrap();

        let names = "a b file deep up loop lost slash whole none . .. ".split(' ');
        let longer = |paths: &[String]| -> Vec<String> {
            paths.iter().flat_map(|to| names.clone().map(move |it| format!("{to}/{it}"))).collect()
        };
        let mut paths = ["", "/", "//", "/..", ".", "..", "src/../src/"].map(String::from).to_vec();
        let mut level = vec![root.to_str().unwrap().to_owned()];
        for _ in 0..4 {
            level = longer(&level);
            paths.extend_from_slice(&level);
        }
        for path in paths {
            let expected = fs::canonicalize(&path).map(|path| path.into_os_string().into_vec());
            let code = |error: io::Error| error.raw_os_error();
            assert_eq!(resolve(path.as_bytes()).map_err(code), expected.map_err(code), "{path}");
        }
        fs::remove_dir_all(root).unwrap();
    }
}
