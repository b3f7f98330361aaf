//! Where a library and its header go.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use ajs_frontend::base::source::SourceMap;

use crate::cli::{Emit, Generation};
use crate::failure::Failure;
use crate::output::Destination;
use crate::target::System;

/// How each header starts, which tells it from one that a person wrote.
pub const HEADER_MARK: &str = "/* Made by `ajsc --lib`";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Static,
    Shared,
}

pub struct Outputs {
    pub form: Form,
    /// The library's, without its folder.
    pub file_name: String,
    pub library: Destination,
    pub header: Destination,
}

impl Outputs {
    /// `named` is the argument of `-o`.
    pub fn choose(
        named: Option<&Path>,
        entry: &Path,
        generation: &Generation,
        sources: &SourceMap,
    ) -> Result<Self, Failure> {
        let form = form(named, generation)?;
        let path = named.map_or_else(|| default_path(entry, form, generation), Path::to_owned);
        let choose = |path: &Path, emit| {
            // Standard output and devices have no place beside them for the header.
            if path == "-" || path.exists() && !path.is_file() && !path.is_dir() {
                return Err(needs_files());
            }
            match Destination::choose(Some(path), entry, emit, generation.target, sources)? {
                Destination::StandardOutput => Err(needs_files()),
                file => Ok(file),
            }
        };
        let library = choose(&path, if form == Form::Shared { Emit::Exe } else { Emit::Obj })?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let header_path = path.with_file_name(format!("{}.h", short_name(&file_name)));
        let header = choose(&header_path, Emit::Obj)?;
        if header_path.is_file() && !is_generated(&header_path) {
            let title =
                format!("will not write over `{}`: ajsc did not make it", header_path.display());
            let hint = "move it, or name another output with `-o`; the header goes beside that";
            return Err(Failure::with_hint(title, hint));
        }
        Ok(Self { form, file_name, library, header })
    }
}

fn form(named: Option<&Path>, generation: &Generation) -> Result<Form, Failure> {
    let extension = named.and_then(Path::extension).unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("a" | "lib") => Ok(Form::Static),
        Some(shared @ ("so" | "dylib" | "dll")) if generation.is_static => Err(slip(
            format!("`--static` does not go with a name that ends in `.{shared}`"),
            "a static library ends in `.a`; for a shared one, leave out `--static`",
        )),
        Some("h") => Err(slip(
            "`-o` names the library, and not its header".into(),
            "with `-o libNAME.so` or `-o libNAME.a`, the header is `NAME.h` beside it",
        )),
        _ => Ok(if generation.is_static { Form::Static } else { Form::Shared }),
    }
}

fn default_path(entry: &Path, form: Form, generation: &Generation) -> PathBuf {
    let extension = match (form, generation.target.system()) {
        (Form::Static, _) => "a",
        (Form::Shared, System::Gnu | System::Musl | System::Wasi) => "so",
        (Form::Shared, System::MacOs) => "dylib",
        (Form::Shared, System::Windows) => "dll",
    };
    format!("lib{}.{extension}", entry.file_stem().unwrap_or_default().display()).into()
}

/// `words` for `libwords.a` and for `libwords.so.1`.
fn short_name(file_name: &str) -> &str {
    let split = file_name.rsplit_once(".so.").or_else(|| file_name.rsplit_once('.'));
    let stem = split.map_or(file_name, |(stem, _)| stem);
    stem.strip_prefix("lib").filter(|rest| !rest.is_empty()).unwrap_or(stem)
}

/// An empty file has nothing to lose, and build tools make those.
fn is_generated(header: &Path) -> bool {
    let mut start = Vec::new();
    let read = |file: File| file.take(HEADER_MARK.len() as u64).read_to_end(&mut start);
    File::open(header).and_then(read).is_ok()
        && (start.is_empty() || start == HEADER_MARK.as_bytes())
}

fn needs_files() -> Failure {
    slip("`--lib` writes two files, so `-o` must name a file".into(), "the header goes beside it")
}

/// A mistake on the command line.
fn slip(title: String, hint: &str) -> Failure {
    Failure { status: 2, ..Failure::with_hint(title, hint) }
}
