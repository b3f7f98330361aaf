//! What the targets for source files share.

use std::io;
use std::path::{Path, PathBuf};

use ajs_frontend::base::diagnostic::has_errors;
use ajs_frontend::loader::{Files, Loaded, SearchPath, load};
use ajs_frontend::{lints, lower, passes};

struct OneFile<'a>(&'a Path, &'a [u8]);

impl Files for OneFile<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.0 { Ok(self.1.to_vec()) } else { Err(io::ErrorKind::NotFound.into()) }
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        (path == self.0).then(|| path.to_owned())
    }
}

/// Takes a source as far as optimized IR, which is verified after every pass.
pub fn compile(name: &str, bytes: &[u8]) {
    let name = Path::new(name);
    let Ok(loaded) = load(name, &OneFile(name, bytes), SearchPath::default()) else { return };
    let Loaded { program, sources, mut diagnostics } = loaded;
    if has_errors(&diagnostics) {
        // The language server checks what could be read.
        lints::check(&program);
    } else {
        let (ir, found) = lower::lower(&program, &sources);
        diagnostics.extend(found);
        if let Some(mut ir) = ir {
            passes::optimize(&mut ir, passes::Options { level: passes::Level::Full, verify: true });
        }
    }
    for diagnostic in &diagnostics {
        for label in diagnostic.secondary.iter().chain([&diagnostic.primary]) {
            let text = sources.file(label.span.file).text();
            assert!(text.get(label.span.range()).is_some(), "a span is not text: {diagnostic:?}");
        }
    }
}
