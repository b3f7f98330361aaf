//! Which files are tests.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::Failure;

const EXTENSIONS: [&str; 4] = ["ajs", "js", "mjs", "cjs"];

/// Each named file, and the tests under each named folder in the order of their names.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut search = Search::default();
    if paths.is_empty() {
        search.folder(Path::new(""), false)?;
    }
    for path in paths {
        match fs::metadata(path).map_err(|error| unreadable(path, &error))?.is_dir() {
            true => search.folder(path, false)?,
            false => search.file(path.clone()),
        }
    }
    if search.found.is_empty() {
        let hint =
            "a test is named like `NAME.test.ajs` or `test-NAME.js`, or is in a folder `test`";
        return Err(Failure::with_hint("there are no test files", hint));
    }
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Vec<PathBuf>,
    /// Links can lead to one place twice, or round in a circle.
    seen: HashSet<PathBuf>,
}

impl Search {
    fn file(&mut self, path: PathBuf) {
        if self.seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
            self.found.push(path);
        }
    }

    /// Under a folder named `test`, every source is a test.
    fn folder(&mut self, folder: &Path, takes_all: bool) -> Result<(), Failure> {
        let here = Path::new(".").join(folder);
        let failure = |error| unreadable(&here, &error);
        let real = fs::canonicalize(&here).map_err(failure)?;
        let takes_all = takes_all || real.ends_with("test");
        if !self.seen.insert(real) {
            return Ok(());
        }
        let entries = fs::read_dir(&here).map_err(failure)?;
        let names: Result<Vec<_>, _> = entries.map(|entry| Ok(entry?.file_name())).collect();
        let mut names = names.map_err(failure)?;
        names.retain(|name| name != "node_modules" && !name.as_encoded_bytes().starts_with(b"."));
        names.sort();
        for path in names.into_iter().map(|name| folder.join(name)) {
            if path.is_dir() {
                self.folder(&path, takes_all)?;
            } else if path.is_file() && is_source(&path) && (takes_all || has_test_name(&path)) {
                self.file(path);
            }
        }
        Ok(())
    }
}

fn is_source(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

fn has_test_name(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let ends_so = |start: &str| start.is_empty() || start.ends_with(['.', '-', '_']);
    stem.starts_with("test-") || stem.strip_suffix("test").is_some_and(ends_so)
}

fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::io(format!("read `{}`", path.display()), error)
}
