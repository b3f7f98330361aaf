//! The runtime archives that programs are linked against: finding, checking and installing them.

pub mod build;
mod recipe;
mod stamp;
pub mod store;
mod trim;

use std::borrow::Cow;
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::{fs, io};

use self::recipe::ARCHIVE;
use self::stamp::Demand;
use crate::failure::{Failure, reason};
use crate::target::{Lack, Target};

pub enum Archive {
    #[allow(dead_code, reason = "a debug build embeds none")]
    Embedded(&'static [u8]),
    File(PathBuf),
}

impl Archive {
    /// The one that `AJSC_RUNTIME` names, or else ajsc's own.
    pub fn find(target: Target) -> Result<Self, Lack> {
        let Some(path) = std::env::var_os("AJSC_RUNTIME").filter(|path| !path.is_empty()) else {
            return Self::own(target);
        };
        read_checked(path.as_ref(), target, Demand::SameVersion)
            .map(|_| Self::File(path.into()))
            .map_err(|why| Lack::new(format!("`AJSC_RUNTIME`: {why}"), "unset AJSC_RUNTIME"))
    }

    /// The one that was built with ajsc, or else an installed one.
    pub fn own(target: Target) -> Result<Self, Lack> {
        if target == Target::HOST {
            return Ok(include!(concat!(env!("OUT_DIR"), "/runtime.rs")));
        }
        let mut refusal = None;
        for path in store::places(target).filter(|path| path.exists()) {
            match read_checked(&path, target, Demand::SameSources) {
                Ok(_) => return Ok(Self::File(path)),
                Err(why) => _ = refusal.get_or_insert(why),
            }
        }
        let why = refusal.unwrap_or_else(|| format!("there is no runtime for {target}"));
        Err(Lack::new(why, format!("ajsc target add {target}")))
    }

    /// Its absolute path, after writing it into `scratch` if need be.
    pub fn path(&self, scratch: &Path, for_debugging: bool) -> io::Result<PathBuf> {
        match self {
            Self::File(path) => std::path::absolute(path),
            Self::Embedded(bytes) => {
                let path = scratch.join(ARCHIVE);
                let mut file = fs::File::create(&path)?;
                file.write_all(bytes)?;
                if !for_debugging {
                    for field in trim::unwinding_tables(bytes) {
                        file.seek(SeekFrom::Start(field as u64))?;
                        file.write_all(&trim::EMPTY)?;
                    }
                }
                Ok(path)
            }
        }
    }

    pub fn bytes(&self) -> Result<Cow<'static, [u8]>, Failure> {
        match self {
            Self::Embedded(bytes) => Ok(Cow::Borrowed(bytes)),
            Self::File(path) => read(path).map(Cow::Owned).map_err(Failure::new),
        }
    }
}

/// An archive that another installation of this very ajsc exported.
pub fn import(path: &Path, target: Target) -> Result<Vec<u8>, Failure> {
    read_checked(path, target, Demand::SameSources)
        .map_err(|why| Lack::new(why, format!("ajsc target add {target}")).into())
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    fs::read(path).map_err(|error| format!("cannot read `{}`: {}", path.display(), reason(&error)))
}

fn read_checked(path: &Path, target: Target, demand: Demand) -> Result<Vec<u8>, String> {
    let archive = read(path)?;
    stamp::check(&archive, target, demand).map_err(|why| format!("`{}` {why}", path.display()))?;
    Ok(archive)
}
