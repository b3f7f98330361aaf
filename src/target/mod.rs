//! The machines that ajsc compiles for.

mod lack;

use std::ffi::OsStr;
use std::fmt::{self, Display, Formatter};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser, ValueParserFactory};

pub use self::lack::Lack;

/// Holds the triple as Rust spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(&'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Gnu,
    Musl,
    Windows,
    MacOs,
    Wasi,
}

/// A short spelling means the first of these that it fits.
const TRIPLES: [&str; 10] = [
    "x86_64-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "riscv64gc-unknown-linux-gnu",
    "s390x-unknown-linux-gnu",
    "x86_64-pc-windows-gnu",
    "x86_64-unknown-linux-musl",
    "aarch64-unknown-linux-musl",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "wasm32-wasip1",
];

impl Target {
    pub const HOST: Self = Self(env!("AJSC_HOST"));

    pub fn all() -> impl Iterator<Item = Self> {
        let unlisted_host = Some(Self::HOST).filter(|host| !TRIPLES.contains(&host.0));
        TRIPLES.into_iter().map(Self).chain(unlisted_host)
    }

    /// Takes GCC's, Debian's and Zig's spellings too. Only the processor is required.
    fn from_spelling(spelling: &str) -> Option<Self> {
        let spelling = spelling.to_ascii_lowercase().replace("x86-64", "x86_64");
        // That is Rust's name for WebAssembly without WASI.
        (spelling != "wasm32-unknown-unknown").then_some(())?;
        let mut words = spelling.split('-').map(|word| match word {
            "amd64" | "x64" => "x86_64",
            "arm64" => "aarch64",
            "riscv64" => "riscv64gc",
            "macos" | "macosx" => "darwin",
            "w64" | "mingw32" => "windows",
            "wasm" => "wasm32",
            "wasi" => "wasip1",
            _ => word,
        });
        let processor = words.next()?;
        let words: Vec<&str> = words.filter(|word| !["unknown", "pc"].contains(word)).collect();
        Self::all().find(|target| {
            target.0.split('-').next() == Some(processor)
                && words.iter().all(|word| target.0.split('-').any(|part| part == *word))
        })
    }

    pub fn triple(self) -> &'static str {
        self.0
    }

    /// As C toolchains spell it.
    pub fn processor(self) -> &'static str {
        self.0.split('-').next().unwrap_or_default().trim_end_matches("gc")
    }

    pub fn system(self) -> System {
        match self.0 {
            triple if triple.contains("windows") => System::Windows,
            triple if triple.contains("darwin") => System::MacOs,
            triple if triple.contains("musl") => System::Musl,
            triple if triple.contains("wasi") => System::Wasi,
            _ => System::Gnu,
        }
    }

    pub fn is_wasm(self) -> bool {
        self.system() == System::Wasi
    }

    /// For a triple of musl's, the same machine's with glibc.
    pub fn with_glibc(self) -> Option<Self> {
        let machine = self.0.strip_suffix("musl")?;
        Self::all().find(|target| target.0.strip_suffix("gnu") == Some(machine))
    }

    pub fn executable_extension(self) -> &'static str {
        match self.system() {
            System::Windows => "exe",
            System::Wasi => "wasm",
            _ => "",
        }
    }

    /// Whether this machine runs its executables without an emulator.
    pub fn runs_here(self) -> bool {
        let systems = (Self::HOST.system(), self.system());
        self == Self::HOST
            || self.processor() == Self::HOST.processor() && systems == (System::Gnu, System::Musl)
    }
}

impl Display for Target {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.pad(self.0)
    }
}

/// Reads a target on the command line, and tells shell completions which there are.
#[derive(Clone)]
pub struct Parser;

impl ValueParserFactory for Target {
    type Parser = Parser;

    fn value_parser() -> Parser {
        Parser
    }
}

impl TypedValueParser for Parser {
    type Value = Target;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Target, clap::Error> {
        let parse = |spelling: String| {
            Target::from_spelling(&spelling).ok_or_else(|| {
                let list: Vec<&str> = Target::all().map(Target::triple).collect();
                format!("unknown target. The targets are:\n  {}", list.join("\n  "))
            })
        };
        StringValueParser::new().try_map(parse).parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Target::all().map(|target| target.0.into())))
    }
}
