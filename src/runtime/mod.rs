//! The runtime archives that programs are linked against: finding, checking and installing them.

pub mod build;
mod recipe;
mod stamp;
pub mod store;
pub mod toolchain;

use std::borrow::Cow;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::{fs, io};

use self::recipe::ARCHIVE;
use self::stamp::Demand;
use crate::failure::{Failure, reason};
use crate::target::{Lack, Target};

pub struct Archive {
    bytes: Cow<'static, [u8]>,
    origin: Origin,
}

enum Origin {
    BuiltIn,
    Installed(PathBuf),
    /// By `AJSC_RUNTIME`.
    Named(PathBuf),
}

impl Archive {
    /// The one that `AJSC_RUNTIME` names, or else ajsc's own.
    pub fn find(target: Target) -> Result<Self, Lack> {
        let Some(path) = std::env::var_os("AJSC_RUNTIME").filter(|path| !path.is_empty()) else {
            return Self::own(target);
        };
        Self::read(Origin::Named(path.into()), target)
    }

    /// The one that was built with ajsc, or else an installed one.
    pub fn own(target: Target) -> Result<Self, Lack> {
        if target == Target::HOST {
            return Self::read(Origin::BuiltIn, target);
        }
        let mut refusal = None;
        for path in store::places(target).filter(|path| path.exists()) {
            match Self::read(Origin::Installed(path), target) {
                Ok(archive) => return Ok(archive),
                Err(lack) => _ = refusal.get_or_insert(lack),
            }
        }
        Err(refusal
            .unwrap_or_else(|| to_install(format!("there is no runtime for {target}"), target)))
    }

    fn read(origin: Origin, target: Target) -> Result<Self, Lack> {
        let bytes = match &origin {
            Origin::BuiltIn => include!(concat!(env!("OUT_DIR"), "/runtime.rs")),
            Origin::Installed(path) => {
                read_checked(path, target, Demand::SameSources).map(Cow::Owned)
            }
            Origin::Named(path) => read_checked(path, target, Demand::SameVersion).map(Cow::Owned),
        };
        Ok(Self { bytes: bytes.map_err(|why| origin.lack(why, target))?, origin })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bytes of a file for another installation, which can tell if they are damaged on the way.
    pub fn exported(self) -> Vec<u8> {
        let mut bytes = self.bytes.into_owned();
        if let Origin::BuiltIn = self.origin {
            stamp::seal(&mut bytes);
        }
        bytes
    }

    /// Its absolute path, after writing it into `scratch` if need be.
    pub fn path(&self, scratch: &Path) -> io::Result<PathBuf> {
        match &self.origin {
            Origin::Installed(path) | Origin::Named(path) => std::path::absolute(path),
            Origin::BuiltIn => {
                fs::write(scratch.join(ARCHIVE), self.bytes()).map(|()| scratch.join(ARCHIVE))
            }
        }
    }

    /// What to do about a fault that only linking has shown.
    pub fn refusal(&self, target: Target, why: impl Display) -> Lack {
        self.origin.lack(format!("cannot link the runtime for {target}: {why}"), target)
    }
}

impl Origin {
    fn lack(&self, why: String, target: Target) -> Lack {
        match self {
            Self::BuiltIn => Lack::new(why, "cargo install --force --locked --path .")
                .with_remark("in ajsc's sources; or install its package again"),
            Self::Installed(_) => to_install(why, target),
            Self::Named(_) => Lack::new(format!("`AJSC_RUNTIME`: {why}"), "unset AJSC_RUNTIME"),
        }
    }
}

fn to_install(why: String, target: Target) -> Lack {
    Lack::new(why, format!("ajsc target add {target}"))
        .with_remark("or, with no Rust, install one of ajsc's packages afresh")
}

/// An archive that another installation of this very ajsc exported.
pub fn import(path: &Path, target: Target) -> Result<Vec<u8>, Failure> {
    read_checked(path, target, Demand::SameSources).map_err(|why| to_install(why, target).into())
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    fs::read(path).map_err(|error| format!("cannot read `{}`: {}", path.display(), reason(&error)))
}

fn read_checked(path: &Path, target: Target, demand: Demand) -> Result<Vec<u8>, String> {
    let archive = read(path)?;
    stamp::check(&archive, target, demand).map_err(|why| format!("`{}` {why}", path.display()))?;
    Ok(archive)
}
