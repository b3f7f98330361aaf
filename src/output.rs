//! Writes a result whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use ajs_frontend::base::source::SourceMap;

use crate::cli::Emit;
use crate::failure::Failure;
use crate::target::Target;
use crate::{interrupt, slips};

/// Where the others lead to a file, that must not be replaced.
const STANDARD_OUTPUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

pub enum Destination {
    StandardOutput,
    File { path: PathBuf, is_executable: bool },
}

impl Destination {
    /// `named` is the argument of `-o`.
    pub fn choose(
        named: Option<&Path>,
        entry: &Path,
        emit: Emit,
        target: Target,
        sources: &SourceMap,
    ) -> Result<Self, Failure> {
        let path = match named {
            Some(path) if STANDARD_OUTPUT.map(Path::new).contains(&path) => {
                if matches!(emit, Emit::Exe | Emit::Obj) && io::stdout().is_terminal() {
                    let hint = "redirect it, or name a file with `-o`";
                    return Err(Failure::with_hint("machine code is not for a terminal", hint));
                }
                return Ok(Self::StandardOutput);
            }
            Some(path) => path.to_owned(),
            None => {
                let name = Path::new(entry.file_name().unwrap_or_default());
                name.with_extension(emit.extension(target))
            }
        };
        let real = fs::canonicalize(&path).ok();
        let is_source = real.is_some()
            && sources.files().any(|(_, source)| fs::canonicalize(source.path()).ok() == real);
        let fault = if is_source {
            "it is one of the program's sources"
        } else if real.is_some() && slips::is_source(&path) {
            // As in `ajsc -o main.ajs util.ajs`.
            "it looks like a source"
        } else if path.is_dir() {
            "it is a folder"
        } else {
            return Ok(Self::File { path, is_executable: emit == Emit::Exe && !target.is_wasm() });
        };
        let title = format!("will not write over `{}`: {fault}", path.display());
        Err(Failure::with_hint(title, "name another output with `-o`"))
    }

    pub fn for_archive(named: &Path) -> Result<Self, Failure> {
        Self::choose(Some(named), named, Emit::Obj, Target::HOST, &SourceMap::default())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self {
            Self::StandardOutput => {
                let mut out = io::stdout().lock();
                match out.write_all(bytes).and_then(|()| out.flush()) {
                    Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                        Err(Failure::io("write to standard output", &error))
                    }
                    _ => Ok(()),
                }
            }
            Self::File { path, is_executable } => replace(path, bytes, *is_executable)
                .map_err(|error| Failure::io(format!("write `{}`", path.display()), &error)),
        }
    }
}

pub fn write_with_folders(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    fs::create_dir_all(path.with_file_name(""))
        .and_then(|()| replace(path, bytes, false))
        .map_err(|error| Failure::io(format!("write `{}`", path.display()), &error))
}

/// Writes beside the file, then renames.
#[cfg_attr(not(unix), expect(unused_variables, reason = "there the name makes an executable"))]
pub fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        // A device or a pipe, which must not be renamed over.
        return File::options().write(true).open(path)?.write_all(bytes);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let _deferred = interrupt::Deferred::new();
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match is_executable {
        true => 0o777,
        false => 0o666,
    }));
    let mut file = builder.prefix(".ajsc-").tempfile_in(path.parent().unwrap_or(&path))?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path().persist(&path)?)
}
