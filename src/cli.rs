//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

use crate::target::Target;

const EXAMPLES: &str = "\
Examples:
  ajsc run hello.ajs                 compile and run
  ajsc run minimize.ajs nfa.jff      the same, with an argument for the program
  ajsc -e 'alert({1} union {2})'     run a line of code
  ajsc test                          run the test files under this folder
  ajsc minimize.ajs                  make the executable ./minimize
  ajsc -o tool -I lib main.ajs       name it, and find included files in lib/
  ajsc check main.ajs                only report mistakes
  ajsc --emit types -o - main.ajs    show the type of each variable
  ajsc --lib words.ajs               make libwords.so and words.h, for C or Python
  ajsc --target aarch64 main.ajs     compile for another machine";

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

impl Cli {
    /// With `-e` there is no file, and all from the first plain word on belongs to the program.
    pub fn read() -> Self {
        let glance = Self::command().ignore_errors(true).try_get_matches();
        if !glance.is_ok_and(|matches| matches.contains_id("code")) {
            return Self::parse();
        }
        let command = Self::command()
            .mut_arg("file", |file| file.long("file").hide(true).conflicts_with("code"))
            .mut_arg("surplus", |words| words.trailing_var_arg(true));
        Self::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Compile a program and run it
    Run(Run),
    /// Report a program's mistakes, and write nothing
    Check(Check),
    /// Compile and run test files, and report what failed
    Test(Test),
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp(Lsp),
    /// Manage the runtimes for other machines
    #[command(subcommand)]
    Target(TargetCommand),
    /// Print the script that completes ajsc's options in a shell
    Completions { shell: Shell },
    /// For `make install`: write the completions, man pages and runtimes under a prefix
    #[command(hide = true)]
    Furnish {
        prefix: PathBuf,
        /// The machine that the installation is for
        #[arg(default_value = Target::HOST.triple())]
        host: Target,
    },
}

#[derive(Debug, Subcommand)]
pub enum TargetCommand {
    /// Show each target, and what it still lacks
    List,
    /// Build a target's runtime with Rust, and keep it in your data folder
    Add {
        #[arg(required = true, value_name = "TRIPLE")]
        targets: Vec<Target>,
        /// Install this archive from `ajsc target export`, which needs no Rust
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
    },
    /// Delete a runtime that `add` installed
    Remove {
        #[arg(value_name = "TRIPLE")]
        target: Target,
    },
    /// Write a target's runtime, to link by hand or to install elsewhere
    Export {
        /// [default: this machine]
        #[arg(value_name = "TRIPLE", default_value = Target::HOST.triple())]
        #[arg(hide_default_value = true)]
        target: Target,
        /// Where to write, or `-` for standard output
        #[arg(short, long, value_name = "PATH", default_value = "libajs_rt.a")]
        output: PathBuf,
    },
}

#[derive(Debug, Args)]
pub struct Build {
    /// The program's main file
    #[arg(required_unless_present = "code", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// The arguments of the code after `-e`. After a file they are a slip, which we can explain.
    #[arg(hide = true)]
    pub surplus: Vec<OsString>,
    /// Run this AutomatonJS, with the words after it as its arguments; with `-o`, only compile it
    #[arg(short = 'e', long = "eval", value_name = "CODE")]
    #[arg(allow_hyphen_values = true, conflicts_with = "is_library")]
    pub code: Option<String>,
    /// Where to write, or `-` for standard output [default: named after FILE]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// What to write
    #[arg(long, value_name = "KIND", default_value = "exe")]
    pub emit: Emit,
    /// Write the object file and do not link: `--emit obj`
    #[arg(short = 'c', conflicts_with = "emit")]
    pub object_only: bool,
    /// Make the exported functions a library with a C header: static with `--static` or `-o libNAME.a`
    #[arg(long = "lib", conflicts_with_all = ["emit", "object_only"])]
    pub is_library: bool,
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
pub struct Test {
    /// Test files, and folders in which to look for them [default: the current folder]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// Run just the tests that are marked `only`
    #[arg(long, alias = "test-only")]
    pub only: bool,
    /// Run just the tests whose name, or whose suite's, matches this regular expression
    #[arg(long = "name", alias = "test-name-pattern", value_name = "PATTERN")]
    pub name_pattern: Option<String>,
    /// Stop a file that runs for longer than this, and count it as failed
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    pub timeout: Option<u32>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub generation: Generation,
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
    #[arg(default_value_if("debug_info", "true", "0"))]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=3))]
    pub level: u8,
    /// Add line numbers for debuggers, and turn the optimizer off unless `-O2` is given
    #[arg(short = 'g')]
    pub debug_info: bool,
    /// The machine to compile for; see `ajsc target list` [default: this one]
    #[arg(long, value_name = "TRIPLE", default_value = Target::HOST.triple())]
    #[arg(hide_default_value = true, hide_possible_values = true)]
    pub target: Target,
    /// Which processors the executable runs on
    #[arg(long, value_name = "CPU", default_value = "baseline")]
    pub target_cpu: Processor,
    /// Link with this C compiler and its C library, and not by ajsc itself
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::CommandName)]
    pub linker: Option<PathBuf>,
    /// Where a C compiler links, put its C library into the executable
    #[arg(long = "static")]
    pub is_static: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Processor {
    /// Every one of the target's usual kind
    Baseline,
    /// Only those with every feature of this machine's
    Native,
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
    pub fn extension(self, target: Target) -> &'static str {
        match self {
            Self::Exe => target.executable_extension(),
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
