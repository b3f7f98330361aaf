//! Links an object file with the runtime: by ajsc's own linker, or else through a C compiler.

mod outside;
mod own;
mod readiness;

use ajs_linker::Error;

use self::outside::Product;
pub use self::outside::{Linker, SharedLibrary, system_flags};
pub use self::readiness::{all_lacks, with_the_rest};
use crate::cli::Generation;
use crate::failure::Failure;
use crate::runtime::Archive;
use crate::target::{Lack, System};

/// Gives the executable's bytes.
pub fn link(object: &[u8], generation: &Generation) -> Result<Vec<u8>, Failure> {
    let target = generation.target;
    if generation.is_static && target.system() == System::MacOs {
        let hint = "leave out `--static`; the executable needs only what every Mac has";
        return Err(Failure::with_hint("macOS has no static executables", hint));
    }
    let explain = |lack: Lack| with_the_rest(lack, target);
    if target.is_wasm() {
        return link_wasm(object, generation);
    }
    let Some(platform) = own::platform(target).filter(|_| generation.linker.is_none()) else {
        let runtime = Archive::find(target).map_err(explain)?;
        let linker = c_compiler(generation, explain)?;
        return outside::link(object, &runtime, &linker, &Product::Executable, generation);
    };
    let runtime = own::runtime(target, Archive::find).map_err(explain)?;
    match ajs_linker::link(object, runtime.bytes(), platform, generation.debug_info) {
        Ok(executable) => Ok(executable),
        Err(error @ Error::Damaged(_)) => Err(runtime.refusal(target, error).into()),
        // A runtime from a later Rust may ask for more than this linker knows.
        Err(error) => {
            let title = format!("cannot link for {target} without a C compiler: {error}");
            let lack = |lack: Lack| Failure::with_hint(&title, lack.remedy());
            let runtime = Archive::find(target).map_err(lack)?;
            let linker = c_compiler(generation, lack)?;
            outside::link(object, &runtime, &linker, &Product::Executable, generation)
        }
    }
}

fn link_wasm(object: &[u8], generation: &Generation) -> Result<Vec<u8>, Failure> {
    if generation.linker.is_some() {
        let hint = "leave out `--linker`: no other would show the collector WebAssembly's locals";
        return Err(Failure::with_hint("only ajsc's own linker links for WebAssembly", hint));
    }
    let target = generation.target;
    let runtime = Archive::find(target).map_err(|lack| with_the_rest(lack, target))?;
    ajs_linker::wasm::link(object, runtime.bytes(), generation.debug_info).map_err(|error| {
        match error {
            Error::TooLarge | Error::FunctionTooLarge(_) => Failure::new(error.to_string()),
            _ => runtime.refusal(target, error).into(),
        }
    })
}

pub fn link_shared(
    object: &[u8],
    runtime: &Archive,
    library: SharedLibrary,
    generation: &Generation,
) -> Result<Vec<u8>, Failure> {
    let linker = c_compiler(generation, |lack| {
        let hint =
            format!("{}\nor add `--static`, since a static library needs no linker", lack.remedy());
        Failure::with_hint(lack.fault, hint)
    })?;
    outside::link(object, runtime, &linker, &Product::SharedLibrary(library), generation)
}

fn c_compiler(
    generation: &Generation,
    explain: impl Fn(Lack) -> Failure,
) -> Result<Linker, Failure> {
    match &generation.linker {
        Some(name) => Linker::named(name),
        None => Linker::find(generation.target).map_err(explain),
    }
}
