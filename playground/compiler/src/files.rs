//! The files that come with a request.

use std::io;
use std::path::{Component, Path, PathBuf};

use ajs_frontend::loader::Files;
use serde_json::Value;

/// An object from each relative path to its text.
pub struct GivenFiles<'a>(pub &'a Value);

impl GivenFiles<'_> {
    pub fn text(&self, path: &Path) -> Option<&str> {
        self.0[plain(path)?.to_str()?].as_str()
    }
}

impl Files for GivenFiles<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "no such file");
        self.text(path).map(Into::into).ok_or_else(missing)
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        self.text(path).and(plain(path))
    }
}

/// Without `.` and `..`. `None` if it leads out of the program's folder.
fn plain(path: &Path) -> Option<PathBuf> {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => plain.push(name),
            Component::ParentDir => plain.pop().then_some(())?,
            _ => {}
        }
    }
    Some(plain)
}
