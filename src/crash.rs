//! What a user sees when ajsc itself has a bug.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use ajs_frontend::base::blame::{self, Place};
use ajs_frontend::base::source::SourceMap;
use ajs_frontend::ir::{Id, Program};

use crate::failure::Failure;

/// The exit status after a panic, as for any Rust program.
pub const STATUS: u8 = 101;

pub struct Crash {
    details: String,
    place: Option<Place>,
}

/// Left by the hook, which runs on the thread that panicked.
static FIRST: Mutex<Option<Crash>> = Mutex::new(None);

pub fn install_hook() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let what = panic.payload_as_str().unwrap_or("a panic");
        let at = panic.location().map(ToString::to_string).unwrap_or_default();
        let details = format!("{what} (ajsc {}, {at})", env!("CARGO_PKG_VERSION"));
        if let Ok(mut first) = FIRST.lock() {
            first.get_or_insert(Crash { details, place: blame::current() });
        }
        if std::env::var_os("RUST_BACKTRACE").is_some() {
            usual(panic);
        }
    }));
}

/// What `work` had borrowed may be half changed after a crash, and is good only for naming it.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Crash> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let first = FIRST.lock().ok().and_then(|mut first| first.take());
        first.unwrap_or(Crash { details: "a panic".to_owned(), place: None })
    })
}

impl Crash {
    pub fn in_source(self, sources: &SourceMap) -> Failure {
        let place = match self.place {
            Some(Place::Source(span)) if span.file.index() < sources.files().count() => {
                Some(sources.describe(span))
            }
            _ => None,
        };
        self.at(place)
    }

    pub fn in_ir(self, ir: &Program) -> Failure {
        let place = match self.place {
            Some(Place::Ir(id)) if id.index() < ir.positions.len() => {
                let at = ir.positions[id];
                Some(format!("{}:{}:{}", ir.strings.text(at.file), at.line, at.column))
            }
            _ => None,
        };
        self.at(place)
    }

    pub fn at(self, place: Option<String>) -> Failure {
        let place = place.map(|place| format!(" while compiling {place}")).unwrap_or_default();
        Failure {
            status: STATUS,
            ..Failure::with_hint(
                format!("ajsc crashed{place}; this is our fault, not your program's"),
                format!(
                    "`-O0` may get around it; please report the program, and this:\n{}",
                    self.details
                ),
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use ajs_frontend::base::source::Span;

    use super::*;

    #[test]
    fn a_panic_names_the_source_position() {
        let mut sources = SourceMap::default();
        let file = sources.add("a.ajs", "one;\n  two;");
        install_hook();
        let crash = catch(|| {
            blame::source(Span::new(file, 7, 10));
            panic!("lost track");
        });
        drop(panic::take_hook());
        let message =
            crash.map_err(|crash| crash.in_source(&sources)).unwrap_err().message.unwrap();
        assert!(message.title.contains("compiling a.ajs:2:3; this is our fault"), "{message:?}");
        assert!(message.hint.unwrap().contains("lost track"));
    }
}
