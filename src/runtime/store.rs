//! Where the runtimes for other machines are kept.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use super::recipe::ARCHIVE;
use crate::failure::Failure;
use crate::output;
use crate::target::Target;

/// Where a runtime may be: in the user's data folder, then in ajsc's installation.
pub fn places(target: Target) -> impl Iterator<Item = PathBuf> {
    let program = env::current_exe().and_then(fs::canonicalize).ok();
    // On Windows, `pip install --user` puts ajsc in `PREFIX\PythonXY\Scripts`.
    let depths = if cfg!(windows) { 2 } else { 1 };
    let prefixes = program.iter().flat_map(|path| path.ancestors().skip(2).take(depths));
    let installed: Vec<_> = prefixes.map(|prefix| in_prefix(prefix, target)).collect();
    user_folder().ok().map(|folder| in_folder(&folder, target)).into_iter().chain(installed)
}

/// The runtime's place in an installation whose compiler is `bin/ajsc`.
pub fn in_prefix(prefix: &Path, target: Target) -> PathBuf {
    in_folder(&prefix.join("lib/ajsc"), target)
}

fn in_folder(folder: &Path, target: Target) -> PathBuf {
    folder.join("runtimes").join(target.triple()).join(ARCHIVE)
}

pub fn user_folder() -> Result<PathBuf, Failure> {
    let named = |variable| env::var_os(variable).map(PathBuf::from).filter(|p| p.is_absolute());
    let usual = || match env::consts::OS {
        "windows" => named("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Application Support")),
        _ => Some(env::home_dir()?.join(".local/share")),
    };
    let data = named("XDG_DATA_HOME").or_else(usual).filter(|path| path.is_absolute());
    data.map(|data| data.join("ajsc")).ok_or_else(|| {
        Failure::with_hint("cannot find your data folder", "set `XDG_DATA_HOME` to a folder")
    })
}

/// Returns where it went.
pub fn install(target: Target, archive: &[u8]) -> Result<PathBuf, Failure> {
    let path = in_folder(&user_folder()?, target);
    output::write_with_folders(&path, archive).map(|()| path)
}

/// Returns where it was.
pub fn remove(target: Target) -> Result<PathBuf, Failure> {
    let path = in_folder(&user_folder()?, target);
    fs::remove_file(&path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Failure::new(format!("you have added no runtime for {target}")),
        _ => Failure::io(format!("remove `{}`", path.display()), &error),
    })?;
    // It stays if the user keeps something else in it.
    drop(fs::remove_dir(path.with_file_name("")));
    Ok(path)
}
