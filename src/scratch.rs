//! A private temporary folder, which not even Ctrl-C leaves behind.

use std::io;
use std::path::Path;

use tempfile::TempDir;

use crate::failure::Failure;
use crate::interrupt;

pub struct Scratch {
    folder: TempDir,
    /// Declared last, so that it outlives the folder.
    _deferred: interrupt::Deferred,
}

impl Scratch {
    pub fn new() -> Result<Self, Failure> {
        let _deferred = interrupt::Deferred::new();
        Ok(Self { folder: TempDir::with_prefix("ajsc-").map_err(Self::failure)?, _deferred })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn failure(error: io::Error) -> Failure {
        Failure::io(format!("write in `{}`", std::env::temp_dir().display()), &error)
    }
}
