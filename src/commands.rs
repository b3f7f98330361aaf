//! What each subcommand does.

use std::path::Path;
use std::process::ExitCode;

use crate::pending::ajs_codegen::Output;

use crate::cli::{Build, Check, Cli, Command, Emit, Reading, Run};
use crate::compile::{self, Lowered};
use crate::failure::Failure;
use crate::output::Destination;
use crate::report::{self, Reporter};
use crate::{link, run};

pub fn execute(cli: &Cli) -> ExitCode {
    let (reading, result) = match &cli.command {
        None => (&cli.build.reading, build(&cli.build).map(|()| ExitCode::SUCCESS)),
        Some(Command::Run(options)) => (&options.reading, run(options)),
        Some(Command::Check(options)) => (&options.reading, Ok(check(options))),
    };
    result.unwrap_or_else(|failure| fail(reading, &failure))
}

fn fail(reading: &Reading, failure: &Failure) -> ExitCode {
    Reporter::new(reading.message_format).failure(failure);
    ExitCode::FAILURE
}

fn check(options: &Check) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for file in &options.files {
        if let Err(failure) = compile::lower(file, &options.reading) {
            status = fail(&options.reading, &failure);
        }
    }
    status
}

fn build(options: &Build) -> Result<(), Failure> {
    let Build { file: Some(file), generation, emit, .. } = options else { return Ok(()) };
    let Lowered { mut ir, sources } = compile::lower(file, &options.reading)?;
    let destination = Destination::choose(options.output.as_deref(), file, *emit, &sources)?;
    compile::optimize(&mut ir, generation);
    let bytes = match emit {
        Emit::Types => report::types::table(&crate::pending::opt::variable_types(&ir)).into_bytes(),
        Emit::Ir => ir.to_string().into_bytes(),
        Emit::Clif => compile::generate(&ir, generation, Output::Clif)?,
        Emit::Asm => compile::generate(&ir, generation, Output::Asm)?,
        Emit::Obj => compile::generate(&ir, generation, Output::Object)?,
        Emit::Exe => {
            let object = compile::generate(&ir, generation, Output::Object)?;
            link::link(&object, generation)?.bytes()?
        }
    };
    destination.write(&bytes)
}

fn run(options: &Run) -> Result<ExitCode, Failure> {
    let Run { reading, generation, command } = options;
    let [file, arguments @ ..] = &command[..] else { return Ok(ExitCode::SUCCESS) };
    let Lowered { mut ir, .. } = compile::lower(Path::new(file), reading)?;
    compile::optimize(&mut ir, generation);
    let object = compile::generate(&ir, generation, Output::Object)?;
    run::run(link::link(&object, generation)?, file, arguments)
}
