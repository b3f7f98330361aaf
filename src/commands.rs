//! What each subcommand does.

use std::path::Path;
use std::process::ExitCode;

use ajs_codegen::Output;

use crate::cli::{Build, Check, Cli, Command, Emit, MessageFormat, Run};
use crate::compile::{self, Lowered};
use crate::failure::Failure;
use crate::output::Destination;
use crate::report::{self, Reporter};
use crate::{crash, link, lsp, run};

pub fn execute(cli: &Cli) -> ExitCode {
    let format = match &cli.command {
        None => cli.build.reading.message_format,
        Some(Command::Run(Run { reading, .. }) | Command::Check(Check { reading, .. })) => {
            reading.message_format
        }
        Some(_) => MessageFormat::Human,
    };
    let result = crash::catch(|| dispatch(cli)).unwrap_or_else(|crash| Err(crash.at(None)));
    result.unwrap_or_else(|failure| fail(format, &failure))
}

fn dispatch(cli: &Cli) -> Result<ExitCode, Failure> {
    match &cli.command {
        None => build(&cli.build).map(|()| ExitCode::SUCCESS),
        Some(Command::Run(options)) => run(options),
        Some(Command::Check(options)) => Ok(check(options)),
        Some(Command::Lsp(options)) => lsp::serve(&options.include_folders),
    }
}

fn fail(format: MessageFormat, failure: &Failure) -> ExitCode {
    Reporter::new(format).failure(failure);
    ExitCode::from(failure.status)
}

fn check(options: &Check) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for file in &options.files {
        if let Err(failure) = compile::lower(file, &options.reading) {
            status = fail(options.reading.message_format, &failure);
        }
    }
    status
}

fn build(options: &Build) -> Result<(), Failure> {
    let Build { file: Some(file), generation, emit, .. } = options else { return Ok(()) };
    let Lowered { mut ir, sources } = compile::lower(file, &options.reading)?;
    let destination = Destination::choose(options.output.as_deref(), file, *emit, &sources)?;
    compile::optimize(&mut ir, generation.level)?;
    let bytes = match emit {
        Emit::Types => report::types::table(&ajs_frontend::opt::variable_types(&ir)).into_bytes(),
        Emit::Ir => ir.to_string().into_bytes(),
        Emit::Clif => compile::generate(&ir, generation, Output::Clif)?,
        Emit::Asm => compile::generate(&ir, generation, Output::Asm)?,
        Emit::Obj => compile::generate(&ir, generation, Output::Object)?,
        Emit::Dot => compile::draw(&sources)?.into_bytes(),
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
    compile::optimize(&mut ir, generation.level)?;
    let object = compile::generate(&ir, generation, Output::Object)?;
    run::run(link::link(&object, generation)?, file, arguments)
}
