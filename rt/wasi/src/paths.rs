//! WASI has no root and no current folder, only the folders that the host has opened under some
//! names. This finds the one that holds a path.

use std::ffi::{CStr, c_char};
use std::sync::{LazyLock, Mutex, PoisonError};

use wasip1::Fd;

use crate::environment;
use crate::errno::Answer;

/// A folder that the host has opened.
struct Root {
    descriptor: Fd,
    /// As [`tidy`] gives it.
    name: String,
}

static ROOTS: LazyLock<Vec<Root>> = LazyLock::new(|| (3..).map_while(root).collect());

/// Where the program starts, and so where a root with a relative name lies.
static START: LazyLock<String> = LazyLock::new(|| {
    let named = environment::get(b"PWD").and_then(|path| str::from_utf8(path).ok());
    tidy(named.filter(|path| path.starts_with('/')).unwrap_or("/"))
});

/// `None` until the program changes it.
static CURRENT: Mutex<Option<String>> = Mutex::new(None);

fn root(descriptor: Fd) -> Option<Root> {
    // SAFETY: a folder is the only kind of thing that is opened so, and the name gets its length.
    unsafe {
        let mut name = vec![0; wasip1::fd_prestat_get(descriptor).ok()?.u.dir.pr_name_len];
        wasip1::fd_prestat_dir_name(descriptor, name.as_mut_ptr(), name.len()).ok()?;
        let name = str::from_utf8(&name).unwrap_or("?").trim_end_matches('\0');
        Some(Root { descriptor, name: tidy(name) })
    }
}

/// With one `/` after each part and no `.` among them. So the current folder is empty.
fn tidy(path: &str) -> String {
    let mut tidy = String::from(if path.starts_with('/') { "/" } else { "" });
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        tidy.extend([part, "/"]);
    }
    tidy
}

fn changed_folder() -> Option<String> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// It is absolute, and ends in `/`.
pub fn current_folder() -> String {
    changed_folder().unwrap_or_else(|| START.clone())
}

pub fn set_current_folder(absolute: &str) {
    *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = Some(tidy(absolute));
}

/// Both are tidy. `None` if it climbs above the root. Only a leading `..` is resolved, since a
/// later one may follow a link.
fn joined(mut folder: &str, mut path: &str) -> Option<String> {
    if path.starts_with('/') {
        return Some(path.into());
    }
    while let Some(rest) = path.strip_prefix("../") {
        (folder, path) = (&folder[..=folder[..folder.len() - 1].rfind('/')?], rest);
    }
    Some([folder, path].concat())
}

/// A path as WASI's calls take it.
pub struct Place {
    pub root: Fd,
    pub path: String,
}

impl Place {
    pub fn of(path: &str) -> Answer<Self> {
        if path.is_empty() {
            return Err(wasip1::ERRNO_NOENT);
        }
        let given = tidy(path);
        let as_given = (!path.starts_with('/') && changed_folder().is_none())
            .then(|| Self::in_nearest_root(&given, |root| Some(root.name.clone())));
        let absolute = || {
            let path = joined(&current_folder(), &given)?;
            Self::in_nearest_root(&path, |root| joined(&START, &root.name))
        };
        let mut place = as_given.flatten().or_else(absolute).ok_or(wasip1::ERRNO_NOTCAPABLE)?;
        if place.path.is_empty() {
            place.path.push('.');
        } else if !path.ends_with('/') {
            place.path.pop();
        }
        Ok(place)
    }

    fn in_nearest_root(path: &str, name_of: impl Fn(&Root) -> Option<String>) -> Option<Self> {
        let inside = |root: &Root| {
            let name = name_of(root)?;
            let rest = path.strip_prefix(&name).filter(|rest| !rest.starts_with("../"))?;
            Some(((rest.len(), name != root.name), root.descriptor, rest))
        };
        let (_, root, rest) = ROOTS.iter().filter_map(inside).min_by_key(|found| found.0)?;
        Some(Self { root, path: rest.into() })
    }

    /// # Safety
    /// It must be a C string.
    pub unsafe fn at(path: *const c_char) -> Answer<Self> {
        // SAFETY: the caller's promise.
        Self::of(unsafe { text(path) }?)
    }
}

/// # Safety
/// It must be a C string, which stays for `'a`.
pub unsafe fn text<'a>(path: *const c_char) -> Answer<&'a str> {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(path) }.to_str().map_err(|_| wasip1::ERRNO_ILSEQ)
}
