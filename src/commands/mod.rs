//! What each subcommand does.

mod target;

use std::path::Path;
use std::process::ExitCode;

use ajs_codegen::Output;

use crate::cli::{Build, Check, Cli, Command, Emit, MessageFormat, Run};
use crate::compile::{self, Lowered};
use crate::failure::Failure;
use crate::output::Destination;
use crate::report::{self, Reporter};
use crate::{crash, library, link, lsp, packaging, run, slips};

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
    let succeed = |()| ExitCode::SUCCESS;
    match &cli.command {
        None if let (Some(first), [second, ..]) = (&cli.build.file, &cli.build.surplus[..]) => {
            Err(slips::second_file(first, second))
        }
        None => build(&cli.build).map(succeed),
        Some(Command::Run(options)) => run(options),
        Some(Command::Check(options)) => Ok(check(options)),
        Some(Command::Lsp(options)) => lsp::serve(&options.include_folders),
        Some(Command::Target(command)) => target::execute(command).map(succeed),
        Some(Command::Completions { shell }) => {
            Destination::StandardOutput.write(&packaging::completions(*shell)).map(succeed)
        }
        Some(Command::Furnish { prefix, host }) => packaging::furnish(prefix, *host).map(succeed),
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
    let Build { file: Some(file), generation, output, .. } = options else { return Ok(()) };
    if options.is_library {
        return library::build(file, options);
    }
    let emit = if options.object_only { Emit::Obj } else { options.emit };
    let Lowered { mut ir, sources } = compile::lower(file, &options.reading)?;
    let destination =
        Destination::choose(output.as_deref(), file, emit, generation.target, &sources)?;
    compile::optimize(&mut ir, generation.level)?;
    let bytes = match emit {
        Emit::Types => {
            report::types::table(&ajs_frontend::analysis::types::variable_types(&ir)).into_bytes()
        }
        Emit::Ir => ir.to_string().into_bytes(),
        Emit::Clif => compile::generate(&ir, generation, Output::Clif)?,
        Emit::Asm => compile::generate(&ir, generation, Output::Asm)?,
        Emit::Obj => compile::generate(&ir, generation, Output::Object)?,
        Emit::Dot => compile::draw(&sources)?.into_bytes(),
        Emit::Exe => {
            let object = compile::generate(&ir, generation, Output::Object)?;
            link::link(&object, generation)?
        }
    };
    destination.write(&bytes)
}

fn run(options: &Run) -> Result<ExitCode, Failure> {
    let Run { reading, generation, command } = options;
    let [file, arguments @ ..] = &command[..] else { return Ok(ExitCode::SUCCESS) };
    if !generation.target.runs_here() {
        let title = format!("this machine cannot run a program for {}", generation.target);
        return Err(Failure::with_hint(title, "leave out `run` to make an executable for it"));
    }
    let Lowered { mut ir, .. } = compile::lower(Path::new(file), reading)?;
    compile::optimize(&mut ir, generation.level)?;
    let object = compile::generate(&ir, generation, Output::Object)?;
    run::run(&link::link(&object, generation)?, file, arguments)
}
