//! `ajsc --lib`: a file's exported functions as a static or shared library with a C header.

mod archive;
mod header;
mod interface;
mod names;
mod outputs;
mod runtime;

use std::path::Path;

use ajs_codegen::Output;

use self::interface::Interface;
use self::outputs::{Form, Outputs};
use self::runtime::Runtime;
use crate::cli::Build;
use crate::compile::{self, Lowered};
use crate::failure::Failure;
use crate::interrupt;
use crate::link::{self, SharedLibrary};
use crate::report::Reporter;
use crate::runtime::Archive;

pub fn build(file: &Path, options: &Build) -> Result<(), Failure> {
    let Build { output, reading, generation, .. } = options;
    if generation.target.is_wasm() {
        return Err(Failure::new("`--lib` is not built for WebAssembly"));
    }
    let Lowered { mut ir, sources } = compile::lower_library(file, reading)?;
    let outputs = Outputs::choose(output.as_deref(), file, generation, &sources)?;
    let archive = Archive::find(generation.target)?;
    let runtime = Runtime::read(archive.bytes())?;
    let interface = Interface::new(file, &ir.exports, &runtime).map_err(|errors| {
        Reporter::new(reading.message_format).diagnostics(&errors, &sources);
        Failure::REPORTED
    })?;
    compile::optimize(&mut ir, generation.level)?;
    let object = compile::generate_with(interface.c_functions(), &ir, generation, Output::Object)?;
    let library = match outputs.form {
        Form::Static => archive::pack(&object, &runtime, generation.target)?,
        Form::Shared => {
            let exports = interface.c_functions().into_iter().map(|it| it.name).collect();
            let library = SharedLibrary { file_name: &outputs.file_name, exports };
            link::link_shared(&object, &archive, library, generation)?
        }
    };
    let header = header::text(&interface, &outputs, generation.target, &sources);
    // Ctrl-C must not leave a new library beside an old header.
    let _deferred = interrupt::Deferred::new();
    outputs.library.write(&library)?;
    outputs.header.write(header.as_bytes())
}
