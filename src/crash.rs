//! What a user sees when ajsc itself has a bug.

use std::io::Write;
use std::panic::{self, PanicHookInfo};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// The exit status after a panic, as for any Rust program.
pub const STATUS: u8 = 101;

static ENTRY: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn working_on(entry: &Path) {
    if let Ok(mut current) = ENTRY.lock() {
        *current = Some(entry.to_owned());
    }
}

pub fn install_hook() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        drop(std::io::stderr().write_all(apology(panic).as_bytes()));
        if std::env::var_os("RUST_BACKTRACE").is_some() {
            usual(panic);
        }
    }));
}

fn apology(panic: &PanicHookInfo) -> String {
    let entry = ENTRY.lock().ok().and_then(|entry| entry.clone()).unwrap_or_default();
    format!(
        "error: ajsc has a bug: this is our fault, not your program's\n \
         --> {}\n  \
         = note: {} (ajsc {}, {})\n  \
         = hint: please report it with the program; `-O0` may get around it\n",
        entry.display(),
        panic.payload_as_str().unwrap_or("no details"),
        env!("CARGO_PKG_VERSION"),
        panic.location().map(ToString::to_string).unwrap_or_default(),
    )
}
