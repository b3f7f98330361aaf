//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

const EXAMPLES: &str = "\
Examples:
  ajsc run hello.ajs                 compile and run
  ajsc run minimize.ajs nfa.jff      the same, with an argument for the program
  ajsc minimize.ajs                  make the executable ./minimize
  ajsc -o tool -I lib main.ajs       name it, and find included files in lib/
  ajsc check main.ajs                only report mistakes
  ajsc --emit types -o - main.ajs    show the type of each variable";

/// Compiles AutomatonJS to native executables.
#[derive(Debug, Parser)]
#[command(version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub build: Build,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compile a program and run it
    Run(Run),
    /// Report a program's mistakes, and write nothing
    Check(Check),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(Lsp),
}

#[derive(Debug, Args)]
pub struct Build {
    /// The program's main file
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Where to write, or `-` for standard output [default: named after FILE]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// What to write
    #[arg(long, value_name = "KIND", default_value = "exe")]
    pub emit: Emit,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub generation: Generation,
}

#[derive(Debug, Args)]
pub struct Run {
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub generation: Generation,
    /// The program's main file, then its own arguments
    #[arg(required = true, trailing_var_arg = true, value_names = ["FILE", "ARGS"], num_args = 1..)]
    pub command: Vec<OsString>,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The main file of each program
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Args)]
pub struct Lsp {
    /// Also look for included files in this folder
    #[arg(short = 'I', long = "include", value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub include_folders: Vec<PathBuf>,
    /// Some editors pass this; it is the only transport.
    #[arg(long, hide = true)]
    pub stdio: bool,
}

/// How sources are found, and their faults shown.
#[derive(Debug, Args)]
pub struct Reading {
    /// Also look for included files in this folder
    #[arg(short = 'I', long = "include", value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub include_folders: Vec<PathBuf>,
    /// How to show errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
}

/// How machine code is made.
#[derive(Debug, Args)]
pub struct Generation {
    /// `-O0` turns the optimizer off; every other level turns all of it on
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 2, overrides_with = "level")]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=3))]
    pub level: u8,
    /// Add line numbers for debuggers
    #[arg(short = 'g')]
    pub debug_info: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// An executable
    Exe,
    /// The type inferred for each variable and function
    Types,
    /// The typed intermediate representation
    Ir,
    /// Cranelift's representation
    Clif,
    /// Assembly
    Asm,
    /// An object file
    Obj,
    /// A drawing of a StateMap program's machines, for Graphviz
    Dot,
}

impl Emit {
    /// The extension of the output when `-o` is not given.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Exe => std::env::consts::EXE_EXTENSION,
            Self::Types => "types",
            Self::Ir => "ir",
            Self::Clif => "clif",
            Self::Asm => "s",
            Self::Obj => "o",
            Self::Dot => "dot",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With the source, on standard error
    Human,
    /// One object per line, on standard output
    Json,
}
