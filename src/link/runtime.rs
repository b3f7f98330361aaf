//! The runtime archive that programs are linked against.

use std::io;
use std::path::{Path, PathBuf};

pub enum Archive {
    #[allow(dead_code, reason = "a debug build embeds none")]
    Embedded(&'static [u8]),
    File(PathBuf),
}

impl Archive {
    /// The one that `AJSC_RUNTIME` names, or else the one that was built with ajsc.
    pub fn for_host() -> Self {
        match std::env::var_os("AJSC_RUNTIME") {
            Some(path) if !path.is_empty() => Self::File(path.into()),
            _ => include!(concat!(env!("OUT_DIR"), "/runtime.rs")),
        }
    }

    /// Its absolute path, after writing it into `scratch` if need be.
    pub fn path(&self, scratch: &Path) -> io::Result<PathBuf> {
        match self {
            Self::File(path) => std::path::absolute(path),
            Self::Embedded(bytes) => {
                let path = scratch.join("libajs_rt.a");
                std::fs::write(&path, bytes).map(|()| path)
            }
        }
    }
}
