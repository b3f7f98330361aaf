//! The loader's view of the file system.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ajs_frontend::loader::{Files, MAX_SOURCE_BYTES};

use crate::failure::reason;

pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| io::Error::new(error.kind(), reason(&error)))?;
        Ok(bytes)
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        path.is_file().then(|| fs::canonicalize(path).ok()).flatten()
    }
}

/// The disk, and the code after `-e` as if it were a file in the current folder.
pub struct DiskWithCode<'a>(pub &'a str);

/// The name of that file.
pub const CODE_FILE: &str = "<eval>";

impl Files for DiskWithCode<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == CODE_FILE { Ok(self.0.into()) } else { Disk.read(path) }
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        if path == CODE_FILE {
            return fs::canonicalize(".").ok().map(|folder| folder.join(path));
        }
        Disk.identify(path)
    }
}
