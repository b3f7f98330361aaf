//! What each subcommand does.

mod target;

use std::path::Path;
use std::process::ExitCode;

use ajs_codegen::Output;
use ajs_frontend::loader::Files;

use crate::cli::{Build, Check, Cli, Command, Emit, MessageFormat, Run, Test};
use crate::compile::{self, Lowered};
use crate::disk::{CODE_FILE, Disk, DiskWithCode};
use crate::failure::Failure;
use crate::output::Destination;
use crate::report::{self, Reporter};
use crate::{crash, library, link, lsp, packaging, run, slips, testing};

pub fn execute(cli: &Cli) -> ExitCode {
    let format = match &cli.command {
        None => cli.build.reading.message_format,
        Some(
            Command::Run(Run { reading, .. })
            | Command::Check(Check { reading, .. })
            | Command::Test(Test { reading, .. }),
        ) => reading.message_format,
        Some(_) => MessageFormat::Human,
    };
    let result = crash::catch(|| dispatch(cli)).unwrap_or_else(|crash| Err(crash.at(None)));
    result.unwrap_or_else(|failure| fail(format, &failure))
}

fn dispatch(cli: &Cli) -> Result<ExitCode, Failure> {
    let succeed = |()| ExitCode::SUCCESS;
    match &cli.command {
        None if let Some(code) = &cli.build.code => evaluate(code, &cli.build),
        None if let (Some(first), [second, ..]) = (&cli.build.file, &cli.build.surplus[..]) => {
            Err(slips::second_file(first, second.as_ref()))
        }
        None => match &cli.build.file {
            Some(file) => build(file, &Disk, &cli.build).map(succeed),
            None => Ok(ExitCode::SUCCESS),
        },
        Some(Command::Run(options)) => run(options),
        Some(Command::Check(options)) => Ok(check(options)),
        Some(Command::Test(options)) => testing::execute(options),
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
        if let Err(failure) = compile::lower(file, &Disk, &options.reading) {
            status = fail(options.reading.message_format, &failure);
        }
    }
    status
}

fn evaluate(code: &str, options: &Build) -> Result<ExitCode, Failure> {
    let Build { reading, generation, surplus, .. } = options;
    let (entry, files) = (Path::new(CODE_FILE), &DiskWithCode(code));
    if options.output.is_none() && options.emit == Emit::Exe && !options.object_only {
        return run::run(
            &run::prepare(entry, files, reading, generation)?,
            entry.as_ref(),
            surplus,
        );
    }
    let fault = match (surplus.first(), &options.output) {
        (Some(word), _) => {
            let title = format!("the code is not run, so it cannot take `{}`", word.display());
            Failure::with_hint(title, "put the program's own options after `--`")
        }
        (None, None) => Failure::with_hint(
            "the output needs a name",
            "give one with `-o`, or `-o -` to print it",
        ),
        (None, Some(_)) => return build(entry, files, options).map(|()| ExitCode::SUCCESS),
    };
    Err(Failure { status: 2, ..fault })
}

fn build(file: &Path, files: &dyn Files, options: &Build) -> Result<(), Failure> {
    let Build { generation, output, .. } = options;
    if options.is_library {
        return library::build(file, options);
    }
    let emit = if options.object_only { Emit::Obj } else { options.emit };
    let Lowered { mut ir, sources } = compile::lower(file, files, &options.reading)?;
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
    run::run(&run::prepare(file.as_ref(), &Disk, reading, generation)?, file, arguments)
}
